//! Tidy tables, and CSV that R, pandas and Excel open as it is.

use crate::scenario::{MADE_WITH, Scenario};
use crate::schema::{Answer, Figure, figure::Scale, words};
use crate::study::{Report, event_rates};
use std::ops::Range;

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
            Self::Label(text) => spelt_out(text),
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

fn spelt_out(text: &str) -> String {
    #[rustfmt::skip]
    const NAMES: &[(char, &str)] = &[
        ('α', "alpha"), ('β', "beta"), ('γ', "gamma"), ('ε', "epsilon"), ('θ', "theta"), ('λ', "lambda"), ('μ', "mu"),
        ('ν', "nu"), ('ξ', "xi"), ('ρ', "rho"), ('σ', "sigma"), ('ω', "omega"), ('₀', "0"), ('ⁿ', "n"), ('ℛ', "R"),
        ('’', "'"), ('→', "->"), ('−', "-"), ('×', "x"), ('·', "*"), ('′', "'"),
    ];
    NAMES.iter().fold(text.to_owned(), |text, (symbol, name)| text.replace(*symbol, name))
}

impl Table {
    pub fn new(columns: &[&str]) -> Self {
        Self {
            columns: columns.iter().map(|&column| column.to_owned()).collect(),
            rows: Vec::new(),
        }
    }

    /// One row for each point of each series, or each cell of a map.
    pub fn of_figure(figure: &Figure, scenario: &Scenario) -> Self {
        let (x, y) = (&figure.x, &figure.y);
        let cell = |axis: &crate::schema::figure::Axis, value| match axis.scale {
            Scale::Named(_) => Cell::Label(axis.show(value)),
            _ => Cell::Number(value),
        };
        let mut table = Self::new(&["series", "x", "y"]);
        if let Some(heat) = &figure.heat {
            table = Self::new(&["x", "y", "value"]);
            let across = x.grid(heat.columns);
            for (values, up) in
                heat.values.chunks(heat.columns).zip(y.grid(heat.values.len() / heat.columns))
            {
                table.rows.extend(
                    across
                        .iter()
                        .zip(values)
                        .map(|(&at, &value)| vec![cell(x, at), cell(y, up), cell(&heat.z, value)]),
                );
            }
            table.add_column("value_label", &Cell::label(&heat.z.label));
        }
        let listed = |wanted| figure.series.iter().filter(move |series| series.in_legend == wanted);
        let mut pinned = Vec::new();
        for series in listed(true).chain(listed(false)).filter(|_| figure.heat.is_none()) {
            let first = table.rows.len();
            let mut add = |name: String, heights: &mut dyn Iterator<Item = f64>| {
                let points =
                    series.points.iter().zip(heights).filter(|(point, _)| !point.0.is_nan());
                table.rows.extend(points.map(|(point, height)| {
                    vec![Cell::label(&name), cell(x, point.0), Cell::Number(height)]
                }));
            };
            let suffix = if series.upper().is_some() { ", low end" } else { "" };
            add(format!("{}{suffix}", series.name), &mut series.points.iter().map(|point| point.1));
            add(
                format!("{}, high end", series.name),
                &mut series.upper().unwrap_or_default().iter().copied(),
            );
            pinned.extend(
                series.pin.iter().map(|link| (first..table.rows.len(), &series.name, link)),
            );
        }
        table.add_column("x_label", &Cell::label(&x.label));
        table.add_column("y_label", &Cell::label(&y.label));
        // The caption says what the scenario alone does not, such as the changes made during a run.
        table.add_column("note", &Cell::label(&figure.caption));
        let mut table = table.traced(scenario);
        for (rows, name, link) in pinned {
            table.fill(rows.clone(), "name", name);
            table.fill(rows, "scenario", link);
        }
        table
    }

    fn fill(&mut self, rows: Range<usize>, column: &str, text: &str) {
        if let Some(column) = self.columns.iter().position(|name| name == column) {
            self.rows[rows].iter_mut().for_each(|row| row[column] = Cell::Text(text.to_owned()));
        }
    }

    /// One row for each number of the reports. An entry of a list or matrix has its place, from 1, in `index`.
    pub fn of_reports(reports: &[&Report], keys: &[&str]) -> Self {
        let mut table = Self::new(&["quantity", "index", "value", "note"]);
        for (key, answer) in keys
            .iter()
            .filter_map(|key| Some((key, reports.iter().find_map(|report| report.get(key))?)))
        {
            let entries: Vec<(String, f64)> = match answer {
                Answer::Inapplicable => continue,
                Answer::List(list) => {
                    (1..).zip(list).map(|(i, &value): (u32, _)| (i.to_string(), value)).collect()
                }
                Answer::Matrix(rows) => {
                    let row = |(i, row): (u32, &Vec<f64>)| {
                        (1..)
                            .zip(row)
                            .map(|(j, &value): (u32, _)| (format!("r{i}c{j}"), value))
                            .collect::<Vec<_>>()
                    };
                    (1..).zip(rows).flat_map(row).collect()
                }
                _ => vec![(String::new(), answer.number().unwrap_or(f64::NAN))],
            };
            let note = Cell::label(answer.reason().unwrap_or_default());
            table.rows.extend(entries.into_iter().map(|(index, value)| {
                vec![Cell::label(key), Cell::Label(index), Cell::Number(value), note.clone()]
            }));
        }
        table
    }

    /// One row for each kind of event, with how often it happens at the start.
    pub fn of_events(scenario: &Scenario) -> Self {
        let rates = event_rates(scenario).into_iter().flatten().chain(std::iter::repeat(f64::NAN));
        let row = |(words, rate): (&[&str; 3], f64)| {
            words.iter().map(|text| Cell::label(text)).chain([Cell::Number(rate)]).collect()
        };
        let rows = scenario.model.about.processes.iter().zip(rates).map(row).collect();
        Self { rows, ..Self::new(&["event", "rate", "effect", "rate_at_start"]) }.traced(scenario)
    }

    pub fn add_column(&mut self, name: &str, cell: &Cell) {
        self.columns.push(name.to_owned());
        self.rows.iter_mut().for_each(|row| row.push(cell.clone()));
    }

    /// Adds what is needed to make the table again: the scenario's link holds its seed.
    pub fn traced(mut self, scenario: &Scenario) -> Self {
        if !scenario.name.is_empty() {
            self.add_column("name", &Cell::Text(scenario.name.clone()));
        }
        self.add_column("made_with", &Cell::label(MADE_WITH));
        self.add_column("scenario", &Cell::Text(scenario.to_link()));
        self
    }

    pub fn csv_rows(&self) -> String {
        self.rows
            .iter()
            .map(|row| row.iter().map(Cell::csv).collect::<Vec<_>>().join(",") + "\n")
            .collect()
    }

    /// Excel needs a byte-order mark to read UTF-8, and older R dislikes one, so it is there only when it has to be.
    pub fn csv(&self) -> String {
        let rows = self.csv_rows();
        format!(
            "{}{}\n{rows}",
            if rows.is_ascii() { "" } else { "\u{feff}" },
            self.columns.join(",")
        )
    }
}
