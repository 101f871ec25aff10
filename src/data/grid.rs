//! A table's cells as text. Only those with something in them take room.

use serde::{Deserialize, Serialize};

/// Later columns are not read, and longer cells are cut.
const MOST_COLUMNS: usize = 500;
const LONGEST_CELL: usize = 200;

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Grid {
    /// A workbook's sheets, and the place of this one.
    pub sheets: Vec<String>,
    pub sheet: usize,
    /// Whether semicolons part the cells, as they do where a comma marks decimals.
    pub has_semicolons: bool,
    width: usize,
    text: String,
    /// Each cell's column, and where its text ends.
    cells: Vec<(u16, u32)>,
    /// Each row's number in the file, from 1, and its first cell.
    rows: Vec<(u32, u32)>,
}

/// A row that is not empty.
#[derive(Clone, Copy)]
pub struct Row<'a> {
    grid: &'a Grid,
    place: usize,
}

impl Grid {
    /// Cells must come row by row.
    pub(super) fn push(&mut self, row: u32, column: usize, text: &str) {
        let text = text.trim();
        if text.is_empty() || column >= MOST_COLUMNS {
            return;
        }
        if self.rows.last().is_none_or(|&(last, _)| last != row) {
            self.rows.push((row, self.cells.len() as u32));
        }
        let plain = |c: char| if c.is_control() || c.is_whitespace() { ' ' } else { c };
        self.text.extend(text.chars().take(LONGEST_CELL).map(plain));
        self.cells.push((column as u16, self.text.len() as u32));
        self.width = self.width.max(column + 1);
    }

    pub(super) fn bytes(&self) -> usize {
        self.text.len()
    }

    pub fn width(&self) -> usize {
        self.width
    }

    pub fn rows(&self) -> impl Iterator<Item = Row<'_>> + Clone {
        (0..self.rows.len()).map(|place| Row { grid: self, place })
    }

    pub fn rows_after(&self, number: u32) -> impl Iterator<Item = Row<'_>> + Clone {
        let first = self.rows.partition_point(|&(own, _)| own <= number);
        (first..self.rows.len()).map(|place| Row { grid: self, place })
    }
}

impl<'a> Row<'a> {
    pub fn number(self) -> u32 {
        self.grid.rows[self.place].0
    }

    /// The column and text of each cell that is not empty.
    pub fn cells(self) -> impl Iterator<Item = (usize, &'a str)> {
        let Grid { text, cells, rows, .. } = self.grid;
        let first = rows[self.place].1 as usize;
        let end = rows.get(self.place + 1).map_or(cells.len(), |&(_, next)| next as usize);
        (first..end).map(|cell| {
            let start = cell.checked_sub(1).map_or(0, |before| cells[before].1);
            let (column, end) = cells[cell];
            (column.into(), &text[start as usize..end as usize])
        })
    }

    pub fn cell(self, column: usize) -> &'a str {
        self.cells().find(|&(own, _)| own == column).map_or("", |(_, text)| text)
    }
}
