//! The people of the first live run.

use crate::models::MOST_WATCHED;
use crate::schema::{ParameterId, words};
use crate::ui::{
    player::player,
    state::app,
    widgets::{Chart, NumberBox, Picture, when},
};
use leptos::prelude::*;

/// What is offered when there are too many people to draw.
const SMALL_POPULATION: f64 = 300.0;

#[component]
pub fn Network() -> impl IntoView {
    let app = app();
    let player = player();
    player.watch();
    let is_watchable = Memo::new(move |_| app.is_watchable());
    let shown = Signal::derive(move || {
        if !is_watchable.get() {
            let most = words::count(MOST_WATCHED);
            return Some(Err(format!("The network is drawn for up to {most} people.")));
        }
        let layout = player.layout.read();
        if layout.is_empty() {
            let has_failed = player.recording.read().has_failed();
            return has_failed.then(|| Err("The runs could not start.".to_owned()));
        }
        let recording = player.recording.read_untracked();
        let scenario = recording.replay().unwrap_or_else(|_| recording.scenario.clone());
        Picture::shown(layout.figure(scenario.inputs.outline.as_deref()), &scenario)
    });
    let pick = move |x, y| {
        if let Some(person) = player.layout.read_untracked().person_at((x, y)) {
            player.toggle(person);
        }
    };
    let shrink = move |_| app.edit(|inputs| inputs.with(ParameterId::POPULATION, SMALL_POPULATION));
    let shrink_button = move || {
        view! { <button on:click=shrink>{format!("Use {SMALL_POPULATION} people")}</button> }
    };
    view! {
        <Chart key="network" shown pick>
            {when(move || !is_watchable.get(), shrink_button)}
            {when(move || is_watchable.get(), || view! { <Narration /> })}
        </Chart>
    }
}

/// What last happened, and a way to infect or cure someone without a pointer.
#[component]
fn Narration() -> impl IntoView {
    let player = player();
    let narration = move || match player.narration.get() {
        text if text.is_empty() => "Click someone to infect or cure them.".to_owned(),
        text => text,
    };
    let commit = move |typed: String| {
        // People are numbered from 1 on the page.
        let person = typed.trim().parse::<u32>().ok().and_then(|number| number.checked_sub(1));
        match person {
            Some(person) if player.layout.read_untracked().has(person) => {
                player.toggle(person);
                Ok(())
            }
            _ => Err(format!("person: nobody has the number {}", words::quoted(&typed)).into()),
        }
    };
    let label = "Infect or cure person number";
    view! {
        <div class="transport">
            <p class="narration" role="status">{narration}</p>
            <span class="field">
                "or by number" <NumberBox label key="person" text=String::new() commit />
            </span>
        </div>
    }
}
