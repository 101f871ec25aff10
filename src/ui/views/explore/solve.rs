//! The value of a parameter that gives a wanted result.

use super::range::ParameterSelect;
use crate::scenario::Setting;
use crate::schema::{PER_HUNDRED, Parameter, Unit, numeral, words};
use crate::study::solve::Solve;
use crate::ui::{
    state::app,
    widgets::{Chart, NumberBox, Picture, Problem},
    workers::Computed,
};
use leptos::prelude::*;

/// Few enough to hide the rounding error from turning a share into a percentage.
const PERCENT_DIGITS: usize = 12;
const MOST_OFFERS: usize = 6;

#[component]
pub fn SolveTool() -> impl IntoView {
    let app = app();
    let kind = Memo::new(move |_| Some(app.request().quantity().ok()?.unit));
    let is_share = move || kind.get() == Some(Unit::Share);
    let unit = move || (kind.get() == Some(Unit::Incidence)).then_some(PER_HUNDRED);
    let target = move || app.request().target().unwrap_or_default();
    let chosen = move || {
        let request = app.request();
        request.x().map(|range| request.scenario.inputs.path(range.id)).unwrap_or_default()
    };
    let choose = move |path| app.set_setting(Setting::X, Some(path));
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
        app.set_setting(Setting::Target, Some(words::exact(target)));
        Ok(())
    };

    let solved = Computed::new(move || app.request().solve().ok());
    let finding = Memo::new(move |_| {
        let done = solved.get()?;
        let job = done.job.as_ref()?;
        Some((job.finding(done.output.as_ref()?), job.scenario.clone()))
    });
    let sentence = move || finding.get().map(|(finding, _)| finding.sentence);
    let shown = Signal::derive(move || {
        if let Err(error) = app.request().solve() {
            return Some(Err(error.as_sentence()));
        }
        let (finding, scenario) = finding.get()?;
        Picture::shown(finding.figure, &scenario)
    });
    let offers = move || {
        let done = solved.current()?;
        let (job, found) = done.job.as_ref().zip(done.output.as_ref())?;
        let closest = found.best.map(|(value, _)| value);
        let values = found.values.iter().copied().chain(closest).take(MOST_OFFERS);
        Some(values.map(|value| offer(job, value)).collect_view())
    };
    view! {
        <div class="row options">
            <span class="field">
                "Should be" <NumberBox label="Target" key="target" text commit /> {unit}
            </span>
            <ParameterSelect label="By changing" chosen choose />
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
