//! From a grid and its layout to data, with an account of every row that is left out.

use super::{
    choices::{Blanks, Choices, Kind, Role, Times, Unit},
    error::{DataError, MOST_ROWS},
    grid::{Grid, Row},
    layout::{Layout, is_kept},
    observations::{Clock, Data, Observation},
    questions::{check_layout, check_one_series},
    row::{Reader, Stop},
};
use crate::schema::{
    Sex, TimeUnit,
    words::{self, quoted},
};
use std::collections::BTreeSet;

#[derive(Debug, Clone, PartialEq)]
pub struct Reading {
    pub data: Data,
    /// Sentences on what was taken for what.
    pub notes: Vec<String>,
    /// Rows that pass the filters but are not used, each with the reason.
    pub left_out: Vec<(u32, String)>,
    /// Whether some rows have a time and some have none.
    pub has_blank_times: bool,
}

pub fn read(
    name: &str,
    grid: &Grid,
    layout: &Layout,
    choices: &Choices,
) -> Result<Reading, DataError> {
    let rows = || grid.rows_after(layout.header).filter(|&row| is_kept(row, choices));
    check_layout(layout, choices, rows())?;
    check_one_series(layout, choices, rows())?;
    let mut observations = Vec::new();
    let mut left_out = Vec::new();
    for row in rows() {
        match (Reader { layout, choices, row }).observation() {
            Ok(_) if observations.len() == MOST_ROWS => return Err(DataError::TooManyRows),
            Ok(observation) => observations.push(observation),
            Err(Stop::LeftOut(reason)) => left_out.push((row.number(), reason)),
            Err(Stop::Refused(error)) => return Err(error),
        }
    }
    let has_blank_times = settle_blank_times(&mut observations, &mut left_out, choices.blanks)?;
    leave_out_totals(&mut observations, &mut left_out);
    left_out.sort_by_key(|&(row, _)| row);
    if observations.is_empty() {
        return Err(DataError::NoRows);
    }
    let order = |row: &Observation| row.time.unwrap_or(f64::INFINITY);
    observations.sort_by(|a, b| order(a).total_cmp(&order(b)));
    let clock = match layout.times {
        Some(Times::Since(unit)) => Clock::Since(unit),
        Some(_) => Clock::Calendar,
        None => Clock::Since(TimeUnit::Year),
    };
    let year = TimeUnit::Year.convert(1.0, 1, clock.unit());
    // Counts for every fifth calendar year are still those of one year.
    let longest = if layout.is_yearly || clock == Clock::Calendar { year } else { f64::INFINITY };
    let period = choices.period.unwrap_or_else(|| shortest_gap(&observations).min(longest));
    if layout.is_yearly {
        for row in &mut observations {
            row.value *= period / year;
            row.interval =
                row.interval.map(|(low, high)| (low * period / year, high * period / year));
        }
    }
    let data = Data { name: name.to_owned(), kind: layout.kind, clock, period, rows: observations };
    let notes = [account(grid, layout, &data), cautions(grid, layout, choices)].concat();
    Ok(Reading { notes, data, left_out, has_blank_times })
}

/// Rows with no time describe the endemic state, unless they look like merged cells. Gives whether
/// there are any among rows that have one.
fn settle_blank_times(
    rows: &mut Vec<Observation>,
    left_out: &mut Vec<(u32, String)>,
    blanks: Option<Blanks>,
) -> Result<bool, DataError> {
    let blank = || rows.iter().filter(|row| row.time.is_none()).map(|row| row.row);
    if [0, rows.len()].contains(&blank().count()) {
        return Ok(false);
    }
    let gaps =
        rows.windows(2).filter(|pair| pair[0].time.is_some() && pair[1].time.is_none()).count();
    match blanks {
        None if gaps > 1 => return Err(DataError::WhichBlanks(blank().next().unwrap_or(0))),
        None | Some(Blanks::Endemic) => {}
        Some(Blanks::LeftOut) => {
            left_out.extend(blank().map(|row| (row, "it has no time".to_owned())));
            rows.retain(|row| row.time.is_some());
        }
        Some(Blanks::AsAbove) => {
            for place in 1..rows.len() {
                rows[place].time = rows[place].time.or(rows[place - 1].time);
            }
        }
    }
    Ok(true)
}

