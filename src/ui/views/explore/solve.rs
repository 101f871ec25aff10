//! The value of a parameter that gives a wanted result.

use super::{range::ParameterSelect, subject::Subject};
use crate::schema::{Parameter, Unit, numeral, words};
use crate::study::solve::Solve;
use crate::ui::{
    state::app,
    widgets::{Chart, NumberBox, Picture, Problem},
    workers::Computed,
};
use leptos::prelude::*;

/// The targets until one is typed.
const USUAL_SHARE: f64 = 0.14;
const USUAL_NUMBER: f64 = 1.0;
/// Few enough to hide the rounding error from turning a share into a percentage.
const PERCENT_DIGITS: usize = 12;
const MOST_OFFERS: usize = 6;

#[component]
pub fn SolveTool(subject: Subject) -> impl IntoView {
    let app = app();
    let [first_path, _] = subject.usual_paths();
    let path = RwSignal::new(first_path.to_owned());
    let unit = Memo::new(move |_| Some(subject.model.quantity(&subject.quantity.read())?.unit));
    let is_share = move || unit.get() == Some(Unit::Share);

    // A typed target holds only for results in the unit that it was typed for.
    let typed_target = RwSignal::new(None);
    let target = move || match typed_target.get() {
        Some((typed_unit, target)) if typed_unit == unit.get() => target,
        _ if is_share() => USUAL_SHARE,
        _ => USUAL_NUMBER,
    };
    let text = Signal::derive(move || {
        if is_share() {
            format!("{}%", words::exact(words::rounded(100.0 * target(), PERCENT_DIGITS)))
        } else {
            words::exact(target())
        }
    });
    let commit = move |typed: String| {
        let read = numeral::read(&typed, untrack(is_share));
        let target = read.map_err(|problem| Problem::unreadable("target", &problem))?;
        typed_target.set(Some((unit.get_untracked(), target)));
        Ok(())
    };

    let solved = Computed::new(move || {
        let scenario = app.scenario.get();
        let id = scenario.inputs.find(&path.read()).unwrap_or(scenario.inputs.whole("horizon"));
        Solve { scenario, id, quantity: subject.quantity.get(), target: target() }
    });
    let finding = Memo::new(move |_| {
        let done = solved.get()?;
        Some((done.job.finding(&done.output), done.job.scenario.clone()))
    });
    let sentence = move || finding.get().map(|(finding, _)| finding.sentence);
    let shown = Signal::derive(move || {
        let (finding, scenario) = finding.get()?;
        Picture::shown(finding.figure, &scenario)
    });
    let offers = move || {
        let done = solved.current()?;
        let closest = done.output.best.map(|(value, _)| value);
        let values = done.output.values.iter().copied().chain(closest).take(MOST_OFFERS);
        Some(values.map(|value| offer(&done.job, value)).collect_view())
    };
    view! {
        <div class="row options">
            <span class="field">
                "Should be" <NumberBox label="Target" key="target" text commit />
            </span>
            <ParameterSelect label="By changing" path choose=move |chosen| path.set(chosen) />
        </div>
        <div class="row finding">
            <p role="status" class:stale=move || solved.stale.get()>{sentence}</p>
            {offers}
        </div>
        <div class="fill"><Chart key="solve" shown stale=solved.stale /></div>
    }
}

/// A button that moves the slider to a solution.
fn offer(question: &Solve, value: f64) -> impl IntoView + use<> {
    let app = app();
    let id = question.id;
    let symbol = question.scenario.inputs.symbol(id);
    let take = move |_| app.edit(|inputs| inputs.with(id, value));
    view! {
        <button data-solution=words::exact(value) on:click=take>
            {format!("Set {symbol} to {}", Parameter::show(value))}
        </button>
    }
}
