//! The data beside the sliders' scenario: their points on a time chart, and the deviance.

use crate::data::Data;
use crate::schema::{Figure, figure::Series, words};
use crate::study::{
    fit::{self, Comparison},
    trend::Track,
};
use crate::ui::{
    state::{View, app},
    widgets::when,
    workers::{Computed, Pace},
};
use leptos::prelude::*;
use std::sync::Arc;

pub type Compared = Computed<Option<Comparison>>;

pub fn compared(data: impl Fn() -> Option<Arc<Data>> + Send + Sync + 'static) -> Compared {
    let app = app();
    let comparison = move || {
        let data = data()?;
        let request = app.request();
        Some(Comparison { reported: Some(request.reported()), scenario: request.scenario, data })
    };
    Computed::paced(comparison, |job| if job.is_some() { Pace::Soon } else { Pace::AtOnce })
}

#[derive(Clone, Copy)]
pub struct DataPoints(Memo<Vec<Series>>);

impl DataPoints {
    /// For a chart that shows `track`. A lesson has none.
    pub fn new(track: impl Fn() -> Option<Track> + Send + Sync + 'static) -> Self {
        let app = app();
        Self(Memo::new(move |_| {
            let belongs = |data: &Arc<Data>| {
                track().is_some_and(|track| data.track() == Some(track)) && app.step().is_none()
            };
            let data = app.data.get().filter(belongs);
            data.map(|data| fit::points(&app.scenario.read(), &data)).unwrap_or_default()
        }))
    }

    pub fn added_to(self, mut figure: Figure) -> Figure {
        let points = self.0.get();
        if points.is_empty() {
            return figure;
        }
        figure.series.extend(points);
        figure.fitted()
    }
}

#[component]
pub fn Deviance(compared: Compared) -> impl IntoView {
    const HELP: &str = "How far the data lie from the sliders’ curve. Lower is closer.";
    const DIGITS: usize = 4;
    let value = Memo::new(move |_| Some(compared.get()?.output.as_ref()?.as_ref().ok()?.deviance));
    let text =
        move || value.get().map_or("no value".to_owned(), |value| words::number(value, DIGITS));
    let exact = move || value.get().filter(|_| !compared.stale.get()).map(words::exact);
    view! {
        <span title=HELP>
            "Deviance at the sliders "
            <b
                class="number"
                class:stale=move || compared.stale.get()
                data-quantity="deviance"
                data-value=exact
            >
                {text}
            </b>
        </span>
    }
}

/// For fitting by hand in the Overview.
#[component]
pub fn DevianceStrip() -> impl IntoView {
    let app = app();
    let strip = move || {
        let compared = compared(move || app.data.get());
        let has_value =
            move || compared.get().is_some_and(|done| matches!(done.output, Some(Ok(_))));
        let name = move || app.data.get().map(|data| format!("Data: {}", data.name));
        view! {
            <p class="row deviance" class:hidden=move || !has_value()>
                <Deviance compared />
                <button class="link" on:click=move |_| app.visit(View::Data)>
                    {name}
                </button>
            </p>
        }
    };
    when(move || app.data.read().is_some(), strip)
}
