//! `liaison fit`.

use super::{
    arguments::{self, Format},
    input,
    output::Output,
    stop::Stop,
};
use crate::data::{
    self, Blanks, Choices, Data, DataError, Grid, Kind, LARGEST_TABLE, Layout, Times, Unit,
};
use crate::export::Table;
use crate::scenario::{Error, LARGEST_FILE, Scenario, json::Json};
use crate::schema::{Sex, numeral, words::quoted};
use crate::study::{
    Job,
    fit::{Estimate, Fit, FitError, Fitting, Free, Problem, Saved},
};
use rayon::prelude::*;
use std::{path::Path, sync::Arc};

impl From<DataError> for Stop {
    fn from(error: DataError) -> Self {
        let flag = match error {
            DataError::WhichValue => " (--value)",
            DataError::WhichTime => " (--time)",
            DataError::WhichKind => " (--kind)",
            DataError::WhichBlanks(_) => " (--blanks)",
            DataError::WhichRows { .. } | DataError::TooManyRows => {
                " (--keep COLUMN=TEXT, or COLUMN=* for all)"
            }
            DataError::WhichSize => " (--size or --population)",
            _ => "",
        };
        Self::flag("data", format!("{error}{flag}"))
    }
}

impl From<FitError> for Stop {
    fn from(error: FitError) -> Self {
        match error {
            FitError::Refused(refusal) => refusal.into(),
            FitError::NoStart => Error::Solver(error.to_string()).into(),
            _ => Self::flag("fit", error),
        }
    }
}

fn choose<T: Copy>(
    flag: &str,
    typed: Option<&str>,
    options: &[(T, &str, &str)],
) -> Result<Option<T>, Stop> {
    let Some(typed) = typed else { return Ok(None) };
    let found = options.iter().find(|(_, key, _)| key.eq_ignore_ascii_case(typed));
    let keys: Vec<&str> = options.iter().map(|&(_, key, _)| key).collect();
    let refusal =
        || Stop::flag(flag, format!("{} is not one of {}", quoted(typed), keys.join(", ")));
    found.map(|&(option, ..)| Some(option)).ok_or_else(refusal)
}

fn choices(options: &arguments::Fit, grid: &Grid, scenario: &Scenario) -> Result<Choices, Stop> {
    const AMONG: [(Option<Sex>, &str, &str); 3] =
        [(None, "everyone", ""), (Some(Sex::Man), "men", ""), (Some(Sex::Woman), "women", "")];
    let positive = |flag, typed: &Option<String>| {
        typed.as_deref().map(|typed| input::time(flag, Some(typed), 1.0)).transpose()
    };
    let mut choices = Choices {
        header: options.header,
        kind: choose("--kind", options.kind.as_deref(), &Kind::ALL)?,
        unit: choose("--unit", options.unit.as_deref(), &Unit::ALL)?,
        times: choose("--times", options.times.as_deref(), &Times::ALL)?,
        blanks: choose("--blanks", options.blanks.as_deref(), &Blanks::ALL)?,
        among: choose("--among", options.among.as_deref(), &AMONG)?,
        population: positive("--population", &options.population)?,
        period: positive("--period", &options.period)?,
        ..Choices::default()
    };
    let layout = Layout::of(grid, &choices, scenario.inputs.unit);
    let find =
        |name: &str| layout.find(name).ok_or_else(|| DataError::NoSuchColumn(name.to_owned()));
    let arguments::Fit { time, value, size, low, high, sex, group, .. } = options;
    for (choice, name) in choices.columns.iter_mut().zip([time, value, size, low, high, sex, group])
    {
        *choice = match name.as_deref() {
            Some("none") => Some(None),
            Some(name) => Some(Some(find(name)?)),
            None => None,
        };
    }
    for filter in &options.keep {
        let (column, text) = filter
            .split_once('=')
            .ok_or_else(|| Stop::flag("--keep", "must be as in country=Botswana"))?;
        choices.keep.push((find(column)?, (text != "*").then(|| text.to_owned())));
    }
    Ok(choices)
}

