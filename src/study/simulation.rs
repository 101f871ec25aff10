//! Single stochastic runs, and what they will cost.

use super::error::{Flaw, StudyError};
use crate::models::{
    Runs, Start,
    course::{DRAWN, Measure},
};
use crate::scenario::{Error, Scenario};
use crate::schema::{Period, figure::Axis};
use crate::stochastic::{ANY_INFECTED, Plan, Run};
use std::sync::Arc;

/// Days of computing: no run goes on for longer.
const MOST_EVENTS: u64 = 1 << 44;

/// The state of a stochastic run at one time.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Sample {
    /// In the scenario's unit of time.
    pub time: f64,
    /// The number of people infected.
    pub infected: u64,
    /// The number of people.
    pub population: u64,
    /// The number of new infections since the start, reinfections included.
    pub infections: u64,
}

/// Follows run number `run` of a scenario exactly, and samples it at each of `times`.
///
/// The history depends only on the scenario, its seed and `run`. The page and the command line
/// count runs from 1, so their first is run 0 here.
///
/// # Errors
/// If the model has no stochastic runs, or `times` are not finite, non-negative and in order.
pub fn simulate(scenario: &Scenario, run: u64, times: &[f64]) -> Result<Vec<Sample>, Error> {
    check_times(times)?;
    Ok(Simulation::of(scenario)?.sample(run, times)?)
}

pub fn check_times(times: &[f64]) -> Result<(), StudyError> {
    let are_finite = times.iter().all(|time| (0.0..f64::INFINITY).contains(time));
    if are_finite && times.is_sorted() { Ok(()) } else { Err(Flaw::UnorderedTimes.of("times")) }
}

pub fn runs_of(scenario: &Scenario) -> Result<&'static Runs, StudyError> {
    let model = scenario.model;
    model.runs.as_ref().ok_or_else(|| Flaw::NoRuns(model.key.to_owned()).of("model"))
}

/// The events that a run may still have.
pub fn budget(run: &dyn Run) -> u64 {
    MOST_EVENTS.saturating_sub(run.events())
}

pub fn check_budget(run: &dyn Run) -> Result<(), StudyError> {
    match budget(run) {
        0 => Err(StudyError::TooManyEvents { time: run.time(), events: MOST_EVENTS }),
        _ => Ok(()),
    }
}

/// The stochastic twin of the time course: a scenario's runs, which follow its changes.
pub struct Simulation {
    scenario: Scenario,
    pub plan: Box<dyn Plan>,
    periods: Arc<[Period]>,
}

impl Simulation {
    /// Runs that start as the scenario says.
    pub fn of(scenario: &Scenario) -> Result<Self, StudyError> {
        Self::starting(scenario, Start::of(&scenario.inputs))
    }

    pub fn starting(scenario: &Scenario, start: Start) -> Result<Self, StudyError> {
        let plan = (runs_of(scenario)?.plan)(&scenario.inputs, start)?;
        let periods = scenario.inputs.periods(scenario.horizon()).into();
        Ok(Self { scenario: scenario.clone(), plan, periods })
    }

    pub fn spawn(&self, number: u64) -> Box<dyn Run> {
        let mut run = self.plan.spawn(self.scenario.seed, number);
        run.follow(Arc::clone(&self.periods));
        run
    }

    /// For a run that is to ignore the changes.
    pub fn periods_without_changes(&self) -> Arc<[Period]> {
        self.periods[..1].into()
    }

    pub fn sample(&self, number: u64, times: &[f64]) -> Result<Vec<Sample>, StudyError> {
        self.read(number, times, |time, run| Sample {
            time,
            infected: run.infected() as u64,
            population: run.population() as u64,
            infections: run.infections() as u64,
        })
    }

    /// Something of one run at each of the rising `times`.
    pub fn read<T>(
        &self,
        number: u64,
        times: &[f64],
        reading: impl Fn(f64, &dyn Run) -> T,
    ) -> Result<Vec<T>, StudyError> {
        let mut run = self.spawn(number);
        let read_at = |&time: &f64| {
            run.advance(time, ANY_INFECTED, budget(&*run));
            check_budget(&*run)?;
            Ok(reading(time, &*run))
        };
        times.iter().map(read_at).collect()
    }

    /// A rough time for one run of length `span` on one core, from the equations' rate of events.
    pub fn seconds_per_run(&self, span: f64) -> f64 {
        const TIMES: usize = 21;
        /// Setting up a run takes about as long as one event for so many of its bytes.
        const BYTES_PER_EVENT: f64 = 24.0;
        let Scenario { model, inputs, .. } = &self.scenario;
        let times = Axis::time(span, inputs.unit).grid(TIMES);
        let by_equations =
            || match model.equations.follow(inputs, &times, DRAWN, &[Measure::Events(None)]) {
                Ok(rates) => span * rates[0].iter().sum::<f64>() / TIMES as f64,
                // Equations that cannot be followed have grown beyond counting.
                Err(_) => f64::INFINITY,
            };
        let events = self.plan.events_within(span).unwrap_or_else(by_equations);
        (events + self.plan.bytes() / BYTES_PER_EVENT) * self.plan.seconds_per_event()
    }
}

/// How often each row of the event table happens in the whole population at the start, if the model
/// has runs.
pub fn event_rates(scenario: &Scenario) -> Option<Vec<f64>> {
    let Scenario { model, inputs, .. } = scenario;
    model.runs.as_ref()?;
    let rows = model.about.events.iter();
    let measures: Vec<Measure> = rows.map(|row| Measure::Events(Some(row.process))).collect();
    Some(model.equations.follow(inputs, &[0.0], DRAWN, &measures).ok()?.concat())
}
