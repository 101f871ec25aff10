//! The dialog that adds a timed change.

use super::{
    changes::{date_text, from_words},
    slider::box_text,
};
use crate::scenario::{Refusal, Scenario};
use crate::schema::{Change, Inputs, ParameterId, Seeding};
use crate::ui::{
    results::results,
    state::app,
    widgets::{Checkbox, Choice, Dialog, NumberBox, Problem, Select, has_unread_box, read_number},
};
use leptos::{ev::SubmitEvent, prelude::*};

#[derive(Clone, Copy)]
struct Draft {
    id: ParameterId,
    value: Option<f64>,
    time: f64,
    horizon: f64,
    starts_endemic: bool,
}

impl Draft {
    fn added_to(self, scenario: &Scenario, value: f64) -> Result<Scenario, Refusal> {
        let mut inputs = scenario.inputs.with(ParameterId::HORIZON, self.horizon);
        if self.starts_endemic != inputs.starts_endemic {
            let seeding = if self.starts_endemic { Seeding::Endemic } else { Seeding::Prevalence };
            inputs = inputs.with_seeding(seeding);
        }
        let values = self.id.slot().map(|slot| (slot, value)).into_iter().collect();
        scenario.with_inputs(inputs.with_change(Change { time: self.time, values }))
    }
}

#[component]
pub fn NewChangeDialog(
    /// The time to offer.
    time: f64,
) -> impl IntoView {
    let app = app();
    let scenario = StoredValue::new(app.scenario.get_untracked());
    let Scenario { model, inputs, .. } = scenario.get_value();
    let mut levels =
        [model.landmarks.prevalence].into_iter().chain(model.landmarks.estimated_prevalence);
    let is_endemic = levels.any(|id| results().current(id).is_some_and(|level| level > 0.0));
    // An endemic start would throw away the course that was fitted to the data.
    let has_history = app.last_observed().is_some();
    let draft = RwSignal::new(Draft {
        id: model.intervention,
        value: None,
        time,
        horizon: inputs.horizon(),
        starts_endemic: inputs.starts_endemic
            || (is_endemic && inputs.changes.is_empty() && !has_history),
    });
    let inputs = StoredValue::new(inputs);
    let problem = RwSignal::new(None::<String>);
    let close = move || app.new_change.set(None);
    let add = move |event: SubmitEvent| {
        event.prevent_default();
        let draft = draft.get_untracked();
        let added = match draft.value {
            _ if has_unread_box() => Err("One of the boxes could not be read.".to_owned()),
            _ if draft.time >= draft.horizon => Err(too_late(&inputs.read_value())),
            Some(value) => {
                draft.added_to(&scenario.read_value(), value).map_err(|refusal| refusal.to_string())
            }
            None => Err("Give the new value.".to_owned()),
        };
        match added {
            Ok(scenario) => {
                close();
                app.change(scenario);
            }
            Err(reason) => problem.set(Some(reason)),
        }
    };
    let checked = move || draft.get().starts_endemic;
    let set = move |on| draft.write().starts_endemic = on;
    let horizon_words = from_words(&inputs.read_value()).replace("From", "Count infections up to");
    let alert = |problem| {
        view! {
            <p class="problem" role="alert">
                {problem}
            </p>
        }
    };
    view! {
        <Dialog title="Add a change" close>
            <form class="form" on:submit=add>
                <ValueFields inputs draft />
                {time_field(
                    from_words(&inputs.read_value()),
                    "time",
                    inputs,
                    draft,
                    |draft| &mut draft.time,
                )}
                {time_field(horizon_words, "horizon", inputs, draft, |draft| &mut draft.horizon)}
                <Checkbox label="Start from the endemic equilibrium" checked set />
                {move || problem.get().map(alert)}
                <button class="primary">"Add the change"</button>
            </form>
        </Dialog>
    }
}

fn too_late(inputs: &Inputs) -> String {
    let advice = match inputs.start_year {
        Some(_) => "",
        None => {
            " Times count from the start. For calendar years, first set a start year under \
             “The run”."
        }
    };
    format!("The change must come before the count of infections ends.{advice}")
}

/// What changes, and to what.
#[component]
fn ValueFields(inputs: StoredValue<Inputs>, draft: RwSignal<Draft>) -> impl IntoView {
    let choices = move || {
        let inputs = inputs.read_value();
        let can_change =
            |&id: &ParameterId| id.change().is_none() && !inputs.parameter(id).is_structural;
        inputs
            .ids()
            .filter(can_change)
            .map(|id| Choice::new(inputs.path(id), inputs.label(id)))
            .collect()
    };
    let chosen = move || inputs.read_value().path(draft.get().id);
    let choose = move |path: String| {
        if let Some(id) = inputs.read_value().find(&path) {
            draft.update(|draft| *draft = Draft { id, value: None, ..*draft });
        }
    };
    let before = move || {
        let Draft { id, time, .. } = draft.get();
        let inputs = inputs.read_value();
        let value = format!(
            "{} {}",
            box_text(inputs.at(time).get(id)),
            inputs.parameter(id).unit(inputs.unit)
        );
        format!("New value, in place of {}", value.trim())
    };
    let text = Signal::derive(move || draft.get().value.map(box_text).unwrap_or_default());
    let commit = move |typed: String| {
        let id = draft.get_untracked().id;
        let parameter = inputs.read_value().parameter(id);
        let path = inputs.read_value().path(id);
        let value =
            parameter.read(&typed).map_err(|problem| Problem::unreadable(&path, &problem))?;
        parameter.check(value).map_err(|invalid| Refusal::new(path, invalid))?;
        draft.write().value = Some(value);
        Ok(())
    };
    view! {
        <label class="field">
            "What changes" <Select label="What changes" choices chosen choose />
        </label>
        <div class="field">
            {before} <NumberBox label="New value" key="new_value" text commit />
        </div>
    }
}

fn time_field(
    label: String,
    name: &'static str,
    inputs: StoredValue<Inputs>,
    draft: RwSignal<Draft>,
    field: fn(&mut Draft) -> &mut f64,
) -> impl IntoView {
    let text = Signal::derive(move || date_text(&inputs.read_value(), *field(&mut draft.get())));
    let commit = move |typed: String| {
        let time = inputs.read_value().time_of(read_number(name, &typed)?);
        if time < 0.0 {
            return Err(format!("{name}: must not be before the start").into());
        }
        *field(&mut draft.write()) = time;
        Ok(())
    };
    view! {
        <div class="field">
            {label.clone()} <NumberBox label key=format!("new_{name}") text commit />
        </div>
    }
}