/// A row for both sexes would count the same people again, where each sex has a row of its own.
fn leave_out_totals(rows: &mut Vec<Observation>, left_out: &mut Vec<(u32, String)>) {
    let key =
        |row: &Observation, sex: Sex| (row.time.map(f64::to_bits), row.group.clone(), sex as usize);
    let known: BTreeSet<_> = rows.iter().filter_map(|row| Some(key(row, row.sex?))).collect();
    rows.retain(|row| {
        let is_total =
            row.sex.is_none() && Sex::BOTH.iter().all(|&sex| known.contains(&key(row, sex)));
        left_out.extend(
            is_total.then(|| (row.row, "it adds up the rows of men and of women".to_owned())),
        );
        !is_total
    });
}

fn shortest_gap(rows: &[Observation]) -> f64 {
    const DIGITS: usize = 6;
    let gaps = rows.windows(2).filter_map(|pair| Some(pair[1].time? - pair[0].time?));
    gaps.filter(|&gap| gap > 0.0)
        .min_by(f64::total_cmp)
        .map_or(1.0, |gap| words::rounded(gap, DIGITS))
}

fn account(grid: &Grid, layout: &Layout, data: &Data) -> Vec<String> {
    let taken = |(role, key, _): (Role, &str, &str)| {
        Some(format!("{key} from {}", quoted(&layout.name(layout.column(role)?))))
    };
    let columns: Vec<String> = Role::ALL.into_iter().filter_map(taken).collect();
    let (.., kind) = Kind::ALL[data.kind as usize];
    let (.., unit) = Unit::ALL[layout.unit as usize];
    let among = layout.among.map(|sex| format!(" in {}", sex.key())).unwrap_or_default();
    let rows = words::plural(&words::count(data.rows.len() as f64), "row");
    let mut notes =
        vec![format!("Read {rows} of {kind}{among}, as {unit}: {}.", columns.join(", "))];
    if grid.sheets.len() > 1 {
        notes.push(format!("They are from the sheet {}.", quoted(&grid.sheets[grid.sheet])));
    }
    if let Some((.., times)) = Times::ALL.iter().find(|(times, ..)| Some(*times) == layout.times) {
        notes.push(format!("The times are {times}."));
    }
    if data.kind != Kind::Prevalence {
        notes.push(format!(
            "Each covers {} from its time on.",
            words::duration(data.period, data.clock.unit())
        ));
    }
    let timeless: Vec<_> = data.rows.iter().filter(|row| row.time.is_none()).collect();
    if let Some(first) = timeless.first() {
        let rows = words::plural(&timeless.len().to_string(), "row");
        notes.push(format!(
            "The endemic state is fitted to {rows} with no time, from row {}.",
            first.row
        ));
    }
    notes
}

/// What may not be as the user meant.
fn cautions(grid: &Grid, layout: &Layout, choices: &Choices) -> Vec<String> {
    let mut notes = Vec::new();
    let low = layout.column(Role::Low).map(|column| layout.name(column)).unwrap_or_default();
    if ["50", "80", "90", "99"].iter().any(|level| low.contains(level)) {
        notes.push(format!(
            "{} is taken as an end of a 95% interval, which it may not be.",
            quoted(&low)
        ));
    }
    for (column, _) in choices.keep.iter().filter(|(_, wanted)| wanted.is_some()) {
        let has_value =
            |row: Row| layout.column(Role::Value).is_some_and(|value| !row.cell(value).is_empty());
        let blank = grid
            .rows_after(layout.header)
            .filter(|&row| has_value(row) && row.cell(*column).is_empty())
            .count();
        if blank > 0 {
            let rows = words::plural(&words::count(blank as f64), "row");
            notes.push(format!(
                "The filter drops {rows} with nothing in {}.",
                quoted(&layout.name(*column))
            ));
        }
    }
    notes
}
