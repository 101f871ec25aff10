//! One of a model's own charts.

use super::{
    data::DataPoints,
    overlay::Overlay,
    time_tools::{TimeTools, track_keys},
    timeline::Timeline,
};
use crate::models::Model;
use crate::study::{Drawing, Subject, trend::Shown};
use crate::ui::{
    state::app,
    widgets::{Chart, Picture},
    workers::{Computed, Pace},
};
use leptos::prelude::*;

#[component]
pub fn ModelChart(
    model: &'static Model,
    /// Its place among the model's charts. `None` is the time course.
    chart: Option<usize>,
) -> impl IntoView {
    let app = app();
    let subject = Memo::new(move |_| match chart {
        Some(place) => Subject::Chart(place),
        None => Subject::Course(Shown::of(&app.settings.read())),
    });
    let pins = Overlay::new(model, subject);
    let points = DataPoints::new(move || match subject.get() {
        Subject::Course(shown) => Some(shown.track),
        Subject::Chart(_) => None,
    });
    let key = chart.map_or("course", |chart| model.charts[chart].key);
    let is_quick = chart.is_some_and(|chart| model.charts[chart].quick);
    let in_sight = RwSignal::new(false);

    let first_scenario = app.scenario.get_untracked();
    let drawing = move || {
        let now = app.scenario.get();
        // A chart can outlive its model by a moment.
        let scenario = if now.model == model { now } else { first_scenario.clone() };
        Drawing { scenario, subject: subject.get() }
    };
    let drawn = Computed::paced(drawing, move |_| {
        if is_quick {
            Pace::First
        } else if app.moving.get() && !in_sight.get() {
            Pace::Later
        } else {
            Pace::Soon
        }
    });
    let shown = Signal::derive(move || {
        let done = drawn.get()?;
        match done.output.clone() {
            Ok(mut figure) => {
                pins.add_to(&mut figure);
                if let Subject::Course(shown) = done.job.subject {
                    figure.link_keys += &track_keys(shown);
                }
                Picture::shown(points.added_to(figure), &done.job.scenario)
            }
            Err(problem) => Some(Err(format!("There is no chart: {problem}."))),
        }
    });
    let stale = Signal::derive(move || drawn.stale.get() || pins.is_stale());
    if chart.is_some() {
        return view! { <Chart key shown stale in_sight /> }.into_any();
    }
    let frame = RwSignal::new(None);
    let tools = view! { <TimeTools model /> }.into_any();
    let overlay = view! { <Timeline frame /> }.into_any();
    view! { <Chart key shown stale in_sight frame tools overlay /> }.into_any()
}
