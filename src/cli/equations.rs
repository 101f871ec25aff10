//! `liaison analyze`, `liaison course` and `liaison chart`.

use super::{arguments, charts, output::Output, stop::Stop};
use crate::engine::Failure;
use crate::export::{Cell, Table};
use crate::scenario::{Error, Scenario};
use crate::schema::Answer;
use crate::study::{self, Job, Part, StudyError};

/// What could be worked out is printed even if the rest could not.
pub fn analyze(scenario: &Scenario, estimate: bool, output: &mut Output) -> Result<(), Stop> {
    let report = study::analyze_part(scenario, if estimate { Part::All } else { Part::Equations });
    output.write(&report.to_json())?;
    if let Err(error @ StudyError::Solver(Failure::NoEndemicState)) = study::check_start(scenario) {
        return Err(error.into());
    }
    for (key, answer) in &report.answers {
        if let Answer::Failed(reason) = answer {
            return Err(Error::Solver(format!("{key}: {reason}")).into());
        }
    }
    Ok(())
}

pub fn course(
    scenario: &Scenario,
    options: &arguments::Course,
    output: &mut Output,
) -> Result<(), Stop> {
    let times = options.rows.times(scenario.horizon())?;
    let course = study::course(scenario, &times)?;
    let mut table = Table::new(&course.keys().collect::<Vec<_>>());
    for row in 0..times.len() {
        table
            .rows
            .push(course.columns.iter().map(|(_, values)| Cell::Number(values[row])).collect());
    }
    let table = if options.rows.bare { table } else { table.traced(scenario) };
    output.write(&table.csv())
}

pub fn chart(
    scenario: &Scenario,
    options: &arguments::Chart,
    output: &mut Output,
) -> Result<(), Stop> {
    let drawing = charts::find(scenario, &options.chart, options.by_sex)?;
    let figure = drawing.run().map_err(StudyError::from)?;
    output.figure(&figure, scenario, options.format)
}
