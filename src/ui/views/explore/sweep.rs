//! A result against one parameter, with a curve for each of some values of another.

use super::{
    range::{ParameterSelect, RangeFields},
    runner::Explored,
};
use crate::models::Model;
use crate::scenario::Setting;
use crate::schema::Parameter;
use crate::study::{Request, explore::Family};
use crate::ui::{
    controls::HoldSwitch,
    pins,
    state::app,
    widgets::{NumberBox, Problem, when},
};
use leptos::prelude::*;

#[component]
pub fn SweepTool(model: &'static Model) -> impl IntoView {
    let app = app();
    let pins = pins::comparable(model);
    let question = Signal::derive(move || Ok(app.request().sweep()?.with_pins(&pins.read())));
    view! {
        <div class="row options">
            <RangeFields label="Against" setting=Setting::X read=Request::x />
        </div>
        <div class="row options">
            <FamilyFields />
            <HoldSwitch model />
        </div>
        <Explored key="sweep" question />
    }
}

/// Another parameter, and the values of it that have a curve.
#[component]
fn FamilyFields() -> impl IntoView {
    let app = app();
    let family = move || app.request().family().ok().flatten();
    let inputs = move || app.scenario.get_untracked().inputs;
    let set = move |family: Option<Family>| {
        app.set_setting(Setting::Family, family.map(|family| family.write(&inputs())));
    };
    let chosen = move || family().map(|family| inputs().path(family.id)).unwrap_or_default();
    let choose =
        move |path: String| set(inputs().find(&path).map(|id| Family::usual(&inputs(), id)));
    let members_field = move || {
        let text = Signal::derive(move || {
            let members = family().into_iter().flat_map(|family| family.members);
            members.map(Parameter::show).collect::<Vec<_>>().join("; ")
        });
        let commit = move |typed: String| {
            let Some(Family { id, .. }) = untrack(family) else { return Ok(()) };
            let parameter = inputs().parameter(id);
            let read: Result<_, _> =
                typed.split(';').map(|member| parameter.read(member)).collect();
            let refuse = |problem| Problem::unreadable("values, between semicolons", &problem);
            set(Some(Family { id, members: read.map_err(refuse)? }));
            Ok(())
        };
        view! {
            <span class="field list">
                "at" <NumberBox label="Values, between semicolons" key="family" text commit />
            </span>
        }
    };
    view! {
        <ParameterSelect label="More curves for" chosen nothing="no other parameter" choose />
        {when(move || family().is_some(), members_field)}
    }
}
