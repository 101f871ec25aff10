//! One of a model's own charts.

use super::overlay::overlay;
use crate::models::Model;
use crate::study::Drawing;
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
    let add_pins = overlay(model, chart);
    let key = chart.map_or("course", |chart| model.charts[chart].key);
    let urgent = chart.is_some_and(|chart| model.charts[chart].quick);
    let in_sight = RwSignal::new(false);

    let first_scenario = app.scenario.get_untracked();
    let drawing = move || {
        let now = app.scenario.get();
        // A chart can outlive its model by a moment.
        let scenario = if now.model == model { now } else { first_scenario.clone() };
        Drawing { scenario, chart }
    };
    let drawn = Computed::paced(drawing, move |_| {
        if urgent {
            Pace::AtOnce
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
                add_pins(&mut figure);
                Picture::shown(figure, &done.job.scenario)
            }
            Err(problem) => Some(Err(format!("There is no chart: {problem}."))),
        }
    });
    view! { <Chart key shown stale=drawn.stale in_sight urgent /> }
}
