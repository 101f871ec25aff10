//! Why a table was refused, and what it leaves to be asked.

use crate::schema::words::{count, quoted};
use serde::{Deserialize, Serialize};

pub const LARGEST_TABLE: usize = 20_000_000;
pub const LARGEST_UNPACKED: u64 = 200_000_000;
pub const MOST_ROWS: usize = 10_000;

#[derive(Debug, Clone, PartialEq, thiserror::Error, Serialize, Deserialize)]
pub enum DataError {
    #[error("the file is over 20 MB. Save only the rows and columns that you need")]
    TooLarge,
    #[error("the workbook unpacks to over 200 MB. Save only the sheet that you need")]
    UnpacksTooLarge,
    #[error("the file is an old or password-protected Excel workbook. Save it as XLSX or CSV")]
    OldExcel,
    #[error("the file is not a workbook that can be read: {0}")]
    BadWorkbook(String),
    #[error("the file is not text, CSV, TSV or XLSX")]
    NotATable,
    #[error("there is no sheet {}. Choose from {}", quoted(.0), .1.join(", "))]
    NoSuchSheet(String, Vec<String>),
    #[error("there is no column {}", quoted(.0))]
    NoSuchColumn(String),
    #[error("the table has no numbers at all")]
    NoNumbers,
    #[error("which column has the values? None is called prevalence, positive or cases")]
    WhichValue,
    #[error(
        "which column has the time? Choose one, or none if the rows describe the endemic state"
    )]
    WhichTime,
    #[error("what do the counts measure: prevalence, new infections or new diagnoses?")]
    WhichKind,
    #[error(
        "some rows, from row {0}, have no time. Do they have the time above, or describe the \
         endemic state?"
    )]
    WhichBlanks(u32),
    #[error(
        "the table has several values of {}. Keep one, such as {}, or all",
        quoted(column),
        quoted(example)
    )]
    WhichRows { place: usize, column: String, example: String },
    #[error(
        "the values are counts, so choose the column of how many were tested or at risk, or give \
         the population"
    )]
    WhichSize,
    #[error("no row has a value that can be used")]
    NoRows,
    #[error("over {} rows have values. Keep only some", count(MOST_ROWS as f64))]
    TooManyRows,
    #[error("row {row}, column {}: {} {fault}", quoted(column), quoted(found))]
    Cell { row: u32, column: String, found: String, fault: Fault },
}

#[derive(Debug, Clone, Copy, PartialEq, thiserror::Error, Serialize, Deserialize)]
pub enum Fault {
    #[error("is negative")]
    Negative,
    #[error("is more than the {} who were tested", count(*.0))]
    MoreThanTested(f64),
    #[error("is more than everyone. Check the unit")]
    OverEveryone,
    #[error("does not make an interval that runs from low to high around the value")]
    BadInterval,
    #[error(
        "has a comma that could mark decimals or thousands. Write one of the numbers without it"
    )]
    AmbiguousComma,
    #[error("could have the day or the month first. Choose how the times are written")]
    AmbiguousDate,
    #[error("is neither men, women nor both")]
    NotASex,
    #[error("is not a calendar year, as the other times are")]
    NotAYear,
    #[error(
        "is followed by a cell with no heading. Put a number with a comma in quotes, or give that \
         column a heading"
    )]
    SplitByComma,
}
