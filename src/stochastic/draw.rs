//! Random draws for the start of a run.

use super::Random;
use rand::RngExt;
use rand_distr::Binomial;

/// Shares out `total` items. Each class gets its expected number, rounded up or down at random and without bias.
pub fn apportion(total: u64, shares: &[f64], random: &mut Random) -> Vec<u64> {
    let (sum, offset) = (shares.iter().sum::<f64>(), random.random::<f64>());
    let (mut reached, mut given) = (0.0, 0);
    let count = |share: &f64| {
        reached += share;
        let due = ((total as f64 * (reached / sum) + offset) as u64).min(total);
        due - std::mem::replace(&mut given, due)
    };
    shares.iter().map(count).collect()
}

pub fn binomial(trials: u64, chance: f64, random: &mut Random) -> u64 {
    Binomial::new(trials, chance.clamp(0.0, 1.0)).map_or(0, |law| random.sample(law))
}
