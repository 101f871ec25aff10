//! Tables, and the dialog that shows a chart as one.

use super::{dialog::Dialog, picture::Picture};
use crate::export::{Cell, Table};
use crate::schema::{Figure, words};
use leptos::prelude::*;
use std::sync::Arc;

const MOST_ROWS: usize = 600;
const SIGNIFICANT_DIGITS: usize = 5;

#[component]
pub fn DataTable(
    /// Its name for screen readers.
    label: &'static str,
    /// The headings.
    columns: Vec<String>,
    /// The first cell of each row heads it.
    rows: Vec<Vec<String>>,
) -> impl IntoView {
    let heading = |column| view! { <th scope="col">{column}</th> };
    let row = |cells: Vec<String>| {
        let mut cells = cells.into_iter();
        let first = cells.next();
        let rest = cells.map(|cell| view! { <td>{cell}</td> }).collect_view();
        view! { <tr><th scope="row">{first}</th>{rest}</tr> }
    };
    view! {
        <div class="scroller" role="region" aria-label=label tabindex="0">
            <table class="data">
                <thead><tr>{columns.into_iter().map(heading).collect_view()}</tr></thead>
                <tbody>{rows.into_iter().map(row).collect_view()}</tbody>
            </table>
        </div>
    }
}

#[component]
pub fn DataDialog(
    /// The chart to tabulate.
    picture: Arc<Picture>,
    /// Is called when the user closes it.
    #[prop(into)]
    close: Callback<()>,
) -> impl IntoView {
    let figure = &picture.figure;
    let columns = headings(figure);
    let all_rows = Table::of_figure(figure, &picture.scenario).rows;
    let stride = all_rows.len().div_ceil(MOST_ROWS).max(1);
    let texts = |row: &Vec<Cell>| row[..columns.len()].iter().map(cell_text).collect();
    let rows: Vec<Vec<String>> = all_rows.iter().step_by(stride).map(texts).collect();
    let thinned = (stride > 1)
        .then(|| format!(" One row in {stride} is shown here. The CSV file has them all."));
    let caption = figure.note();
    view! {
        <Dialog title=figure.title.clone() close>
            <p class="muted">{caption} {thinned}</p>
            <DataTable label="Data" columns rows />
        </Dialog>
    }
}

fn headings(figure: &Figure) -> Vec<String> {
    let x = if figure.x.label.is_empty() { "Group" } else { &figure.x.label };
    let y = &figure.y.label;
    let headings: [&str; _] = match &figure.heat {
        Some(heat) => [x, y, &heat.z.label],
        None => ["Series", x, y],
    };
    headings.map(str::to_owned).to_vec()
}

fn cell_text(cell: &Cell) -> String {
    match cell {
        Cell::Number(number) if number.is_nan() => "no value".to_owned(),
        Cell::Number(number) => words::short(*number, SIGNIFICANT_DIGITS),
        Cell::Label(text) | Cell::Text(text) => text.clone(),
    }
}
