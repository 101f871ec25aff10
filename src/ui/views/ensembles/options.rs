//! The settings of an ensemble.

use super::lab::Lab;
use crate::models::Model;
use crate::schema::{Sex, numeral, words};
use crate::study::ensemble::check_runs;
use crate::ui::{
    state::{EnsembleTool, app},
    widgets::{Choice, NumberBox, Problem, Select, when},
};
use leptos::prelude::*;

const LONGEST_LIMIT: f64 = 1e15;
/// Few enough to hide the rounding error from keeping the limit in horizons.
const LIMIT_DIGITS: usize = 10;

#[component]
pub fn Options(model: &'static Model) -> impl IntoView {
    let lab: Lab = expect_context();
    let has_sexes = model.runs.as_ref().is_some_and(|runs| runs.has_sexes);
    let asks_first_case = move || has_sexes && lab.tool.get() == EnsembleTool::Takeoff;
    let asks_limit = move || lab.tool.get() == EnsembleTool::Extinction;
    view! {
        <RunsField />
        {when(asks_first_case, || view! { <FirstCaseField /> })}
        {when(asks_limit, || view! { <LimitField /> })}
    }
}

fn read(field: &str, typed: &str) -> Result<f64, Problem> {
    numeral::read(typed, false).map_err(|problem| Problem::unreadable(field, &problem))
}

#[component]
fn RunsField() -> impl IntoView {
    let lab: Lab = expect_context();
    let text = Signal::derive(move || lab.runs.get().to_string());
    let commit = move |typed: String| {
        let number = read("runs", &typed)?;
        // A fraction is refused in the same words as 0.
        let runs = if number.fract() == 0.0 { number as u64 } else { 0 };
        lab.runs.set(check_runs(runs).map_err(|error| error.to_string())?);
        Ok(())
    };
    view! { <span class="field">"Runs" <NumberBox label="Runs" key="runs" text commit /></span> }
}

#[component]
fn FirstCaseField() -> impl IntoView {
    const LABEL: &str = "Brought in by";
    let lab: Lab = expect_context();
    let word = |sex| match sex {
        Sex::Man => "man",
        Sex::Woman => "woman",
    };
    let choice = move |sex| Choice::new(word(sex), format!("a single {}", word(sex)));
    let choices = move || Sex::BOTH.map(choice).to_vec();
    let chosen = move || word(lab.first_case.get()).to_owned();
    let choose = move |value: String| {
        if let Some(sex) = Sex::BOTH.into_iter().find(|&sex| word(sex) == value) {
            lab.first_case.set(sex);
        }
    };
    view! { <label class="field">{LABEL} <Select label=LABEL choices chosen choose /></label> }
}

#[component]
fn LimitField() -> impl IntoView {
    let app = app();
    let lab: Lab = expect_context();
    let horizon = move || app.scenario.read().horizon();
    let text = Signal::derive(move || {
        words::exact(words::rounded(lab.limit.get() * horizon(), LIMIT_DIGITS))
    });
    let commit = move |typed: String| match read("limit", &typed)? {
        limit if limit > 0.0 && limit < LONGEST_LIMIT => {
            lab.limit.set(limit / untrack(horizon));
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
