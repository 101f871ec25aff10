//! XLSX workbooks.

use super::{
    error::{DataError, LARGEST_UNPACKED},
    grid::Grid,
};
use calamine::{DataRef, Reader, Xlsx};
use std::{
    fmt::Display,
    io::{self, Cursor, Read},
};

fn unreadable(error: impl Display) -> DataError {
    DataError::BadWorkbook(error.to_string())
}

/// The sizes that the archive declares refuse a large one at once. They may be false, so it is then
/// unpacked into nothing, as far as the limit.
fn check_size(bytes: &[u8]) -> Result<(), DataError> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(unreadable)?;
    if archive.decompressed_size().is_some_and(|size| size > LARGEST_UNPACKED.into()) {
        return Err(DataError::UnpacksTooLarge);
    }
    let mut room = LARGEST_UNPACKED;
    for place in 0..archive.len() {
        let part = archive.by_index(place).map_err(unreadable)?;
        let size = io::copy(&mut part.take(room + 1), &mut io::sink()).map_err(unreadable)?;
        room = room.checked_sub(size).ok_or(DataError::UnpacksTooLarge)?;
    }
    Ok(())
}

pub fn read(bytes: &[u8], wanted: Option<&str>) -> Result<Grid, DataError> {
    check_size(bytes)?;
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(unreadable)?;
    let sheets = workbook.sheet_names();
    let wanted = wanted.unwrap_or("1").trim();
    let by_name = sheets.iter().position(|name| name.trim().eq_ignore_ascii_case(wanted));
    let by_number =
        || wanted.parse::<usize>().ok()?.checked_sub(1).filter(|&place| place < sheets.len());
    let sheet = by_name
        .or_else(by_number)
        .ok_or_else(|| DataError::NoSuchSheet(wanted.to_owned(), sheets.clone()))?;

    // Cell by cell, because a whole range would take room for every empty cell up to the last.
    let mut cells = workbook.worksheet_cells_reader(&sheets[sheet]).map_err(unreadable)?;
    let mut grid = Grid::default();
    while let Some(cell) = cells.next_cell().map_err(unreadable)? {
        let (row, column) = cell.get_position();
        let mut push = |text: &str| grid.push(row.saturating_add(1), column as usize, text);
        match cell.get_value() {
            DataRef::SharedString(text) => push(text),
            DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
                push(text)
            }
            DataRef::Float(number) => push(&number.to_string()),
            DataRef::Int(number) => push(&number.to_string()),
            DataRef::DateTime(date) => {
                let (year, month, day, ..) = date.to_ymd_hms_milli();
                push(&format!("{year}-{month:02}-{day:02}"));
            }
            DataRef::Bool(flag) => push(&flag.to_string()),
            DataRef::Error(_) => push("NA"),
            DataRef::Empty => {}
        }
        if grid.bytes() as u64 > LARGEST_UNPACKED {
            return Err(DataError::UnpacksTooLarge);
        }
    }
    grid.sheets = sheets;
    grid.sheet = sheet;
    Ok(grid)
}
