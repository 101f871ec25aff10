//! Every result, with one sentence on what it counts.

use crate::export::Table;
use crate::models::Model;
use crate::schema::{Answer, Quantity};
use crate::study::Report;
use crate::ui::{
    browser::{files, observe::watch_sight},
    results::results,
    state::app,
    widgets::{Icon, Number, icon, when},
};
use leptos::prelude::*;

type Group = (&'static str, &'static [Quantity]);

#[component]
pub fn Tables(model: &'static Model) -> impl IntoView {
    let (app, results, section, in_sight) = (app(), results(), NodeRef::new(), RwSignal::new(true));
    watch_sight(section, in_sight);
    let waits = Memo::new(move |_| app.moving.get() && !in_sight.get());
    let row = move |quantity: &'static Quantity| {
        // Whether it applies, and why it has no number if so. Neither changes often.
        let standing = Memo::new(move |_| match results.reading(quantity.key).answer {
            Some(Answer::Inapplicable) => None,
            answer => Some(
                answer.and_then(|answer| answer.reason().map(|reason| format!(" Here {reason}."))),
            ),
        });
        let result = move || {
            view! {
                <div class="result" class:several=!quantity.is_one_number()>
                    <dt>{quantity.name}</dt>
                    <dd class="amount"><Number quantity waits /></dd>
                    <dd class="help">{quantity.help} <em>{move || standing.get().flatten()}</em></dd>
                </div>
            }
        };
        when(move || standing.read().is_some(), result)
    };
    let group = move |group @ &(title, quantities): &'static Group| {
        let press = move |_| {
            let Some(reports) = untrack(|| results.reports()) else { return };
            save(group, reports);
        };
        view! {
            <div class="card">
                <div class="heading">
                    <h3>{title}</h3>
                    <button class="quiet" aria-label=format!("Save “{title}” as CSV") title="Save as CSV" on:click=press>{icon(Icon::Save)}</button>
                </div>
                <dl>{quantities.iter().map(row).collect_view()}</dl>
            </div>
        }
    };
    view! { <div class="grid" role="region" aria-label="All results" node_ref=section>{model.results.iter().map(group).collect_view()}</div> }
}

fn save((title, quantities): &Group, [quick, rest]: [Report; 2]) {
    let keys: Vec<&str> = quantities.iter().map(|quantity| quantity.key).collect();
    files::save_table(title, &Table::of_reports(&[&quick, &rest], &keys).traced(&quick.scenario));
}
