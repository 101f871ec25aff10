//! The answer in words, and what qualifies it.

use crate::schema::{Outcome, Outlook, QuantityId, Seeding, words};
use crate::ui::{
    results::results,
    state::{EnsembleTool, View, app},
    widgets::when,
};
use leptos::prelude::*;

#[component]
pub fn Verdict() -> impl IntoView {
    let app = app();
    let results = results();
    let reading = Memo::new(move |_| results.verdict());
    let outlook = move || match reading.read().answer.as_ref().map(|verdict| verdict.outlook) {
        Some(Outlook::Persists) => "persists",
        Some(Outlook::Clears) => "clears",
        _ => "other",
    };
    let sentence = move || {
        let Some(verdict) = reading.get().answer else { return "Working…".to_owned() };
        match verdict.sentence.strip_prefix("The ") {
            Some(rest) if !app.scenario.read().inputs.changes.is_empty() => {
                format!("Before the changes, the {rest}")
            }
            _ => verdict.sentence,
        }
    };
    view! {
        <h2
            class="verdict"
            class:quick=move || results.has_quick_verdict()
            data-outlook=outlook
            class:stale=move || reading.read().stale
        >
            {sentence}
        </h2>
    }
}

/// What the timed changes achieve, and where the verdict could mislead.
#[component]
pub fn Notices() -> impl IntoView {
    let app = app();
    let has_changes = move || !app.scenario.read().inputs.changes.is_empty();
    view! {
        <MissingStart />
        {when(has_changes, || view! { <Impact /> })}
        <Warnings />
    }
}

/// Why the time course has no result, if it has none.
fn reason_for_no(outcome: Outcome) -> Memo<Option<String>> {
    let app = app();
    let results = results();
    Memo::new(move |_| {
        let quantity = app.model.get().quantity(QuantityId::Course(outcome));
        Some(results.reading(quantity).answer?.reason()?.to_owned())
    })
}

#[component]
pub fn Impact() -> impl IntoView {
    let results = results();
    let impact = Memo::new(move |_| results.impact());
    let after = Memo::new(move |_| results.outlook_after_changes());
    let reason = reason_for_no(Outcome::InfectionsAverted);
    let sentence = move || match (impact.get().answer, reason.get()) {
        (Some(effect), _) => format!("The intervention {effect}."),
        (None, Some(reason)) => {
            format!("No count of infections averted: {reason}.")
        }
        (None, None) => "Working…".to_owned(),
    };
    let app = app();
    let outlook = move || {
        let scenario = app.scenario.read();
        let people = words::count(scenario.population());
        let counted = scenario
            .model
            .runs
            .is_some()
            .then(|| format!("Among {people} people, with reinfections. "));
        Some(format!(
            "{}In the long run, with the changes: {}",
            counted.unwrap_or_default(),
            after.get().answer?
        ))
    };
    let needs_runs = move || {
        let scenario = app.scenario.read();
        !(scenario.model.equations.hold_for)(&scenario.inputs) && app.view.get() != View::Ensembles
    };
    let count_by_runs = move |_| {
        app.ensemble_tool.set(EnsembleTool::Averted);
        app.visit(View::Ensembles);
    };
    view! {
        <div class="card impact">
            <b role="status" class:stale=move || impact.read().stale>
                {sentence}
            </b>
            <span class="muted" class:hidden=needs_runs class:stale=move || after.read().stale>
                {outlook}
            </span>
            <span class:hidden=move || !needs_runs()>
                <button class="link" on:click=count_by_runs>
                    "Count them with an ensemble"
                </button>
            </span>
        </div>
    }
}

#[component]
fn MissingStart() -> impl IntoView {
    let app = app();
    let results = results();
    let is_missing = move || {
        let level = results.reading(app.model.get().quantity(app.model.get().landmarks.prevalence));
        app.scenario.read().inputs.starts_endemic
            && level.answer.and_then(|level| level.number()) == Some(0.0)
    };
    let seed = move |_| app.edit(|inputs| inputs.with_seeding(Seeding::Prevalence));
    when(is_missing, move || {
        view! {
            <p class="warning" role="alert">
                "The start is “endemic”, but with these values there is no endemic equilibrium. "
                <button class="link" on:click=seed>
                    "Start from an initial prevalence"
                </button>
            </p>
        }
    })
}

#[component]
fn Warnings() -> impl IntoView {
    let results = results();
    let reading = Memo::new(move |_| results.warnings());
    let text = Memo::new(move |_| {
        let warnings = reading.get().answer.unwrap_or_default();
        warnings.iter().map(ToString::to_string).collect::<Vec<_>>().join(" ")
    });
    let is_stale = move || reading.read().stale;
    when(
        move || !text.read().is_empty(),
        move || {
            view! {
                <p class="warning" class:stale=is_stale>
                    {text}
                </p>
            }
        },
    )
}
