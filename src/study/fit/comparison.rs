//! What a scenario expects of each row of some data, and its curves beside them.

use super::{error::FitError, likelihood::Likelihood};
use crate::data::{Clock, Data, Kind, Observation};
use crate::engine::{Failure, Process};
use crate::models::course::{DRAWN, Measure, REPORTED};
use crate::scenario::Scenario;
use crate::schema::{Inputs, ParameterId, Sex, figure::Axis, words};
use crate::study::job::Job;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

const CURVE_POINTS: usize = 121;

/// Whom a row is about.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Whom {
    Everyone,
    Sex(Sex),
    Group(usize),
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Comparison {
    pub scenario: Scenario,
    pub data: Arc<Data>,
    /// The share of counts that is reported. `None` takes the one that fits best.
    pub reported: Option<f64>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Compared {
    pub deviance: f64,
    pub curves: Curves,
}

/// The model's values over time, for each kind of people in the data.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Curves {
    pub times: Vec<f64>,
    pub heights: Vec<(Whom, Vec<f64>)>,
}

/// The rows of some data, as a scenario sees them.
pub struct Rows<'a> {
    scenario: &'a Scenario,
    data: &'a Data,
    pub whom: Vec<Whom>,
    pub times: Vec<Option<f64>>,
}

fn whom(scenario: &Scenario, data: &Data, observation: &Observation) -> Result<Whom, FitError> {
    let row = observation.row;
    let groups = scenario.inputs.outline.iter().flat_map(|outline| &outline.groups);
    let group = match &observation.group {
        Some(name) => match groups.clone().position(|own| own.eq_ignore_ascii_case(name)) {
            None if ["all", "total", "everyone"].contains(&name.to_lowercase().as_str()) => None,
            None => return Err(FitError::NoSuchGroup { row, name: name.clone() }),
            Some(_) if groups.count() == 1 => None,
            found => found,
        },
        None => None,
    };
    match (observation.sex, group) {
        (None, None) => Ok(Whom::Everyone),
        (Some(_), _) if !scenario.model.equations.has_sexes => Err(FitError::NoSexes(row)),
        (Some(sex), None) => Ok(Whom::Sex(sex)),
        (None, Some(group)) if data.kind == Kind::Prevalence => Ok(Whom::Group(group)),
        (_, Some(_)) => Err(FitError::GroupTooFine(row)),
    }
}

impl<'a> Rows<'a> {
    pub fn of(scenario: &'a Scenario, data: &'a Data) -> Result<Self, FitError> {
        let inputs = &scenario.inputs;
        let has_diagnoses =
            scenario.model.about.events.iter().any(|row| row.process == Process::RECOVERY);
        if data.kind == Kind::Diagnoses && !has_diagnoses {
            return Err(FitError::NoDiagnoses);
        }
        check_start(inputs, data)?;
        let mut rows = Self { scenario, data, whom: Vec::new(), times: Vec::new() };
        for row in &data.rows {
            let time = row
                .time
                .map(|time| data.time_in(inputs, time).ok_or(FitError::NoStartYear))
                .transpose()?;
            rows.times.push(time);
            rows.whom.push(whom(scenario, data, row)?);
        }
        Ok(rows)
    }

    /// Each kind of people once.
    pub fn kinds(&self) -> Vec<Whom> {
        let mut kinds = Vec::new();
        for &whom in &self.whom {
            if !kinds.contains(&whom) {
                kinds.push(whom);
            }
        }
        kinds
    }

    /// For each kind of people, the prevalence at each of `starts`, or the count per person in the
    /// period that follows it.
    fn follow(
        &self,
        inputs: &Inputs,
        starts: &[f64],
        tolerance: f64,
    ) -> Result<Vec<Vec<f64>>, Failure> {
        let measure = |whom| {
            let sex = if let Whom::Sex(sex) = whom { Some(sex) } else { None };
            match (whom, self.data.kind) {
                (Whom::Group(group), _) => Measure::GroupPrevalence(group),
                (_, Kind::Prevalence) => Measure::Prevalence(sex),
                (_, Kind::Infections) => Measure::Infections(sex),
                (_, Kind::Diagnoses) => Measure::Diagnoses(sex),
            }
        };
        let mut measures: Vec<Measure> = self.kinds().into_iter().map(measure).collect();
        measures.push(Measure::People);
        let period = self.data.period_in(inputs);
        let mut times: Vec<f64> =
            starts.iter().flat_map(|&start| [start, start + period]).chain([0.0]).collect();
        times.sort_by(f64::total_cmp);
        times.dedup();
        let mut columns =
            self.scenario.model.equations.follow(inputs, &times, tolerance, &measures)?;
        let people = columns.pop().unwrap_or_default();
        let value = |column: &[f64], start: f64| {
            let [first, last] =
                [start, start + period].map(|time| times.partition_point(|&other| other < time));
            // The totals are per person at the start, and the population may have changed since.
            let growth = people[first].midpoint(people[last]) / people[0];
            if period > 0.0 { (column[last] - column[first]) / growth } else { column[first] }
        };
        Ok(columns
            .iter()
            .map(|column| starts.iter().map(|&start| value(column, start)).collect())
            .collect())
    }

