//! Reproduction numbers and growth rates of a `Branching` process.
//!
//! Both come from the least θ at which a family M − θ·P of M-matrices turns singular:
//!
//! - For R₀, P holds the births and −M the rest of the generator, and θ is 1/R₀ (van den Driessche
//!   and Watmough, *Reproduction numbers and sub-threshold endemic equilibria for compartmental
//!   models of disease transmission*).
//! - For the growth rate r, −M is the whole generator, P picks the nodes that take time, and θ
//!   is −r.
//!
//! Noda's iteration finds θ from below (*Note on the computation of the maximal eigenvalue of a
//! non-negative irreducible matrix*). It is inverse iteration whose shift rises by a bound that
//! cannot pass the eigenvalue. Unlike power or QR iteration, it is not troubled by the cyclic
//! matrices of two-sex models.

use super::{
    banded::Banded,
    branching::Branching,
    failure::{Failure, Search},
};

/// A dominant eigenvalue.
#[derive(Debug, Clone)]
pub struct Dominant {
    pub value: f64,
    /// The reproductive value of a unit at each node, scaled so that the greatest is 1.
    pub eigenvector: Vec<f64>,
}

/// Values that are this large come only from the trace leak, and stand for infinity.
const UNBOUNDED: f64 = 1e26;
/// Closer to the threshold than this, rounding decides the side.
const THRESHOLD_MARGIN: f64 = 1e-11;

/// Factorisations, at most.
const MOST_SHIFTS: usize = 200;
/// Estimates from each factorisation.
const ESTIMATES_PER_SHIFT: usize = 4;
const RELATIVE_TOLERANCE: f64 = 1e-11;
/// The relative error that rounding leaves in an estimate.
const ROUNDING: f64 = 1e-15;
/// Entries of the eigenvector that are smaller are near underflow, and give no usable ratio.
const NEGLIGIBLE_ENTRY: f64 = 1e-200;

impl Branching {
    /// Whether the process can grow. One factorisation decides it.
    pub fn is_supercritical(&self) -> bool {
        !self.factor(&mut self.matrix(), 1.0 - THRESHOLD_MARGIN, self.trace_leak())
    }

    /// The dominant eigenvalue of the next-generation matrix. It is infinite if a unit can breed
    /// for ever.
    pub fn reproduction_number(&self) -> Result<Dominant, Failure> {
        struct Birth {
            parent: usize,
            child: usize,
            rate: f64,
        }
        let mut births = Vec::new();
        for (step, offspring) in self.steps() {
            for child in offspring.iter().filter(|child| child.born) {
                let rate = step.rate * f64::from(child.count);
                births.push(Birth { parent: step.from, child: child.node, rate });
            }
        }
        let multiply_by_births = |x: &[f64], out: &mut [f64]| {
            out.fill(0.0);
            for birth in &births {
                out[birth.parent] += birth.rate * x[birth.child];
            }
        };
        let leak = self.trace_leak();
        let factor = |matrix: &mut Banded, birth_weight| self.factor(matrix, birth_weight, leak);
        let Dominant { value: theta, eigenvector } = self
            .noda(0.0, 0.0, factor, multiply_by_births)
            .ok_or(Failure::NoConvergence(Search::ReproductionNumber))?;
        let value = if theta * UNBOUNDED < 1.0 { f64::INFINITY } else { 1.0 / theta };
        Ok(Dominant { value, eigenvector })
    }

    /// The exponential growth rate of the expected number of units in the long run.
    pub fn growth_rate(&self) -> Result<Dominant, Failure> {
        self.growth_rate_below(f64::INFINITY)
    }

