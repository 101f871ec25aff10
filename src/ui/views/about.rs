//! What a model is: its assumptions, events, equations and sources.

use crate::export::Table;
use crate::models::{Model, table};
use crate::scenario::Scenario;
use crate::schema::{Parameter, Role, words};
use crate::study::event_rates;
use crate::ui::{
    browser::files,
    state::app,
    widgets::{DataTable, Icon, IconButton},
};
use leptos::prelude::*;

const RATE_DIGITS: usize = 3;

#[component]
pub fn About(model: &'static Model) -> impl IntoView {
    let app = app();
    let about = &model.about;
    let save_events =
        move || files::save_table("events", &Table::of_events(&app.scenario.read_untracked()));
    view! {
        <article class="card prose">
            <h2>{model.name}</h2>
            <p class="summary">{about.summary}</p>
            <p class="muted">
                "It is an idealised model, for teaching and exploration. \
                 It is not a forecast for any real population."
            </p>
            <h3>"Assumptions"</h3>
            {list(about.assumptions)}
            <div class="heading">
                <h3>"Events"</h3>
                <IconButton icon=Icon::Save label="Save the events as CSV" press=save_events />
            </div>
            {move || event_table(model, &app.scenario.read())}
            <h3>"Equations"</h3>
            <div
                class="equations scroller"
                role="region"
                aria-label="Equations"
                tabindex="0"
                inner_html=model.mathml()
            />
            <h3>"Parameters"</h3>
            {parameter_table(model)}
            <h3>"Differences from the published versions"</h3>
            {list(about.departures)}
            <h3>"Sources"</h3>
            {list(about.sources)}
        </article>
    }
}

fn list(items: &'static [&'static str]) -> impl IntoView {
    view! { <ul>{items.iter().map(|&item| view! { <li>{item}</li> }).collect_view()}</ul> }
}

fn texts(cells: &[&str]) -> Vec<String> {
    cells.iter().map(|&cell| cell.to_owned()).collect()
}

fn event_table(model: &Model, scenario: &Scenario) -> AnyView {
    let mut columns = texts(&["Event", "Rate", "What happens"]);
    let mut rows: Vec<_> =
        model.about.events.iter().map(|row| texts(&[row.name, row.rate, row.effect])).collect();
    if scenario.model == model
        && let Some(rates) = event_rates(scenario)
    {
        columns.push(format!("Events per {} at the start", scenario.inputs.unit.name()));
        for (row, rate) in rows.iter_mut().zip(rates) {
            row.push(words::number(rate, RATE_DIGITS));
        }
    }
    view! { <DataTable label="Events" columns rows /> }.into_any()
}

fn parameter_table(model: &Model) -> AnyView {
    let row = |parameter: &Parameter| {
        let name = format!("{} {}", parameter.symbol, parameter.name);
        texts(&[name.trim(), parameter.help, parameter.key])
    };
    let columns = texts(&["Parameter", "Meaning", "Key in files and links"]);
    let used = model
        .parameters
        .iter()
        .chain(&model.settings)
        .filter(|parameter| parameter.role != Role::Unused);
    let mut rows: Vec<_> = used.map(row).collect();
    for (path, parameter) in table::PATHS.iter().filter(|_| model.with_outline.is_some()) {
        rows.push(texts(&[parameter.name, parameter.help, path]));
    }
    view! { <DataTable label="Parameters" columns rows /> }.into_any()
}
