//! A result against one parameter, with a curve for each of some values of another.

use super::{
    range::{ParameterSelect, Range, RangeFields},
    runner::Explored,
    subject::{HoldCheckbox, Subject},
};
use crate::schema::{Parameter, figure::Axis};
use crate::study::explore::Sweep;
use crate::ui::{
    pins,
    state::app,
    widgets::{NumberBox, Problem, when},
};
use leptos::prelude::*;

const POINTS: usize = 100;

#[component]
pub fn SweepTool(subject: Subject) -> impl IntoView {
    let app = app();
    let model = subject.model;
    let [first_path, _] = subject.usual_paths();
    let range = Range::new(first_path);
    let pins = pins::comparable(model);

    // The other parameter, and the values of it that have a curve.
    let family_path = RwSignal::new(String::new());
    let members = RwSignal::new(Vec::new());
    let family_id = move || app.scenario.read().inputs.find(&family_path.read());
    let choose_family = move |path: String| {
        let inputs = &app.scenario.read_untracked().inputs;
        let examples = |id| inputs.parameter(id).examples(&Axis::of_parameter(inputs, id));
        members.set(inputs.find(&path).map(examples).unwrap_or_default());
        family_path.set(path);
    };
    let members_field = move || {
        let text = Signal::derive(move || {
            members.get().into_iter().map(Parameter::show).collect::<Vec<_>>().join("; ")
        });
        let commit = move |typed: String| {
            let Some(id) = untrack(family_id) else { return Ok(()) };
            let read = typed.split(';').map(|member| model.parameters[id.row].read(member));
            let refuse = |problem| Problem::unreadable("values, between semicolons", &problem);
            members.set(read.collect::<Result<_, _>>().map_err(refuse)?);
            Ok(())
        };
        view! {
            <span class="field list">
                "at" <NumberBox label="Values, between semicolons" key="family" text commit />
            </span>
        }
    };

    let question = Signal::derive(move || {
        let (id, axis) = range.get()?;
        let family = family_id().map(|id| (id, members.get()));
        let sweep = Sweep::new(subject.probe_with_hold()?, id, axis, POINTS, family)?;
        Ok(sweep.with_pins(&pins.read()))
    });
    view! {
        <div class="row options"><RangeFields label="Against" range /></div>
        <div class="row options">
            <ParameterSelect
                label="More curves for"
                path=family_path
                nothing="no other parameter"
                choose=choose_family
            />
            {when(move || !family_path.read().is_empty(), members_field)}
            <HoldCheckbox subject />
        </div>
        <Explored key="sweep" question />
    }
}
