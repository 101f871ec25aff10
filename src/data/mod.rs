//! Tables that users bring. See docs/fitting.md.
//!
//! A file's bytes become a `Grid` of text. `Choices`, with guesses for the rest, give its `Layout`,
//! and that reads the rows as `Data`.

mod cells;
mod choices;
mod error;
mod grid;
mod guess;
mod layout;
mod observations;
mod questions;
mod reading;
mod row;
mod sample;
mod text;
mod workbook;

pub use choices::{Blanks, Choices, Kind, Role, Times, Unit};
pub use error::{DataError, LARGEST_TABLE};
pub use grid::Grid;
pub use layout::{Layout, is_kept};
pub use observations::{Clock, Data, Observation};
pub use reading::{Reading, read};

/// Reads a file of any of the formats. `sheet` is the name or number of a workbook's.
pub fn open(bytes: &[u8], sheet: Option<&str>) -> Result<Grid, DataError> {
    const ZIP: &[u8] = b"PK\x03\x04";
    const OLD_EXCEL: &[u8] = b"\xd0\xcf\x11\xe0";
    if bytes.len() > LARGEST_TABLE {
        Err(DataError::TooLarge)
    } else if bytes.starts_with(ZIP) {
        workbook::read(bytes, sheet)
    } else if bytes.starts_with(OLD_EXCEL) {
        Err(DataError::OldExcel)
    } else {
        text::read(bytes)
    }
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
