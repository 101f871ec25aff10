//! Some of an ensemble's runs, as one piece of work.

use super::{
    averted, course,
    design::{Design, Experiment},
    endemic, extinction, takeoff,
};
use crate::study::{
    error::StudyError,
    job::Job,
    simulation::{Simulation, check_budget},
};
use serde::{Deserialize, Serialize};
use std::ops::Range;

#[derive(Serialize, Deserialize)]
pub struct Batch {
    design: Design,
    runs: Range<u64>,
}

/// The numbers that each run of a batch ended with, run after run.
#[derive(Serialize, Deserialize)]
pub struct Outcomes {
    pub(super) runs: Range<u64>,
    pub(super) numbers: Vec<f64>,
}

impl Design {
    /// Splits the runs into pieces that are small enough for results to stream in.
    pub fn batches(&self) -> impl Iterator<Item = Batch> + use<> {
        const SECONDS: f64 = 0.08;
        /// Times to extinction are mostly far under the limit that the estimate assumes.
        const SECONDS_FOR_EXTINCTION: f64 = 0.4;
        const FEWEST_BATCHES: u64 = 8;
        const MOST_RUNS: u64 = 2000;
        let runs = self.ensemble.runs;
        let seconds = match self.ensemble.experiment {
            Experiment::Extinction(_) => SECONDS_FOR_EXTINCTION,
            _ => SECONDS,
        };
        let affordable = (seconds * runs as f64 / self.seconds) as u64;
        let size = affordable.clamp(1, runs.div_ceil(FEWEST_BATCHES).min(MOST_RUNS));
        let mut design = self.clone();
        design.theory.curve.clear();
        let batch =
            move |first| Batch { design: design.clone(), runs: first..runs.min(first + size) };
        (0..runs).step_by(size as usize).map(batch)
    }
}

impl Job for Batch {
    type Output = Result<Outcomes, StudyError>;

    fn run(&self) -> Self::Output {
        let design = &self.design;
        let simulation = Simulation::starting(design.scenario(), design.ensemble.start())?;
        let times = course::times(&design.scenario().inputs);
        let unchanged = simulation.periods_without_changes();
        let mut numbers = Vec::new();
        for number in self.runs.clone() {
            let run = &mut *simulation.spawn(number);
            match design.ensemble.experiment {
                Experiment::Course => numbers.extend(course::follow(run, &times)),
                Experiment::Takeoff(_) => numbers.push(takeoff::follow(run, design)),
                Experiment::Endemic => numbers.push(endemic::follow(run, design)),
                Experiment::Extinction(_) => numbers.push(extinction::follow(run, design)),
                Experiment::Averted => {
                    let twin = &mut *run.duplicate();
                    twin.follow(unchanged.clone());
                    numbers.extend(averted::follow(run, twin, &times));
                    check_budget(twin)?;
                }
            }
            check_budget(run)?;
        }
        Ok(Outcomes { runs: self.runs.clone(), numbers })
    }
}
