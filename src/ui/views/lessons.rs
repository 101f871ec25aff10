//! The list of lessons, and one step of one.

use super::{charts, explore::Explored};
use crate::models::Model;
use crate::schema::figure::Axis;
use crate::study::{
    explore::{Family, Probe, Range, Sweep},
    find_number,
    lessons::{LESSONS, Lesson, Step, Wording},
};
use crate::ui::{
    state::{LessonPlace, app},
    widgets::afresh,
    workers::Computed,
};
use leptos::prelude::*;

const SWEEP_POINTS: usize = 100;

#[component]
pub fn Lessons(model: &'static Model) -> impl IntoView {
    let app = app();
    let build = move |open| match open {
        Some(place) => view! { <LessonStep model place /> }.into_any(),
        None => view! { <LessonList /> }.into_any(),
    };
    afresh(move || app.lesson_on(model), build)
}

#[component]
fn LessonList() -> impl IntoView {
    let app = app();
    let card = move |(index, lesson): (usize, &'static Lesson)| {
        let start = LessonPlace { lesson: index, step: 0 };
        let model = start.scenario().map(|scenario| scenario.model.name).unwrap_or_default();
        view! {
            <li>
                <button class="card lesson" on:click=move |_| app.open_step(start)>
                    <i>{index + 1}</i>
                    <b>{lesson.question}</b>
                    <span class="muted">{format!("{model} · {} steps", lesson.steps.len())}</span>
                </button>
            </li>
        }
    };
    view! {
        <h2 class="title">{format!("{} short lessons", LESSONS.len())}</h2>
        <p class="lead">
            "Each asks a question, has the class predict, and gives them a slider or two to find \
             out. Every step has its own link."
        </p>
        <ol class="lessons">{LESSONS.iter().enumerate().map(card).collect_view()}</ol>
    }
}

#[component]
fn LessonStep(
    model: &'static Model,
    /// The step to show.
    place: LessonPlace,
) -> impl IntoView {
    let app = app();
    let lesson = place.lesson();
    let step = place.step();
    let wording = Computed::new(move || Wording { lesson: place.lesson, step: place.step });
    let paragraphs = move || {
        let text = match wording.get() {
            Some(done) => done.output.clone().unwrap_or_else(|problem| problem.to_string()),
            None => "…".to_owned(),
        };
        text.split("\n\n").map(|paragraph| view! { <p>{paragraph.to_owned()}</p> }).collect_view()
    };
    let tab = |(index, other): (usize, &Step)| {
        let open = move |_| app.open_step(LessonPlace { step: index, ..place });
        let label = format!("{} {}", index + 1, other.title);
        let is_open = index == place.step;
        view! { <button aria-pressed=is_open.to_string() on:click=open>{label}</button> }
    };
    let tabs = lesson.steps.iter().enumerate().map(tab).collect_view();
    let onward_label = if place.next().is_some() { "Next" } else { "All lessons" };
    let go_onward = move |_| match place.next() {
        Some(next) => app.open_step(next),
        None => app.lesson.set(None),
    };
    let is_prediction = step.chart.is_none() && step.sweep.is_none();
    view! {
        <h2 class="title">{lesson.question}</h2>
        <div class="row">
            <div class="tabs" role="group" aria-label="Steps">{tabs}</div>
            <button class="primary onward" on:click=go_onward>{onward_label}</button>
        </div>
        <div class="card step" class:predict=is_prediction aria-live="polite">{paragraphs}</div>
        {step.chart.map(|key| view! { <div class="fill">{charts::by_key(model, key)}</div> })}
        {sweep_of(step)}
    }
}

fn sweep_of(step: &'static Step) -> Option<impl IntoView> {
    let app = app();
    let (quantity, path, low, high) = step.sweep?;
    let question = Signal::derive(move || {
        let scenario = app.scenario.read();
        let id = scenario.find(path)?;
        let axis = Axis { low, high, ..Axis::of_parameter(&scenario.inputs, id) };
        let family = step.curves.and_then(|(path, first, second)| {
            Some(Family { id: scenario.inputs.find(path)?, members: vec![first, second] })
        });
        let probe = Probe::new(&scenario, find_number(scenario.model, quantity)?.id, step.hold)?;
        Sweep::new(probe, Range { id, axis }, SWEEP_POINTS, family)
    });
    Some(view! { <Explored key="sweep" question /> })
}
