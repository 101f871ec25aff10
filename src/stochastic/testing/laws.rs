//! Laws that are solved without a simulator, and the test of a sample against one.

use crate::stochastic::{ANY_INFECTED, Halt, Run};
use std::collections::BTreeMap;

pub const RUNS: u64 = 40_000;
pub const SEED: u64 = 7;

pub fn advance_to(run: &mut dyn Run, time: f64) {
    const BUDGET: u64 = 1 << 30;
    assert_eq!(run.advance(time, ANY_INFECTED, BUDGET), Halt::Time);
}

/// The binomial coefficient.
pub fn choose(n: usize, k: usize) -> f64 {
    (0..k).map(|i| n.saturating_sub(i) as f64 / (i + 1) as f64).product()
}

/// Solves the master equation. `moves` lists the rates out of a state.
///
/// By uniformisation (Jensen 1953): jumps come at one constant rate, and those that a state has no
/// use for leave it as it is. The law is then a Poisson mixture over the number of jumps.
pub fn master<S: Ord + Clone>(
    start: S,
    time: f64,
    moves: impl Fn(&S) -> Vec<(f64, S)>,
) -> BTreeMap<S, f64> {
    const JUMP_RATE: f64 = 60.0;
    const NEGLIGIBLE: f64 = 1e-7;
    let mean_jumps = JUMP_RATE * time;
    let mut now = BTreeMap::from([(start, 1.0)]);
    let mut law = BTreeMap::new();
    let mut weight = (-mean_jumps).exp();
    for jumps in 1..(2.0 * mean_jumps) as u32 {
        let mut next = now.clone();
        for (state, chance) in now.iter().filter(|&(_, &chance)| chance > NEGLIGIBLE) {
            *law.entry(state.clone()).or_default() += weight * chance;
            let moves = moves(state);
            assert!(moves.iter().map(|(rate, _)| rate).sum::<f64>() < JUMP_RATE);
            for (rate, to) in moves.into_iter().filter(|&(rate, _)| rate > 0.0) {
                *next.entry(to).or_default() += chance * rate / JUMP_RATE;
                *next.entry(state.clone()).or_default() -= chance * rate / JUMP_RATE;
            }
        }
        now = next;
        weight *= mean_jumps / f64::from(jumps);
    }
    law
}

#[derive(Default)]
struct Cell {
    expected: f64,
    seen: f64,
}

/// Pearson's chi-square test on `RUNS` outcomes. A key may come many times in the law.
pub fn assert_law<K: Ord>(law: impl Iterator<Item = (K, f64)>, sample: impl Iterator<Item = K>) {
    const LEAST_EXPECTED: f64 = 10.0;
    const LEAST_FREEDOM: f64 = 8.0;
    const STANDARD_DEVIATIONS: f64 = 5.0;
    let mut cells: BTreeMap<K, Cell> = BTreeMap::new();
    for (key, chance) in law {
        cells.entry(key).or_default().expected += chance * RUNS as f64;
    }
    for key in sample {
        cells.entry(key).or_default().seen += 1.0;
    }
    let mut tested = Vec::new();
    let mut pooled = Cell { expected: f64::MIN_POSITIVE, seen: 0.0 };
    for cell in cells.into_values() {
        if cell.expected >= LEAST_EXPECTED {
            tested.push(cell);
        } else {
            pooled.expected += cell.expected;
            pooled.seen += cell.seen;
        }
    }
    tested.push(pooled);
    let chi_square: f64 =
        tested.iter().map(|cell| (cell.seen - cell.expected).powi(2) / cell.expected).sum();
    let freedom = tested.len() as f64;
    let limit = freedom + STANDARD_DEVIATIONS * (2.0 * freedom).sqrt();
    assert!(freedom > LEAST_FREEDOM && chi_square < limit, "χ² = {chi_square} on {freedom}");
}
