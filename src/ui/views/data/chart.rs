//! The data with the sliders' curve, and with the fitted one once there is one.

use super::{
    beside::{Compared, Deviance, compared},
    fitter::fitter,
    pinned::PinnedFits,
};
use crate::data::Data;
use crate::scenario::Scenario;
use crate::schema::{
    Figure,
    figure::{Mark, Tone},
    words,
};
use crate::study::fit;
use crate::ui::{
    widgets::{Chart, Picture},
    workers::{Computed, Pace},
};
use leptos::prelude::*;
use std::sync::Arc;

/// `None` while it is being worked out.
fn sliders_figure(compared: Compared) -> Option<Result<(Figure, Scenario), String>> {
    let done = compared.get()?;
    let (job, output) = done.job.as_ref().zip(done.output.as_ref())?;
    Some(match output {
        Ok(output) => Ok((job.figure(output), job.scenario.clone())),
        Err(problem) => Err(words::sentence(problem)),
    })
}

fn add_curves(figure: &mut Figure, compared: Compared, name: &str, tone: Tone) {
    if let Some(done) = compared.get()
        && let (Some(job), Some(Ok(output))) = (&done.job, &done.output)
    {
        figure.series.extend(job.overlay(output, name, tone, &Mark::Dashed));
    }
}

#[component]
pub fn DataChart(compared: Compared, pinned: PinnedFits) -> impl IntoView {
    let fitter = fitter();
    let best: Compared = Computed::paced(
        move || fitter.best.get(),
        |job| if job.is_some() { Pace::Soon } else { Pace::AtOnce },
    );
    let shown = Signal::derive(move || {
        let (mut figure, scenario) = match (fitter.current(), sliders_figure(compared)?) {
            (Some(fit), _) => (fit.figure(), fit.scenario.clone()),
            (None, Ok(own)) => own,
            (None, Err(problem)) => return Some(Err(problem)),
        };
        if fitter.current().is_some() && !fitter.is_applied() {
            add_curves(&mut figure, compared, "The sliders’ curve", Tone::Baseline);
        }
        add_curves(&mut figure, best, "Best so far", Tone::Chance);
        figure.series.extend(pinned.curves());
        Picture::shown(figure, &scenario)
    });
    let stale = Signal::derive(move || compared.stale.get() || pinned.is_stale());
    let partial = Signal::derive(move || fitter.progress.read().is_some());
    let of_fit = move || {
        fitter.current().map(|fit| {
            view! {
                <span>"Deviance of the fit " <b>{words::number(fit.deviance, 4)}</b></span>
            }
        })
    };
    let tools = view! { <span class="tools">{of_fit}<Deviance compared /></span> }.into_any();
    view! { <Chart key="data" shown stale partial tools /> }
}

/// For a lesson, which leaves the user's own data alone.
#[component]
pub fn ExampleChart() -> impl IntoView {
    let data = fit::example().map(|(_, data)| {
        Arc::new(Data { name: "surveys simulated by Liaison".to_owned(), ..data })
    });
    let compared = compared(move || data.clone());
    let shown = Signal::derive(move || match sliders_figure(compared)? {
        Ok((figure, scenario)) => Picture::shown(figure, &scenario),
        Err(problem) => Some(Err(problem)),
    });
    let tools = view! { <Deviance compared /> }.into_any();
    view! { <Chart key="data" shown stale=compared.stale tools /> }
}
