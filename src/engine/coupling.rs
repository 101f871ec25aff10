//! The few population-wide quantities through which states affect each other's rates.

use std::sync::Arc;

/// A weighted sum of states.
#[derive(Debug, Clone, Default)]
pub struct Weights(pub Vec<(usize, f64)>);

impl Weights {
    /// The plain total of some states.
    pub fn total(states: impl IntoIterator<Item = usize>) -> Self {
        states.into_iter().map(|state| (state, 1.0)).collect()
    }

    pub fn of(&self, x: &[f64]) -> f64 {
        self.0.iter().map(|&(state, weight)| weight * x[state]).sum()
    }
}

impl FromIterator<(usize, f64)> for Weights {
    fn from_iter<I: IntoIterator<Item = (usize, f64)>>(terms: I) -> Self {
        Self(terms.into_iter().filter(|&(_, weight)| weight != 0.0).collect())
    }
}

/// A factor in an event's rate that depends on the whole state.
#[derive(Clone)]
pub enum Coupling {
    State(usize),
    Sum(Weights),
    /// The first sum over the second, and 0 where the second is 0.
    Ratio(Weights, Weights),
    /// The first sum times the second over the third, and 0 where the third is 0.
    SumTimesRatio(Weights, Weights, Weights),
    /// Any smooth function of two sums. Stochastic runs need it to rise with both.
    Mixing(Weights, Weights, Arc<dyn Fn(f64, f64) -> f64 + Send + Sync>),
}

impl Coupling {
    pub fn value(&self, x: &[f64]) -> f64 {
        self.greatest(x, x)
    }

    /// The largest value over the box of states from `low` to `high`. Swap them for the least.
    pub fn greatest(&self, low: &[f64], high: &[f64]) -> f64 {
        match self {
            Self::State(state) => high[*state],
            Self::Sum(sum) => sum.of(high),
            Self::Ratio(top, bottom) => match bottom.of(low) {
                bottom if bottom > 0.0 => top.of(high) / bottom,
                _ => 0.0,
            },
            Self::SumTimesRatio(sum, top, bottom) => match bottom.of(low) {
                bottom if bottom > 0.0 => sum.of(high) * top.of(high) / bottom,
                _ => 0.0,
            },
            Self::Mixing(a, b, mix) => mix(a.of(high).max(0.0), b.of(high).max(0.0)),
        }
    }

    /// Calls `term(state, slope)` for each term of the gradient. A state may come twice.
    pub fn gradient(&self, x: &[f64], mut term: impl FnMut(usize, f64)) {
        let mut chain_rule = |sum: &Weights, slope: f64| {
            for &(state, weight) in &sum.0 {
                term(state, weight * slope);
            }
        };
        match self {
            Self::State(state) => chain_rule(&Weights::total([*state]), 1.0),
            Self::Sum(sum) => chain_rule(sum, 1.0),
            Self::Ratio(top, bottom) => {
                let total = bottom.of(x);
                if total > f64::MIN_POSITIVE {
                    chain_rule(top, 1.0 / total);
                    chain_rule(bottom, -top.of(x) / total / total);
                }
            }
            Self::SumTimesRatio(sum, top, bottom) => {
                let total = bottom.of(x);
                if total > f64::MIN_POSITIVE {
                    let factor = sum.of(x);
                    let ratio = top.of(x) / total;
                    chain_rule(sum, ratio);
                    chain_rule(top, factor / total);
                    chain_rule(bottom, -factor * ratio / total);
                }
            }
            Self::Mixing(first, second, mix) => {
                let a = first.of(x).max(0.0);
                let b = second.of(x).max(0.0);
                let step_a = difference_step(a, a + b);
                let step_b = difference_step(b, a + b);
                chain_rule(first, (mix(a + step_a, b) - mix(a, b)) / step_a);
                chain_rule(second, (mix(a, b + step_b) - mix(a, b)) / step_b);
            }
        }
    }
}

/// The step of a forward difference in one of two sums, which stays above 0 where that sum is 0.
fn difference_step(sum: f64, both: f64) -> f64 {
    const RELATIVE_STEP: f64 = 1e-7;
    const LEAST_SHARE_OF_BOTH: f64 = 1e-6;
    const LEAST_SUM: f64 = 1e-140;
    RELATIVE_STEP * sum.max(LEAST_SHARE_OF_BOTH * both).max(LEAST_SUM)
}
