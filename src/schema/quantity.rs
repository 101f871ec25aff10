//! One description of each result, and the forms that an answer takes.

use super::{time::TimeUnit, words};
use serde::{Deserialize, Serialize};

pub const PER_HUNDRED: &str = "per 100 person-years";

pub fn per_hundred_person_years(incidence: f64, unit: TimeUnit) -> f64 {
    100.0 * incidence * TimeUnit::Year.days() / unit.days()
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Unit {
    Number,
    /// A number whose threshold is 1.
    Reproduction,
    Share,
    Rate,
    /// New infections per person and unit of time. People read it per 100 person-years.
    Incidence,
    Time,
    /// A list of shares that add up to 1.
    Law,
    /// Any other list, or a matrix.
    Several,
    /// A share for each group or stage.
    SharesByName,
    RatesByName,
}

/// A result of the time course, which every model has.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Outcome {
    PrevalenceAtHorizon,
    IncidenceAtHorizon,
    InfectionsByHorizon,
    InfectionsAverted,
    NumberAverted,
    NumberWithoutChanges,
    IncidenceReduction,
}

/// A typed key for a result. Text such as `r0` becomes one of these, once.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum QuantityId {
    /// One of a model's own results, by its place in that model's enum.
    Own(usize),
    Course(Outcome),
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Quantity {
    pub id: QuantityId,
    pub key: &'static str,
    pub unit: Unit,
    pub name: &'static str,
    /// One sentence on what it counts.
    pub help: &'static str,
    /// Whether the page works it out between a slider's move and the next frame.
    pub is_quick: bool,
    /// Whether it comes from the time course, and so depends on the start and the changes.
    pub follows_course: bool,
    /// Whether it is estimated from stochastic runs, where the equations do not hold.
    pub needs_runs: bool,
}

impl Quantity {
    /// A quick result. The table that lists it gives it its `id`.
    pub const fn new(
        key: &'static str,
        unit: Unit,
        name: &'static str,
        help: &'static str,
    ) -> Self {
        Self {
            id: QuantityId::Own(0),
            key,
            unit,
            name,
            help,
            is_quick: true,
            follows_course: false,
            needs_runs: false,
        }
    }

    /// The same, left to a worker.
    pub const fn slow(self) -> Self {
        Self { is_quick: false, ..self }
    }

    pub const fn over_time(self) -> Self {
        Self { follows_course: true, ..self.slow() }
    }

    pub const fn by_runs(self) -> Self {
        Self { needs_runs: true, ..self.slow() }
    }

    pub fn is_one_number(&self) -> bool {
        !matches!(self.unit, Unit::Law | Unit::Several | Unit::SharesByName | Unit::RatesByName)
    }

    pub fn can_be_explored(&self) -> bool {
        self.is_one_number() && !self.needs_runs
    }

    /// A value in the unit in which people read it, and in which charts draw it.
    pub fn as_read(&self, value: f64, unit: TimeUnit) -> f64 {
        if self.unit == Unit::Incidence { per_hundred_person_years(value, unit) } else { value }
    }

    pub fn show(&self, value: f64, unit: TimeUnit) -> String {
        match self.unit {
            _ if value.is_infinite() => "∞".to_owned(),
            Unit::Share | Unit::SharesByName => words::percent(value, 3),
            Unit::Reproduction => words::number(value, words::digits_beside(1.0, value, 3)),
            Unit::Rate | Unit::RatesByName => {
                format!("{} per {}", words::number(value, 3), unit.name())
            }
            Unit::Incidence => {
                format!("{} {PER_HUNDRED}", words::number(self.as_read(value, unit), 3))
            }
            Unit::Time => words::duration(value, unit),
            Unit::Number | Unit::Law | Unit::Several => words::number(value, 3),
        }
    }

    /// The name with its unit, for an axis.
    pub fn axis_label(&self, unit: TimeUnit) -> String {
        match self.unit {
            Unit::Rate => format!("{} (per {})", self.name, unit.name()),
            Unit::Incidence => format!("{} ({PER_HUNDRED})", self.name),
            Unit::Time => format!("{} ({}s)", self.name, unit.name()),
            _ => self.name.to_owned(),
        }
    }
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub enum Answer {
    Number(f64),
    List(Vec<f64>),
    Matrix(Vec<Vec<f64>>),
    /// A number for each group or stage.
    Named(Vec<(String, f64)>),
    /// With the reason.
    Infinite(String),
    /// The quantity has no value here, for this reason.
    Undefined(String),
    /// The quantity belongs to another kind of scenario.
    Inapplicable,
    /// A solver failed, for this reason.
    Failed(String),
}

impl Answer {
    /// A number that may be infinite for the given reason.
    pub fn unless_infinite(value: f64, reason: &str) -> Self {
        if value.is_infinite() { Self::Infinite(reason.to_owned()) } else { Self::Number(value) }
    }

    pub fn number(&self) -> Option<f64> {
        match self {
            Self::Number(value) => Some(*value),
            Self::Infinite(_) => Some(f64::INFINITY),
            _ => None,
        }
    }

    pub fn reason(&self) -> Option<&str> {
        match self {
            Self::Infinite(reason) | Self::Undefined(reason) | Self::Failed(reason) => Some(reason),
            _ => None,
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Outlook {
    Persists,
    Clears,
    /// The equations cannot say.
    Unknown,
    Other,
}

/// The answer in one sentence.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Verdict {
    pub outlook: Outlook,
    pub sentence: String,
}

impl Verdict {
    pub fn new(outlook: Outlook, sentence: impl Into<String>) -> Self {
        Self { outlook, sentence: sentence.into() }
    }
}
