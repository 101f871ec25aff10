//! How a scenario starts, and how it counts time.

use crate::models::Model;
use crate::schema::{Inputs, Seeding, TimeUnit, words};
use crate::ui::{
    state::app,
    widgets::{Choice, NumberBox, Select, read_number},
};
use leptos::prelude::*;

const STARTS: [(Seeding, &str, &str); 3] = [
    (Seeding::Prevalence, "prevalence", "An initial prevalence"),
    (Seeding::Cases, "cases", "An exact number of cases"),
    (Seeding::Endemic, "endemic", "The endemic equilibrium"),
];

#[component]
pub fn StartFields(model: &'static Model) -> impl IntoView {
    let app = app();
    let choices = move || {
        let possible =
            STARTS.iter().filter(|(own, ..)| *own != Seeding::Cases || model.runs.is_some());
        possible.map(|(_, key, name)| Choice::new(key, name)).collect()
    };
    let chosen = move || {
        let seeding = app.scenario.read().inputs.seeding();
        STARTS.iter().filter(|(own, ..)| *own == seeding).map(|&(_, key, _)| key).collect()
    };
    let choose = move |key: String| {
        if let Some(&(seeding, ..)) = STARTS.iter().find(|(_, own, _)| *own == key) {
            app.edit(|inputs| inputs.with_seeding(seeding));
        }
    };
    view! {
        <label class="field">
            "Start from" <Select label="Start from" choices chosen choose />
        </label>
        <YearField />
    }
}

#[component]
fn YearField() -> impl IntoView {
    const HELP: &str =
        "Labels time with calendar years, and changes no result. It may be left empty.";
    let app = app();
    let text = Signal::derive(move || {
        app.scenario.read().inputs.start_year.map(words::exact).unwrap_or_default()
    });
    let commit = move |typed: String| {
        let is_given = !typed.trim().is_empty();
        let start_year = is_given.then(|| read_number("start_year", &typed)).transpose()?;
        let scenario = app.scenario.get_untracked();
        app.change(scenario.with_inputs(Inputs { start_year, ..scenario.inputs.clone() })?);
        Ok(())
    };
    view! {
        <span class="field spread" title=HELP>
            "Calendar year at the start"
            <NumberBox label="Calendar year at the start" key="start_year" text commit />
        </span>
    }
}

#[component]
pub fn UnitSelect() -> impl IntoView {
    const HELP: &str = "Rates and times are converted, so the scenario stays the same.";
    let app = app();
    let choice = |unit: TimeUnit| Choice::new(unit.name(), format!("{}s", unit.name()));
    let choices = move || TimeUnit::ALL.map(choice).to_vec();
    let chosen = move || app.scenario.read().inputs.unit.name().to_owned();
    let choose = move |name: String| {
        if let Some(unit) = TimeUnit::ALL.into_iter().find(|unit| unit.name() == name) {
            app.edit(|inputs| inputs.in_unit(unit));
        }
    };
    view! {
        <label class="field" title=HELP>
            "Time unit"
            <Select label="Time unit" choices chosen choose />
        </label>
    }
}
