//! Reproduction numbers and growth rates of a `Branching` process.
//!
//! Both are the least θ at which a family M − θ·P of M-matrices turns singular. Noda's iteration finds it from below
//! (*Note on the computation of the maximal eigenvalue of a non-negative irreducible matrix*). Unlike power or QR
//! iteration, it is not troubled by the cyclic matrices of two-sex models.

use super::{Branching, Failure, banded::Banded};

/// A dominant eigenvalue, with the eigenvector of a unit at each node to it. The greatest eigenvector is 1.
#[derive(Debug, Clone)]
pub struct Dominant {
    pub value: f64,
    pub eigenvector: Vec<f64>,
}

/// Values that are this large, or this small, come only from the trace leak.
const UNBOUNDED: f64 = 1e26;
/// Closer to the threshold than this, rounding decides the side.
const MARGIN: f64 = 1e-11;

impl Branching {
    /// Whether the process can grow. One factorisation decides it.
    pub fn is_supercritical(&self) -> bool {
        !self.factor(&mut self.matrix(), 1.0 - MARGIN, self.trace_leak())
    }

    /// The dominant eigenvalue of the next-generation matrix. It is infinite if a unit can breed for ever.
    pub fn reproduction_number(&self) -> Result<Dominant, Failure> {
        let leak = self.trace_leak();
        let births: Vec<(usize, usize, f64)> = (self.steps())
            .flat_map(|(step, offspring)| {
                let born = offspring.iter().filter(|child| child.born);
                born.map(|child| (step.from, child.node, step.rate * f64::from(child.count)))
            })
            .collect();
        let next_generation = |x: &[f64], out: &mut [f64]| {
            out.fill(0.0);
            births.iter().for_each(|&(parent, child, rate)| out[parent] += rate * x[child]);
        };
        let factor = |matrix: &mut Banded, weight| self.factor(matrix, weight, leak);
        let found =
            self.noda(0.0, 0.0, factor, next_generation).ok_or(Failure::NoConvergence("R₀"))?;
        let value = if found.value * UNBOUNDED < 1.0 { f64::INFINITY } else { 1.0 / found.value };
        Ok(Dominant { value, ..found })
    }

    /// The rate at which the expected number of units grows in the long run.
    pub fn growth_rate(&self) -> Result<Dominant, Failure> {
        let mut gains = vec![0.0; self.size()];
        let (mut slowest, mut fastest) = (f64::INFINITY, 0.0_f64);
        for (step, offspring) in self.steps().filter(|(step, _)| !self.instant[step.from]) {
            gains[step.from] += step.rate
                * (offspring.iter().map(|child| f64::from(child.count)).sum::<f64>() - 1.0);
            (slowest, fastest) = (slowest.min(step.rate), fastest.max(step.rate));
        }
        if fastest == 0.0 {
            return Ok(Dominant { value: 0.0, eigenvector: vec![1.0; self.size()] });
        }
        let bound = 1.001 * gains.into_iter().fold(0.0, f64::max) + 1e-9 * fastest;
        let timed = |x: &[f64], out: &mut [f64]| {
            (0..x.len()).for_each(|i| out[i] = if self.instant[i] { 0.0 } else { x[i] })
        };
        let factor = |matrix: &mut Banded, decay: f64| self.factor(matrix, 1.0, -decay);
        let zero = (1e-13 * slowest).max(1e-30 * fastest);
        let found = self
            .noda(-bound, zero, factor, timed)
            .ok_or(Failure::NoConvergence("the growth rate"))?;
        Ok(Dominant {
            value: if found.value.abs() < 10.0 * zero { 0.0 } else { -found.value },
            ..found
        })
    }

    /// What a unit at each node collects within its generation, at `reward` per unit time at each node.
    pub fn collected(&self, mut reward: Vec<f64>) -> Result<Vec<f64>, Failure> {
        let mut matrix = self.matrix();
        if !self.factor(&mut matrix, 0.0, self.trace_leak()) {
            return Err(Failure::NoConvergence("the next-generation matrix"));
        }
        matrix.solve(&mut reward);
        Ok(reward
            .into_iter()
            .map(|total| if total > UNBOUNDED { f64::INFINITY } else { total })
            .collect())
    }

    /// Factorises the negated generator, with births weighted and every timed unit also ending at rate `leak`.
    fn factor(&self, matrix: &mut Banded, birth_weight: f64, leak: f64) -> bool {
        let mut sums: Vec<f64> =
            self.instant.iter().map(|&instant| if instant { 0.0 } else { leak }).collect();
        matrix.clear();
        for (step, offspring) in self.steps() {
            let (mut kept, mut born) = (0.0, 0.0);
            for child in offspring {
                let count = f64::from(child.count) * if child.born { birth_weight } else { 1.0 };
                matrix.add(step.from, child.node, -step.rate * count);
                *(if child.born { &mut born } else { &mut kept }) += count;
            }
            sums[step.from] += step.rate * ((1.0 - kept) - born);
        }
        matrix.factor_by_row_sums(&mut sums)
    }

    /// The least θ above `theta` at which `factor` fails, to ten digits or to within `zero`.
    fn noda(
        &self,
        mut theta: f64,
        zero: f64,
        factor: impl Fn(&mut Banded, f64) -> bool,
        multiply: impl Fn(&[f64], &mut [f64]),
    ) -> Option<Dominant> {
        let mut matrix = self.matrix();
        let mut eigenvector = vec![1.0; self.size()];
        if !factor(&mut matrix, theta) {
            return None;
        }
        let mut image = eigenvector.clone();
        for _ in 0..200 {
            // The distance to the edge is at least `safe`, and probably `likely`.
            let (mut safe, mut likely, mut drift) = (0.0, f64::INFINITY, 0.0);
            for _ in 0..4 {
                // Two multiplications at a time, because a cycle of two has no single ratio.
                let (before, mut gain) = (eigenvector.clone(), 1.0);
                for _ in 0..2 {
                    multiply(&eigenvector, &mut image);
                    matrix.solve(&mut image);
                    let largest = image
                        .iter()
                        .fold(0.0, |largest, &entry| if entry > largest { entry } else { largest });
                    if largest == 0.0 {
                        return Some(Dominant { value: f64::INFINITY, eigenvector: before });
                    }
                    eigenvector
                        .iter_mut()
                        .zip(&image)
                        .for_each(|(eigenvector, image)| *eigenvector = image / largest);
                    gain *= largest.sqrt();
                }
                let pairs = eigenvector.iter().zip(&before).filter(|pair| *pair.1 > 1e-200);
                let rise =
                    pairs.fold(
                        1.0,
                        |rise, (after, before)| {
                            if *after > rise * before { after / before } else { rise }
                        },
                    );
                (safe, drift, likely) =
                    (1.0 / (gain * rise.sqrt()), (likely - 1.0 / gain).abs(), 1.0 / gain);
                let doubt = likely.min((likely - safe).max(drift) + 1e-15 * likely);
                if doubt < 1e-11 * (theta + likely).abs() + zero {
                    return Some(Dominant { value: theta + likely, eigenvector });
                }
            }
            // A bold step, where the estimate has steadied, saves several careful ones.
            let (bold, careful) = (theta + 0.999 * likely - 3.0 * drift, theta + 0.9999 * safe);
            match [bold, careful]
                .into_iter()
                .find(|&next| next >= careful && factor(&mut matrix, next))
            {
                Some(next) => theta = next,
                // Rounding alone can push a careful step over the edge, and then the edge is that close.
                None => return Some(Dominant { value: theta + likely, eigenvector }),
            }
        }
        None
    }
}
