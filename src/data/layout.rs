//! Which row has the headings, and what each column is taken for.

use super::{
    cells::{self, is_missing, is_numeric},
    choices::{Choices, Kind, Role, Times, Unit},
    grid::{Grid, Row},
};
use crate::schema::{Sex, TimeUnit, numeral::Comma};
use std::ops::RangeInclusive;

/// Guesses look at so many rows.
const SAMPLE: usize = 400;
const YEARS: RangeInclusive<f64> = 1850.0..=2200.0;
/// From 1954 to 2064.
const EXCEL_DATES: RangeInclusive<f64> = 20_000.0..=60_000.0;

const TIME_WORDS: [&str; 6] = ["time", "year", "date", "month", "week", "day"];
const POSITIVE_WORDS: [&str; 5] = ["positiv", "pos", "infected", "diagnosed", "cases"];
const VALUE_WORDS: [&str; 13] = [
    "prev",
    "share",
    "proportion",
    "percent",
    "infections",
    "inciden",
    "diagnos",
    "notif",
    "positiv",
    "cases",
    "rate",
    "value",
    "estimate",
];
const TESTED_WORDS: [&str; 7] =
    ["tested", "tests", "size", "sample", "attend", "examined", "denominator"];
const POPULATION_WORDS: [&str; 2] = ["pop", "risk"];

/// The user's choices, with a guess for each that was left out.
#[derive(Debug, Clone, PartialEq)]
pub struct Layout {
    pub header: u32,
    pub headings: Vec<String>,
    pub columns: [Option<usize>; 7],
    pub kind: Kind,
    pub unit: Unit,
    /// `None` for dates that could have the day or the month first.
    pub times: Option<Times>,
    pub among: Option<Sex>,
    pub comma: Option<Comma>,
    /// Whether each column is mostly of numbers.
    pub is_numeric: Vec<bool>,
}

/// The rows that guesses look at, under their headings.
struct Sample<'a> {
    rows: Vec<Row<'a>>,
    /// In lower case.
    headings: Vec<String>,
}

impl Sample<'_> {
    fn texts(&self, column: usize) -> impl Iterator<Item = &str> {
        self.rows.iter().map(move |row| row.cell(column)).filter(|text| !is_missing(text))
    }

    fn numbers(&self, column: usize) -> Vec<f64> {
        let number = |text| cells::number(cells::split_interval(text).0, Some(Comma::Decimal)).ok();
        self.texts(column).filter_map(number).collect()
    }

    fn lies_within(&self, column: usize, range: &RangeInclusive<f64>) -> bool {
        let numbers = self.numbers(column);
        !numbers.is_empty() && numbers.iter().all(|number| range.contains(number))
    }

    fn has_dates(&self, column: usize) -> bool {
        self.texts(column).any(|text| cells::date_parts(text).is_some())
    }

    /// Whether a word of the heading begins with one of `starts`.
    fn says(&self, column: usize, starts: &[&str]) -> bool {
        words(&self.headings[column]).any(|word| starts.iter().any(|start| word.starts_with(start)))
    }
}

fn words(heading: &str) -> impl Iterator<Item = &str> {
    heading.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty())
}

fn is_mostly_numeric<'a>(texts: impl Iterator<Item = &'a str>) -> bool {
    let (numbers, words): (Vec<_>, Vec<_>) =
        texts.filter(|text| !is_missing(text)).partition(|text| is_numeric(text));
    !numbers.is_empty() && numbers.len() >= words.len()
}

/// Of the first rows, the one with most words that stand over numbers. A title has fewer.
fn header_of(grid: &Grid) -> u32 {
    const CANDIDATES: usize = 30;
    const ROWS_BENEATH: usize = 20;
    let score = |row: Row| {
        let beneath = |column| {
            grid.rows_after(row.number()).take(ROWS_BENEATH).map(move |below| below.cell(column))
        };
        let is_heading = |&(column, text): &(usize, &str)| {
            !is_numeric(text) && !is_missing(text) && is_mostly_numeric(beneath(column))
        };
        row.cells().filter(is_heading).count()
    };
    let scored = grid.rows().take(CANDIDATES).map(|row| (score(row), row.number()));
    scored.filter(|&(score, _)| score > 0).max().map_or(0, |(_, number)| number)
}

