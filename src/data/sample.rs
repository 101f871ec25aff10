//! The rows that guesses look at, and the words above them.

use super::{
    cells::{self, is_missing, is_numeric},
    grid::Row,
};
use crate::schema::numeral::Comma;
use std::ops::RangeInclusive;

pub struct Sample<'a> {
    pub rows: Vec<Row<'a>>,
    /// In lower case, as is the title.
    pub headings: Vec<String>,
    /// Whatever stands above the headings.
    pub title: String,
}

impl Sample<'_> {
    pub fn texts(&self, column: usize) -> impl Iterator<Item = &str> {
        self.rows.iter().map(move |row| row.cell(column)).filter(|text| !is_missing(text))
    }

    pub fn numbers(&self, column: usize) -> Vec<f64> {
        let number = |text| cells::number(cells::split_interval(text).0, Some(Comma::Decimal)).ok();
        self.texts(column).filter_map(number).collect()
    }

    /// Whether most do, so that one slip of the finger does not change how all are read.
    pub fn lies_within(&self, column: usize, range: &RangeInclusive<f64>) -> bool {
        let numbers = self.numbers(column);
        3 * numbers.iter().filter(|number| range.contains(number)).count() > 2 * numbers.len()
    }

    pub fn has_dates(&self, column: usize) -> bool {
        self.texts(column).any(|text| cells::date_parts(text).is_some())
    }

    /// Whether a word of the heading begins with one of `starts`.
    pub fn says(&self, column: usize, starts: &[&str]) -> bool {
        words(&self.headings[column]).any(|word| starts.iter().any(|start| word.starts_with(start)))
    }
}

pub fn words(heading: &str) -> impl Iterator<Item = &str> {
    heading.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty())
}

pub fn is_mostly_numeric<'a>(texts: impl Iterator<Item = &'a str>) -> bool {
    let (numbers, words): (Vec<_>, Vec<_>) =
        texts.filter(|text| !is_missing(text)).partition(|text| is_numeric(text));
    !numbers.is_empty() && numbers.len() >= words.len()
}
