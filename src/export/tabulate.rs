//! Figures, results and events as tidy tables.

use super::table::{Cell, Table};
use crate::scenario::Scenario;
use crate::schema::{Answer, Quantity, figure::*};
use crate::study::{
    Report, event_rates,
    explore::{Found, Uncertainty},
    fit::Fit,
};
use std::{iter, ops::Range};

fn cell(axis: &Axis, value: f64) -> Cell {
    match axis.scale {
        Scale::Named(_) => Cell::Label(axis.show(value)),
        _ => Cell::Number(value),
    }
}

impl Table {
    /// One row for each point of each series, or each cell of a map.
    pub fn of_figure(figure: &Figure, scenario: &Scenario) -> Self {
        let mut pinned = Vec::new();
        let mut table = match &figure.heat {
            Some(heat) => Self::of_heat(figure, heat),
            None => Self::of_series(figure, &mut pinned),
        };
        table.add_column("x_label", &Cell::label(&figure.x.label));
        table.add_column("y_label", &Cell::label(&figure.y.label));
        table.add_column("note", &Cell::Label(figure.note()));
        let mut table = table.traced_with(scenario, &figure.link_keys);
        for (rows, series) in pinned {
            table.fill(rows.clone(), "name", &series.name);
            table.fill(rows, "scenario", series.pin.as_deref().unwrap_or_default());
        }
        table
    }

    fn of_heat(figure: &Figure, heat: &Heat) -> Self {
        let mut table = Self::new(&["x", "y", "value"]);
        let across = figure.x.grid(heat.columns);
        let up = figure.y.grid(heat.values.len() / heat.columns);
        for (values, y) in heat.values.chunks(heat.columns).zip(up) {
            for (&value, &x) in values.iter().zip(&across) {
                table.rows.push(vec![cell(&figure.x, x), cell(&figure.y, y), cell(&heat.z, value)]);
            }
        }
        table.add_column("value_label", &Cell::label(&heat.z.label));
        table
    }

    /// Notes in `pinned` the rows of each series that shows a pin.
    fn of_series<'a>(figure: &'a Figure, pinned: &mut Vec<(Range<usize>, &'a Series)>) -> Self {
        let mut table = Self::new(&["series", "x", "y"]);
        let listed = |wanted| figure.series.iter().filter(move |series| series.in_legend == wanted);
        for series in listed(true).chain(listed(false)) {
            let first = table.rows.len();
            let mut add = |suffix: &str, heights: &[f64]| {
                let name = Cell::Label(format!("{}{suffix}", series.name));
                for (&(x, _), &y) in series.points.iter().zip(heights) {
                    if !x.is_nan() {
                        table.rows.push(vec![name.clone(), cell(&figure.x, x), Cell::Number(y)]);
                    }
                }
            };
            let heights: Vec<f64> = series.points.iter().map(|&(_, y)| y).collect();
            match series.upper() {
                Some(upper) => {
                    add(", low end", &heights);
                    add(", high end", upper);
                }
                None => add("", &heights),
            }
            if series.pin.is_some() {
                pinned.push((first..table.rows.len(), series));
            }
        }
        table
    }

    fn fill(&mut self, rows: Range<usize>, column: &str, text: &str) {
        let Some(column) = self.columns.iter().position(|name| name == column) else { return };
        for row in &mut self.rows[rows] {
            row[column] = Cell::Text(text.to_owned());
        }
    }

    /// One row for each number of the reports. An entry of a list or matrix has its place, from 1,
    /// in `index`.
    pub fn of_reports<'a>(
        reports: &[Report],
        quantities: impl IntoIterator<Item = &'a Quantity>,
    ) -> Self {
        let mut table = Self::new(&["quantity", "index", "value", "note"]);
        for quantity in quantities {
            let Some(answer) = reports.iter().find_map(|report| report.get(quantity.id)) else {
                continue;
            };
            let note = Cell::label(answer.reason().unwrap_or_default());
            for (index, value) in entries(answer) {
                let key = Cell::label(quantity.key);
                table.rows.push(vec![key, Cell::Text(index), Cell::Number(value), note.clone()]);
            }
        }
        table
    }

    /// One row for each kind of event, with how often it happens at the start.
    pub fn of_events(scenario: &Scenario) -> Self {
        let rates = event_rates(scenario).into_iter().flatten().chain(iter::repeat(f64::NAN));
        let mut table = Self::new(&["event", "rate", "effect", "rate_at_start"]);
        for (event, rate) in scenario.model.about.events.iter().zip(rates) {
            let words = [event.name, event.rate, event.effect].map(Cell::label);
            table.rows.push(words.into_iter().chain([Cell::Number(rate)]).collect());
        }
        table.traced(scenario)
    }

    /// One row for each estimate, with an empty cell for an end that the data do not bound.
    pub fn of_fit(fit: &Fit) -> Self {
        let mut table = Self::new(&["quantity", "value", "low", "high"]);
        let mut add = |key: &str, numbers: [Option<f64>; 3]| {
            let numbers = numbers.map(|number| Cell::Number(number.unwrap_or(f64::NAN)));
            table.rows.push([Cell::Text(key.to_owned())].into_iter().chain(numbers).collect());
        };
        for estimate in fit.estimates.iter().chain(&fit.results) {
            add(&estimate.key, [Some(estimate.value), estimate.low, estimate.high]);
        }
        add("deviance", [Some(fit.deviance), None, None]);
        add("dispersion", [Some(fit.dispersion), None, None]);
        table.add_column("data", &Cell::Text(fit.problem.data.name.clone()));
        table.add_column("note", &Cell::Label(fit.notes.join(" ")));
        table.traced(&fit.scenario)
    }

    /// One row for each draw: its parameters, and then the quantity.
    pub fn of_draws(uncertainty: &Uncertainty, found: &[Option<Found>]) -> Self {
        let scenario = &uncertainty.probe.scenario;
        let mut columns: Vec<_> =
            uncertainty.ids().iter().map(|&id| scenario.inputs.path(id)).collect();
        columns.push(uncertainty.probe.about().key.to_owned());
        let row = |draw: Vec<f64>| draw.into_iter().map(Cell::Number).collect();
        let rows = uncertainty.draws(found).into_iter().map(row).collect();
        Self { columns, rows }.traced_with(scenario, &uncertainty.link_keys())
    }
}

/// Each number of an answer, with its index.
fn entries(answer: &Answer) -> Vec<(String, f64)> {
    let numbered = |prefix: &str, values: &[f64]| -> Vec<_> {
        (1_u32..).zip(values).map(|(place, &value)| (format!("{prefix}{place}"), value)).collect()
    };
    match answer {
        Answer::Inapplicable => Vec::new(),
        Answer::List(values) => numbered("", values),
        Answer::Named(values) => values.clone(),
        Answer::Matrix(rows) => (1_u32..)
            .zip(rows)
            .flat_map(|(place, row)| numbered(&format!("r{place}c"), row))
            .collect(),
        _ => vec![(String::new(), answer.number().unwrap_or(f64::NAN))],
    }
}
