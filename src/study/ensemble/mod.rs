//! Many runs of one scenario, and what they show together.
//!
//! An `Ensemble` is prepared into a `Design`, whose `Batch`es may run anywhere and in any order. A `Tally` takes their
//! outcomes in order of run, so the result does not depend on the number of workers, and a cancelled ensemble is not
//! biased towards the runs that end soonest.

mod course;
mod endemic;
mod extinction;
mod takeoff;
mod tally;

pub use tally::{Summary, Tally};

use super::{
    Job,
    simulation::{MOST_EVENTS, plan, runs_of, seconds_per_run},
    value_of,
};
use crate::models::{Nearby, Start};
use crate::scenario::{Error, Scenario};
use crate::schema::{Sex, words};
use serde::{Deserialize, Serialize};
use std::ops::Range;

const MOST_RUNS: u64 = 100_000;

pub fn check_runs(runs: u64) -> Result<u64, Error> {
    let refusal =
        || Error::input("runs", format!("must be from 1 to {}", words::count(MOST_RUNS as f64)));
    (1..=MOST_RUNS).contains(&runs).then_some(runs).ok_or_else(refusal)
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
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Ensemble {
    pub scenario: Scenario,
    pub experiment: Experiment,
    pub runs: u64,
}

/// An ensemble with what theory expects of it.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Design {
    pub ensemble: Ensemble,
    /// A rough time for all runs on one core. For extinction it assumes that each lasts to the limit.
    pub seconds: f64,
    /// The longest that a run is followed.
    span: f64,
    /// The endemic number infected, and its standard deviation.
    level: f64,
    sd: Option<f64>,
    /// The chance of taking off, and the number infected that counts as having done so.
    takeoff: f64,
    goal: f64,
    curve: Vec<(f64, f64)>,
}

impl Job for Ensemble {
    type Output = Result<Design, String>;

    fn run(&self) -> Self::Output {
        self.design().map_err(|error| error.to_string())
    }
}

impl Ensemble {
    fn start(&self) -> Start {
        match self.experiment {
            Experiment::Course => Start::Scenario,
            Experiment::Takeoff(sex) => Start::Introduction(sex),
            Experiment::Endemic | Experiment::Extinction(_) => Start::Endemic,
        }
    }

    pub fn design(&self) -> Result<Design, Error> {
        let (scenario, runs) = (&self.scenario, runs_of(&self.scenario)?);
        check_runs(self.runs)?;
        let nearby = Nearby::default();
        let value = |key| {
            value_of(scenario.model, &scenario.inputs, key, &nearby)
                .filter(|value| value.is_finite())
        };
        let people = value("endemic_population").unwrap_or(scenario.population());
        let level = people * value("prevalence").unwrap_or(0.0);
        if self.start() == Start::Endemic && level == 0.0 {
            return Err(Error::input(
                "scenario",
                "has no endemic level to start from, because the infection dies out",
            ));
        }
        if self.start() == Start::Endemic
            && value_of(scenario.model, &scenario.inputs, "endemic_population", &nearby)
                == Some(f64::INFINITY)
        {
            return Err(Error::input(
                "scenario",
                "has no endemic count to start from, because the population grows without bound",
            ));
        }
        let (ensemble, span) = (self.clone(), scenario.horizon());
        let mut design = Design {
            ensemble,
            seconds: 0.0,
            span,
            level,
            sd: None,
            takeoff: 0.0,
            goal: 0.0,
            curve: Vec::new(),
        };
        let mut typical = None;
        match self.experiment {
            Experiment::Course => {
                let course = (scenario.model.course)(&scenario.inputs);
                design.curve = course
                    .and_then(|course| course.prevalence(&course::times(&design)))
                    .map_err(Error::solver)?;
            }
            Experiment::Takeoff(sex) => {
                design.takeoff = (runs.takeoff)(&scenario.inputs, sex).map_err(Error::solver)?;
                design.goal = takeoff::goal(design.takeoff, level, people);
                // Long enough for a slow infection to settle the matter, however short the horizon.
                let pace = value("growth_rate")
                    .map(|rate| 1.0 / rate.abs())
                    .filter(|time| time.is_finite())
                    .unwrap_or(span);
                (design.span, typical) =
                    ((20.0 * pace).clamp(span, 100.0 * span), Some(2.0 * pace));
            }
            Experiment::Endemic => design.sd = value("infected_sd"),
            Experiment::Extinction(limit) if limit > 0.0 && limit.is_finite() => {
                design.span = limit
            }
            Experiment::Extinction(_) => return Err(Error::input("limit", "must be more than 0")),
        }
        let span = typical.map_or(design.span, |typical: f64| typical.min(design.span));
        design.seconds =
            self.runs as f64 * seconds_per_run(scenario, &plan(scenario, self.start())?, span);
        Ok(design)
    }
}

impl Design {
    /// Splits the runs into pieces that are small enough for results to stream in.
    pub fn batches(&self) -> impl Iterator<Item = Batch> + use<> {
        let (design, runs) = (Self { curve: Vec::new(), ..self.clone() }, self.ensemble.runs);
        // Times to extinction are mostly far under the limit that the estimate assumes.
        let seconds =
            if matches!(self.ensemble.experiment, Experiment::Extinction(_)) { 0.4 } else { 0.08 };
        let size =
            ((seconds * runs as f64 / self.seconds) as u64).clamp(1, runs.div_ceil(8).min(2000));
        (0..runs)
            .step_by(size as usize)
            .map(move |first| Batch { design: design.clone(), runs: first..runs.min(first + size) })
    }

    fn scenario(&self) -> &Scenario {
        &self.ensemble.scenario
    }
}

#[derive(Serialize, Deserialize)]
pub struct Batch {
    design: Design,
    runs: Range<u64>,
}

/// The numbers that each run of a batch ended with, run after run.
#[derive(Serialize, Deserialize)]
pub struct Outcomes {
    runs: Range<u64>,
    numbers: Vec<f64>,
}

impl Job for Batch {
    type Output = Result<Outcomes, String>;

    fn run(&self) -> Self::Output {
        let (design, mut numbers) = (&self.design, Vec::new());
        let plan =
            plan(design.scenario(), design.ensemble.start()).map_err(|error| error.to_string())?;
        let times = course::times(design);
        for number in self.runs.clone() {
            let run = &mut *plan.spawn(design.scenario().seed, number);
            match design.ensemble.experiment {
                Experiment::Course => numbers.extend(course::follow(run, &times)),
                Experiment::Takeoff(_) => numbers.push(takeoff::follow(run, design)),
                Experiment::Endemic => numbers.push(endemic::follow(run, design)),
                Experiment::Extinction(_) => numbers.push(extinction::follow(run, design)),
            }
            if run.events() >= MOST_EVENTS {
                return Err(format!("run {} was stopped after {MOST_EVENTS} events", number + 1));
            }
        }
        Ok(Outcomes { runs: self.runs.clone(), numbers })
    }
}
