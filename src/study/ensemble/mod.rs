//! Many runs of one scenario, and what they show together.
//!
//! An `Ensemble` is prepared into a `Design`, whose `Batch`es may run anywhere and in any order. A
//! `Tally` takes their outcomes in order of run. So the result does not depend on the number of
//! workers, and a cancelled ensemble is not biased towards the runs that end soonest.

mod averted;
mod batch;
mod course;
mod design;
mod endemic;
mod extinction;
mod prepare;
mod statistics;
mod summary;
mod takeoff;
mod tally;

pub use batch::Batch;
pub use design::{Design, Ensemble, Experiment, check_runs};
pub use summary::{Statistic, Summary};
pub use tally::Tally;
