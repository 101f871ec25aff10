//! The equations' time course, as the library and `liaison course` give it.

use super::{error::StudyError, simulation::check_times, trend::Track};
use crate::models::course::{Measure, REPORTED};
use crate::scenario::{Error, Scenario};
use crate::schema::Sex;

/// Columns of numbers over time, under the keys that `liaison course` prints.
#[derive(Debug, Clone, PartialEq)]
pub struct Course {
    pub(crate) columns: Vec<(String, Vec<f64>)>,
}

impl Course {
    /// The keys of the columns, beginning with `time`.
    pub fn keys(&self) -> impl Iterator<Item = &str> {
        self.columns.iter().map(|(key, _)| key.as_str())
    }

    /// One value for each time. `None` if the scenario has no such column.
    pub fn column(&self, key: &str) -> Option<&[f64]> {
        self.columns.iter().find(|(own, _)| own == key).map(|(_, values)| values.as_slice())
    }
}

/// Follows a scenario's equations through its timed changes, and reads them at each of `times`.
///
/// # Errors
/// If `times` are not finite, non-negative and in order, if an endemic start has no endemic state,
/// or if the solver fails.
pub fn course(scenario: &Scenario, times: &[f64]) -> Result<Course, Error> {
    Ok(Course { columns: columns(scenario, times)? })
}

fn columns(scenario: &Scenario, times: &[f64]) -> Result<Vec<(String, Vec<f64>)>, StudyError> {
    check_times(times)?;
    let Scenario { model, inputs, .. } = scenario;
    let of_group = |among: Option<Sex>, suffix: &str| {
        Track::ALL.map(|track| (format!("{}{suffix}", track.key()), track.measure(among))).to_vec()
    };
    let mut wanted = of_group(None, "");
    wanted.push(("population".to_owned(), Measure::People));
    for sex in Sex::BOTH.into_iter().filter(|_| model.equations.has_sexes) {
        wanted.extend(of_group(Some(sex), &format!("_{}", sex.key())));
    }

    let mut columns = vec![("time".to_owned(), times.to_vec())];
    if inputs.start_year.is_some() {
        columns.push(("year".to_owned(), times.iter().map(|&time| inputs.date_of(time)).collect()));
    }
    let mut add = |inputs, wanted: Vec<(String, Measure)>| {
        let (keys, measures): (Vec<_>, Vec<_>) = wanted.into_iter().unzip();
        let found = model.equations.follow(inputs, times, REPORTED, &measures);
        found.map(|found| columns.extend(keys.into_iter().zip(found)))
    };
    add(inputs, wanted)?;
    let unchanged = inputs.without_changes();
    if !inputs.changes.is_empty() {
        add(&unchanged, of_group(None, "_without_changes"))?;
    }
    Ok(columns)
}

/// Whether the scenario's start exists.
#[cfg(not(target_arch = "wasm32"))]
pub fn check_start(scenario: &Scenario) -> Result<(), StudyError> {
    scenario.model.equations.follow(&scenario.inputs, &[0.0], REPORTED, &[])?;
    Ok(())
}
