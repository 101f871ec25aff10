//! From a grid and its layout to data, with an account of every row that is left out.

use super::{
    cells::{self, is_censored, is_missing},
    choices::{Choices, Kind, Role, Times, Unit},
    error::{DataError, Fault, MOST_ROWS},
    grid::{Grid, Row},
    layout::{Layout, is_kept},
    observations::{Clock, Data, Observation},
};
use crate::schema::{
    TimeUnit,
    numeral::Unreadable,
    words::{self, quoted},
};

#[derive(Debug, Clone, PartialEq)]
pub struct Reading {
    pub data: Data,
    /// Sentences on what was taken for what.
    pub notes: Vec<String>,
    /// Rows that pass the filters but are not used, each with the reason.
    pub left_out: Vec<(u32, String)>,
}

/// Why a row gives no observation.
enum Stop {
    LeftOut(String),
    Refused(DataError),
}

pub fn read(
    name: &str,
    grid: &Grid,
    layout: &Layout,
    choices: &Choices,
) -> Result<Reading, DataError> {
    check_layout(layout, choices)?;
    let rows = || grid.rows_after(layout.header).filter(|&row| is_kept(row, choices));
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
    let period = choices.period.unwrap_or_else(|| shortest_gap(&observations));
    let data = Data { name: name.to_owned(), kind: layout.kind, clock, period, rows: observations };
    Ok(Reading { notes: account(grid, layout, &data), data, left_out })
}

fn check_layout(layout: &Layout, choices: &Choices) -> Result<(), DataError> {
    let is_time_left_open =
        layout.column(Role::Time).is_none() && choices.columns[Role::Time as usize].is_none();
    if !layout.is_numeric.contains(&true) && choices.keep.is_empty() {
        Err(DataError::NoNumbers)
    } else if !layout.is_numeric.contains(&true) {
        Err(DataError::NoRows)
    } else if layout.column(Role::Value).is_none() {
        Err(DataError::WhichValue)
    } else if is_time_left_open && layout.unused().any(|column| layout.is_numeric[column]) {
        Err(DataError::WhichTime)
    } else if layout.unit == Unit::Count
        && layout.column(Role::Size).is_none()
        && choices.population.is_none()
    {
        Err(DataError::WhichSize)
    } else {
        Ok(())
    }
}

/// Asks which rows to keep, where a column of names parts rows that have the same time.
fn check_one_series<'a>(
    layout: &Layout,
    choices: &Choices,
    rows: impl Iterator<Item = Row<'a>>,
) -> Result<(), DataError> {
    const SAMPLE: usize = 2000;
    let Some(time) = layout.column(Role::Time) else { return Ok(()) };
    let mut rows: Vec<Row> =
        rows.filter(|row| cells::is_numeric(row.cell(time))).take(SAMPLE).collect();
    let key = |row: &Row<'a>| {
        [Some(time), layout.column(Role::Sex), layout.column(Role::Group)]
            .map(|column| column.map(|column| row.cell(column)))
    };
    rows.sort_by_key(key);
    let is_open = |column: &usize| {
        !layout.is_numeric[*column] && choices.keep.iter().all(|(own, _)| own != column)
    };
    let partings = |column: usize| {
        let differ = |pair: &&[Row<'a>]| {
            key(&pair[0]) == key(&pair[1]) && pair[0].cell(column) != pair[1].cell(column)
        };
        rows.windows(2).filter(differ).count()
    };
    let letters = |column: usize| rows.iter().map(|row| row.cell(column).len()).sum::<usize>();
    // Of a code and a name for the same thing, the name is the one to offer.
    let parting = layout
        .unused()
        .filter(is_open)
        .filter(|&column| partings(column) > 0)
        .max_by_key(|&column| letters(column));
    match parting {
        Some(place) => {
            let example = rows.iter().map(|row| row.cell(place)).find(|text| !text.is_empty());
            Err(DataError::WhichRows {
                place,
                column: layout.name(place),
                example: example.unwrap_or_default().to_owned(),
            })
        }
        None => Ok(()),
    }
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
    let timeless = data.rows.len() - data.times().count();
    if timeless > 0 {
        notes.push(format!(
            "The endemic state is fitted to {} with no time.",
            words::plural(&timeless.to_string(), "row")
        ));
    }
    notes
}

struct Reader<'a> {
    layout: &'a Layout,
    choices: &'a Choices,
    row: Row<'a>,
}

