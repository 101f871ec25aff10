//! Questions about a scenario. Each takes plain data and gives plain data, so it can run on any thread or worker.

mod analysis;
pub mod calibrate;
pub mod ensemble;
pub mod explore;
pub mod lessons;
pub mod live;
mod simulation;
pub mod solve;

pub use analysis::{Analysis, Drawing, Part, Report, analyze, answer, value_of};
pub use simulation::{Sample, event_rates, simulate};
#[cfg(not(target_arch = "wasm32"))]
pub use simulation::{plan, sampled, seconds_per_run};

use serde::{Serialize, de::DeserializeOwned};

/// Work that can be sent to a worker.
pub trait Job: Serialize + DeserializeOwned + 'static {
    type Output: Serialize + DeserializeOwned + 'static;

    fn run(&self) -> Self::Output;
}

impl<J: Job> Job for Vec<J> {
    type Output = Vec<J::Output>;

    fn run(&self) -> Self::Output {
        self.iter().map(J::run).collect()
    }
}

/// An answer as a picture and in words.
#[derive(Debug, Clone, PartialEq, Default)]
pub struct Finding {
    pub figure: crate::schema::Figure,
    pub sentence: String,
}

/// The equations of a scenario, for benchmarks.
#[cfg(feature = "solver-bench")]
pub fn course(scenario: &crate::Scenario) -> Option<crate::models::Course> {
    (scenario.model.course)(&scenario.inputs).ok()
}
