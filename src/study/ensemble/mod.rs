//! Many runs of one scenario, and what they show together.
//!
//! An `Ensemble` is prepared into a `Design`, whose `Batch`es may run anywhere and in any order. A `Tally` takes their
//! outcomes in order of run, so the result does not depend on the number of workers, and a cancelled ensemble is not
//! biased towards the runs that end soonest.

mod course;
mod endemic;
mod extinction;
mod takeoff;

use super::{
    Job,
    simulation::{MOST_EVENTS, plan, runs_of, seconds_per_run},
    solve::value_of,
};
use crate::models::{Nearby, Start};
use crate::scenario::{Error, Scenario};
use crate::schema::{Figure, Sex, words};
use serde::{Deserialize, Serialize};
use std::{collections::BTreeMap, ops::Range};

const MOST_RUNS: u64 = 100_000;
/// Half the width of a 95% interval, in standard errors.
const Z: f64 = 1.959_964;

pub fn check_runs(runs: u64) -> Result<u64, Error> {
    let refusal = || Error::input("runs", format!("must be from 1 to {}", words::count(MOST_RUNS as f64)));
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
        let value = |key| value_of(scenario.model, &scenario.inputs, key, &nearby).filter(|value| value.is_finite());
        let people = value("endemic_population").unwrap_or(scenario.population());
        let level = people * value("prevalence").unwrap_or(0.0);
        if self.start() == Start::Endemic && level == 0.0 {
            return Err(Error::input("scenario", "has no endemic level to start from, because the infection dies out"));
        }
        if self.start() == Start::Endemic
            && value_of(scenario.model, &scenario.inputs, "endemic_population", &nearby) == Some(f64::INFINITY)
        {
            return Err(Error::input(
                "scenario",
                "has no endemic count to start from, because the population grows without bound",
            ));
        }
        let (ensemble, span) = (self.clone(), scenario.horizon());
        let mut design =
            Design { ensemble, seconds: 0.0, span, level, sd: None, takeoff: 0.0, goal: 0.0, curve: Vec::new() };
        let mut typical = None;
        match self.experiment {
            Experiment::Course => {
                let course = (scenario.model.course)(&scenario.inputs);
                design.curve =
                    course.and_then(|course| course.prevalence(&course::times(&design))).map_err(Error::solver)?;
            }
            Experiment::Takeoff(sex) => {
                design.takeoff = (runs.takeoff)(&scenario.inputs, sex).map_err(Error::solver)?;
                design.goal = takeoff::goal(design.takeoff, level, people);
                // Long enough for a slow infection to settle the matter, however short the horizon.
                let pace =
                    value("growth_rate").map(|rate| 1.0 / rate.abs()).filter(|time| time.is_finite()).unwrap_or(span);
                (design.span, typical) = ((20.0 * pace).clamp(span, 100.0 * span), Some(2.0 * pace));
            }
            Experiment::Endemic => design.sd = value("infected_sd"),
            Experiment::Extinction(limit) if limit > 0.0 && limit.is_finite() => design.span = limit,
            Experiment::Extinction(_) => return Err(Error::input("limit", "must be more than 0")),
        }
        let span = typical.map_or(design.span, |typical: f64| typical.min(design.span));
        design.seconds = self.runs as f64 * seconds_per_run(scenario, &plan(scenario, self.start())?, span);
        Ok(design)
    }
}

impl Design {
    /// Splits the runs into pieces that are small enough for results to stream in.
    pub fn batches(&self) -> impl Iterator<Item = Batch> + use<> {
        let (design, runs) = (Self { curve: Vec::new(), ..self.clone() }, self.ensemble.runs);
        // Times to extinction are mostly far under the limit that the estimate assumes.
        let seconds = if matches!(self.ensemble.experiment, Experiment::Extinction(_)) { 0.4 } else { 0.08 };
        let size = ((seconds * runs as f64 / self.seconds) as u64).clamp(1, runs.div_ceil(8).min(2000));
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
        let plan = plan(design.scenario(), design.ensemble.start()).map_err(|error| error.to_string())?;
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

/// What an ensemble shows so far.
#[derive(Debug, Clone, PartialEq)]
pub struct Summary {
    pub figure: Figure,
    pub sentence: String,
    /// Key, name and value.
    pub numbers: Vec<(&'static str, &'static str, f64)>,
}

pub struct Tally {
    pub design: Design,
    pub runs: u64,
    /// Batches that came before their turn.
    early: BTreeMap<u64, Outcomes>,
    bands: course::Bands,
    ends: Vec<f64>,
}

impl Tally {
    pub fn new(design: Design) -> Self {
        Self { design, runs: 0, early: BTreeMap::new(), bands: course::Bands::default(), ends: Vec::new() }
    }

    pub fn add(&mut self, outcomes: Outcomes) {
        self.early.insert(outcomes.runs.start, outcomes);
        while let Some(Outcomes { runs, numbers }) = self.early.remove(&self.runs) {
            self.runs = runs.end;
            match self.design.ensemble.experiment {
                Experiment::Course => self.bands.add(&numbers),
                _ => self.ends.extend(numbers),
            }
        }
    }

    /// `None` until the first run is in.
    pub fn summary(&self) -> Option<Summary> {
        let mut summary = match self.design.ensemble.experiment {
            _ if self.runs == 0 => return None,
            Experiment::Course => self.bands.summary(&self.design),
            Experiment::Takeoff(_) => takeoff::summary(&self.ends, &self.design),
            Experiment::Endemic => endemic::summary(&self.ends, &self.design),
            Experiment::Extinction(_) => extinction::summary(&self.ends, &self.design),
        };
        summary.numbers.insert(0, ("runs", "Runs", self.runs as f64));
        summary.numbers.retain(|number| number.2.is_finite());
        summary.figure.title += &format!(", {}", words::plural(&words::count(self.runs as f64), "run"));
        Some(summary)
    }
}

/// The mean and standard deviation of a sample. They are NaN where it is too small.
fn mean_and_sd(sample: &[f64]) -> (f64, f64) {
    let count = sample.len() as f64;
    let mean = sample.iter().sum::<f64>() / count;
    (mean, (sample.iter().map(|x| (x - mean).powi(2)).sum::<f64>() / (count - 1.0).max(0.0)).sqrt())
}

/// Wilson's 95% interval for a share.
fn wilson(successes: f64, trials: f64) -> (f64, f64) {
    let centre = successes + Z * Z / 2.0;
    let reach = Z * (successes * (trials - successes) / trials + Z * Z / 4.0).sqrt();
    (((centre - reach) / (trials + Z * Z)).max(0.0), ((centre + reach) / (trials + Z * Z)).min(1.0))
}
