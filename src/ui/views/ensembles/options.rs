//! The settings of an ensemble.

use crate::models::Model;
use crate::scenario::Setting;
use crate::schema::{Sex, words};
use crate::study::ensemble::check_runs;
use crate::ui::{
    state::{EnsembleTool, app},
    widgets::{Choice, NumberBox, Select, read_number, when},
};
use leptos::prelude::*;

const LONGEST_LIMIT: f64 = 1e15;

#[component]
pub fn Options(model: &'static Model) -> impl IntoView {
    let app = app();
    let is_open = move |tool| app.ensemble_tool.get() == tool;
    let asks_first_case = move || model.equations.has_sexes && is_open(EnsembleTool::Takeoff);
    let add_change =
        move || view! { <button on:click=move |_| app.offer_change()>"Add a change…"</button> };
    view! {
        <RunsField />
        {when(asks_first_case, || view! { <FirstCaseField /> })}
        {when(move || is_open(EnsembleTool::Extinction), || view! { <LimitField /> })}
        {when(move || is_open(EnsembleTool::Averted), add_change)}
    }
}

#[component]
fn RunsField() -> impl IntoView {
    let app = app();
    let text = Signal::derive(move || app.request().runs().unwrap_or_default().to_string());
    let commit = move |typed: String| {
        let number = read_number("runs", &typed)?;
        // A fraction is refused in the same words as 0.
        let runs = if number.fract() == 0.0 { number as u64 } else { 0 };
        check_runs(runs)?;
        app.set_setting(Setting::Runs, Some(runs.to_string()));
        Ok(())
    };
    view! { <span class="field">"Runs" <NumberBox label="Runs" key="runs" text commit /></span> }
}

#[component]
fn FirstCaseField() -> impl IntoView {
    const LABEL: &str = "The first case is";
    let app = app();
    let choice = |sex: Sex| Choice::new(sex.singular(), format!("a single {}", sex.singular()));
    let choices = move || Sex::BOTH.map(choice).to_vec();
    let chosen = move || app.request().first_case().unwrap_or(Sex::Man).singular().to_owned();
    let choose = move |sex| app.set_setting(Setting::From, Some(sex));
    view! { <label class="field">{LABEL} <Select label=LABEL choices chosen choose /></label> }
}

#[component]
fn LimitField() -> impl IntoView {
    let app = app();
    let text = Signal::derive(move || app.request().limit().map(words::exact).unwrap_or_default());
    let commit = move |typed: String| match read_number("limit", &typed)? {
        limit if limit > 0.0 && limit < LONGEST_LIMIT => {
            app.set_setting(Setting::Limit, Some(words::exact(limit)));
            Ok(())
        }
        _ => Err(format!("limit: must be more than 0, and under {LONGEST_LIMIT:e}").into()),
    };
    view! {
        <span class="field">
            "Stop a run after"
            <NumberBox label="Limit" key="limit" text commit />
            {move || format!("{}s", app.scenario.read().inputs.unit.name())}
        </span>
    }
}