    /// The same, sooner, given a rate a little above it. A `guess` that is too low does no harm.
    pub fn growth_rate_below(&self, guess: f64) -> Result<Dominant, Failure> {
        // The start lies beyond the bound by these shares of it and of the fastest rate.
        const BOUND_FACTOR: f64 = 1.001;
        const BOUND_MARGIN: f64 = 1e-9;
        // Growth cannot be resolved below these shares of the slowest and the fastest rate.
        const RESOLUTION_BY_SLOWEST: f64 = 1e-13;
        const RESOLUTION_BY_FASTEST: f64 = 1e-30;
        // Growth within this many times the resolution is given as 0.
        const ZERO_WIDTH: f64 = 10.0;

        let mut row_sums = vec![0.0; self.size()];
        let mut slowest = f64::INFINITY;
        let mut fastest = 0.0_f64;
        for (step, offspring) in self.steps().filter(|(step, _)| !self.instant[step.from]) {
            let units: f64 = offspring.iter().map(|child| f64::from(child.count)).sum();
            row_sums[step.from] += step.rate * (units - 1.0);
            slowest = slowest.min(step.rate);
            fastest = fastest.max(step.rate);
        }
        if fastest == 0.0 {
            return Ok(Dominant { value: 0.0, eigenvector: vec![1.0; self.size()] });
        }
        // Growth cannot pass the generator's largest row sum.
        let largest_sum = row_sums.into_iter().fold(0.0, f64::max);
        let bound = BOUND_FACTOR * largest_sum + BOUND_MARGIN * fastest;
        let resolution = (RESOLUTION_BY_SLOWEST * slowest).max(RESOLUTION_BY_FASTEST * fastest);

        let keep_timed = |x: &[f64], out: &mut [f64]| {
            for (node, &instant) in self.instant.iter().enumerate() {
                out[node] = if instant { 0.0 } else { x[node] };
            }
        };
        let factor = |matrix: &mut Banded, decay: f64| self.factor(matrix, 1.0, -decay);
        let from = |start: f64| self.noda(-start, resolution, factor, keep_timed);
        let Dominant { value: decay, eigenvector } = (guess < bound)
            .then(|| from(guess))
            .flatten()
            .or_else(|| from(bound))
            .ok_or(Failure::NoConvergence(Search::GrowthRate))?;
        let value = if decay.abs() < ZERO_WIDTH * resolution { 0.0 } else { -decay };
        Ok(Dominant { value, eigenvector })
    }

    /// The relative numbers of units at the nodes once they grow at the `growth_rate`, by inverse
    /// iteration with a shift just above it.
    pub fn stable_distribution(&self, growth_rate: f64) -> Result<Vec<f64>, Failure> {
        const RELATIVE_SHIFT: f64 = 1e-6;
        const SHIFT_BY_SLOWEST: f64 = 1e-8;
        const ITERATIONS: usize = 3;
        let timed = self.steps().filter(|(step, _)| !self.instant[step.from]);
        let slowest = timed.fold(1.0, |slowest, (step, _)| step.rate.min(slowest));
        let shift = growth_rate + RELATIVE_SHIFT * growth_rate.abs() + SHIFT_BY_SLOWEST * slowest;
        let mut matrix = self.matrix();
        if !self.factor(&mut matrix, 1.0, shift) {
            return Err(Failure::NoConvergence(Search::GrowthRate));
        }
        let mut units = vec![1.0; self.size()];
        for _ in 0..ITERATIONS {
            for (amount, _) in units.iter_mut().zip(&self.instant).filter(|(_, instant)| **instant)
            {
                *amount = 0.0;
            }
            matrix.solve_transposed(&mut units);
        }
        Ok(units)
    }

    /// What a unit at each node collects within its generation, at each node's `reward` per unit
    /// time.
    pub fn collected(&self, reward: Vec<f64>) -> Result<Vec<f64>, Failure> {
        let mut matrix = self.matrix();
        if !self.factor(&mut matrix, 0.0, self.trace_leak()) {
            return Err(Failure::NoConvergence(Search::NextGeneration));
        }
        let mut totals = reward;
        matrix.solve(&mut totals);
        for total in &mut totals {
            if *total > UNBOUNDED {
                *total = f64::INFINITY;
            }
        }
        Ok(totals)
    }

    /// Factorises the negated generator, with births weighted and every timed unit also ending at
    /// rate `leak`. False unless that process dies out.
    fn factor(&self, matrix: &mut Banded, birth_weight: f64, leak: f64) -> bool {
        let mut row_sums: Vec<f64> =
            self.instant.iter().map(|&instant| if instant { 0.0 } else { leak }).collect();
        matrix.clear();
        for (step, offspring) in self.steps() {
            let mut kept = 0.0;
            let mut born = 0.0;
            for child in offspring {
                let weight = if child.born { birth_weight } else { 1.0 };
                let count = f64::from(child.count) * weight;
                matrix.add(step.from, child.node, -step.rate * count);
                if child.born {
                    born += count;
                } else {
                    kept += count;
                }
            }
            row_sums[step.from] += step.rate * ((1.0 - kept) - born);
        }
        matrix.factor_by_row_sums(&mut row_sums)
    }

