//! A finished fit: its estimates, what qualifies them, and its charts.

use super::fitter::fitter;
use crate::export::Table;
use crate::schema::{Figure, words};
use crate::study::fit::{Estimate, Fit, Free, MOST_FREE, Saved};
use crate::ui::{
    browser::{self, files},
    pins,
    state::{App, app},
    widgets::{Chart, Picture, when},
};
use leptos::{html, prelude::*};
use std::sync::Arc;

const PROFILE_KEYS: [&str; MOST_FREE] =
    ["profile1", "profile2", "profile3", "profile4", "profile5", "profile6"];

#[component]
pub fn Answer() -> impl IntoView {
    let fitter = fitter();
    let outdated = || {
        view! {
            <p class="warning" role="status">
                "The fixed numbers, or the choice of free ones, have changed since the last fit. \
                 Fit again, or undo."
            </p>
        }
    };
    let answer = move || {
        fitter.current().map(|fit| {
            view! {
                <Estimates fit=fit.clone() />
                <Charts fit />
            }
        })
    };
    view! {
        {when(move || fitter.fit.read().is_some() && !fitter.is_current.get(), outdated)}
        {when(move || fitter.is_current.get(), answer)}
    }
}

fn estimate_row(fit: &Fit, estimate: &Estimate) -> impl IntoView + use<> {
    /// A result that varies by less than this share does not depend on the free numbers.
    const UNMOVED: f64 = 1e-8;
    let show = |value| fit.show(estimate, value);
    let interval = match (estimate.low, estimate.high) {
        _ if fit.rise.is_none() => "none can be given".to_owned(),
        (Some(low), Some(high)) if high - low <= UNMOVED * high.abs() => {
            "set by the fixed numbers".to_owned()
        }
        (Some(low), Some(high)) => format!("{} to {}", show(low), show(high)),
        (Some(low), None) => format!("{} or more", show(low)),
        (None, Some(high)) => format!("{} or less", show(high)),
        (None, None) => "any value".to_owned(),
    };
    let is_determined = estimate.low.is_some() || estimate.high.is_some() || fit.rise.is_none();
    view! {
        <tr
            data-estimate=estimate.key.clone()
            data-value=words::exact(estimate.value)
            data-low=estimate.low.map(words::exact)
            data-high=estimate.high.map(words::exact)
        >
            <th scope="row">{estimate.label.clone()}</th>
            <td>
                {if is_determined { show(estimate.value) } else { "not determined".to_owned() }}
            </td>
            <td>{interval}</td>
        </tr>
    }
}

fn pin(app: App, fit: &Fit) {
    /// With the words round it, the name stays within what a scenario may have.
    const MOST_LETTERS: usize = 45;
    let others = app.pins.get_untracked();
    if others.len() >= pins::MOST {
        return app.complain("Four pins is the most. Remove one to pin another.");
    }
    let symbols: Vec<String> =
        fit.problem.free.iter().map(|free| free.symbol(&fit.scenario.inputs)).collect();
    let mut free = symbols.join(", ");
    if free.chars().count() > MOST_LETTERS {
        free = format!("{} numbers", symbols.len());
    }
    let mut names = (1..=pins::MOST).map(|number| format!("Fit {number}"));
    let name =
        names.find(|name| !others.iter().any(|pin| pin.name.starts_with(name))).unwrap_or_default();
    match fit.scenario.named(&format!("{name}: {free}")) {
        Ok(named) => pins::add(app, named),
        Err(refusal) => app.complain(refusal),
    }
}

fn save_file(fit: &Fit) {
    let free = Free::write_all(&fit.problem.free, &fit.scenario.inputs);
    let saved = Saved { free, reported: Some(fit.reported), ..Saved::of(&fit.problem.data) };
    files::save("fit", "json", saved.to_file(&fit.scenario).as_bytes());
}

#[component]
fn Estimates(fit: Arc<Fit>) -> impl IntoView {
    const LIMIT: &str = "The intervals allow for sampling error. They take the model and its \
                         fixed numbers to be right, and leave out a small population’s own \
                         randomness.";
    let app = app();
    let fitter = fitter();
    let rows = |estimates: &[Estimate]| {
        estimates.iter().map(|estimate| estimate_row(&fit, estimate)).collect_view()
    };
    let [free, results] = [&fit.estimates, &fit.results].map(|estimates| rows(estimates));
    let notes =
        fit.notes.iter().map(|note| view! { <p class="warning">{note.clone()}</p> }).collect_view();
    let summary = fit.summary.clone();
    let fit = StoredValue::new(fit);
    let is_pinned =
        move || app.pins.read().iter().any(|pin| pin.inputs == fit.read_value().scenario.inputs);
    let card = NodeRef::<html::Section>::new();
    Effect::new(move || {
        if let Some(card) = card.get() {
            browser::bring_into_sight(&card);
        }
    });
    view! {
        <section class="card stack estimates" aria-label="The fit" node_ref=card>
            <p class="estimate" role="status">
                {summary}
            </p>
            <div class="halves">
                <table class="data">
                    <thead>
                        <tr>
                            <th scope="col">"Quantity"</th>
                            <th scope="col">"Estimate"</th>
                            <th scope="col">"95% interval"</th>
                        </tr>
                    </thead>
                    <tbody>{free}</tbody>
                    <tbody class="derived">{results}</tbody>
                </table>
                <div class="stack">
                    {notes} <p class="muted">{LIMIT}</p> <div class="row">
                        <button
                            class="primary"
                            disabled=move || fitter.is_applied()
                            on:click=move |_| fitter.apply()
                        >
                            "Move the sliders to the fit"
                        </button>
                        <button disabled=is_pinned on:click=move |_| pin(app, &fit.read_value())>
                            "Pin this fit"
                        </button>
                        <button
                            title="Save the estimates as CSV"
                            on:click=move |_| files::save_table(
                                "estimates",
                                &Table::of_fit(&fit.read_value()),
                            )
                        >
                            "Save the estimates"
                        </button>
                        <button
                            title="Save the scenario, the data and the settings, to open again"
                            on:click=move |_| save_file(&fit.read_value())
                        >
                            "Save a fit file"
                        </button>
                    </div>
                </div>
            </div>
        </section>
    }
}

#[component]
fn Charts(fit: Arc<Fit>) -> impl IntoView {
    let chart = |key, figure: Figure| {
        view! {
            <Chart key shown=Signal::stored(Picture::shown(figure, &fit.scenario)) />
        }
    };
    let profiles = fit.estimates.iter().filter_map(|estimate| fit.profile_figure(estimate));
    let profiles = PROFILE_KEYS
        .into_iter()
        .zip(profiles)
        .map(|(key, figure)| chart(key, figure))
        .collect_view();
    view! {
        <section class="profiles" aria-label="Residuals and profiles">
            {chart("residuals", fit.residuals_figure())}
            {profiles}
        </section>
    }
}
