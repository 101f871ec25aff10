//! The Data view.

use super::{
    answer::Answer,
    beside::compared,
    chart::DataChart,
    free::FreeNumbers,
    pinned::{PinnedFits, PinnedTable},
    preview::TableCard,
};
use crate::data::{Clock, Kind};
use crate::models::Model;
use crate::schema::words;
use crate::study::fit::{self, EXAMPLE_FREE};
use crate::ui::{
    dataset::{MOST_ROWS_IN_LINK, dataset},
    share::OpenButton,
    state::app,
    widgets::{Checkbox, afresh, when},
};
use leptos::prelude::*;

#[component]
pub fn DataView(model: &'static Model) -> impl IntoView {
    let app = app();
    let dataset = dataset();
    // A preset or another model has no calendar of its own.
    Effect::new(move || {
        app.openings.track();
        let has_years = app.data.get_untracked().is_some_and(|data| data.clock == Clock::Calendar);
        if has_years && app.scenario.read_untracked().inputs.start_year.is_none() {
            dataset.make_room();
        }
    });
    let has_data = move || app.data.read().is_some();
    let is_empty = move || !has_data() && dataset.source.read().is_none();
    let opening = move || {
        dataset.opening.get().map(|name| view! { <p role="status">"Working… Opening " {name}</p> })
    };
    let kept = move || {
        let data = app.data.get().filter(|_| dataset.source.read().is_none())?;
        let rows = words::plural(&words::count(data.rows.len() as f64), "row");
        let (.., kind) = Kind::ALL[data.kind as usize];
        Some(view! { <p class="account">{format!("{rows} of {kind}, from {}.", data.name)}</p> })
    };
    let start = |is_empty| {
        if is_empty {
            view! { <Invitation /> }.into_any()
        } else {
            view! { <Sources /> }.into_any()
        }
    };
    view! {
        <h2 class="title">"What do your data say about the model?"</h2>
        {afresh(is_empty, start)}
        {opening}
        {when(move || dataset.source.read().is_some(), || view! { <TableCard /> })}
        {kept}
        {when(has_data, move || view! { <Workbench model /> })}
    }
}

#[component]
fn Workbench(model: &'static Model) -> impl IntoView {
    let app = app();
    let compared = compared(move || app.data.get());
    let pinned = PinnedFits::new();
    view! {
        <div class="fill beside-notes workbench">
            <DataChart compared pinned />
            <FreeNumbers model compared />
        </div>
        <Answer />
        <PinnedTable pinned />
    }
}

const PRIVACY: &str = "Your data never leave this browser.";

#[component]
fn Invitation() -> impl IntoView {
    view! {
        <div class="card invitation">
            <b>"Drop a table here: CSV, TSV or XLSX"</b>
            <p class="muted">
                "It needs a time and a prevalence, or a count of new cases. Sample sizes, \
                 intervals, \
                 sexes and risk groups are used if it has them."
            </p>
            <div class="row">
                <SourceButtons class="primary" />
            </div>
            <p class="muted">{PRIVACY}</p>
        </div>
    }
}

#[component]
fn SourceButtons(
    /// That of the first.
    class: &'static str,
) -> impl IntoView {
    const PASTE: &str = "Paste cells here";
    let app = app();
    let dataset = dataset();
    let try_example = move |_| {
        if let Some((scenario, data)) = fit::example() {
            app.open(scenario);
            dataset.replace(data, EXAMPLE_FREE, None);
        }
    };
    // The page itself listens for a paste. The box is there for phones, which paste only into one.
    view! {
        <OpenButton label="Choose a file…" accept=".csv,.tsv,.txt,.xlsx,.json" class />
        <textarea
            class="paste"
            rows="1"
            aria-label=PASTE
            placeholder=PASTE
            on:change:target=move |event| dataset.paste(event.target().value())
        />
        <button on:click=try_example>"Try an example"</button>
    }
}

#[component]
fn Sources() -> impl IntoView {
    let app = app();
    let dataset = dataset();
    let is_small = move || app.data.get().is_some_and(|data| data.rows.len() <= MOST_ROWS_IN_LINK);
    let share = move || {
        let checked = move || app.shares_data.get();
        view! {
            <Checkbox
                label="Put the data in the link"
                checked
                set=move |on| app.shares_data.set(on)
            />
        }
    };
    let privacy =
        move || if app.shares_data.get() { "Anyone with the link can read them." } else { PRIVACY };
    view! {
        <div class="row sources">
            <SourceButtons class="" />
            <button on:click=move |_| dataset.remove()>"Remove the data"</button>
            {when(is_small, share)}
            <span class="muted">{privacy}</span>
        </div>
    }
}
