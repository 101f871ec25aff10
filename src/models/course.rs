//! The one time course: a model's equations, followed through a scenario's changes.

use crate::engine::{self, Failure, Process, Stride, System};
use crate::schema::{Inputs, Period, Sex};

/// Tolerances for a curve that is only drawn, and for a number that is reported to four digits.
pub const DRAWN: f64 = 1e-4;
pub const REPORTED: f64 = 4e-6;

#[derive(Clone, Copy)]
pub struct Equations {
    /// Takes the periods and the tolerance, which may decide how many states are kept.
    pub build: fn(&[Period], f64) -> Result<Dynamics, Failure>,
    /// Whether they may be trusted with the values at the start. If not, `build` fails.
    pub hold_for: fn(&Inputs) -> bool,
    pub has_sexes: bool,
    /// Whether the population can grow or shrink beyond the range of numbers.
    pub may_overflow: bool,
}

pub struct Dynamics {
    /// One for each period, all with the same states.
    pub systems: Vec<System>,
    pub start: Vec<f64>,
    /// People to one unit of the states.
    pub size: f64,
}

/// Something to read along the way. A sex of `None` is everyone.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Measure {
    Prevalence(Option<Sex>),
    /// New infections per person and unit of time, reinfections included.
    Incidence(Option<Sex>),
    /// New infections so far, per person at the start.
    Infections(Option<Sex>),
    /// In a risk group, by its place in the outline.
    GroupPrevalence(usize),
    /// Diagnoses so far, per person at the start.
    Diagnoses(Option<Sex>),
    People,
    State(usize),
    /// Events per unit of time in the whole population: those of one process, or all.
    Events(Option<Process>),
}

impl Equations {
    /// For each of the `measures`, its value at each of the rising `times`.
    ///
    /// At the very time of a change, the new values are in force.
    pub fn follow(
        &self,
        inputs: &Inputs,
        times: &[f64],
        tolerance: f64,
        measures: &[Measure],
    ) -> Result<Vec<Vec<f64>>, Failure> {
        let end = times.last().copied().unwrap_or(0.0);
        let periods = inputs.periods(end);
        let dynamics = (self.build)(&periods, tolerance)?;
        let mut readings = Readings::new(&dynamics, measures);
        let mut due = times.iter().copied().peekable();
        let mut x = dynamics.start.clone();

        for (place, system) in dynamics.systems.iter().enumerate() {
            let start = periods[place].start;
            let next_start = periods.get(place + 1).map_or(f64::INFINITY, |next| next.start);
            // The next time that is due, counted from this period's start, if it is within `reach`.
            let mut next_within = |reach: f64| {
                let time = due.next_if(|&time| time < next_start && time - start <= reach)?;
                Some(time - start)
            };
            while next_within(0.0).is_some() {
                readings.read(system, &x);
            }
            let span = next_start.min(end) - start;
            let followed = engine::integrate(system, &x, span, tolerance, |stride| {
                let mut reached = stride.start;
                while let Some(time) = next_within(stride.end) {
                    readings.count_flows(system, stride, reached, time);
                    readings.read(system, &stride.state_at(time));
                    reached = time;
                }
                readings.count_flows(system, stride, reached, stride.end);
            });
            x = followed.map_err(|failure| match failure {
                Failure::Stalled(time) => Failure::Stalled(start + time),
                other => other,
            })?;
        }
        Ok(readings.columns)
    }

    /// The points of one measure, for a chart.
    pub fn curve(
        &self,
        inputs: &Inputs,
        times: &[f64],
        measure: Measure,
    ) -> Result<Vec<(f64, f64)>, Failure> {
        let heights = self.follow(inputs, times, DRAWN, &[measure])?.concat();
        Ok(times.iter().copied().zip(heights).collect())
    }

    /// One measure at the horizon, to the accuracy of a result.
    pub fn at_horizon(&self, inputs: &Inputs, measure: Measure) -> Result<f64, Failure> {
        Ok(self.follow(inputs, &[inputs.horizon()], REPORTED, &[measure])?[0][0])
    }
}

struct Readings<'a> {
    dynamics: &'a Dynamics,
    measures: &'a [Measure],
    /// The events so far, for each measure that counts some.
    totals: Vec<f64>,
    columns: Vec<Vec<f64>>,
}

impl<'a> Readings<'a> {
    fn new(dynamics: &'a Dynamics, measures: &'a [Measure]) -> Self {
        let totals = vec![0.0; measures.len()];
        Self { dynamics, measures, totals, columns: vec![Vec::new(); measures.len()] }
    }

    /// Integrates the counted flows over part of a step, by Gauss-Legendre quadrature. Three
    /// points are exact to order 5, which is beyond the step's own accuracy.
    fn count_flows(&mut self, system: &System, stride: &Stride, from: f64, to: f64) {
        const NODE: f64 = 0.774_596_669_241_483_4;
        const RULE: [(f64, f64); 3] = [(-NODE, 5.0 / 9.0), (0.0, 8.0 / 9.0), (NODE, 5.0 / 9.0)];
        if !self
            .measures
            .iter()
            .any(|measure| matches!(measure, Measure::Infections(_) | Measure::Diagnoses(_)))
        {
            return;
        }
        let half_length = (to - from) / 2.0;
        for (node, weight) in RULE {
            let x = stride.state_at(from.midpoint(to) + node * half_length);
            for (measure, total) in self.measures.iter().zip(&mut self.totals) {
                let flow = match *measure {
                    Measure::Infections(among) => system.flow(&x, |process| process.infects(among)),
                    Measure::Diagnoses(among) => {
                        system.flow(&x, |process| process.diagnoses(among))
                    }
                    _ => continue,
                };
                *total += weight * half_length * flow;
            }
        }
    }

    /// A measure for one sex is NaN in a model that has none.
    fn read(&mut self, system: &System, x: &[f64]) {
        let Dynamics { start, size, .. } = self.dynamics;
        for (place, &measure) in self.measures.iter().enumerate() {
            let value = match measure {
                Measure::Prevalence(among) => system.census(among).map(|them| them.prevalence(x)),
                Measure::Incidence(among) => {
                    system.census(among).map(|_| system.incidence(x, among))
                }
                Measure::Infections(among) | Measure::Diagnoses(among) => {
                    system.census(among).map(|them| {
                        let people = them.people_in(start);
                        if people > 0.0 { self.totals[place] / people } else { 0.0 }
                    })
                }
                Measure::GroupPrevalence(group) => {
                    system.by_group.get(group).map(|them| them.prevalence(x))
                }
                Measure::People => Some(size * system.people_in(x)),
                Measure::State(state) => Some(size * x[state]),
                Measure::Events(wanted) => {
                    let counts = |process: Process| {
                        wanted.is_none_or(|wanted| process.of_either_sex() == wanted)
                    };
                    Some(size * system.flow(x, counts))
                }
            };
            self.columns[place].push(value.unwrap_or(f64::NAN));
        }
    }
}
