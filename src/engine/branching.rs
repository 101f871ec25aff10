//! A multitype branching process: units that change, split and end independently of each other.

use super::{
    banded::Banded,
    event::Process,
    failure::{Failure, Search},
};
use std::ops::Range;

/// Units that a step leaves behind. `born` ones belong to the next generation.
#[derive(Debug, Clone, Copy)]
pub struct Offspring {
    pub node: usize,
    pub count: u32,
    pub born: bool,
}

impl Offspring {
    pub fn kept(node: usize) -> Self {
        Self { node, count: 1, born: false }
    }

    pub fn born(node: usize, count: usize) -> Self {
        Self { node, count: count as u32, born: true }
    }
}

/// A unit at node `from` is replaced by its offspring at `rate`.
#[derive(Debug, Clone)]
pub struct Step {
    pub process: Process,
    pub from: usize,
    pub rate: f64,
    offspring: Range<usize>,
}

/// As in a `System`, steps should join nearby nodes, except for the last `border` ones.
#[derive(Debug, Clone)]
pub struct Branching {
    /// Nodes that take no time: their rates are only the odds of a choice.
    pub instant: Vec<bool>,
    border: usize,
    steps: Vec<Step>,
    offspring: Vec<Offspring>,
}

impl Branching {
    pub fn new(nodes: usize, border: usize) -> Self {
        Self { instant: vec![false; nodes], border, steps: Vec::new(), offspring: Vec::new() }
    }

    pub fn size(&self) -> usize {
        self.instant.len()
    }

    pub fn step(
        &mut self,
        process: Process,
        from: usize,
        rate: f64,
        offspring: impl IntoIterator<Item = Offspring>,
    ) {
        if rate > 0.0 {
            let first = self.offspring.len();
            self.offspring.extend(offspring.into_iter().filter(|child| child.count > 0));
            self.steps.push(Step { process, from, rate, offspring: first..self.offspring.len() });
        }
    }

    /// Makes `node` a choice among other nodes with the given odds. With no choice, a unit that
    /// gets there ends.
    pub fn choice(
        &mut self,
        process: Process,
        node: usize,
        odds: impl IntoIterator<Item = (usize, f64)>,
    ) {
        self.instant[node] = true;
        let steps_before = self.steps.len();
        for (to, weight) in odds {
            self.step(process, node, weight, [Offspring::kept(to)]);
        }
        if self.steps.len() == steps_before {
            self.step(process, node, 1.0, []);
        }
    }

    pub fn steps(&self) -> impl Iterator<Item = (&Step, &[Offspring])> {
        self.steps.iter().map(|step| (step, &self.offspring[step.offspring.clone()]))
    }

    /// The same process, with a new generation begun by every step that `ends_generation`.
    pub fn with_generations(&self, ends_generation: impl Fn(Process) -> bool) -> Self {
        let mut recounted = self.clone();
        for step in &self.steps {
            let born = !self.instant[step.from] && ends_generation(step.process);
            for child in &mut recounted.offspring[step.offspring.clone()] {
                child.born = born;
            }
        }
        recounted
    }

    pub(super) fn matrix(&self) -> Banded {
        let links = self
            .steps()
            .flat_map(|(step, offspring)| offspring.iter().map(|child| (step.from, child.node)));
        Banded::new(self.size(), self.border, links)
    }

    /// A rate of ending too small to change any finite answer. It keeps units that never end from
    /// dividing by zero.
    pub(super) fn trace_leak(&self) -> f64 {
        const SHARE_OF_FASTEST: f64 = 1e-80;
        const SLOWEST_RATE: f64 = 1e-20;
        let timed = self.steps.iter().filter(|step| !self.instant[step.from]);
        SHARE_OF_FASTEST * timed.fold(SLOWEST_RATE, |fastest, step| step.rate.max(fastest))
    }

    /// For each node, the probability that the descendants of one unit never die out.
    ///
    /// It is the greatest fixed point of the offspring's generating function. Newton's method
    /// descends to it from certain survival, and is quick even near the threshold (Hautphenne,
    /// Latouche and Remiche, *Newton's iteration for the extinction probability of a Markovian
    /// binary tree*).
    pub fn survival(&self) -> Result<Vec<f64>, Failure> {
        const MOST_ITERATIONS: usize = 200;
        /// A step this small leaves an error of about its square.
        const RELATIVE_STEP: f64 = 1e-6;
        const ABSOLUTE_STEP: f64 = 1e-11;

        let mut matrix = self.matrix();
        let leak = self.trace_leak();
        let mut survival = vec![1.0_f64; self.size()];
        for _ in 0..MOST_ITERATIONS {
            let mut correction = vec![0.0; self.size()];
            let mut row_sums = vec![leak; self.size()];
            matrix.clear();
            for (step, offspring) in self.steps() {
                let mut slopes = 0.0;
                for (place, child) in offspring.iter().enumerate() {
                    let slope = survival_slope(offspring, place, &survival);
                    matrix.add(step.from, child.node, -step.rate * slope);
                    slopes += slope;
                }
                correction[step.from] += step.rate * survival_gain(step, offspring, &survival);
                row_sums[step.from] += step.rate * (1.0 - slopes);
            }
            if !matrix.factor_by_row_sums(&mut row_sums) {
                break;
            }
            matrix.solve(&mut correction);

            let mut settled = true;
            for (probability, correction) in survival.iter_mut().zip(correction) {
                *probability = (*probability + correction).clamp(0.0, 1.0);
                settled &= correction.abs() < RELATIVE_STEP * *probability + ABSOLUTE_STEP;
            }
            if settled {
                return Ok(survival);
            }
        }
        Err(Failure::NoConvergence(Search::Extinction))
    }
}

/// The probability that some child's line survives, less that of their parent's.
///
/// The best child's probability, and what the others add to it, stay apart so that neither loses
/// digits.
fn survival_gain(step: &Step, offspring: &[Offspring], survival: &[f64]) -> f64 {
    let mut best = 0.0_f64;
    let mut added = 0.0;
    for child in offspring {
        let own = survival[child.node];
        for _ in 0..child.count {
            let worse = best.min(own);
            best = best.max(own);
            added = added + worse * (1.0 - best) - added * own;
        }
    }
    (best - survival[step.from]) + added
}

/// The derivative of that probability by the one of the child at `place`: all others must die out.
fn survival_slope(offspring: &[Offspring], place: usize, survival: &[f64]) -> f64 {
    let mut slope = f64::from(offspring[place].count);
    for (other, sibling) in offspring.iter().enumerate() {
        let siblings = sibling.count - u32::from(other == place);
        for _ in 0..siblings {
            slope *= 1.0 - survival[sibling.node];
        }
    }
    slope
}
