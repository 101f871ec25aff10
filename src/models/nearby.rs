//! What one solution passes on to the next, along a sweep or a row of a map.

use std::cell::RefCell;

/// Enough to extrapolate a parabola.
const KEPT: usize = 3;

#[derive(Default)]
pub struct Nearby {
    /// The last endemic states that were found, oldest first.
    states: RefCell<Vec<Vec<f64>>>,
    /// Whether the answers are only for a preview or a contour, which need three digits.
    pub is_rough: bool,
}

impl Nearby {
    pub fn new(is_rough: bool) -> Self {
        Self { is_rough, ..Self::default() }
    }

    pub fn note(&self, state: &[f64]) {
        let mut states = self.states.borrow_mut();
        states.retain(|earlier| earlier.len() == state.len());
        if states.len() == KEPT {
            states.remove(0);
        }
        states.push(state.to_vec());
    }

    /// Where to start the next search. If the last states moved evenly, their logarithms are
    /// extrapolated, which keeps every entry positive.
    pub fn guess(&self) -> Option<Vec<f64>> {
        match &self.states.borrow()[..] {
            [first, second, third] if move_evenly(first, second, third) => {
                let next = |i: usize| first[i] * (third[i] / second[i]).powi(3);
                Some(
                    (0..third.len())
                        .map(|i| if next(i).is_normal() { next(i) } else { third[i] })
                        .collect(),
                )
            }
            states => states.last().cloned(),
        }
    }
}

fn move_evenly(first: &[f64], second: &[f64], third: &[f64]) -> bool {
    const MOST_BEND: f64 = 0.3;
    let total = |term: &dyn Fn(usize) -> f64| (0..third.len()).map(|i| term(i).abs()).sum::<f64>();
    total(&|i| third[i] - 2.0 * second[i] + first[i]) < MOST_BEND * total(&|i| third[i] - second[i])
}
