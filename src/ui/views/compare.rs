//! Pinned scenarios beside the present one.

use super::{differences::Differences, model_chart::ModelChart};
use crate::models::Model;
use crate::scenario::{Scenario, Setting};
use crate::schema::{Seeding, figure::Tone};
use crate::ui::{
    pins,
    state::app,
    widgets::{Checkbox, Icon, IconButton},
};
use leptos::{ev::SubmitEvent, prelude::*};
use plotters::style::RGBColor;

#[component]
pub fn Compare(model: &'static Model) -> impl IntoView {
    let app = app();
    let chip = move |(slot, pin)| pin_chip(model, slot, pin);
    let chips = move || app.pins.get().into_iter().enumerate().map(chip).collect_view();
    let time_course = None;
    let charts = [time_course].into_iter().chain((0..model.charts.len()).map(Some));
    let charts = charts.map(|chart| view! { <ModelChart model chart /> }).collect_view();
    view! {
        <h2 class="title">"Compare scenarios"</h2>
        <div class="card">
            <PinForm />
            <ul class="chips">{chips}</ul>
            <CommonStart />
        </div>
        <div class="comparison">
            <section class="grid" aria-label="Charts">{charts}</section>
            <Differences model />
        </div>
    }
}

/// Shows each pin as an intervention in the present scenario.
#[component]
fn CommonStart() -> impl IntoView {
    let app = app();
    let checked = move || app.is_on(Setting::CommonStart);
    let set = move |on| {
        if on {
            app.edit(|inputs| inputs.with_seeding(Seeding::Endemic));
        }
        app.switch(Setting::CommonStart, on);
    };
    let note = move || {
        let pins = app.pins.get();
        let left_out = pins.iter().filter_map(|pin| {
            let refusal = pins::restated(app, pin).err()?;
            Some(format!(
                " “{}” is left out, because it differs in structure ({refusal}).",
                pin.name
            ))
        });
        let left_out: String = left_out.collect();
        checked().then(|| format!("A pin’s own values take over at time 0.{left_out}"))
    };
    view! {
        <div class="row common-start" class:hidden=move || app.pins.read().is_empty()>
            <Checkbox label="Start all from this scenario’s endemic equilibrium" checked set />
            <span class="muted">{note}</span>
        </div>
    }
}

/// Pins the present scenario under a name.
#[component]
fn PinForm() -> impl IntoView {
    const LABEL: &str = "Name for this scenario";
    let app = app();
    let name = RwSignal::new(String::new());
    let is_full = move || app.pins.read().len() >= pins::MOST;
    let hint = move || {
        if is_full() {
            "Four is the most. Remove one to pin another."
        } else {
            "Pin a scenario, then move the sliders. \
             Pins show on the model’s charts and on sweeps, and travel in the link."
        }
    };
    let pin = move |event: SubmitEvent| {
        event.prevent_default();
        let others = app.pins.get_untracked();
        let typed = name.get_untracked();
        let wanted = if typed.trim().is_empty() { pins::free_name(&others) } else { typed };
        match app.scenario.read_untracked().named(&wanted) {
            Ok(named) if pins::is_free(&named.name, &others) => {
                pins::add(app, named);
                name.set(String::new());
            }
            Ok(_) => app.complain("name: another pin already has this one."),
            Err(error) => app.complain(error),
        }
    };
    view! {
        <form class="row" on:submit=pin>
            <input
                type="text"
                class="name-box"
                aria-label=LABEL
                placeholder=LABEL
                maxlength="60"
                bind:value=name
            />
            <button class="primary" disabled=is_full>"Pin"</button>
            <span class="muted">{hint}</span>
        </form>
    }
}

fn pin_chip(model: &'static Model, slot: usize, pin: Scenario) -> impl IntoView {
    let app = app();
    let RGBColor(red, green, blue) = app.theme.get().tone(Tone::Nth(slot as u8));
    let name = pin.name.clone();
    let other_model = (pin.model != model).then(|| format!(" ({})", pin.model.name));
    let open = move |_| app.open(Scenario { name: String::new(), ..pin.clone() });
    let remove = move || pins::remove(app, slot);
    view! {
        <li class="chip" style=format!("--tone:rgb({red},{green},{blue})")>
            <button class="link" title="Move the sliders to this scenario" on:click=open>
                {name} {other_model}
            </button>
            <IconButton icon=Icon::Close label="Remove this pin" press=remove />
        </li>
    }
}
