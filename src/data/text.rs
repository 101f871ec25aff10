//! CSV, TSV, and cells pasted from a spreadsheet.

use super::{error::DataError, grid::Grid};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::borrow::Cow;

/// UTF-16 shows by its byte-order mark, or by the zero beside its first character. Other text that
/// is not UTF-8 is taken as Windows-1252, which can garble a name but never a number.
fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, DataError> {
    let encoding = match (Encoding::for_bom(bytes), bytes) {
        (Some((marked, _)), _) => marked,
        (None, [_, 0, ..]) => UTF_16LE,
        (None, [0, _, ..]) => UTF_16BE,
        _ if str::from_utf8(bytes).is_ok() => UTF_8,
        _ => WINDOWS_1252,
    };
    let (text, _) = encoding.decode_with_bom_removal(bytes);
    if text.contains('\0') { Err(DataError::NotATable) } else { Ok(text) }
}

fn reader(text: &str, delimiter: u8) -> csv::Reader<&[u8]> {
    csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(delimiter)
        .from_reader(text.as_bytes())
}

/// The one that parts most of the first rows. A comma may be a decimal mark, so the others come
/// first.
fn delimiter(text: &str) -> u8 {
    const ROWS: usize = 50;
    let parted_rows = |delimiter| {
        let mut reader = reader(text, delimiter);
        reader.byte_records().take(ROWS).flatten().filter(|row| row.len() > 1).count()
    };
    let counts = [b'\t', b';', b','].map(|delimiter| (delimiter, parted_rows(delimiter)));
    let most = counts.iter().map(|&(_, count)| count).max().unwrap_or(0);
    let is_usual = |&(_, count): &(u8, usize)| count > 0 && 3 * count >= 2 * most;
    counts.into_iter().find(is_usual).map_or(b',', |(delimiter, _)| delimiter)
}

pub fn read(bytes: &[u8]) -> Result<Grid, DataError> {
    // One kind of line ending lets the rows be numbered as an editor numbers them.
    let text = decode(bytes)?.replace("\r\n", "\n").replace('\r', "\n");
    let delimiter = delimiter(&text);
    let mut grid = Grid::default();
    grid.has_semicolons = delimiter == b';';
    let mut reader = reader(&text, delimiter);
    let mut record = csv::StringRecord::new();
    while reader.read_record(&mut record).map_err(|_| DataError::NotATable)? {
        let Some(position) = record.position() else { continue };
        // A record's position is before any empty lines that lead up to it.
        let skipped = text.as_bytes()[position.byte() as usize..]
            .iter()
            .take_while(|&&byte| byte == b'\n')
            .count();
        for (column, cell) in record.iter().enumerate() {
            grid.push((position.line() as usize + skipped) as u32, column, cell);
        }
    }
    Ok(grid)
}
