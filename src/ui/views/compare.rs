//! Pinned scenarios beside the present one.

use super::charts::ModelChart;
use crate::export::{Cell, Table};
use crate::models::Model;
use crate::scenario::Scenario;
use crate::schema::{Answer, Parameter, Unit, figure::Tone, words};
use crate::study::{Analysis, Part, Report};
use crate::ui::{
    browser::files,
    pins,
    results::results,
    state::app,
    widgets::{Icon, icon, icon_button, show, table},
    workers::Computed,
};
use leptos::{ev::SubmitEvent, prelude::*};

#[component]
pub fn Compare(model: &'static Model) -> impl IntoView {
    let (app, name) = (app(), RwSignal::new(String::new()));
    let is_full = move || app.pins.read().len() >= pins::MOST;
    let pin = move |event: SubmitEvent| {
        event.prevent_default();
        let is_free = |name: &String| app.pins.read_untracked().iter().all(|pin| pin.name != *name);
        let unnamed = pins::free_name(&app.pins.read_untracked());
        let typed =
            Some(name.get_untracked()).filter(|name| !name.trim().is_empty()).unwrap_or(unnamed);
        match app.scenario.read_untracked().named(&typed) {
            Ok(named) if !is_free(&named.name) => {
                app.complain("name: another pin already has this one.")
            }
            Ok(named) => {
                pins::add(app, named);
                name.set(String::new());
            }
            Err(error) => app.complain(error),
        }
    };
    let chip = move |(slot, pin): (usize, Scenario)| {
        let colour = app.theme.get().tone(Tone::Nth(slot as u8));
        let (name, other) =
            (pin.name.clone(), (pin.model != model).then(|| format!(" ({})", pin.model.name)));
        let open = move |_| app.open(Scenario { name: String::new(), ..pin.clone() });
        view! {
            <li class="chip" style=format!("--tone:rgb({},{},{})", colour.0, colour.1, colour.2)>
                <button class="link" title="Move the sliders to this scenario" on:click=open>{name} {other}</button>
                {icon_button(Icon::Close, "Remove this pin", move || pins::remove(app, slot))}
            </li>
        }
    };
    let charts = model.runs.iter().map(|_| None).chain((0..model.charts.len()).map(Some));
    view! {
        <h2 class="title">"Compare scenarios"</h2>
        <div class="card">
            <form class="row" on:submit=pin>
                <input type="text" class="name-box" aria-label="Name for this scenario" placeholder="Name for this scenario" maxlength="60" bind:value=name />
                <button class="primary" disabled=is_full>"Pin"</button>
                <span class="muted">{move || if is_full() { "Four is the most. Remove one to pin another." } else { "Pin a scenario, then move the sliders. Pins show on the model’s charts and on sweeps, and travel in the link." }}</span>
            </form>
            <ul class="chips">{move || app.pins.get().into_iter().enumerate().map(chip).collect_view()}</ul>
        </div>
        <div class="comparison">
            <section class="grid" aria-label="Charts">{charts.map(|chart| view! { <ModelChart model chart /> }).collect_view()}</section>
            <Differences model />
        </div>
    }
}

/// A row for each parameter and result on which the scenarios differ: its name, then each one's text.
fn differences(model: &Model, columns: &[&[Report]]) -> Vec<Vec<String>> {
    let inputs = |column: &[Report]| column[0].scenario.inputs.clone();
    let unit = inputs(columns[0]).unit;
    let parameters = model.parameters.iter().enumerate().map(|(row, parameter)| {
        let entries = |column: &&[Report]| {
            inputs(column).values[row]
                .iter()
                .map(|&entry| Parameter::show(entry))
                .collect::<Vec<_>>()
                .join(" / ")
        };
        (
            format!("{} {} {}", parameter.symbol, parameter.name, parameter.unit(unit)),
            columns.iter().map(entries).collect::<Vec<_>>(),
        )
    });
    let results = model.quantities().filter(|quantity| quantity.is_one_number()).map(|quantity| {
        let text = |column: &&[Report]| match column
            .iter()
            .find_map(|report| report.get(quantity.key))
        {
            None | Some(Answer::Inapplicable) => "–".to_owned(),
            Some(&Answer::Number(rate)) if quantity.unit == Unit::Rate => words::number(rate, 3),
            Some(answer) => show(quantity, answer, unit),
        };
        let name = if quantity.unit == Unit::Rate {
            quantity.axis_label(unit)
        } else {
            quantity.name.to_owned()
        };
        (name, columns.iter().map(text).collect())
    });
    let differing =
        parameters.chain(results).filter(|(_, cells)| cells.iter().any(|cell| *cell != cells[0]));
    differing.map(|(name, cells)| [vec![name.trim().to_owned()], cells].concat()).collect()
}

