//! What the live runs tell the page.

use crate::engine::Failure;
use crate::schema::{Change, Sex};
use crate::stochastic::{
    Run, Tally,
    people::{Happening, Snapshot},
};
use crate::study::trend::Trend;
use serde::{Deserialize, Serialize};

/// The first run's people, and what has happened to them since the last frame.
pub type People = (Snapshot, Vec<Happening>);

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct Frame {
    /// The runs as they are now.
    pub head: Moment,
    /// How many of the earlier samples still stand. A mark that is moved again takes some back.
    pub kept: usize,
    /// The runs at each new time on the grid.
    pub samples: Vec<Moment>,
    /// The equations' whole curves, if they have changed.
    pub trend: Option<Result<Trend, Failure>>,
    /// All the marks, if they have changed.
    pub marks: Option<Vec<Change>>,
    pub people: Option<People>,
    /// How long the rest will take, if computing holds the runs back.
    pub seconds_left: Option<f64>,
}

/// Every run at one time.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Moment {
    pub time: f64,
    pub runs: Vec<Counts>,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Counts {
    pub everyone: Tally,
    by_sex: [Option<Tally>; 2],
}

impl Counts {
    pub fn of(run: &dyn Run) -> Self {
        Self { everyone: run.everyone(), by_sex: Sex::BOTH.map(|sex| run.tally(sex)) }
    }

    pub fn among(&self, among: Option<Sex>) -> Tally {
        among.and_then(|sex| self.by_sex[sex as usize]).unwrap_or(self.everyone)
    }
}
