//! Exact stochastic runs.
//!
//! A run's history depends on its seed and number alone. The time of the next event is drawn as soon as the last has
//! happened, so stopping to look changes nothing.

mod clock;
mod counts;
pub mod draw;
pub mod people;

use crate::engine::System;
use clock::clocked;
use counts::Counts;
use people::{Crowd, People, SiteRules, Sites, StarRules, Stars};
use rand::{RngExt, SeedableRng};
use std::{ops::Range, sync::Arc};

/// Named, because the default generators differ between 32-bit and 64-bit platforms.
pub type Random = rand::rngs::Xoshiro256PlusPlus;
type Draw<T> = Box<dyn Fn(&mut Random) -> T + Send + Sync>;

/// The rules of a run and how to draw its start.
pub enum Plan {
    /// Counts in the states of an event list, whose unit of population is `size` people.
    Counts {
        system: Arc<System>,
        size: f64,
        start: Draw<Vec<f64>>,
    },
    Stars {
        rules: StarRules,
        start: Draw<Crowd>,
    },
    Sites {
        rules: SiteRules,
        start: people::Seeding,
    },
}

impl Plan {
    pub fn spawn(&self, seed: u64, number: u64) -> Box<dyn Run> {
        // Mixed twice, so that neighbouring seeds share no runs.
        let mut random =
            Random::seed_from_u64(Random::seed_from_u64(seed).random::<u64>().wrapping_add(number));
        match self {
            Self::Counts { system, size, start } => {
                clocked(Counts::new(system, *size, start(&mut random)), random)
            }
            Self::Stars { rules, start } => {
                clocked(Stars::new(*rules, &start(&mut random)), random)
            }
            Self::Sites { rules, start } => {
                clocked(Sites::new(*rules, *start, &mut random), random)
            }
        }
    }

    /// Roughly the memory that one run takes.
    pub fn bytes(&self) -> f64 {
        match self {
            Self::Counts { .. } => 0.0,
            Self::Stars { rules, .. } => 20.0 * rules.population,
            Self::Sites { rules, .. } => {
                (10.0 + 18.0 * rules.capacity as f64) * rules.population as f64
            }
        }
    }

    /// Roughly the time that one event takes, for estimates. See docs/performance.md.
    pub fn seconds_per_event(&self) -> f64 {
        match self {
            Self::Counts { .. } => 1e-8,
            _ if self.bytes() < 5e6 => 6e-8,
            _ => 1.5e-7,
        }
    }
}

/// Why a run stopped advancing.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Halt {
    Time,
    /// The number infected left the range that was asked for.
    Infected,
    Budget,
}

pub const ANY_INFECTED: Range<f64> = 0.0..f64::INFINITY;

pub trait Run {
    /// Goes on until time `until`, while the number infected is `within` range, for at most `budget` events.
    fn advance(&mut self, until: f64, within: Range<f64>, budget: u64) -> Halt;
    fn time(&self) -> f64;
    /// When the next event will be tried.
    fn next_time(&self) -> f64;
    /// How many events have been tried.
    fn events(&self) -> u64;
    fn rate(&self) -> f64;
    fn infected(&self) -> f64;
    fn population(&self) -> f64;
    /// Takes the rates of a plan of the same structure from now on.
    fn retune(&mut self, plan: &Plan);
    /// The people, where the run follows them one by one.
    fn people(&mut self) -> Option<&mut dyn People>;
    /// Infects a person, or cures one who is infected.
    fn toggle(&mut self, person: u32);

    fn prevalence(&self) -> f64 {
        self.infected() / self.population().max(1.0)
    }
}

/// A continuous-time Markov chain, seen as events that are tried at a known rate. A try may change nothing.
trait Chain {
    fn rate(&self) -> f64;
    fn fire(&mut self, random: &mut Random);
    fn infected(&self) -> f64;
    fn population(&self) -> f64;
    fn retune(&mut self, plan: &Plan);
    fn people(&mut self) -> Option<&mut dyn People> {
        None
    }
}

#[cfg(test)]
mod tests;
