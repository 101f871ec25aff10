//! Tables, and the dialog that shows a chart as one.

use super::{Dialog, Picture};
use crate::export::{Cell, Table};
use crate::schema::words;
use leptos::prelude::*;
use std::sync::Arc;

const MOST_ROWS: usize = 600;

/// The first cell of each row heads it.
pub fn table(label: &str, columns: Vec<String>, rows: Vec<Vec<String>>) -> impl IntoView + use<> {
    let row = |mut cells: Vec<String>| {
        let rest =
            cells.split_off(1).into_iter().map(|cell| view! { <td>{cell}</td> }).collect_view();
        view! { <tr><th scope="row">{cells.pop()}</th>{rest}</tr> }
    };
    view! {
        <div class="scroller" role="region" aria-label=label.to_owned() tabindex="0">
            <table class="data">
                <thead><tr>{columns.into_iter().map(|column| view! { <th scope="col">{column}</th> }).collect_view()}</tr></thead>
                <tbody>{rows.into_iter().map(row).collect_view()}</tbody>
            </table>
        </div>
    }
}

#[component]
pub fn DataDialog(picture: Arc<Picture>, #[prop(into)] close: Callback<()>) -> impl IntoView {
    let (figure, rows) =
        (&picture.figure, Table::of_figure(&picture.figure, &picture.scenario).rows);
    let (x, y) = (figure.x.label.clone(), figure.y.label.clone());
    let x = if x.is_empty() { "Group".to_owned() } else { x };
    let columns =
        figure.heat.as_ref().map_or(vec!["Series".to_owned(), x.clone(), y.clone()], |heat| {
            vec![x, y, heat.z.label.clone()]
        });
    let text = |cell: &Cell| match cell {
        Cell::Number(number) if number.is_nan() => "no value".to_owned(),
        Cell::Number(number) => words::short(*number, 5),
        Cell::Label(text) | Cell::Text(text) => text.clone(),
    };
    let every = rows.len().div_ceil(MOST_ROWS).max(1);
    let shown = rows.iter().step_by(every).map(|row| row[..3].iter().map(text).collect()).collect();
    let thinned = (every > 1)
        .then(|| format!(" One row in {every} is shown here. The CSV file has them all."));
    let (caption, data) = (figure.caption.clone(), table("Data", columns, shown));
    view! {
        <Dialog title=figure.title.clone() close>
            <p class="muted">{caption} {thinned}</p>
            {data}
        </Dialog>
    }
}
