//! What was read from the table, and its first rows.

use super::{columns::Columns, filters::Filters};
use crate::data::{Role, is_kept};
use crate::schema::words;
use crate::ui::{dataset::dataset, state::app, widgets::DataTable};
use leptos::prelude::*;

const ROWS_SHOWN: usize = 3;
const COLUMNS_SHOWN: usize = 60;
const LEFT_OUT_SHOWN: usize = 1000;

#[component]
pub fn TableCard() -> impl IntoView {
    let app = app();
    let dataset = dataset();
    let name = move || dataset.source.get().map(|source| source.name.clone());
    let account = move || match (dataset.problem.get(), &*dataset.reading.get()?) {
        (Some(problem), _) => {
            let kept = app
                .data
                .get()
                .map(|data| format!(" The chart keeps what was last read, from {}.", data.name));
            Some(
                view! {
                    <p class="problem" role="alert">
                        {words::sentence(&problem)}
                        {kept}
                    </p>
                }
                .into_any(),
            )
        }
        (None, read) => {
            Some(view! { <p class="account">{read.as_ref().ok()?.notes.join(" ")}</p> }.into_any())
        }
    };
    let is_unfolded = move || dataset.is_unfolded.get() || dataset.problem.read().is_some();
    let fold = move |_| dataset.is_unfolded.update(|is_unfolded| *is_unfolded = !*is_unfolded);
    view! {
        <section class="card stack table-card" aria-label="The table">
            <div class="heading">
                <h3>{name}</h3>
                <button
                    class="link"
                    class:hidden=move || dataset.problem.read().is_some()
                    aria-expanded=move || is_unfolded().to_string()
                    on:click=fold
                >
                    {move || {
                        if is_unfolded() {
                            "Hide the columns and rows"
                        } else {
                            "Show the columns and rows"
                        }
                    }}
                </button>
            </div>
            {account}
            <div class="stack" class:hidden=move || !is_unfolded()>
                <Columns />
                <Filters />
                {first_rows}
            </div>
            {left_out}
        </section>
    }
}

/// The columns that are in use come first.
fn first_rows() -> Option<impl IntoView> {
    let dataset = dataset();
    let source = dataset.source.get()?;
    let layout = dataset.layout.get()?;
    let choices = dataset.choices.get();
    let taken = |(role, _, name)| {
        layout.column(role).map(|column| (column, format!("{name}: {}", layout.name(column))))
    };
    let others = layout.unused().map(|column| (column, layout.name(column)));
    let all = Role::ALL.into_iter().filter_map(taken).chain(others);
    let (places, names): (Vec<_>, Vec<_>) = all.take(COLUMNS_SHOWN).unzip();
    let kept = source.grid.rows_after(layout.header).filter(|&row| is_kept(row, &choices));
    let mut rows = Vec::new();
    for row in kept.take(ROWS_SHOWN) {
        let cells = places.iter().map(|&column| row.cell(column).to_owned());
        rows.push([row.number().to_string()].into_iter().chain(cells).collect());
    }
    let columns = [vec!["Row".to_owned()], names].concat();
    Some(view! { <DataTable label="The first rows" columns rows /> })
}

fn left_out() -> Option<impl IntoView> {
    let reading = dataset().reading.get()?;
    let all = &reading.as_ref().as_ref().ok().filter(|read| !read.left_out.is_empty())?.left_out;
    let rows = all
        .iter()
        .take(LEFT_OUT_SHOWN)
        .map(|(row, reason)| vec![row.to_string(), reason.clone()])
        .collect();
    let count = words::plural(&words::count(all.len() as f64), "row");
    let cut = if all.len() > LEFT_OUT_SHOWN { ", of which these are the first" } else { "" };
    let columns = ["Row", "Reason"].map(str::to_owned).to_vec();
    Some(view! {
        <details class="left-out">
            <summary>{format!("{count} left out{cut}")}</summary>
            <DataTable label="Rows left out" columns rows />
        </details>
    })
}
