//! Starting from what surveys measure.

use crate::models::Model;
use crate::schema::{Unit, numeral, words};
use crate::study::calibrate::from_survey;
use crate::ui::{
    results::results,
    state::app,
    widgets::{Dialog, NumberBox, Problem, select},
};
use leptos::prelude::*;

/// The quantities that can fix one parameter, and the one that is to, with its value.
type Row = (&'static [(&'static str, &'static str)], RwSignal<(&'static str, Option<f64>)>);

type Open = RwSignal<bool>;

#[component]
pub fn SurveyButton(model: &'static Model) -> impl IntoView {
    let open = Open::default();
    let press = move |_| open.set(true);
    view! {
        <button class="wide" on:click=press>"Start from survey figures…"</button>
        {move || open.get().then(|| untrack(|| dialog(model, open)))}
    }
}

fn dialog(model: &'static Model, open: Open) -> AnyView {
    let (app, results, problem) = (app(), results(), RwSignal::new(None::<String>));
    let unit = app.scenario.read_untracked().inputs.unit;
    let rows: Vec<_> = (model.survey.chunk_by(|a, b| a.1 == b.1))
        .map(|options| {
            (options, RwSignal::new((options[0].0, untrack(|| results.current(options[0].0)))))
        })
        .collect();
    let row = move |(options, figure): Row| {
        let label = move |key| {
            model.quantity(key).map(|quantity| quantity.axis_label(unit)).unwrap_or_default()
        };
        let is_share = move || {
            model.quantity(figure.get().0).is_some_and(|quantity| quantity.unit == Unit::Share)
        };
        let choose = move |key: String| {
            options
                .iter()
                .filter(|option| option.0 == key)
                .for_each(|option| figure.set((option.0, untrack(|| results.current(option.0)))))
        };
        let name = match options {
            [only] => label(only.0).into_any(),
            _ => select(
                "Figure",
                move || options.iter().map(|o| (o.0.to_owned(), label(o.0))).collect(),
                move || figure.get().0.to_owned(),
                choose,
            )
            .into_any(),
        };
        let text = move || match figure.get().1.filter(|value| value.is_finite()) {
            Some(share) if is_share() => words::percent(share, 3),
            value => value.map(|value| words::exact(words::rounded(value, 4))).unwrap_or_default(),
        };
        let commit = move |typed: String| {
            let key = figure.get_untracked().0;
            let read = (!typed.trim().is_empty())
                .then(|| numeral::read(&typed, untrack(is_share)))
                .transpose();
            figure.set((key, read.map_err(|problem| Problem::unreadable(&label(key), &problem))?));
            Ok(())
        };
        view! { <div class="field">{name} <NumberBox label=label(options[0].0) key=options[0].0 text=Signal::derive(text) commit /></div> }
    };
    let fields = rows.iter().copied().map(row).collect_view();
    let apply = move |_| {
        if document().query_selector("dialog [aria-invalid]").is_ok_and(|found| found.is_some()) {
            return problem.set(Some("One of the figures could not be read.".to_owned()));
        }
        let figures: Vec<_> = rows
            .iter()
            .map(|row| row.1.get_untracked())
            .filter_map(|(key, value)| Some((key, value.filter(|value| value.is_finite())?)))
            .collect();
        match from_survey(&app.scenario.get_untracked(), &figures) {
            Ok(scenario) => {
                app.open(scenario);
                open.set(false);
            }
            Err(reason) => problem.set(Some(reason)),
        }
    };
    view! {
        <Dialog title="Start from survey figures" close=move || open.set(false)>
            <p class="muted">"Give what is known, and the rates are worked out to match. An empty box leaves its rate as it is."</p>
            <div class="form">{fields}</div>
            {move || problem.get().map(|problem| view! { <p class="problem" role="alert">{problem}</p> })}
            <button class="primary" on:click=apply>"Set the rates"</button>
        </Dialog>
    }
    .into_any()
}
