//! A result over two parameters. A click moves the sliders to that point.

use super::{range::RangeFields, runner::Explored};
use crate::models::Model;
use crate::scenario::Setting;
use crate::study::Request;
use crate::ui::{controls::HoldSwitch, state::app};
use leptos::prelude::*;

#[component]
pub fn MapTool(model: &'static Model) -> impl IntoView {
    let app = app();
    let question = move || app.request().map();
    let pick = move |x, y| match untrack(question).and_then(|map| map.scenario_at([x, y])) {
        Ok(scenario) => app.change(scenario),
        Err(problem) => app.complain(problem),
    };
    view! {
        <div class="row options">
            <RangeFields label="Across" setting=Setting::X read=Request::x />
        </div>
        <div class="row options">
            <RangeFields label="Up" setting=Setting::Y read=Request::y />
            <HoldSwitch model />
        </div>
        <Explored key="map" question=Signal::derive(question) pick />
    }
}