impl Layout {
    /// `unit` is that of times that name none.
    pub fn of(grid: &Grid, choices: &Choices, unit: TimeUnit) -> Self {
        let header = choices.header.unwrap_or_else(|| header_of(grid));
        let heading_row = grid.rows().find(|row| row.number() == header);
        let headings: Vec<String> = (0..grid.width())
            .map(|column| heading_row.map_or("", |row| row.cell(column)).to_owned())
            .collect();
        let rows = grid.rows_after(header).filter(|&row| is_kept(row, choices)).take(SAMPLE);
        let sample = Sample {
            rows: rows.collect(),
            headings: headings.iter().map(|text| text.to_lowercase()).collect(),
        };
        let mut layout = Self {
            header,
            headings,
            columns: choices.columns.map(Option::flatten),
            kind: Kind::Prevalence,
            unit: Unit::Proportion,
            times: choices.times,
            among: None,
            comma: None,
            is_numeric: (0..grid.width())
                .map(|column| is_mostly_numeric(sample.texts(column)))
                .collect(),
        };
        for (role, ..) in
            Role::ALL.into_iter().filter(|&(role, ..)| choices.columns[role as usize].is_none())
        {
            layout.columns[role as usize] = layout.guess_column(role, &sample);
        }
        if let Some(time) = layout.column(Role::Time) {
            layout.times = choices.times.or_else(|| guess_times(&sample, time, unit));
        }
        if let Some(value) = layout.column(Role::Value) {
            layout.kind = choices.kind.unwrap_or_else(|| layout.guess_kind(&sample, value));
            layout.unit = choices.unit.unwrap_or_else(|| layout.guess_unit(&sample, value));
            let sexes: Vec<Sex> = words(&sample.headings[value])
                .filter(|word| word.len() > 1)
                .filter_map(cells::sex)
                .flatten()
                .collect();
            layout.among =
                choices.among.unwrap_or(if let [only] = sexes[..] { Some(only) } else { None });
        }
        let measured = [Role::Value, Role::Low, Role::High].map(|role| layout.column(role));
        let mut texts = measured.into_iter().flatten().flat_map(|column| sample.texts(column));
        layout.comma = if grid.has_semicolons && layout.unit == Unit::Count {
            None
        } else {
            texts.find_map(cells::comma_shown)
        };
        layout.comma = layout.comma.or(grid.has_semicolons.then_some(Comma::Decimal));
        layout
    }

    pub fn column(&self, role: Role) -> Option<usize> {
        self.columns[role as usize]
    }

    /// Its heading, or else its number.
    pub fn name(&self, column: usize) -> String {
        match self.headings.get(column) {
            Some(heading) if !heading.is_empty() => heading.clone(),
            _ => format!("column {}", column + 1),
        }
    }

