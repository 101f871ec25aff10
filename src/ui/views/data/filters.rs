//! The controls that keep only some of the table's rows.

use super::columns::column_choices;
use crate::data::DataError;
use crate::ui::{
    dataset::{Dataset, dataset},
    widgets::{Choice, Select, afresh},
};
use leptos::prelude::*;
use std::collections::BTreeSet;

const MOST_TEXTS: usize = 1000;
/// No cell has these, since a cell's text is trimmed.
const ANY: &str = " any";
const UNANSWERED: &str = " unanswered";

/// The columns that have a filter, and any that the reader asks about.
fn filtered(dataset: Dataset) -> Vec<usize> {
    let mut columns: Vec<usize> =
        dataset.choices.read().keep.iter().map(|&(column, _)| column).collect();
    if let Some(Err(DataError::WhichRows { place, .. })) = dataset.reading.get().as_deref() {
        columns.push(*place);
    }
    columns
}

fn texts(dataset: Dataset, column: usize) -> BTreeSet<String> {
    let Some((source, layout)) = dataset.source.get().zip(dataset.layout.get()) else {
        return BTreeSet::new();
    };
    let mut texts = BTreeSet::new();
    for text in source.grid.rows_after(layout.header).map(|row| row.cell(column)) {
        if texts.len() < MOST_TEXTS && !text.is_empty() && !texts.contains(text) {
            texts.insert(text.to_owned());
        }
    }
    texts
}

fn filter(column: usize) -> impl IntoView {
    let dataset = dataset();
    let name = dataset.layout.get().map(|layout| layout.name(column)).unwrap_or_default();
    let chosen = move || match dataset.choices.read().keep.iter().find(|&&(own, _)| own == column) {
        Some((_, text)) => text.clone().unwrap_or(ANY.to_owned()),
        None => UNANSWERED.to_owned(),
    };
    let choices = move || {
        let question = (chosen() == UNANSWERED).then(|| Choice::new(UNANSWERED, "choose…"));
        let texts = texts(dataset, column).into_iter().map(|text| Choice::new(&text, &text));
        question.into_iter().chain([Choice::new(ANY, "anything")]).chain(texts).collect()
    };
    let choose = move |text: String| {
        let keep = &mut dataset.choices.write().keep;
        let wanted = Some(text).filter(|text| text != ANY);
        match keep.iter_mut().find(|(own, _)| *own == column) {
            Some((_, old)) => *old = wanted,
            None => keep.push((column, wanted)),
        }
    };
    let label = format!("Keep the rows where {name} is");
    view! { <label class="field">{label.clone()}<Select label choices chosen choose /></label> }
}

#[component]
pub fn Filters() -> impl IntoView {
    const ADD: &str = "Keep only some rows, by…";
    let dataset = dataset();
    let add = move |column: String| {
        if let Some(column) =
            column.parse().ok().filter(|column| !untrack(|| filtered(dataset)).contains(column))
        {
            dataset.choices.write().keep.push((column, None));
        }
    };
    view! {
        <div class="row filters">
            {afresh(
                move || filtered(dataset),
                |columns| columns.into_iter().map(filter).collect_view().into_any(),
            )}
            <Select
                label=ADD
                choices=move || column_choices(dataset, ADD)
                chosen=String::new
                choose=add
            />
        </div>
    }
}
