//! Why a question about a scenario has no answer.

use crate::engine::Failure;
use crate::scenario::{Error, Hint, Refusal};
use crate::schema::words::{count, quoted};
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, PartialEq, thiserror::Error, Serialize, Deserialize)]
pub enum StudyError {
    /// A value that the question would give to the scenario is not valid.
    #[error(transparent)]
    Refused(#[from] Refusal),
    /// The question itself is at fault.
    #[error("{field}: {flaw}")]
    Flawed { field: String, flaw: Flaw },
    #[error(transparent)]
    Unattainable(#[from] Box<Unattainable>),
    #[error(transparent)]
    Solver(#[from] Failure),
    #[error("a run was stopped at time {time}, after {events} events")]
    TooManyEvents { time: f64, events: u64 },
    #[error("the runs have not started")]
    NotStarted,
}

impl StudyError {
    /// Such as "The scenario has no endemic equilibrium.", for where no field can be pointed to.
    pub fn as_sentence(&self) -> String {
        match self {
            Self::Flawed { field, flaw } if field == "scenario" => format!("The scenario {flaw}."),
            Self::Solver(failure @ Failure::NoEquations) => {
                format!("This tool needs the equations, and {failure}. Ensembles still work.")
            }
            Self::Solver(failure) => format!("The reason is that {failure}."),
            other => format!("{}.", other.to_string().trim_end_matches('.')),
        }
    }
}

impl From<StudyError> for Error {
    fn from(error: StudyError) -> Self {
        match error {
            StudyError::Refused(refusal) => refusal.into(),
            StudyError::Flawed { field, flaw } => Self::Input { field, problem: flaw.to_string() },
            StudyError::Solver(failure @ Failure::NoEquations) => Self::Input {
                field: "scenario".to_owned(),
                problem: format!("this needs equations, and {failure}"),
            },
            StudyError::Solver(failure @ Failure::NoEndemicState) => {
                Self::Input { field: "start".to_owned(), problem: failure.to_string() }
            }
            other => Self::Solver(other.to_string()),
        }
    }
}

#[derive(Debug, Clone, PartialEq, thiserror::Error, Serialize, Deserialize)]
pub enum Flaw {
    #[error("must be from {} to {}", count(*.least as f64), count(*.most as f64))]
    OutOfRange { least: u64, most: u64 },
    #[error("must be more than 0")]
    NotPositive,
    #[error("must be man or woman")]
    NotASex,
    #[error("must be finite, 0 or more, and in order")]
    UnorderedTimes,
    #[error("{} is not a numerical result of this model. {hint}", quoted(found))]
    UnknownQuantity { found: String, hint: Hint },

    #[error("“{0}” has equations only, and no stochastic runs")]
    NoRuns(String),
    #[error("has no endemic equilibrium to start from, because the infection dies out")]
    NoEndemicLevel,
    #[error("has no endemic count to start from, because the population grows without bound")]
    UnboundedPopulation,

    #[error("has no timed change within the horizon, so nothing is averted. Add one first")]
    NoChanges,

    #[error("this model has no measure of partnership to hold fixed")]
    NothingToHold,
    #[error("is adjusted by “Hold … fixed”, so it cannot be varied too")]
    Held,
    #[error("the range must run from a lower to a higher number")]
    ReversedRange,
    #[error("a logarithmic range must start above 0")]
    LogarithmOfZero,
    #[error("needs two different parameters")]
    SameParameter,
    #[error("needs another parameter, and 1 to {most} values of it")]
    Family { most: usize },
    #[error("give at least one parameter a range")]
    NoRanges,
}

impl Flaw {
    pub fn of(self, field: impl Into<String>) -> StudyError {
        StudyError::Flawed { field: field.into(), flaw: self }
    }
}

/// Refuses a count, such as that of runs, that is outside its range.
pub fn check_count(field: &str, found: u64, least: u64, most: u64) -> Result<(), StudyError> {
    if (least..=most).contains(&found) {
        Ok(())
    } else {
        Err(Flaw::OutOfRange { least, most }.of(field))
    }
}

/// No value of a rate gives a quantity its target. The numbers are as people read them.
#[derive(Debug, Clone, PartialEq, thiserror::Error, Serialize, Deserialize)]
#[error("{quantity} cannot be {target}. {obstacle}{}", any_of(remedies))]
pub struct Unattainable {
    pub quantity: String,
    pub target: String,
    pub obstacle: Obstacle,
    /// Changes to the other figures, each of which would make room for the target.
    pub remedies: Vec<String>,
}

#[derive(Debug, Clone, PartialEq, thiserror::Error, Serialize, Deserialize)]
pub enum Obstacle {
    #[error("{reason} With the other figures as they are, it cannot be more than {limit}.")]
    Above { limit: String, reason: String },
    #[error("With the other figures as they are, it cannot be less than {limit}.")]
    Below { limit: String },
    #[error("It has no value in this scenario.")]
    NoValue,
    #[error("It jumps past that value as {symbol} changes.")]
    Jump { symbol: String },
}

fn any_of(remedies: &[String]) -> String {
    if remedies.is_empty() {
        return String::new();
    }
    format!(" To keep it, {}.", remedies.join(", or "))
}