    /// The least θ above `theta` at which M − θ·P is singular, to ten digits or to within
    /// `absolute_tolerance`.
    ///
    /// `factor` factorises M − θ·P, and fails from that θ on. `multiply` applies P.
    fn noda(
        &self,
        mut theta: f64,
        absolute_tolerance: f64,
        factor: impl Fn(&mut Banded, f64) -> bool,
        multiply: impl Fn(&[f64], &mut [f64]),
    ) -> Option<Dominant> {
        let mut matrix = self.matrix();
        if !factor(&mut matrix, theta) {
            return None;
        }
        let mut eigenvector = vec![1.0; self.size()];
        let mut image = eigenvector.clone();
        for _ in 0..MOST_SHIFTS {
            let mut gap = Gap::UNKNOWN;
            for _ in 0..ESTIMATES_PER_SHIFT {
                let before = eigenvector.clone();
                let Some(gain) = iterate_twice(&matrix, &multiply, &mut eigenvector, &mut image)
                else {
                    return Some(Dominant { value: f64::INFINITY, eigenvector: before });
                };
                gap.update(gain, largest_ratio(&eigenvector, &before));
                let value = theta + gap.estimate;
                if gap.uncertainty() < RELATIVE_TOLERANCE * value.abs() + absolute_tolerance {
                    return Some(Dominant { value, eigenvector });
                }
            }
            // A bold shift, where the estimate has steadied, saves several careful ones.
            let bold = gap.bold_shift(theta);
            let careful = gap.careful_shift(theta);
            if bold >= careful && factor(&mut matrix, bold) {
                theta = bold;
            } else if !careful.is_nan() && factor(&mut matrix, careful) {
                theta = careful;
            } else {
                // Only rounding can push a careful shift past the eigenvalue, so it is that close.
                return Some(Dominant { value: theta + gap.estimate, eigenvector });
            }
        }
        None
    }
}

/// What is known of the distance from the present shift θ up to the eigenvalue.
struct Gap {
    lower_bound: f64,
    estimate: f64,
    /// How far the last update moved the estimate.
    change: f64,
}

impl Gap {
    const UNKNOWN: Self = Self { lower_bound: 0.0, estimate: f64::INFINITY, change: 0.0 };

    fn update(&mut self, gain: f64, largest_ratio: f64) {
        // The Collatz-Wielandt bound: a shift this large cannot pass the eigenvalue.
        self.lower_bound = 1.0 / (gain * largest_ratio.sqrt());
        self.change = (self.estimate - 1.0 / gain).abs();
        self.estimate = 1.0 / gain;
    }

    fn uncertainty(&self) -> f64 {
        let spread = (self.estimate - self.lower_bound).max(self.change);
        self.estimate.min(spread + ROUNDING * self.estimate)
    }

    /// Just short of the estimate, less a few times its last change.
    fn bold_shift(&self, theta: f64) -> f64 {
        const SHARE: f64 = 0.999;
        const CHANGES: f64 = 3.0;
        theta + SHARE * self.estimate - CHANGES * self.change
    }

    /// Just short of the bound, so that the matrix stays nonsingular.
    fn careful_shift(&self, theta: f64) -> f64 {
        const SHARE: f64 = 0.9999;
        theta + SHARE * self.lower_bound
    }
}

/// Two steps of x ← (M − θ·P)⁻¹·P·x, each scaled to a greatest entry of 1. Gives the geometric
/// mean of the two gains, because a cycle of two has no single one, or nothing if x vanishes.
fn iterate_twice(
    factors: &Banded,
    multiply: impl Fn(&[f64], &mut [f64]),
    x: &mut [f64],
    image: &mut [f64],
) -> Option<f64> {
    let mut gain = 1.0;
    for _ in 0..2 {
        multiply(x, image);
        factors.solve(image);
        let mut largest = 0.0;
        for &entry in image.iter() {
            if entry > largest {
                largest = entry;
            }
        }
        if largest == 0.0 {
            return None;
        }
        for (x, image) in x.iter_mut().zip(image.iter()) {
            *x = image / largest;
        }
        gain *= largest.sqrt();
    }
    Some(gain)
}

/// The greatest of 1 and the ratios of matching entries.
fn largest_ratio(after: &[f64], before: &[f64]) -> f64 {
    let mut largest = 1.0;
    for (&after, &before) in after.iter().zip(before) {
        if before > NEGLIGIBLE_ENTRY && after > largest * before {
            largest = after / before;
        }
    }
    largest
}