impl<'a> Reader<'a> {
    fn text(&self, role: Role) -> &'a str {
        self.layout.column(role).map_or("", |column| self.row.cell(column))
    }

    fn refuse(&self, role: Role, fault: Fault) -> Stop {
        let column =
            self.layout.column(role).map(|column| self.layout.name(column)).unwrap_or_default();
        Stop::Refused(DataError::Cell {
            row: self.row.number(),
            column,
            found: self.text(role).to_owned(),
            fault,
        })
    }

    /// Some `text` from the cell of a role, unless it is missing or only a limit.
    fn number(&self, role: Role, text: &str) -> Result<Option<f64>, Stop> {
        let is_count =
            role == Role::Size || (self.layout.unit == Unit::Count && role != Role::Time);
        let read = if is_count { cells::count } else { cells::number };
        match read(text, self.layout.comma) {
            _ if is_missing(text) || is_censored(text.trim()) => Ok(None),
            Ok(number) if number < 0.0 => Err(self.refuse(role, Fault::Negative)),
            Ok(number) => Ok(Some(number)),
            Err(Unreadable::Ambiguous(..)) => Err(self.refuse(role, Fault::AmbiguousComma)),
            Err(_) => Err(Stop::LeftOut(format!("{} is not a number", quoted(text)))),
        }
    }

    fn time(&self) -> Result<Option<f64>, Stop> {
        let text = self.text(Role::Time);
        if text.is_empty() {
            return Ok(None);
        }
        let times =
            self.layout.times.ok_or_else(|| self.refuse(Role::Time, Fault::AmbiguousDate))?;
        let time = match (cells::date_parts(text), times) {
            (Some(_), Times::Since(_)) => None,
            (Some([year @ (32..), month, day]), _)
            | (Some([day, month, year]), Times::DayFirst)
            | (Some([month, day, year]), Times::MonthFirst) => {
                cells::year_of_date(year, month, day)
            }
            (Some(_), _) => None,
            // A span such as 2010/11 would read as a fraction.
            (None, _) if text.contains('/') => None,
            (None, Times::ExcelDates) => {
                self.number(Role::Time, text)?.and_then(cells::year_of_serial)
            }
            (None, _) => self.number(Role::Time, text)?,
        };
        time.map(Some).ok_or_else(|| Stop::LeftOut(format!("{} is not a time", quoted(text))))
    }

    /// In the unit of the values.
    fn interval(&self, in_brackets: Option<&'a str>) -> Result<Option<(f64, f64)>, Stop> {
        let (role, ends) = match self.layout.column(Role::High) {
            Some(_) => (Role::Low, Some((self.text(Role::Low), self.text(Role::High)))),
            None if in_brackets.is_some() => {
                (Role::Value, in_brackets.and_then(cells::split_range))
            }
            None => (Role::Low, cells::split_range(self.text(Role::Low))),
        };
        let Some((low, high)) = ends else { return Ok(None) };
        let high_role = if self.layout.column(Role::High).is_some() { Role::High } else { role };
        Ok(self.number(role, low)?.zip(self.number(high_role, high)?))
    }

    fn observation(&self) -> Result<Observation, Stop> {
        let time = self.time()?;
        let (text, in_brackets) = cells::split_interval(self.text(Role::Value));
        let Some(value) = self.number(Role::Value, text)? else {
            let reason = if is_censored(text) {
                format!("{} is only a limit", quoted(text))
            } else {
                "it has no value".to_owned()
            };
            return Err(Stop::LeftOut(reason));
        };
        let size = self.number(Role::Size, self.text(Role::Size))?.or(self.choices.population);
        let is_prevalence = self.layout.kind == Kind::Prevalence;
        let people = match (self.layout.unit.people(), size) {
            (None, Some(size)) if is_prevalence && value > size => {
                return Err(self.refuse(Role::Value, Fault::MoreThanTested(size)));
            }
            (_, Some(0.0)) => return Err(Stop::LeftOut("nobody was tested or at risk".to_owned())),
            (Some(people), _) if is_prevalence && value > people => {
                return Err(self.refuse(Role::Value, Fault::OverEveryone));
            }
            (Some(people), _) | (None, Some(people)) => people,
            (None, None) => {
                return Err(Stop::LeftOut(
                    "it is a count with no number tested or at risk".to_owned(),
                ));
            }
        };
        let interval = self.interval(in_brackets)?;
        if interval.is_some_and(|(low, high)| !(low..=high).contains(&value)) {
            let role =
                if self.layout.column(Role::Low).is_some() { Role::Low } else { Role::Value };
            return Err(self.refuse(role, Fault::BadInterval));
        }
        let sex = cells::sex(self.text(Role::Sex))
            .ok_or_else(|| self.refuse(Role::Sex, Fault::NotASex))?;
        let group = self.text(Role::Group);
        Ok(Observation {
            row: self.row.number(),
            time,
            value: value / people,
            size,
            interval: interval.map(|(low, high)| (low / people, high / people)),
            sex: sex.or(self.layout.among),
            group: (!group.is_empty()).then(|| group.to_owned()),
        })
    }
}
