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
mod job;
pub mod lessons;
pub mod live;
mod report;
mod request;
mod simulation;
pub mod solve;
pub mod trend;

pub use analysis::{Analysis, Part, analyze};
pub use answers::{find_number, value_of};
pub use caveats::Caveat;
pub use course::{Course, check_start, course};
pub use drawing::{Drawing, Subject};
pub use error::{Flaw, StudyError};
pub use finding::Finding;
pub use job::Job;
pub use report::Report;
pub use request::Request;
pub use simulation::{Sample, Simulation, event_rates, simulate};
