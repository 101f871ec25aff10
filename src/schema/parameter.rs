//! One description of each parameter. Sliders, validation, links, sweeps and help all read it.

use super::{
    id::ParameterId,
    numeral::{self, Unreadable},
    sex::Sex,
    time::TimeUnit,
    words::{self, count, exact},
};
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Kind {
    /// Per unit time.
    Rate,
    Duration,
    /// From 0 to 1.
    Chance,
    /// A non-negative number that does not depend on the unit of time.
    Amount,
    /// A whole number within the usual range, or infinity if it may be `unbounded`.
    Count {
        unbounded: bool,
    },
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Shape {
    One,
    /// One number, or one for men and one for women.
    BySex,
    /// A number for each type of individual.
    List,
    /// A symmetric matrix over the types.
    Matrix,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Role {
    /// Stands under `parameters` in a file.
    Parameter,
    /// Stands at the top level of a file.
    Setting,
    /// Files may hold it, but this scenario has no use for it.
    Unused,
}

/// What a file or link without the key means. Values are in years, and are part of the format.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum IfAbsent {
    /// Both get the value at which the parameter does nothing. A parameter that is added to a
    /// released model must be of this kind, so that older files and links keep their meaning.
    Neutral(&'static [f64]),
    /// A link gets the opening scenario's value, and a file is refused.
    Opening(&'static [f64]),
    /// A link gets the opening scenario's value, and a file gets the second.
    OpeningOr(&'static [f64], &'static [f64]),
}

impl IfAbsent {
    pub fn in_link(self) -> &'static [f64] {
        match self {
            Self::Neutral(values) | Self::Opening(values) | Self::OpeningOr(values, _) => values,
        }
    }

    pub fn in_file(self) -> Option<&'static [f64]> {
        match self {
            Self::Neutral(values) | Self::OpeningOr(_, values) => Some(values),
            Self::Opening(_) => None,
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Parameter {
    pub key: &'static str,
    pub symbol: &'static str,
    pub name: &'static str,
    pub help: &'static str,
    pub kind: Kind,
    pub shape: Shape,
    pub role: Role,
    /// The range of the slider, in years.
    pub usual: (f64, f64),
    /// Whether 0 is refused.
    pub positive: bool,
    pub if_absent: IfAbsent,
    /// A parameter that this one replaces. Just one of the two has entries.
    pub instead_of: Option<ParameterId>,
    /// Whether it is part of the structure, which cannot change during a run.
    pub is_structural: bool,
    /// Whether its rows in a table add up to 1.
    pub is_share: bool,
}

/// What is wrong with a value.
#[derive(Debug, Clone, PartialEq, thiserror::Error, Serialize, Deserialize)]
pub enum Invalid {
    #[error("must be 0 or more, not {}", exact(*.0))]
    Negative(f64),
    #[error("must be more than 0, not {}", exact(*.0))]
    NotPositive(f64),
    #[error("must be from 0 to 1, not {}", exact(*.0))]
    NotAProbability(f64),
    #[error(
        "must be a whole number from {least} to {}{}, not {}",
        count(*.most),
        if *.unbounded { ", or none for no limit" } else { "" },
        exact(*.found)
    )]
    NotACount { least: f64, most: f64, unbounded: bool, found: f64 },
    #[error(
        "must be {}from {:e} to {:e}, not {}",
        if *.may_be_zero { "0, or " } else { "" },
        Parameter::SMALLEST,
        Parameter::LARGEST,
        exact(*.found)
    )]
    Extreme { may_be_zero: bool, found: f64 },
    #[error("must be at most the population, {}, not {}", count(*.population), count(*.found))]
    BeyondPopulation { population: f64, found: f64 },
    #[error("needs one number for each type: {other} has {types}, and this has {found}")]
    TypesDiffer { other: String, types: usize, found: usize },
    #[error("the shares of the groups must add up to 1, not {}", words::short(*.0, 7))]
    SharesDoNotAddUp(f64),
    #[error(
        "no stage has an entry weight for {}, so new infections have nowhere to start",
        .0.key()
    )]
    NoEntry(Sex),
    #[error("must be 0, because an immune stage is not an infection")]
    EntersImmunity,
    #[error("is not allowed, because an immune stage cannot lead to an infected one")]
    LeavesImmunity,
    #[error("leads from a stage to itself")]
    Loop,
    /// Rows and columns count from 1.
    #[error(
        "must be symmetric, but row {row}, column {column} is {} and row {column}, column {row} \
         is {}",
        exact(*.above),
        exact(*.below)
    )]
    Asymmetric { row: usize, column: usize, above: f64, below: f64 },
}

impl Parameter {
    pub const MOST_TYPES: usize = 8;
    /// Values beyond these two would vanish or overflow in products of rates.
    pub const SMALLEST: f64 = 1e-15;
    pub const LARGEST: f64 = 1e12;