    /// By its heading in any letter case, or by its number from 1.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn find(&self, name: &str) -> Option<usize> {
        let name = name.trim().to_lowercase();
        let by_heading =
            (0..self.headings.len()).find(|&column| self.name(column).to_lowercase() == name);
        by_heading.or_else(|| {
            name.parse::<usize>()
                .ok()?
                .checked_sub(1)
                .filter(|&column| column < self.headings.len())
        })
    }

    pub fn unused(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.headings.len()).filter(|&column| !self.columns.contains(&Some(column)))
    }

    fn guess_column(&self, role: Role, sample: &Sample) -> Option<usize> {
        let numeric = || self.unused().filter(|&column| self.is_numeric[column]);
        let saying = |starts: &[&str]| numeric().find(|&column| sample.says(column, starts));
        let called = |names: &[&str]| {
            self.unused().find(|&column| names.contains(&sample.headings[column].as_str()))
        };
        let size = || {
            saying(&TESTED_WORDS)
                .or_else(|| called(&["n", "total"]))
                .or_else(|| saying(&POPULATION_WORDS))
        };
        // An interval's ends stand just after their value.
        let end = |starts: &[&str]| {
            let value = self.column(Role::Value)?;
            let is_near = |column: &usize| {
                (value..=value + 3).contains(column) || self.headings.len() <= Role::ALL.len() + 1
            };
            self.unused().filter(is_near).find(|&column| sample.says(column, starts))
        };
        let by_position = || numeric().next().filter(|_| self.header == 0);
        match role {
            Role::Time => called(&TIME_WORDS)
                .or_else(|| {
                    numeric().find(|&column| {
                        sample.has_dates(column)
                            || (sample.lies_within(column, &YEARS)
                                && !sample.says(column, &TESTED_WORDS)
                                && !sample.says(column, &VALUE_WORDS)
                                && sample.headings[column] != "n")
                    })
                })
                .or_else(|| {
                    numeric().find(|&column| {
                        sample.says(column, &TIME_WORDS) && !sample.says(column, &VALUE_WORDS)
                    })
                })
                .or_else(|| called(&["t"]))
                .or_else(|| by_position().filter(|_| numeric().count() > 1)),
            Role::Value => {
                let only = || numeric().next().filter(|_| numeric().count() == 1);
                let positives = size().and_then(|_| saying(&POSITIVE_WORDS));
                positives
                    .or_else(|| VALUE_WORDS.iter().find_map(|word| saying(&[word])))
                    .or_else(only)
                    .or_else(by_position)
            }
            Role::Size => size().or_else(|| by_position().filter(|_| numeric().count() == 1)),
            Role::Low => end(&["low", "lcl", "lci", "min"])
                .or_else(|| called(&["lo"]))
                .or_else(|| end(&["ci", "interval"])),
            Role::High => end(&["high", "upp", "ucl", "uci", "max"]).or_else(|| called(&["hi"])),
            Role::Sex => called(&["sex", "gender"]),
            Role::Group => called(&["group", "risk group", "risk_group"]),
        }
    }

    fn guess_kind(&self, sample: &Sample, value: usize) -> Kind {
        let is_tested =
            self.column(Role::Size).is_some_and(|size| !sample.says(size, &POPULATION_WORDS));
        if is_tested || sample.says(value, &["prev"]) {
            Kind::Prevalence
        } else if sample.says(value, &["diagnos", "notif", "report"]) {
            Kind::Diagnoses
        } else if sample.says(value, &["new", "inciden", "infections", "cases"]) {
            Kind::Infections
        } else {
            Kind::Prevalence
        }
    }

    fn guess_unit(&self, sample: &Sample, value: usize) -> Unit {
        let heading = sample.headings[value].replace([',', ' ', '.', '_'], "");
        let says = |parts: &[&str]| parts.iter().any(|part| heading.contains(part));
        let numbers = sample.numbers(value);
        let is_whole = |text: &str| {
            cells::count(text, Some(Comma::Decimal)).is_ok_and(|count| count.fract() == 0.0)
        };
        let are_whole = sample.texts(value).filter(|text| is_numeric(text)).all(is_whole);
        let largest = numbers.iter().copied().fold(0.0, f64::max);
        let is_share = sample.says(value, &["prev", "share"]);
        if says(&["100000", "100k", "1e5"]) {
            Unit::PerHundredThousand
        } else if says(&["per1000"]) {
            Unit::PerThousand
        } else if says(&["%", "percent", "per100"])
            || sample.texts(value).any(|text| text.contains('%'))
        {
            Unit::PerCent
        } else if says(&["proportion"]) {
            Unit::Proportion
        } else if !is_share
            && (sample.says(value, &["count", "number"])
                || are_whole
                    && (self.column(Role::Size).is_some()
                        || self.kind != Kind::Prevalence
                        || largest > 100.0
                        || sample.says(value, &POSITIVE_WORDS)))
        {
            Unit::Count
        } else if largest > 1.0 {
            Unit::PerCent
        } else {
            Unit::Proportion
        }
    }
}

fn guess_times(sample: &Sample, column: usize, usual: TimeUnit) -> Option<Times> {
    const MONTHS: u32 = 12;
    let dates: Vec<[u32; 3]> = sample.texts(column).filter_map(cells::date_parts).collect();
    let year_last = || dates.iter().filter(|&&[.., third]| third > 31);
    if year_last().next().is_some() {
        let has_points = sample.texts(column).all(|text| !text.contains(['/', '-']));
        return if has_points || year_last().any(|&[first, ..]| first > MONTHS) {
            Some(Times::DayFirst)
        } else if year_last().any(|&[_, second, _]| second > MONTHS) {
            Some(Times::MonthFirst)
        } else {
            year_last().all(|[first, second, _]| first == second).then_some(Times::DayFirst)
        };
    }
    let named = TimeUnit::ALL.into_iter().find(|unit| sample.says(column, &[unit.name()]));
    let is_elapsed = sample.says(column, &["since"])
        || named.unwrap_or(usual) != TimeUnit::Year && !sample.says(column, &["date"]);
    Some(if !dates.is_empty() || (!is_elapsed && sample.lies_within(column, &YEARS)) {
        Times::Years
    } else if !is_elapsed && sample.lies_within(column, &EXCEL_DATES) {
        Times::ExcelDates
    } else {
        Times::Since(named.unwrap_or(usual))
    })
}

/// Whether a row passes the filters, in any letter case.
pub fn is_kept(row: Row, choices: &Choices) -> bool {
    let passes = |(column, wanted): &(usize, Option<String>)| {
        wanted.as_ref().is_none_or(|wanted| row.cell(*column).eq_ignore_ascii_case(wanted.trim()))
    };
    choices.keep.iter().all(passes)
}
