//! What an ensemble found, in words and numbers.

use super::lab::Found;
use crate::export::{Cell, Table};
use crate::schema::{TimeUnit, Unit, words};
use crate::study::ensemble::Statistic;
use crate::ui::{browser::files, lasting::Derived, widgets::SaveButton};
use leptos::prelude::*;
use std::sync::Arc;

const SIGNIFICANT_DIGITS: usize = 3;

#[component]
pub fn Findings(
    /// The summary of the runs so far.
    found: Arc<Found>,
    /// Whether the settings have changed since they were started.
    is_outdated: Derived<bool>,
) -> impl IntoView {
    let time_unit = found.scenario.inputs.unit;
    let row = |&Statistic { key, unit, name, value }: &Statistic| {
        view! {
            <div class="result">
                <dt>{name}</dt>
                <dd class="amount" data-finding=key data-value=words::exact(value)>
                    {show(value, unit, time_unit)}
                </dd>
            </div>
        }
    };
    let rows = found.summary.numbers.iter().map(row).collect_view();
    let sentence = found.summary.sentence.clone();
    let shortfall = found.summary.figure.shortfall.clone();
    let shortfall = (!shortfall.is_empty()).then(|| view! { <b class="warning">{shortfall}</b> });
    let title =
        move || if is_outdated.get() { "For earlier settings" } else { "What the runs show" };
    let press = move || save(&found);
    view! {
        <div class="card notes">
            <div class="heading">
                <h3>{title}</h3>
                <SaveButton label="Save these numbers as CSV" waits=is_outdated press />
            </div>
            {shortfall}
            <p>{sentence}</p>
            <dl>{rows}</dl>
        </div>
    }
}

fn show(value: f64, unit: Unit, time_unit: TimeUnit) -> String {
    match unit {
        Unit::Share => words::percent(value, SIGNIFICANT_DIGITS),
        Unit::Time => words::plural(&words::number(value, SIGNIFICANT_DIGITS), time_unit.name()),
        _ if value.fract() == 0.0 => words::count(value),
        _ => words::number(value, SIGNIFICANT_DIGITS),
    }
}

fn save(found: &Found) {
    let mut table = Table::new(&["quantity", "value"]);
    for &Statistic { key, value, .. } in &found.summary.numbers {
        table.rows.push(vec![Cell::label(key), Cell::Number(value)]);
    }
    let figure = &found.summary.figure;
    if !figure.shortfall.is_empty() {
        table.add_column("note", &Cell::label(&figure.shortfall));
    }
    files::save_table("ensemble summary", &table.traced_with(&found.scenario, &figure.link_keys));
}