    /// The usual case, to be filled in with `..Parameter::RATE`.
    pub const RATE: Self = Self {
        key: "",
        symbol: "",
        name: "",
        help: "",
        kind: Kind::Rate,
        shape: Shape::One,
        role: Role::Parameter,
        usual: (0.01, 100.0),
        positive: false,
        if_absent: IfAbsent::Neutral(&[0.0]),
        instead_of: None,
        is_structural: false,
        is_share: false,
    };
    pub const CHANCE: Self = Self { kind: Kind::Chance, usual: (0.0, 1.0), ..Self::RATE };

    pub const CHANGE_TIME: Self = Self {
        key: "time",
        name: "Time",
        help: "How long after the start the change takes effect.",
        kind: Kind::Duration,
        usual: (0.0, 30.0),
        ..Self::RATE
    };

    /// The power of time in the parameter's dimension.
    pub fn time_power(&self) -> i32 {
        match self.kind {
            Kind::Rate => -1,
            Kind::Duration => 1,
            Kind::Chance | Kind::Amount | Kind::Count { .. } => 0,
        }
    }

    /// Restates a value from the tables, which are in years.
    pub fn in_unit(&self, value: f64, unit: TimeUnit) -> f64 {
        TimeUnit::Year.convert(value, self.time_power(), unit)
    }

    pub fn usual_range(&self, unit: TimeUnit) -> (f64, f64) {
        let (low, high) = self.usual;
        (self.in_unit(low, unit), self.in_unit(high, unit))
    }

    pub fn is_count(&self) -> bool {
        matches!(self.kind, Kind::Count { .. })
    }

    pub fn may_be_unbounded(&self) -> bool {
        self.kind == Kind::Count { unbounded: true }
    }

    pub fn is_logarithmic(&self) -> bool {
        const WIDEST_LINEAR_RATIO: f64 = 50.0;
        let (low, high) = self.usual;
        low > 0.0 && high > WIDEST_LINEAR_RATIO * low
    }

    /// Such as "per year", or nothing.
    pub fn unit(&self, unit: TimeUnit) -> String {
        match self.kind {
            Kind::Rate => format!("per {}", unit.name()),
            Kind::Duration => format!("{}s", unit.name()),
            Kind::Chance | Kind::Amount | Kind::Count { .. } => String::new(),
        }
    }

    /// Reads one typed entry, without checking its range.
    pub fn read(&self, typed: &str) -> Result<f64, Unreadable> {
        const NO_BOUND: [&str; 8] =
            ["none", "null", "no limit", "no bound", "unbounded", "inf", "infinity", "∞"];
        let word = typed.trim().to_ascii_lowercase();
        if self.may_be_unbounded() && NO_BOUND.contains(&word.as_str()) {
            return Ok(f64::INFINITY);
        }
        numeral::read(typed, self.kind == Kind::Chance)
    }

    /// One entry as text that `read` gives back exactly.
    pub fn write(value: f64) -> String {
        if value.is_infinite() { "none".to_owned() } else { exact(value) }
    }

    /// One entry to four digits, as text that `read` accepts.
    pub fn show(value: f64) -> String {
        if value.is_infinite() {
            return "no limit".to_owned();
        }
        Self::write(if value.fract() == 0.0 { value } else { words::rounded(value, 4) })
    }

    /// Takes a square matrix, row by row.
    pub fn check_symmetry(entries: &[f64]) -> Result<(), Invalid> {
        let types = entries.len().isqrt();
        for column in 0..types {
            for row in 0..column {
                let above = entries[row * types + column];
                let below = entries[column * types + row];
                if above != below {
                    return Err(Invalid::Asymmetric {
                        row: row + 1,
                        column: column + 1,
                        above,
                        below,
                    });
                }
            }
        }
        Ok(())
    }

    /// Says what is wrong with one entry, if anything is.
    pub fn check(&self, value: f64) -> Result<(), Invalid> {
        let (least, most) = self.usual;
        let is_usual_count = value.fract() == 0.0 && (least..=most).contains(&value);
        match self.kind {
            Kind::Count { unbounded: true } if value == f64::INFINITY => Ok(()),
            Kind::Count { unbounded } if !is_usual_count => {
                Err(Invalid::NotACount { least, most, unbounded, found: value })
            }
            Kind::Chance if !(0.0..=1.0).contains(&value) => Err(Invalid::NotAProbability(value)),
            _ if self.positive && value <= 0.0 => Err(Invalid::NotPositive(value)),
            _ if value < 0.0 => Err(Invalid::Negative(value)),
            _ if value != 0.0 && !(Self::SMALLEST..=Self::LARGEST).contains(&value) => {
                Err(Invalid::Extreme { may_be_zero: !self.positive, found: value })
            }
            _ => Ok(()),
        }
    }
}