    /// The model's value for each row, if everything were reported.
    pub fn expected(&self, inputs: &Inputs) -> Result<Vec<f64>, Failure> {
        let kinds = self.kinds();
        let times: Vec<f64> = self.times.iter().flatten().copied().collect();
        let over_time =
            if times.is_empty() { Vec::new() } else { self.follow(inputs, &times, REPORTED)? };
        let mut endemic = vec![0.0; kinds.len()];
        if times.len() < self.times.len() {
            match self.follow(
                &Inputs { starts_endemic: true, ..inputs.without_changes() },
                &[0.0],
                REPORTED,
            ) {
                Err(Failure::NoEndemicState) => {}
                found => endemic = found?.concat(),
            }
        }
        let mut timed = 0;
        let mut expected = Vec::new();
        for (whom, time) in self.whom.iter().zip(&self.times) {
            let kind = kinds.iter().position(|own| own == whom).unwrap_or(0);
            expected.push(if time.is_some() { over_time[kind][timed] } else { endemic[kind] });
            timed += usize::from(time.is_some());
        }
        Ok(expected)
    }

    /// Up to the horizon. A count stands in the middle of its period.
    pub fn curves(&self, inputs: &Inputs, reported: f64) -> Result<Curves, Failure> {
        let period = self.data.period_in(inputs);
        let starts =
            Axis::time((inputs.horizon() - period).max(0.0), inputs.unit).grid(CURVE_POINTS);
        let scaled =
            |heights: Vec<f64>| heights.into_iter().map(|height| reported * height).collect();
        let heights = self
            .kinds()
            .into_iter()
            .zip(self.follow(inputs, &starts, DRAWN)?.into_iter().map(scaled));
        Ok(Curves {
            times: starts.iter().map(|start| start + period / 2.0).collect(),
            heights: heights.collect(),
        })
    }
}

impl Job for Comparison {
    type Output = Result<Compared, FitError>;

    fn run(&self) -> Self::Output {
        let inputs = &self.scenario.inputs;
        let rows = Rows::of(&self.scenario, &self.data)?;
        let likelihood = Likelihood::of(&self.data);
        let mut expected = rows.expected(inputs)?;
        let total = |values: &mut dyn Iterator<Item = f64>| {
            values.zip(&likelihood.sizes).map(|(value, n)| n * value).sum::<f64>()
        };
        let best = || {
            (total(&mut self.data.rows.iter().map(|row| row.value))
                / total(&mut expected.iter().copied()))
            .min(1.0)
        };
        let reported = if self.data.kind == Kind::Prevalence {
            1.0
        } else {
            self.reported.unwrap_or_else(best)
        };
        for value in &mut expected {
            *value *= reported;
        }
        Ok(Compared {
            deviance: likelihood.deviance(&expected),
            curves: rows.curves(inputs, reported)?,
        })
    }
}

/// The same inputs with a start year, if the data need one, and a horizon that reaches their end.
pub fn with_room_for(inputs: &Inputs, data: &Data) -> Inputs {
    const DIGITS: usize = 2;
    const MARGIN: f64 = 1.1;
    let mut inputs = inputs.clone();
    if data.clock == Clock::Calendar && inputs.start_year.is_none() {
        inputs.start_year = data.times().next().map(f64::floor);
    }
    let last = data.times().last().and_then(|time| data.time_in(&inputs, time));
    let end = last.map_or(0.0, |last| last + data.period_in(&inputs));
    // A horizon far past the data would squeeze them into a corner of the chart.
    let is_too_long = inputs.changes.is_empty() && inputs.horizon() > 2.0 * end;
    if end > 0.0 && (inputs.horizon() < end || is_too_long) {
        inputs.set(ParameterId::HORIZON, words::rounded(MARGIN * end, DIGITS));
    }
    inputs
}

/// Refuses data that begin before the scenario does.
pub fn check_start(inputs: &Inputs, data: &Data) -> Result<(), FitError> {
    for row in &data.rows {
        let time = row.time.and_then(|time| data.time_in(inputs, time));
        if let Some(time) = time.filter(|&time| time < 0.0) {
            let [time, start] = [time, 0.0].map(|time| inputs.moment(time));
            return Err(FitError::BeforeStart { row: row.row, time, start });
        }
    }
    Ok(())
}
