//! The live runs: their curves and their controls.

use super::charts::overlay;
use crate::models::Model;
use crate::scenario::{Scenario, json::Json, read_seed};
use crate::ui::{
    lasting::Shared,
    player::player,
    results::results,
    state::app,
    widgets::{Chart, Icon, NumberBox, Picture, icon, icon_button, select},
};
use leptos::prelude::*;

/// Adds one to a count for as long as the present view lasts.
pub fn attend(count: Shared<u32>) {
    *count.write() += 1;
    on_cleanup(move || *count.write() -= 1);
}

#[component]
pub fn Runs(model: &'static Model) -> impl IntoView {
    let (player, results, overlay) = (player(), results(), overlay(model, None));
    attend(player.audience);
    let band = Memo::new(move |_| {
        results.current("prevalence_low").zip(results.current("prevalence_high"))
    });
    let shown = move || {
        let recording = player.recording.read();
        let mut figure = recording.figure(band.get())?;
        overlay(&mut figure);
        Picture::shown(figure, &recording.scenario)
    };
    let stale = Memo::new(move |_| player.recording.read().stale);
    view! { <Chart key="runs" shown=Signal::derive(shown) stale><Transport /></Chart> }
}

#[component]
fn Transport() -> impl IntoView {
    const SPEEDS: [(f64, &str); 6] = [
        (1.0 / 64.0, "1/64×"),
        (1.0 / 16.0, "1/16×"),
        (0.25, "1/4×"),
        (1.0, "1×"),
        (4.0, "4×"),
        (16.0, "16×"),
    ];
    let (app, player) = (app(), player());
    let running = Memo::new(move |_| player.playing.get() && !player.recording.read().has_ended());
    let speeds = || SPEEDS.map(|(speed, name)| (speed.to_string(), name.to_owned())).to_vec();
    let set_speed =
        move |speed: String| untrack(|| player.speed()).set(speed.parse().unwrap_or(1.0));
    let set_seed = move |seed| app.change(Scenario { seed, ..app.scenario.get_untracked() });
    let commit = move |typed: String| {
        set_seed(read_seed(&Json::Text(typed)).map_err(|error| error.to_string())?);
        Ok(())
    };
    let draw_seed = move || {
        let next = app.scenario.read_untracked().seed.wrapping_add(1);
        set_seed(getrandom::u32().map_or(next, |bits| u64::from(bits % 100_000)));
    };
    view! {
        <div class="transport">
            <button class="primary round" aria-label=move || if running.get() { "Pause" } else { "Play" } title="Play or pause (space)" on:click=move |_| player.toggle_play()>
                {move || icon(if running.get() { Icon::Pause } else { Icon::Play })}
            </button>
            {icon_button(Icon::Step, "Step one event", move || player.step())}
            {icon_button(Icon::Restart, "Restart", move || player.restart())}
            {select("Speed", speeds, move || player.speed().get().to_string(), set_speed)}
            <span class="status muted">{Memo::new(move |_| player.recording.read().status())}</span>
            <span class="field seed">
                "Seed"
                <NumberBox label="Seed" key="seed" text=Signal::derive(move || app.scenario.read().seed.to_string()) commit />
                {icon_button(Icon::Dice, "Draw a new seed", draw_seed)}
            </span>
        </div>
    }
}
