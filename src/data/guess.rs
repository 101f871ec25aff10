//! Guesses at what a table's rows, columns and units are. Each is shown, and can be overruled.

use super::{
    cells::{self, is_censored, is_missing, is_numeric},
    choices::{Kind, Role, Times, Unit},
    grid::{Grid, Row},
    layout::Layout,
    sample::{Sample, is_mostly_numeric},
};
use crate::schema::{TimeUnit, numeral::Comma};
use std::ops::RangeInclusive;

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

/// Of the first rows, the one with most words that stand over numbers. A title has fewer.
pub fn header_of(grid: &Grid) -> u32 {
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
    pub(super) fn guess_column(&self, role: Role, sample: &Sample) -> Option<usize> {
        let numeric = || self.unused().filter(|&column| self.is_numeric[column]);
        let saying = |starts: &[&str]| numeric().find(|&column| sample.says(column, starts));
        let called = |names: &[&str]| {
            self.unused().find(|&column| names.contains(&sample.headings[column].as_str()))
        };
        let size = || {
            // Where there are both, n is the part and N the whole.
            let whole = || self.unused().find(|&column| self.headings[column] == "N");
            saying(&TESTED_WORDS)
                .or_else(whole)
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
                    .or_else(|| {
                        called(&["n"]).filter(|_| {
                            self.headings.iter().any(|own| own == "N") && numeric().count() == 2
                        })
                    })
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

    /// `None` for a count of something that the heading does not name.
    pub(super) fn guess_kind(&self, sample: &Sample, value: usize) -> Option<Kind> {
        let is_tested = self.column(Role::Size).is_some_and(|size| {
            sample.says(size, &TESTED_WORDS)
                || sample.headings[size].len() <= 1
                || sample.headings[size] == "total"
        });
        let are_diagnoses = sample.says(value, &["diagnos", "notif", "report"]);
        let are_new = sample.says(value, &["new", "inciden"]);
        if sample.says(value, &["prev"]) || (is_tested && !are_new) {
            Some(Kind::Prevalence)
        } else if are_diagnoses {
            Some(Kind::Diagnoses)
        } else if are_new || sample.says(value, &["infections", "cases"]) {
            Some(Kind::Infections)
        } else {
            sample.says(value, &POSITIVE_WORDS).then_some(Kind::Prevalence)
        }
    }

    pub(super) fn guess_unit(&self, sample: &Sample, value: usize) -> Unit {
        let texts = || {
            sample
                .texts(value)
                .filter(|text| is_numeric(text) && !is_censored(text))
                .map(|text| cells::split_interval(text).0)
        };
        let is_whole = |text: &str| {
            cells::count(text, Some(Comma::Decimal)).is_ok_and(|count| count.fract() == 0.0)
        };
        let largest = sample.numbers(value).into_iter().fold(0.0, f64::max);
        let could_count = self.column(Role::Size).is_some()
            || self.kind != Kind::Prevalence
            || largest > 100.0
            || sample.says(value, &POSITIVE_WORDS);
        let are_counts = !sample.says(value, &["prev", "share"])
            && (sample.says(value, &["count", "number"]) || (could_count && texts().all(is_whole)));
        if let Some(unit) = unit_named(&sample.headings[value]) {
            unit
        } else if texts().any(|text| text.contains('%')) {
            Unit::PerCent
        } else if are_counts && self.column(Role::Size).is_some() {
            Unit::Count
        } else if let Some(unit) = unit_named(&sample.title) {
            unit
        } else if are_counts {
            Unit::Count
        } else if largest > 1.0 {
            Unit::PerCent
        } else {
            Unit::Proportion
        }
    }
}

/// The longest names come first, because "per 1000" begins "per 10000".
fn unit_named(words: &str) -> Option<Unit> {
    const NAMES: [(Unit, &[&str]); 6] = [
        (Unit::PerMillion, &["per1000000", "/1000000", "permillion"]),
        (Unit::PerHundredThousand, &["100000", "100k", "1e5"]),
        (Unit::PerTenThousand, &["per10000", "/10000", "per10k"]),
        (Unit::PerThousand, &["per1000", "/1000", "perthousand", "permille", "‰"]),
        (Unit::PerCent, &["%", "percent", "per100", "/100", "pct"]),
        (Unit::Proportion, &["proportion"]),
    ];
    let words = words.replace("95%", "").replace([',', ' ', '.', '_', '\''], "");
    let is_named = |(_, names): &(Unit, &[&str])| names.iter().any(|name| words.contains(name));
    NAMES.into_iter().find(is_named).map(|(unit, _)| unit)
}

/// Whether a heading gives a rate per year, whatever time a row covers.
pub fn is_yearly(heading: &str) -> bool {
    let words = heading.replace(['-', ' ', '_'], "");
    ["peryear", "/year", "/yr", "annual", "perannum", "personyear"]
        .iter()
        .any(|name| words.contains(name))
}

pub fn guess_times(sample: &Sample, column: usize, usual: TimeUnit) -> Option<Times> {
    const MONTHS: u32 = 12;
    let mut times = sample.texts(column).filter(|text| is_numeric(text)).peekable();
    if times.peek().is_some() && times.all(|text| cells::first_year_of_span(text).is_some()) {
        return Some(Times::Spans);
    }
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
