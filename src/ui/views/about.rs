//! What a model is: its assumptions, events, equations and sources.

use crate::export::Table;
use crate::models::Model;
use crate::schema::{Role, words};
use crate::study::event_rates;
use crate::ui::{
    browser::files,
    state::app,
    widgets::{Icon, icon_button, table},
};
use leptos::prelude::*;

#[component]
pub fn About(model: &'static Model) -> impl IntoView {
    let (app, about) = (app(), &model.about);
    let list = |items: &'static [&'static str]| view! { <ul>{items.iter().map(|item| view! { <li>{*item}</li> }).collect_view()}</ul> };
    let texts = |cells: &[&str]| cells.iter().map(|&cell| cell.to_owned()).collect::<Vec<_>>();
    let events = move || {
        let scenario = app.scenario.read();
        let (mut columns, mut rows) = (
            texts(&["Event", "Rate", "What happens"]),
            about.processes.iter().map(|row| texts(row)).collect::<Vec<_>>(),
        );
        if let Some(rates) = event_rates(&scenario).filter(|_| scenario.model == model) {
            columns.push(format!("At the start, each {}", scenario.inputs.unit.name()));
            rows.iter_mut().zip(rates).for_each(|(row, rate)| row.push(words::number(rate, 3)));
        }
        table("Events", columns, rows)
    };
    let save =
        move || files::save_table("events", &Table::of_events(&app.scenario.read_untracked()));
    let parameters = model.parameters.iter().filter(|parameter| parameter.role != Role::Unused);
    let parameters = parameters
        .map(|p| texts(&[format!("{} {}", p.symbol, p.name).trim(), p.help, p.key]))
        .collect();
    view! {
        <article class="card prose">
            <h2>{model.name}</h2>
            <p class="summary">{about.summary}</p>
            <p class="muted">"It is an idealised model, for teaching and exploration. It is no forecast for any real population."</p>
            <h3>"Assumptions"</h3>
            {list(about.assumptions)}
            <div class="heading"><h3>"Events"</h3>{icon_button(Icon::Save, "Save the events as CSV", save)}</div>
            {events}
            <h3>"Equations"</h3>
            <div class="equations scroller" role="region" aria-label="Equations" tabindex="0" inner_html=model.equations()></div>
            <h3>"Parameters"</h3>
            {table("Parameters", texts(&["Parameter", "Meaning", "Key in files and links"]), parameters)}
            <h3>"Where we depart from the print"</h3>
            {list(about.departures)}
            <h3>"Sources"</h3>
            {list(about.sources)}
        </article>
    }
}
