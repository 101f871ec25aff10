//! Every chart that a model can show on its own, by the key that links and lessons use.

use super::{data::ExampleChart, model_chart::ModelChart, network::Network, runs::Runs};
use crate::models::Model;
use leptos::prelude::*;

const RUNS: &str = "runs";
const COURSE: &str = "course";
/// Only lessons show this one.
const DATA: &str = "data";
pub const NETWORK: &str = "network";

/// The most telling come first.
pub fn keys(model: &Model) -> Vec<&'static str> {
    let mut keys = Vec::new();
    if let Some(runs) = &model.runs {
        keys.push(RUNS);
        keys.extend(runs.has_network.then_some(NETWORK));
    }
    keys.extend(model.charts.iter().map(|chart| chart.key));
    keys.extend(model.runs.is_none().then_some(COURSE));
    keys
}

pub fn name(model: &Model, key: &str) -> &'static str {
    match key {
        RUNS => "Live runs",
        NETWORK => "Network",
        COURSE => "Time course",
        _ => model.charts.iter().find(|chart| chart.key == key).map_or("", |chart| chart.name),
    }
}

pub fn by_key(model: &'static Model, key: &str) -> AnyView {
    match key {
        RUNS => view! { <Runs model /> }.into_any(),
        DATA => view! { <ExampleChart /> }.into_any(),
        NETWORK => view! { <div class="pair"><Network /><Runs model /></div> }.into_any(),
        _ => {
            let chart = model.charts.iter().position(|chart| chart.key == key);
            view! { <ModelChart model chart /> }.into_any()
        }
    }
}
