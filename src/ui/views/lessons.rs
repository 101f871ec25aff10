//! The list of lessons, and one step of one.

use super::{charts, explore::Explored};
use crate::models::Model;
use crate::schema::figure::Axis;
use crate::study::{
    explore::{Probe, Sweep},
    lessons::{LESSONS, Lesson, Wording},
};
use crate::ui::{state::app, widgets::afresh, workers::Computed};
use leptos::prelude::*;

#[component]
pub fn Lessons(model: &'static Model) -> impl IntoView {
    let app = app();
    let card = move |(index, lesson): (usize, &'static Lesson)| {
        let model = lesson.scenario(0).map(|scenario| scenario.model.name).unwrap_or_default();
        view! {
            <li><button class="card lesson" on:click=move |_| app.open_step(index, 0)>
                <i>{index + 1}</i><b>{lesson.question}</b><span class="muted">{format!("{model} · {} steps", lesson.steps.len())}</span>
            </button></li>
        }
    };
    let list = move || {
        view! {
            <h2 class="title">"Eight short lessons"</h2>
            <p class="lead">"Each asks a question, has the class predict, and gives them a slider or two to find out. Every step has its own link."</p>
            <ol class="lessons">{LESSONS.iter().enumerate().map(card).collect_view()}</ol>
        }
    };
    afresh(
        move || app.lesson_on(model),
        move |open| match open {
            Some((lesson, step)) => view! { <Step model lesson step /> }.into_any(),
            None => list().into_any(),
        },
    )
}

#[component]
fn Step(model: &'static Model, lesson: usize, step: usize) -> impl IntoView {
    let (app, whole) = (app(), &LESSONS[lesson]);
    let (this, wording) = (&whole.steps[step], Computed::new(move || Wording { lesson, step }));
    let text = move || {
        wording
            .get()
            .map_or("…".to_owned(), |done| done.1.clone().unwrap_or_else(|problem| problem))
    };
    let paragraphs = move || {
        text().split("\n\n").map(|paragraph| view! { <p>{paragraph.to_owned()}</p> }).collect_view()
    };
    let steps = whole.steps.iter().enumerate().map(|(i, other)| {
        view! { <button aria-pressed=(i == step).to_string() on:click=move |_| app.open_step(lesson, i)>{format!("{} {}", i + 1, other.title)}</button> }
    });
    let is_last = step + 1 == whole.steps.len();
    let onward =
        move |_| if is_last { app.lesson.set(None) } else { app.open_step(lesson, step + 1) };
    let sweep = this.sweep.map(|(quantity, path, low, high)| {
        let question = move || {
            let scenario = app.scenario.read();
            let id = scenario.id(path)?;
            let axis = Axis { low, high, ..Axis::of_parameter(&scenario.inputs, id) };
            let family = this
                .curves
                .and_then(|(path, a, b)| Some((scenario.inputs.find(path)?, vec![a, b])));
            Sweep::new(Probe::new(&scenario, quantity, this.hold)?, id, axis, 100, family)
        };
        view! { <Explored key="sweep" question=Signal::derive(question) /> }
    });
    let is_bare = this.chart.is_none() && this.sweep.is_none();
    view! {
        <h2 class="title">{whole.question}</h2>
        <div class="row">
            <div class="tabs" role="group" aria-label="Steps">{steps.collect_view()}</div>
            <button class="primary onward" on:click=onward>{if is_last { "All lessons" } else { "Next" }}</button>
        </div>
        <div class="card step" class:predict=is_bare aria-live="polite">{paragraphs}</div>
        {this.chart.map(|key| view! { <div class="fill">{charts::by_key(model, key)}</div> })}
        {sweep}
    }
}
