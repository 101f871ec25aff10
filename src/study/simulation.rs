//! Single stochastic runs, and what they will cost.

use crate::models::{Runs, Start};
use crate::scenario::{Error, Scenario};
use crate::schema::figure::Axis;
use crate::stochastic::{ANY_INFECTED, Halt, Plan, Run};

/// Days of computing: no run goes on for longer.
pub const MOST_EVENTS: u64 = 1 << 44;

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
}

/// Follows run number `run` of a scenario exactly, and samples it at each of `times`.
///
/// The history depends only on the scenario, its seed and `run`. The page and the command line count runs from 1, so
/// their first is run 0 here.
///
/// # Errors
/// If the model has no stochastic runs, or `times` are not finite, non-negative and in order.
pub fn simulate(scenario: &Scenario, run: u64, times: &[f64]) -> Result<Vec<Sample>, Error> {
    if !times.is_sorted() || times.iter().any(|time| !(0.0..f64::INFINITY).contains(time)) {
        return Err(Error::input("times", "must be finite, 0 or more, and in order"));
    }
    sampled(&mut *plan(scenario, Start::Scenario)?.spawn(scenario.seed, run), times)
}

pub fn sampled(run: &mut dyn Run, times: &[f64]) -> Result<Vec<Sample>, Error> {
    let sample = |&time: &f64| match run.advance(
        time,
        ANY_INFECTED,
        MOST_EVENTS.saturating_sub(run.events()),
    ) {
        Halt::Time => Ok(Sample {
            time,
            infected: run.infected() as u64,
            population: run.population() as u64,
        }),
        _ => Err(Error::Solver(format!(
            "the run was stopped at time {}, after {MOST_EVENTS} events",
            run.time()
        ))),
    };
    times.iter().map(sample).collect()
}

pub fn runs_of(scenario: &Scenario) -> Result<&'static Runs, Error> {
    let model = scenario.model;
    model.runs.as_ref().ok_or_else(|| {
        Error::input("model", format!("“{}” has equations only, and no stochastic runs", model.key))
    })
}

pub fn plan(scenario: &Scenario, start: Start) -> Result<Plan, Error> {
    (runs_of(scenario)?.plan)(&scenario.inputs, start).map_err(Error::solver)
}

/// How often each row of the event table happens in the whole population at the start, if the model has runs.
pub fn event_rates(scenario: &Scenario) -> Option<Vec<f64>> {
    let course =
        (scenario.model.course)(&scenario.inputs).ok().filter(|_| scenario.model.runs.is_some())?;
    let mut rates = vec![0.0; scenario.model.about.processes.len()];
    course
        .system
        .fluxes(&course.start)
        .for_each(|(event, flux)| rates[event.process] += course.size * flux);
    Some(rates)
}

/// A rough time for one run of length `span` on one core, from the rate of events along the equations.
pub fn seconds_per_run(scenario: &Scenario, plan: &Plan, span: f64) -> f64 {
    let times = Axis::time(span, scenario.inputs.unit).grid(21);
    let events = (scenario.model.course)(&scenario.inputs).and_then(|course| {
        let rates = course.trace(&times, |x| {
            course.size * course.system.fluxes(x).map(|event| event.1).sum::<f64>()
        })?;
        Ok(span * rates.iter().map(|point| point.1).sum::<f64>() / times.len() as f64)
    });
    // Equations that cannot be followed have grown beyond counting.
    (events.unwrap_or(f64::INFINITY) + plan.bytes() / 24.0) * plan.seconds_per_event()
}
