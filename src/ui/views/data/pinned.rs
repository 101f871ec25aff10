//! The pinned scenarios, of any model, measured against the present data.

use crate::data::Clock;
use crate::scenario::Scenario;
use crate::schema::{
    figure::{Mark, Series, Tone},
    words,
};
use crate::study::fit::Comparison;
use crate::ui::{
    pins,
    state::app,
    widgets::{Icon, IconButton, when},
    workers::Computed,
};
use leptos::prelude::*;

#[derive(Clone, Copy)]
pub struct PinnedFits(Computed<Vec<Comparison>>);

impl PinnedFits {
    pub fn new() -> Self {
        let app = app();
        Self(Computed::new(move || {
            let Some(data) = app.data.get() else { return Vec::new() };
            let comparison = |pin: &Scenario| {
                let present = &app.scenario.read().inputs;
                let mut inputs = pin.inputs.in_unit(present.unit);
                // A fit to calendar years depends on its own start year.
                if data.clock != Clock::Calendar || inputs.start_year.is_none() {
                    inputs.start_year = present.start_year;
                }
                Comparison {
                    scenario: Scenario { inputs, ..pin.clone() },
                    data: data.clone(),
                    reported: None,
                }
            };
            app.pins.read().iter().map(comparison).collect()
        }))
    }

    pub fn is_stale(self) -> bool {
        self.0.stale.get()
    }

    pub fn curves(self) -> Vec<Series> {
        let Some(done) = self.0.current() else { return Vec::new() };
        let mut curves = Vec::new();
        for (slot, (job, output)) in done.job.iter().zip(&done.output).enumerate() {
            let Ok(output) = output else { continue };
            let own = job.overlay(output, &job.scenario.name, Tone::Nth(slot as u8), &Mark::Dotted);
            curves.extend(
                own.into_iter().map(|curve| Series { pin: Some(job.scenario.to_link()), ..curve }),
            );
        }
        curves
    }
}

#[component]
pub fn PinnedTable(pinned: PinnedFits) -> impl IntoView {
    const DIGITS: usize = 4;
    const HELP: &str = "Lower is closer. With sample sizes, one more free number is worth having \
                        if it lowers the deviance by about 4 times the dispersion, or more.";
    let app = app();
    let rows = move || {
        let done = pinned.0.current()?;
        let least =
            done.output.iter().flatten().map(|own| own.deviance).fold(f64::INFINITY, f64::min);
        let row = |(slot, job): (usize, &Comparison)| {
            let (deviance, excess) = match &done.output[slot] {
                Ok(own) => (
                    words::number(own.deviance, DIGITS),
                    words::number(own.deviance - least, DIGITS),
                ),
                Err(problem) => (words::sentence(problem), String::new()),
            };
            let scenario = Scenario { name: String::new(), ..job.scenario.clone() };
            view! {
                <tr>
                    <th scope="row">
                        <button
                            class="link"
                            title="Move the sliders to this scenario"
                            on:click=move |_| app.open(scenario.clone())
                        >
                            {job.scenario.name.clone()}
                        </button>
                    </th>
                    <td>{job.scenario.model.name}</td>
                    <td>{deviance}</td>
                    <td>{excess}</td>
                    <td>
                        <IconButton
                            icon=Icon::Close
                            label="Remove this pin"
                            press=move || pins::remove(app, slot)
                        />
                    </td>
                </tr>
            }
        };
        Some(done.job.iter().enumerate().map(row).collect_view())
    };
    let table = move || {
        let headings = ["Pin", "Model", "Deviance", "Above the least", "Remove"];
        view! {
            <section class="card stack pinned-fits" aria-label="Pins on these data">
                <h3>"Pins on these data"</h3>
                <div class="scroller">
                    <table class="data">
                        <thead>
                            <tr>
                                {headings.map(|heading| view! { <th scope="col">{heading}</th> })}
                            </tr>
                        </thead>
                        <tbody>{rows}</tbody>
                    </table>
                </div>
                <p class="muted">{HELP}</p>
            </section>
        }
    };
    when(move || !app.pins.read().is_empty(), table)
}