/// The data, with notes on how they were read.
fn read(
    path: &Path,
    options: &arguments::Fit,
    scenario: &Scenario,
) -> Result<(Data, Vec<String>), Stop> {
    let unreadable =
        |error| Stop::flag(&path.to_string_lossy(), format!("cannot be read: {error}"));
    let grid = data::open(
        &input::contents(path, LARGEST_TABLE).map_err(unreadable)?,
        options.sheet.as_deref(),
    )?;
    let choices = choices(options, &grid, scenario)?;
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let reading =
        data::read(&name, &grid, &Layout::of(&grid, &choices, scenario.inputs.unit), &choices)?;
    let left_out =
        reading.left_out.iter().map(|(row, reason)| format!("Row {row} is left out: {reason}."));
    Ok((reading.data, reading.notes.into_iter().chain(left_out).collect()))
}

/// The object that `liaison fit` prints, but for its scenario.
fn members(fit: &Fit, notes_on_data: &[String]) -> Vec<(&'static str, Json)> {
    let interval = |estimate: &Estimate| {
        let [low, high] =
            [estimate.low, estimate.high].map(|end| end.map_or(Json::Null, Json::Number));
        (
            estimate.key.clone(),
            Json::object([("value", Json::Number(estimate.value)), ("low", low), ("high", high)]),
        )
    };
    let notes = fit.notes.iter().chain(notes_on_data);
    vec![
        ("summary", Json::text(&fit.summary)),
        ("estimates", Json::Object(fit.estimates.iter().map(interval).collect())),
        ("results", Json::Object(fit.results.iter().map(interval).collect())),
        ("deviance", Json::Number(fit.deviance)),
        ("dispersion", Json::Number(fit.dispersion)),
        ("degrees_of_freedom", Json::Whole(fit.problem.freedom() as u64)),
        ("notes", Json::List(notes.map(|note| Json::text(note)).collect())),
    ]
}

pub fn fit(scenario: &Scenario, options: &arguments::Fit, output: &mut Output) -> Result<(), Stop> {
    let in_file = || Saved::in_file(&input::contents(&options.file, LARGEST_FILE).ok()?);
    let saved = options.file.is_file().then(in_file).flatten();
    let (data, notes) = match (&options.data, &saved) {
        (Some(path), _) => read(path, options, scenario)?,
        (None, Some(saved)) => (saved.data()?, Vec::new()),
        (None, None) => {
            return Err(Stop::flag("--data", "is missing, and the scenario is not a fit file"));
        }
    };
    let saved = saved.unwrap_or_default();
    let reported = match &options.reported {
        Some(typed) => {
            numeral::read(typed, true).map_err(|problem| Stop::flag("--reported", problem))?
        }
        None => saved.reported.unwrap_or(1.0),
    };
    if !(0.0..=1.0).contains(&reported) {
        return Err(Stop::flag("--reported", "must be from 0 to 1"));
    }
    let free = Free::read_all(scenario, options.free.as_ref().unwrap_or(&saved.free))?;
    let mut fitting =
        Fitting::new(Problem { scenario: scenario.clone(), data: Arc::new(data), free, reported })?;
    let fit = loop {
        let round: Result<Vec<_>, _> = fitting.next_round()?.par_iter().map(Job::run).collect();
        round?.into_iter().for_each(|done| fitting.take(done));
        if let Some(fit) = fitting.fit.take() {
            break fit;
        }
    };
    if options.format.is_some() {
        // Only the JSON has a place for them.
        for note in &notes {
            eprintln!("liaison: {note}");
        }
    }
    match options.format {
        Some(Format::Svg) => output.figure(&fit.figure(), &fit.scenario, Format::Svg),
        Some(Format::Csv) => output.write(&Table::of_fit(&fit).csv()),
        None => output.json(members(&fit, &notes), &fit.scenario),
    }
}
