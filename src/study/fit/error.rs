//! Why a scenario cannot be fitted to some data.

use crate::engine::Failure;
use crate::scenario::Refusal;
use crate::schema::words::{plural, quoted};
use serde::{Deserialize, Serialize};

pub const MOST_FREE: usize = 6;

#[derive(Debug, Clone, PartialEq, thiserror::Error, Serialize, Deserialize)]
pub enum FitError {
    #[error(transparent)]
    Refused(#[from] Refusal),
    #[error(transparent)]
    Solver(#[from] Failure),
    #[error("choose 1 to {MOST_FREE} numbers to free")]
    HowManyFree,
    #[error("{0} cannot be freed: it is a count, or does not bear on the time course")]
    NotFreeable(String),
    #[error("{0} is freed twice, as a whole or in part")]
    FreedTwice(String),
    #[error(
        "the data have {}, which is fewer than the {free} free numbers",
        plural(&rows.to_string(), "row")
    )]
    TooFewRows { rows: usize, free: usize },
    #[error("the data have calendar years, so the scenario needs a start_year")]
    NoStartYear,
    #[error("row {row}, column “time”: {time} is before the start, which is {start}")]
    BeforeStart { row: u32, time: String, start: String },
    #[error("row {0}, column “sex”: this model has no sexes")]
    NoSexes(u32),
    #[error("row {row}, column “group”: the scenario has no risk group called {}", quoted(name))]
    NoSuchGroup { row: u32, name: String },
    #[error(
        "row {0}, column “group”: a risk group can be fitted by its prevalence in both sexes only"
    )]
    GroupTooFine(u32),
    #[error(
        "nobody is diagnosed in this model. Take the counts as new infections, and free the share \
         reported"
    )]
    NoDiagnoses,
    #[error("the equations could not be followed from any of the starting values")]
    NoStart,
}
