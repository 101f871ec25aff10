//! A run's random numbers, and the draws for its start.

use rand::{RngExt, SeedableRng};
use rand_distr::Binomial;

/// Named, because the default generators differ between 32-bit and 64-bit platforms.
pub type Random = rand::rngs::Xoshiro256PlusPlus;

/// The random numbers of one run. The seed is mixed first, so that neighbouring seeds share no run.
pub fn generator(seed: u64, number: u64) -> Random {
    let mixed = Random::seed_from_u64(seed).random::<u64>();
    Random::seed_from_u64(mixed.wrapping_add(number))
}

/// Shares out `total` items by systematic sampling: each class gets its expected number, rounded up
/// or down without bias. Source: Madow (1949), *On the theory of systematic sampling, II*.
pub fn apportion(total: u64, shares: &[f64], random: &mut Random) -> Vec<u64> {
    let sum: f64 = shares.iter().sum();
    let offset = random.random::<f64>();
    let mut counts = Vec::with_capacity(shares.len());
    let mut reached = 0.0;
    let mut given = 0;
    for share in shares {
        reached += share;
        let due = ((total as f64 * (reached / sum) + offset) as u64).min(total);
        counts.push(due - given);
        given = due;
    }
    counts
}

/// Decides who is infected at the start. It must be asked about each person exactly once.
#[derive(Debug, Clone, Copy)]
pub enum Seeding {
    /// Each person independently, with this chance.
    Chance(f64),
    /// Exactly so many of the people still to be asked about, with every choice equally likely.
    /// If there are more cases than people, everyone is infected.
    Cases { cases: u64, people: u64 },
}

impl Seeding {
    pub const NOBODY: Self = Self::Chance(0.0);

    /// Whether the next person is infected.
    #[inline]
    pub fn infects_next(&mut self, random: &mut Random) -> bool {
        match self {
            Self::Chance(chance) => random.random::<f64>() < *chance,
            Self::Cases { cases, people } => {
                let infected = random.random_range(0..*people) < *cases;
                *cases -= u64::from(infected);
                *people -= 1;
                infected
            }
        }
    }

    /// How many of the next `group` people are infected.
    pub fn infected_among(&mut self, group: u64, random: &mut Random) -> u64 {
        match self {
            Self::Chance(chance) => binomial(group, *chance, random),
            Self::Cases { cases, people } => {
                *people -= group;
                let infected = hypergeometric(*cases, group, *people, random);
                *cases -= infected;
                infected
            }
        }
    }
}

fn binomial(trials: u64, chance: f64, random: &mut Random) -> u64 {
    Binomial::new(trials, chance.clamp(0.0, 1.0)).map_or(0, |law| random.sample(law))
}

/// How many of `cases`, chosen uniformly from a `group` and some `others`, fall in the group.
///
/// Marking everyone independently gives a uniform choice of about the right size. If too many are
/// marked, the cases are chosen among those. Otherwise all are cases, and the rest are chosen among
/// the unmarked. Each round leaves about the square root of the error before, so a few suffice.
/// `rand_distr`'s own method can take a step for each person, and refuses some large populations.
fn hypergeometric(mut cases: u64, mut group: u64, mut others: u64, random: &mut Random) -> u64 {
    let mut in_group = 0;
    while cases > 0 && group > 0 {
        let chance = cases as f64 / (group + others) as f64;
        let marked_in_group = binomial(group, chance, random);
        let marked_others = binomial(others, chance, random);
        if marked_in_group + marked_others > cases {
            group = marked_in_group;
            others = marked_others;
        } else {
            in_group += marked_in_group;
            cases -= marked_in_group + marked_others;
            group -= marked_in_group;
            others -= marked_others;
        }
    }
    in_group
}
