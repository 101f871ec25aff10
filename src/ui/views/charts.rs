//! A model's own charts, with the pinned scenarios laid over them.

use super::{network, runs::Runs};
use crate::models::Model;
use crate::schema::Figure;
use crate::study::Drawing;
use crate::ui::{
    pins,
    state::app,
    widgets::{Chart, Picture},
    workers::{Computed, Pace},
};
use leptos::prelude::*;

/// Gives a function that adds the pins' versions of a chart to it.
pub fn overlay(
    model: &'static Model,
    chart: Option<usize>,
) -> impl Fn(&mut Figure) + Copy + Send + Sync {
    let pins = pins::comparable(model);
    let drawings = move || {
        pins.get().into_iter().map(|(_, scenario)| Drawing { scenario, chart }).collect::<Vec<_>>()
    };
    let drawn =
        Computed::paced(
            drawings,
            |drawings| if drawings.is_empty() { Pace::AtOnce } else { Pace::Soon },
        );
    move |figure| {
        let Some(done) = drawn.get().filter(|_| !drawn.stale.get()) else { return };
        for ((slot, pin), other) in pins.read().iter().zip(&done.1) {
            other.iter().for_each(|other| figure.overlay(other, &pin.name, pin.to_link(), *slot));
        }
    }
}

#[component]
pub fn ModelChart(model: &'static Model, chart: Option<usize>) -> impl IntoView {
    let (app, overlay) = (app(), overlay(model, chart));
    let start = app.scenario.get_untracked();
    // A chart can outlive its model by a moment.
    let drawing = move || Drawing {
        scenario: Some(app.scenario.get())
            .filter(|now| now.model == model)
            .unwrap_or(start.clone()),
        chart,
    };
    let (in_sight, urgent) =
        (RwSignal::new(false), chart.is_some_and(|chart| model.charts[chart].quick));
    let drawn = Computed::paced(drawing, move |_| match app.moving.get() {
        _ if urgent => Pace::AtOnce,
        true if !in_sight.get() => Pace::Later,
        _ => Pace::Soon,
    });
    let shown = move || {
        let done = drawn.get()?;
        match done.1.clone() {
            Ok(mut figure) => {
                overlay(&mut figure);
                Picture::shown(figure, &done.0.scenario)
            }
            Err(problem) => Some(Err(format!("There is no chart: {problem}."))),
        }
    };
    view! { <Chart key=chart.map_or("course", |chart| model.charts[chart].key) shown=Signal::derive(shown) stale=drawn.stale in_sight urgent /> }
}

/// The keys of every chart that the model can show on its own, the most telling first.
pub fn keys(model: &Model) -> Vec<&'static str> {
    let runs = model
        .runs
        .iter()
        .flat_map(|runs| [Some("runs"), runs.has_network.then_some("network")])
        .flatten();
    runs.chain(model.charts.iter().map(|chart| chart.key)).collect()
}

pub fn by_key(model: &'static Model, key: &str) -> AnyView {
    match key {
        "runs" => view! { <Runs model /> }.into_any(),
        "network" => network::beside_runs(model),
        _ => view! { <ModelChart model chart=model.charts.iter().position(|chart| chart.key == key) /> }.into_any(),
    }
}
