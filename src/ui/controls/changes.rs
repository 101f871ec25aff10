//! The list of a scenario's timed changes.

use super::slider::{Slider, box_text};
use crate::models::Model;
use crate::schema::{Inputs, ParameterId, words};
use crate::ui::{
    state::app,
    widgets::{Icon, IconButton, NumberBox, afresh, read_number},
};
use leptos::prelude::*;

#[component]
pub fn Changes(model: &'static Model) -> impl IntoView {
    let app = app();
    let ids = move || app.inputs(model, |inputs| inputs.change_ids().collect::<Vec<_>>());
    let list = move |ids: Vec<ParameterId>| {
        let changes = ids.chunk_by(|a, b| a.change() == b.change());
        changes.filter_map(|ids| change_card(model, ids)).collect_view().into_any()
    };
    view! {
        {afresh(move || (ids(), app.outline.get()), move |(ids, _)| list(ids))}
        <button class="wide" on:click=move |_| app.offer_change()>
            "Add a change…"
        </button>
    }
}

/// `ids` are a change's values, and then its time.
fn change_card(model: &'static Model, ids: &[ParameterId]) -> Option<impl IntoView + use<>> {
    let app = app();
    let (&time, values) = ids.split_last()?;
    let remove = move |id| app.edit(|inputs| inputs.without_change(id));
    let slider = |&id: &ParameterId| {
        let label = format!("Remove {}", app.scenario.read_untracked().inputs.label(id));
        let button = (values.len() > 1).then(|| {
            view! {
                <span class="more">
                    <button class="link" aria-label=label on:click=move |_| remove(id)>
                        "remove"
                    </button>
                </span>
            }
        });
        view! {
            <Slider model id>
                {button}
            </Slider>
        }
    };
    let inputs = &app.scenario.read_untracked().inputs;
    let label = format!("{}, typed", inputs.label(time));
    let text =
        Signal::derive(move || app.inputs(model, |inputs| date_text(inputs, inputs.get(time))));
    let commit = move |typed: String| {
        let date = read_number("time", &typed)?;
        let since_start = app.scenario.read_untracked().inputs.time_of(date);
        Ok(app.set(time, since_start)?)
    };
    let is_too_late = move || app.inputs(model, |inputs| inputs.get(time) > inputs.horizon());
    Some(view! {
        <section class="change" aria-label=format!("Change {}", time.change()? + 1)>
            <div class="heading">
                <span class="field">
                    <b>{move || from_words(&app.scenario.read().inputs)}</b>
                    <NumberBox label key=inputs.path(time) text commit />
                    <span class="muted" class:hidden=move || !is_too_late()>
                        "past the horizon"
                    </span>
                </span>
                <IconButton
                    icon=Icon::Close
                    label="Remove this change"
                    press=move || remove(time)
                />
            </div>
            {values.iter().map(slider).collect_view()}
        </section>
    })
}

/// What stands before the box for a change's time.
pub fn from_words(inputs: &Inputs) -> String {
    let unit = if inputs.start_year.is_some() { "the year" } else { inputs.unit.name() };
    format!("From {unit}")
}

/// A time as its box shows it: a calendar year, if the scenario has them.
pub fn date_text(inputs: &Inputs, time: f64) -> String {
    match inputs.start_year {
        _ if time.is_nan() => String::new(),
        Some(_) => words::year(inputs.date_of(time)),
        None => box_text(time),
    }
}
