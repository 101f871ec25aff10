//! The live runs: their curves and their controls.

use super::{
    data::DataPoints,
    overlay::Overlay,
    time_tools::{TimeTools, track_keys},
    timeline::Timeline,
};
use crate::models::Model;
use crate::scenario::{Scenario, json::Json, read_seed};
use crate::study::Subject;
use crate::ui::{
    player::player,
    results::results,
    state::app,
    widgets::{Chart, Choice, Icon, IconButton, IconImage, NumberBox, Picture, Select, when},
};
use leptos::prelude::*;

const SPEEDS: [(f64, &str); 6] = [
    (1.0 / 64.0, "1/64×"),
    (1.0 / 16.0, "1/16×"),
    (1.0 / 4.0, "1/4×"),
    (1.0, "1×"),
    (4.0, "4×"),
    (16.0, "16×"),
];
/// A seed that is drawn is below this, so that it is short enough to read out.
const DRAWN_SEEDS: u32 = 100_000;

#[component]
pub fn Runs(model: &'static Model) -> impl IntoView {
    let player = player();
    let results = results();
    let pins = Overlay::new(model, Memo::new(move |_| Subject::Course(player.shown.get())));
    player.attend();
    let band = Memo::new(move |_| results.band());
    let points = DataPoints::new(move || Some(player.shown.get().track));
    let shown = Signal::derive(move || {
        let recording = player.recording.read();
        let mut figure = recording.figure(band.get())?;
        pins.add_to(&mut figure);
        let mut figure = points.added_to(figure);
        figure.link_keys += &track_keys(player.shown.get());
        match recording.replay() {
            Ok(replay) => Picture::shown(figure, &replay),
            Err(refusal) => {
                figure.caption += &format!(" No link replays these runs: {refusal}.");
                Picture::shown(figure, &recording.scenario)
            }
        }
    });
    let stale = Memo::new(move |_| {
        let recording = player.recording.read();
        let shows_another = recording.shown().is_some_and(|shown| shown != player.shown.get());
        recording.stale || shows_another || pins.is_stale()
    });
    let frame = RwSignal::new(None);
    let tools = view! { <TimeTools model /> }.into_any();
    let overlay = view! { <Timeline frame /><KeepMarks /> }.into_any();
    view! { <Chart key="runs" shown stale frame tools overlay><Transport /></Chart> }
}

/// Makes the moves of the sliders during these runs into the scenario's timed changes.
#[component]
fn KeepMarks() -> impl IntoView {
    const HELP: &str = "The link then replays these runs, and counts the infections averted.";
    let app = app();
    let player = player();
    let can_keep = move || {
        let starts_otherwise = app.step().is_some_and(|step| step.one_case);
        !player.recording.read().marks.is_empty() && !starts_otherwise
    };
    let keep = move |_| {
        let replay = player.recording.read_untracked().replay();
        match replay {
            Ok(scenario) => app.open(scenario),
            Err(refusal) => app.complain(refusal),
        }
    };
    when(can_keep, move || {
        view! { <button class="keep" title=HELP on:click=keep>"Keep as timed changes"</button> }
    })
}

/// The buttons that play the runs.
#[component]
fn Transport() -> impl IntoView {
    let player = player();
    let is_running =
        Memo::new(move |_| player.playing.get() && !player.recording.read().has_ended());
    let play_icon = move || {
        let icon = if is_running.get() { Icon::Pause } else { Icon::Play };
        view! { <IconImage icon /> }
    };
    let choices = || SPEEDS.map(|(speed, name)| Choice::new(speed, name)).to_vec();
    let chosen = move || player.speed().get().to_string();
    let choose = move |speed: String| untrack(|| player.speed()).set(speed.parse().unwrap_or(1.0));
    let status = Memo::new(move |_| player.recording.read().status());
    view! {
        <div class="transport">
            <button
                class="primary round"
                aria-label=move || if is_running.get() { "Pause" } else { "Play" }
                title="Play or pause (space)"
                on:click=move |_| player.toggle_play()
            >
                {play_icon}
            </button>
            <IconButton icon=Icon::Step label="Step one event" press=move || player.step() />
            <IconButton icon=Icon::Restart label="Restart" press=move || player.restart() />
            <Select label="Speed" choices chosen choose />
            <span class="status muted">{status}</span>
            <SeedField />
        </div>
    }
}

#[component]
fn SeedField() -> impl IntoView {
    let app = app();
    let set_seed = move |seed| app.change(Scenario { seed, ..app.scenario.get_untracked() });
    let text = Signal::derive(move || app.scenario.read().seed.to_string());
    let commit = move |typed: String| {
        set_seed(read_seed(&Json::Text(typed)).map_err(|error| error.to_string())?);
        Ok(())
    };
    let draw_seed = move || {
        let next = app.scenario.read_untracked().seed.wrapping_add(1);
        set_seed(getrandom::u32().map_or(next, |bits| u64::from(bits % DRAWN_SEEDS)));
    };
    view! {
        <span class="field seed">
            "Seed"
            <NumberBox label="Seed" key="seed" text commit />
            <IconButton icon=Icon::Dice label="Draw a new seed" press=draw_seed />
        </span>
    }
}
