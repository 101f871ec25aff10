//! What the simulators that follow every person have in common, and what they show to the page.
//!
//! Each lives with its model. It is written from the rules and shares no code with the equations,
//! so each checks the other. An event costs the same whatever the population, and memory is linear
//! in it.

use crate::schema::Sex;
use serde::{Deserialize, Serialize};

/// In place of a number, where there is no partner.
pub const NOBODY: u32 = u32::MAX;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Status {
    Susceptible,
    Infected,
}

impl Status {
    pub const fn infected_if(infected: bool) -> Self {
        if infected { Self::Infected } else { Self::Susceptible }
    }

    pub fn other(self) -> Self {
        Self::infected_if(self == Self::Susceptible)
    }
}

/// What the network view needs of a run.
pub trait People {
    fn snapshot(&self) -> Snapshot;
    fn log(&mut self) -> &mut EventLog;
    /// For `Run::toggle` to call, which also moves the next event.
    fn toggle(&mut self, person: u32);
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Snapshot {
    /// By number. A number is vacant from when its person leaves until a newcomer takes it.
    pub people: Vec<Option<Person>>,
    /// Partnerships. In a star the man comes first.
    pub links: Vec<(u32, u32)>,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Person {
    /// `None` in a model with one sex.
    pub sex: Option<Sex>,
    pub infected: bool,
    /// Their places in the scenario's outline, if it has one.
    pub group: u8,
    pub stage: Option<u8>,
}

impl Person {
    pub const fn new(sex: Option<Sex>, infected: bool) -> Self {
        Self { sex, infected, group: 0, stage: None }
    }
}

/// Where two people are named, the first acts on the second.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Happening {
    Paired(u32, u32),
    Parted(u32, u32),
    Transmitted(u32, u32),
    Casual(u32, u32),
    Diagnosed(u32),
    /// Went on to another stage, or recovered without treatment.
    Progressed(u32),
    Treated(u32, u32),
    Entered(u32),
    Left(u32),
    /// Infected or cured from outside the model.
    Toggled(u32),
}

impl Happening {
    pub fn people(self) -> [u32; 2] {
        match self {
            Self::Paired(a, b)
            | Self::Parted(a, b)
            | Self::Transmitted(a, b)
            | Self::Casual(a, b)
            | Self::Treated(a, b) => [a, b],
            Self::Diagnosed(a)
            | Self::Progressed(a)
            | Self::Entered(a)
            | Self::Left(a)
            | Self::Toggled(a) => [a, a],
        }
    }

    pub fn is_from_outside(self) -> bool {
        matches!(self, Self::Toggled(_))
    }
}

/// What has happened since it was last read. It records nothing before the first reading, so
/// unwatched runs pay nothing.
#[derive(Clone, Default)]
pub struct EventLog(Option<Vec<Happening>>);

impl EventLog {
    /// More than one frame can show.
    const MOST: usize = 200;

    pub fn read(&mut self) -> Vec<Happening> {
        self.0.replace(Vec::new()).unwrap_or_default()
    }

    pub fn is_empty(&self) -> bool {
        self.0.as_ref().is_none_or(Vec::is_empty)
    }

    pub fn note(&mut self, happening: Happening) {
        if let Some(entries) = self.0.as_mut().filter(|entries| entries.len() < Self::MOST) {
            entries.push(happening);
        }
    }
}

/// Room for a population and its usual excursions, so that it seldom has to be moved.
pub fn room_for(population: usize) -> usize {
    const STANDARD_DEVIATIONS: usize = 8;
    population + STANDARD_DEVIATIONS * (population.isqrt() + 1)
}

/// Roughly the time that one event takes in a run of so many bytes. See docs/performance.md.
pub fn seconds_per_event(bytes: f64) -> f64 {
    const CACHE_BYTES: f64 = 5e6;
    const WITHIN_CACHE: f64 = 6e-8;
    const BEYOND_CACHE: f64 = 1.5e-7;
    if bytes < CACHE_BYTES { WITHIN_CACHE } else { BEYOND_CACHE }
}
