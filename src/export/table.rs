//! Tidy tables, and CSV that R, pandas and Excel open as it is.

use crate::scenario::{MADE_WITH, Scenario};
use crate::schema::words;

#[derive(Debug, Clone, PartialEq)]
pub enum Cell {
    /// NaN is an empty cell.
    Number(f64),
    /// Our own words, whose symbols are spelt out so that no program has to guess the encoding.
    Label(String),
    /// A user's words, kept as they are.
    Text(String),
}

#[derive(Debug, Clone, PartialEq)]
pub struct Table {
    pub columns: Vec<String>,
    pub rows: Vec<Vec<Cell>>,
}

impl Cell {
    pub fn label(text: &str) -> Self {
        Self::Label(text.to_owned())
    }

    fn csv(&self) -> String {
        let text = match self {
            Self::Number(number) if number.is_nan() => return String::new(),
            Self::Number(number) if number.is_infinite() => {
                return if *number > 0.0 { "Inf" } else { "-Inf" }.to_owned();
            }
            Self::Number(number) => return words::exact(number + 0.0),
            Self::Label(text) => words::spelt_out(text),
            Self::Text(text) => text.clone(),
        };
        // A spreadsheet would run text that starts like a formula.
        let text = if text.starts_with(['=', '+', '-', '@']) { format!("'{text}") } else { text };
        if text.contains([',', ';', '"', '\n']) {
            format!("\"{}\"", text.replace('"', "\"\""))
        } else {
            text
        }
    }
}

impl Table {
    pub fn new(columns: &[&str]) -> Self {
        Self {
            columns: columns.iter().map(|&column| column.to_owned()).collect(),
            rows: Vec::new(),
        }
    }

    pub fn add_column(&mut self, name: &str, cell: &Cell) {
        self.columns.push(name.to_owned());
        self.rows.iter_mut().for_each(|row| row.push(cell.clone()));
    }

    /// Adds what is needed to make the table again: the scenario's link holds its seed.
    pub fn traced(self, scenario: &Scenario) -> Self {
        self.traced_with(scenario, "")
    }

    /// The same for a tool, whose settings are the `link_keys`.
    pub fn traced_with(mut self, scenario: &Scenario, link_keys: &str) -> Self {
        if !scenario.name.is_empty() {
            self.add_column("name", &Cell::Text(scenario.name.clone()));
        }
        self.add_column("made_with", &Cell::label(MADE_WITH));
        self.add_column("scenario", &Cell::Text(scenario.to_link() + link_keys));
        self
    }

    pub fn csv_rows(&self) -> String {
        self.rows.iter().map(|row| line(row)).collect()
    }

    /// Excel needs a byte-order mark to read UTF-8, and older R dislikes one, so it is there only
    /// when it has to be.
    pub fn csv(&self) -> String {
        let rows = self.csv_rows();
        let headings: Vec<Cell> = self.columns.iter().cloned().map(Cell::Text).collect();
        let text = line(&headings) + &rows;
        if text.is_ascii() { text } else { format!("\u{feff}{text}") }
    }
}

fn line(cells: &[Cell]) -> String {
    cells.iter().map(Cell::csv).collect::<Vec<_>>().join(",") + "\n"
}
