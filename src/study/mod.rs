//! Questions about a scenario. Each takes plain data and gives plain data, so it can run on any
//! thread or worker.

mod analysis;
mod answers;
pub mod calibrate;
mod caveats;
mod course;
mod drawing;
pub mod ensemble;
mod error;
pub mod explore;
mod finding;
pub mod fit;
mod job;
pub mod lessons;
pub mod live;
mod report;
mod request;
mod simulation;
pub mod solve;
pub mod trend;

pub use analysis::{Analysis, Part, analyze};
pub use answers::find_number;
pub use caveats::Caveat;
pub use course::{Course, course};
pub use drawing::{Drawing, Subject};
pub use error::StudyError;
pub use job::Job;
pub use report::Report;
pub use request::Request;
pub use simulation::{Sample, event_rates, simulate};
#[cfg(not(target_arch = "wasm32"))]
pub use {
    analysis::analyze_part, answers::check_equations, course::check_start, simulation::Simulation,
};