/// Every parameter and result of each scenario, one to a row.
fn tidy(model: &Model, columns: &[&[Report]]) -> Table {
    let keys: Vec<&str> = model.quantities().map(|quantity| quantity.key).collect();
    let mut tables = columns.iter().enumerate().map(|(place, column)| {
        let (mut table, scenario) =
            (Table::of_reports(&column.iter().collect::<Vec<_>>(), &keys), &column[0].scenario);
        let inputs = &scenario.inputs;
        let ids =
            inputs.ids().filter(|id| id.entry.is_none() == (inputs.values[id.row].len() == 1));
        table.rows.extend(ids.map(|id| {
            vec![
                Cell::Label(inputs.path(id)),
                Cell::label(""),
                Cell::Number(inputs.get(id)),
                Cell::label("parameter"),
            ]
        }));
        table.traced(&Scenario {
            name: if place == 0 || scenario.name.is_empty() {
                "Now".to_owned()
            } else {
                scenario.name.clone()
            },
            ..scenario.clone()
        })
    });
    let first = tables.next().unwrap_or(Table::new(&[]));
    Table {
        rows: first.rows.into_iter().chain(tables.flat_map(|table| table.rows)).collect(),
        columns: first.columns,
    }
}

#[component]
fn Differences(model: &'static Model) -> impl IntoView {
    let (results, pins) = (results(), pins::comparable(model));
    let analysed = Computed::new(move || {
        pins.get()
            .into_iter()
            .map(|(_, scenario)| Analysis { scenario, part: Part::All })
            .collect::<Vec<_>>()
    });
    let fresh = move || {
        let (now, pinned) = (results.reports()?, analysed.get().filter(|_| !analysed.stale.get())?);
        let columns: Vec<Vec<Report>> = [now.to_vec()]
            .into_iter()
            .chain(pinned.1.iter().map(|report| vec![report.clone()]))
            .collect();
        columns.iter().all(|column| column[0].scenario.model == model).then_some(columns)
    };
    let latest = Memo::new(move |last: Option<&(Vec<Vec<Report>>, bool)>| {
        fresh().map_or((last.map(|last| last.0.clone()).unwrap_or_default(), true), |columns| {
            (columns, false)
        })
    });
    let columns = Memo::new(move |_| latest.read().0.clone());
    let body = move || {
        let columns = columns.read();
        let columns: Vec<&[Report]> = columns.iter().map(Vec::as_slice).collect();
        let names = columns.get(1..)?.iter().map(|column| column[0].scenario.name.clone());
        Some(match differences(model, &columns) {
            rows if rows.is_empty() => {
                view! { <p class="muted">"Nothing yet. Move a slider."</p> }.into_any()
            }
            rows => table(
                "Differences",
                ["Parameter or result".to_owned(), "Now".to_owned()]
                    .into_iter()
                    .chain(names)
                    .collect(),
                rows,
            )
            .into_any(),
        })
    };
    let save = move |_| {
        let columns = columns.read_untracked();
        files::save_table(
            "comparison",
            &tidy(model, &columns.iter().map(Vec::as_slice).collect::<Vec<_>>()),
        );
    };
    view! {
        <div class="card differences" class:hidden=move || pins.read().is_empty()>
            <div class="heading">
                <h3>"What differs"</h3>
                <button class="quiet" aria-label="Save the comparison as CSV" title="Save as CSV" disabled=move || latest.read().1 on:click=save>{icon(Icon::Save)}</button>
            </div>
            <div class:stale=move || latest.read().1>{body}</div>
        </div>
    }
}
