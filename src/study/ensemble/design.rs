//! What an ensemble asks, and what theory expects of it.

use crate::models::Start;
use crate::scenario::{Scenario, Setting, Settings};
use crate::schema::{Sex, TimeUnit};
use crate::stochastic::{Halt, Run};
use crate::study::{
    error::{StudyError, check_count},
    simulation::budget,
};
use serde::{Deserialize, Serialize};

pub fn check_runs(runs: u64) -> Result<(), StudyError> {
    const MOST_RUNS: u64 = 100_000;
    check_count("runs", runs, 1, MOST_RUNS)
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Experiment {
    /// The spread of prevalence over time.
    Course,
    /// Whether one introduction takes off.
    Takeoff(Sex),
    /// The number infected, a horizon after starting at the endemic level.
    Endemic,
    /// The time from the endemic level to extinction, up to a limit.
    Extinction(f64),
    /// The infections that the timed changes prevent, from runs with and without them.
    Averted,
}

impl Experiment {
    pub const USUAL_LIMIT_IN_HORIZONS: f64 = 10.0;
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Ensemble {
    pub scenario: Scenario,
    pub experiment: Experiment,
    pub runs: u64,
}

impl Ensemble {
    /// The keys of a link that runs it again.
    pub fn link_keys(&self) -> String {
        let settings = Settings::default().with(Setting::Runs, self.runs);
        let (tool, settings) = match self.experiment {
            Experiment::Course => ("course", settings),
            Experiment::Takeoff(sex) => ("takeoff", settings.with(Setting::From, sex.singular())),
            Experiment::Endemic => ("endemic", settings),
            Experiment::Extinction(limit) => ("extinction", settings.with(Setting::Limit, limit)),
            Experiment::Averted => ("averted", settings),
        };
        format!("&view=ensembles&tool={tool}{}", settings.to_link())
    }

    pub(super) fn start(&self) -> Start {
        match self.experiment {
            Experiment::Course | Experiment::Averted => Start::of(&self.scenario.inputs),
            Experiment::Takeoff(sex) => Start::Introduction(sex),
            Experiment::Endemic | Experiment::Extinction(_) => Start::EndemicLevel,
        }
    }
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Design {
    pub ensemble: Ensemble,
    /// A rough time for all runs on one core. For extinction, each is taken to last to the limit.
    pub seconds: f64,
    /// The longest that a run is followed.
    pub(super) span: f64,
    pub(super) theory: Theory,
}

/// Each experiment fills in the parts that it compares its runs with.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Theory {
    pub has_equations: bool,
    /// The endemic number infected, and its standard deviation.
    pub level: f64,
    pub sd: Option<f64>,
    /// The probability of taking off, which may be NaN, and the number infected that counts as
    /// having done so.
    pub takeoff: f64,
    pub goal: f64,
    pub curve: Vec<(f64, f64)>,
    /// The share of infections averted by the horizon.
    pub averted: Option<f64>,
}

impl Design {
    pub(super) fn scenario(&self) -> &Scenario {
        &self.ensemble.scenario
    }

    pub(super) fn unit(&self) -> TimeUnit {
        self.scenario().inputs.unit
    }
}

/// Once the infection is gone, the rest of a run has nothing to add.
pub fn advance_while_infected(run: &mut dyn Run, until: f64) -> Halt {
    run.advance(until, 1.0..f64::INFINITY, budget(run))
}
