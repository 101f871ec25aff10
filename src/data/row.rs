//! One row of a table as an observation.

use super::{
    cells::{self, is_censored, is_missing},
    choices::{Choices, Kind, Role, Times, Unit},
    error::{DataError, Fault},
    grid::Row,
    layout::Layout,
    observations::Observation,
};
use crate::schema::{numeral::Unreadable, words::quoted};
use std::ops::RangeInclusive;

/// Among calendar years, any other number is a slip.
const POSSIBLE_YEARS: RangeInclusive<f64> = 1000.0..=3000.0;

/// Why a row gives no observation.
pub enum Stop {
    LeftOut(String),
    Refused(DataError),
}

pub struct Reader<'a> {
    pub layout: &'a Layout,
    pub choices: &'a Choices,
    pub row: Row<'a>,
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
            (_, Times::Spans) => cells::first_year_of_span(text).map(f64::from),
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
        let is_guessed_year = times == Times::Years && self.choices.times.is_none();
        if is_guessed_year && time.is_some_and(|year| !POSSIBLE_YEARS.contains(&year)) {
            return Err(self.refuse(Role::Time, Fault::NotAYear));
        }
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

    /// Whether digits follow the last heading, as where a comma in a number has parted it.
    fn overruns_headings(&self) -> bool {
        let Some(last) = self.layout.headings.iter().rposition(|heading| !heading.is_empty())
        else {
            return false;
        };
        let is_whole = |column| self.row.cell(column).parse::<u64>().is_ok();
        self.layout.columns.contains(&Some(last))
            && !self.layout.columns.contains(&Some(last + 1))
            && is_whole(last)
            && is_whole(last + 1)
    }

    pub fn observation(&self) -> Result<Observation, Stop> {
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
        if self.overruns_headings() {
            return Err(self.refuse(Role::Value, Fault::SplitByComma));
        }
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
