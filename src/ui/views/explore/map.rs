//! A result over two parameters. A click moves the sliders to that point.

use super::{
    range::{Range, RangeFields},
    runner::Explored,
    subject::{HoldCheckbox, Subject},
};
use crate::study::explore::Map;
use crate::ui::state::app;
use leptos::prelude::*;

#[component]
pub fn MapTool(subject: Subject) -> impl IntoView {
    let app = app();
    let [across, up] = subject.usual_paths().map(Range::new);
    let question = move || {
        let (x_id, x_axis) = across.get()?;
        let (y_id, y_axis) = up.get()?;
        Map::new(subject.probe_with_hold()?, [x_id, y_id], [x_axis, y_axis])
    };
    let pick = move |x, y| {
        let map = untrack(question).map_err(|error| error.to_string());
        match map.and_then(|map| map.scenario_at([x, y])) {
            Ok(scenario) => app.change(scenario),
            Err(problem) => app.complain(problem),
        }
    };
    view! {
        <div class="row options"><RangeFields label="Across" range=across /></div>
        <div class="row options"><RangeFields label="Up" range=up /> <HoldCheckbox subject /></div>
        <Explored key="map" question=Signal::derive(question) pick />
    }
}
