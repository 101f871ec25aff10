//! A rare infection as a branching process: units that change, split and end independently of each other.

use super::{Coupling, Failure, System, banded::Banded};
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
    pub process: usize,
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
        process: usize,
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

    /// Makes `node` a choice among other nodes with the given odds. With no choice, a unit that gets there ends.
    pub fn choice(
        &mut self,
        process: usize,
        node: usize,
        odds: impl IntoIterator<Item = (usize, f64)>,
    ) {
        self.instant[node] = true;
        let before = self.steps.len();
        odds.into_iter()
            .for_each(|(to, weight)| self.step(process, node, weight, [Offspring::kept(to)]));
        if self.steps.len() == before {
            self.step(process, node, 1.0, []);
        }
    }

    pub fn steps(&self) -> impl Iterator<Item = (&Step, &[Offspring])> {
        self.steps.iter().map(|step| (step, &self.offspring[step.offspring.clone()]))
    }

    /// The units of `system` that hold an infection, near its infection-free state `clean`.
    ///
    /// Node i is state i. Node `system.size() + k` chooses whom an infection by way of coupling k reaches.
    pub fn of(system: &System, clean: &[f64]) -> Self {
        let (size, holds) = (system.size(), |state: usize| system.infected[state] > 0.0);
        let mut process =
            Self::new(size + system.couplings.len(), system.border + system.couplings.len());
        let couplings = system.coupling_values(clean);
        let mut reached = vec![Vec::new(); couplings.len()];
        for event in system.events() {
            let gains =
                event.changes().iter().filter(|&&(state, amount)| holds(state) && amount > 0.0);
            let gains =
                gains.map(|&(node, count)| Offspring { node, count: count as u32, born: false });
            match (event.source, event.coupling) {
                (Some(unit), coupling) if holds(unit) => {
                    process.step(
                        event.process,
                        unit,
                        event.rate * coupling.map_or(1.0, |c| couplings[c]),
                        gains,
                    );
                }
                (Some(source), Some(coupling)) => match system.couplings[coupling] {
                    // The event uses up the unit that it is coupled to, as when an infected woman joins a star.
                    Coupling::State(unit) if holds(unit) => {
                        process.step(event.process, unit, event.rate * clean[source], gains);
                    }
                    _ => reached[coupling].extend(
                        gains.map(|to| (event.process, to.node, event.rate * clean[source])),
                    ),
                },
                _ => {}
            }
        }
        for (k, reached) in reached.iter().enumerate() {
            let (label, total) =
                (reached.first().map_or(0, |r| r.0), reached.iter().map(|r| r.2).sum::<f64>());
            process.choice(
                label,
                size + k,
                reached.iter().map(|&(_, node, weight)| (node, weight)),
            );
            system.couplings[k].gradient(clean, |unit, slope| {
                if holds(unit) {
                    process.step(
                        label,
                        unit,
                        total * slope,
                        [Offspring::kept(unit), Offspring::born(size + k, 1)],
                    );
                }
            });
        }
        (0..size).filter(|&state| !holds(state)).for_each(|state| process.choice(0, state, []));
        process
    }

    /// The same process, with a new generation begun by every step that `ends_generation`.
    pub fn with_generations(&self, ends_generation: impl Fn(&Step) -> bool) -> Self {
        let mut process = self.clone();
        for step in &self.steps {
            let born = !self.instant[step.from] && ends_generation(step);
            process.offspring[step.offspring.clone()]
                .iter_mut()
                .for_each(|child| child.born = born);
        }
        process
    }

    pub(super) fn matrix(&self) -> Banded {
        let links = self
            .steps()
            .flat_map(|(step, offspring)| offspring.iter().map(|child| (step.from, child.node)));
        Banded::new(self.size(), self.border, links)
    }

    /// A rate of ending too small to change any finite answer. It keeps units that never end from dividing by zero.
    pub(super) fn trace_leak(&self) -> f64 {
        1e-80
            * self
                .steps
                .iter()
                .filter(|step| !self.instant[step.from])
                .fold(1e-20, |most, step| step.rate.max(most))
    }

    /// For each node, the chance that the descendants of one unit never die out.
    ///
    /// Newton's method from certain survival descends to the right fixed point, and is quick even near the threshold.
    pub fn survival(&self) -> Result<Vec<f64>, Failure> {
        let (mut matrix, leak) = (self.matrix(), self.trace_leak());
        let mut survives = vec![1.0_f64; self.size()];
        for _ in 0..200 {
            let (mut step_to, mut sums) = (vec![0.0; self.size()], vec![leak; self.size()]);
            matrix.clear();
            for (step, offspring) in self.steps() {
                // The best child's chance, and what the others add to it, stay apart so that neither loses digits.
                let (mut best, mut added, mut slopes) = (0.0, 0.0, 0.0);
                for (place, child) in offspring.iter().enumerate() {
                    let chance = survives[child.node];
                    for _ in 0..child.count {
                        let (worse, better) =
                            if chance > best { (best, chance) } else { (chance, best) };
                        (best, added) = (better, added + worse * (1.0 - better) - added * chance);
                    }
                    let mut slope = f64::from(child.count);
                    for (other, sibling) in offspring.iter().enumerate() {
                        (u32::from(other == place)..sibling.count)
                            .for_each(|_| slope *= 1.0 - survives[sibling.node]);
                    }
                    matrix.add(step.from, child.node, -step.rate * slope);
                    slopes += slope;
                }
                step_to[step.from] += step.rate * ((best - survives[step.from]) + added);
                sums[step.from] += step.rate * (1.0 - slopes);
            }
            if !matrix.factor_by_row_sums(&mut sums) {
                break;
            }
            matrix.solve(&mut step_to);
            let mut settled = true;
            for (chance, step) in survives.iter_mut().zip(step_to) {
                *chance = (*chance + step).clamp(0.0, 1.0);
                settled &= step.abs() < 1e-6 * *chance + 1e-11;
            }
            if settled {
                return Ok(survives);
            }
        }
        Err(Failure::NoConvergence("the chance of extinction"))
    }
}
