//! What the rest of the program sees of a simulator.

use super::people::People;
use crate::schema::{Period, Sex};
use serde::{Deserialize, Serialize};
use std::{ops::Range, sync::Arc};

/// The rules of a run and how to draw its start.
pub trait Plan: Send + Sync {
    fn spawn(&self, seed: u64, number: u64) -> Box<dyn Run>;
    /// Roughly the memory that one run takes.
    fn bytes(&self) -> f64;
    /// Roughly the time that one event takes, for estimates. See docs/performance.md.
    fn seconds_per_event(&self) -> f64;
    /// Roughly the events that a run of length `span` tries, where the equations cannot be asked.
    fn events_within(&self, _span: f64) -> Option<f64> {
        None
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

/// A run's counts for one sex, or for everyone.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Tally {
    pub people: f64,
    pub infected: f64,
    /// New infections among them so far.
    pub infections: f64,
}

pub trait Run {
    /// Goes on until time `until`, while the number infected is `within` range, for at most
    /// `budget` events.
    fn advance(&mut self, until: f64, within: Range<f64>, budget: u64) -> Halt;
    fn time(&self) -> f64;
    /// When the next event will be tried, or the next period begins.
    fn next_time(&self) -> f64;
    /// How many events have been tried.
    fn events(&self) -> u64;
    /// The rate at which events are being tried.
    fn rate(&self) -> f64;
    fn infected(&self) -> f64;
    fn population(&self) -> f64;
    /// New infections so far, reinfections included. Those of the start and of `toggle` are not.
    fn infections(&self) -> f64;
    /// `None` in a model with one sex.
    fn tally(&self, sex: Sex) -> Option<Tally>;
    /// Takes each period's rates as its time comes. The first period is the one that the run began
    /// with. Called again, it may replace the periods that the run has not yet entered.
    fn follow(&mut self, periods: Arc<[Period]>);
    /// A copy, which goes on identically until one of the two is changed.
    fn duplicate(&self) -> Box<dyn Run>;
    /// The people, where the run follows them one by one.
    fn people(&mut self) -> Option<&mut dyn People>;
    /// Infects a person, or cures one who is infected.
    fn toggle(&mut self, person: u32);

    fn everyone(&self) -> Tally {
        Tally {
            people: self.population(),
            infected: self.infected(),
            infections: self.infections(),
        }
    }

    fn prevalence(&self) -> f64 {
        self.infected() / self.population().max(1.0)
    }
}
