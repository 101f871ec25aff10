//! The panel: every control at a desk, and a few in a lesson, on a projector or in a course page.

use super::{
    changes::Changes,
    chooser::{SliderChooser, chosen_sliders, with_role},
    parts::{Parts, Types},
    presets::PresetSelect,
    run::{StartFields, UnitSelect},
    slider::Slider,
    survey::SurveyButton,
};
use crate::models::{Hold, Model};
use crate::scenario::Setting;
use crate::schema::{ParameterId, Quantity, Role, Shape};
use crate::ui::{
    lasting::derived,
    state::{Mode, View, app},
    widgets::{Checkbox, Headline, Switch, afresh, when},
};
use leptos::prelude::*;

#[component]
pub fn Panel(model: &'static Model) -> impl IntoView {
    let app = app();
    let step = derived(move || app.step());
    let shows_all = Memo::new(move |_| step.read().is_none() && app.mode.get() == Mode::Desk);
    let few: Memo<Vec<ParameterId>> = Memo::new(move |_| {
        let chosen = chosen_sliders(model);
        let paths = match step.get() {
            Some(step) => step.sliders.to_vec(),
            None => chosen.iter().map(String::as_str).collect(),
        };
        app.inputs(model, |inputs| paths.iter().filter_map(|path| inputs.find(path)).collect())
    });
    let sliders = move |ids: Vec<ParameterId>| {
        ids.into_iter().map(|id| view! { <Slider model id /> }).collect_view().into_any()
    };
    let watched_keys = move || step.get().map(|step| step.watch).unwrap_or_default();
    let can_choose = move || app.mode.get() == Mode::Projector && step.read().is_none();
    let controls = move |shows_all| {
        if shows_all {
            return view! { <AllControls model /> }.into_any();
        }
        view! {
            {afresh(move || (few.get(), app.outline.get()), move |(ids, _)| sliders(ids))}
            {afresh(watched_keys, move |keys| view! { <Watched model keys /> }.into_any())}
            {when(
                can_choose,
                move || {
                    view! {
                        <SliderChooser model />
                        <HoldSwitch model />
                    }
                },
            )}
        }
        .into_any()
    };
    let is_empty = move || !shows_all.get() && few.read().is_empty();
    view! {
        <aside class="panel" aria-label="Parameters" class:hidden=is_empty>
            {afresh(move || shows_all.get(), controls)}
        </aside>
    }
}

/// The numbers that a lesson's step is about.
#[component]
fn Watched(
    model: &'static Model,
    /// The keys of their quantities.
    keys: &'static [&'static str],
) -> impl IntoView {
    let card = |quantity: &'static Quantity| {
        view! {
            <div class="card stat">
                <Headline quantity label=quantity.name />
            </div>
        }
    };
    let cards = keys.iter().filter_map(|key| model.find_quantity(key)).map(card).collect_view();
    view! { <div class="stats watched">{cards}</div> }
}

#[component]
fn AllControls(model: &'static Model) -> impl IntoView {
    let build = move |ids: Vec<ParameterId>| {
        ids.into_iter().map(|whole| view! { <Parts model whole /> }).collect_view().into_any()
    };
    let sliders = move |role| afresh(move || with_role(model, role), build);
    let has_types = model.parameters.iter().any(|parameter| parameter.shape == Shape::List);
    let app = app();
    let has_changes = move || !app.scenario.read().inputs.changes.is_empty();
    let edit_button = move || {
        let is_open = move || app.view.get() == View::Infection;
        let open = move |_| app.visit(View::Infection);
        view! {
            <button class="link" class:hidden=is_open on:click=open>
                "Edit the stages and risk groups"
            </button>
        }
    };
    let has_survey = !model.survey.is_empty();
    view! {
        <PresetSelect model />
        {model.with_outline.is_some().then(edit_button)}
        <TwinsCheckbox model />
        {has_types.then(|| view! { <Types model /> })}
        {when(has_changes, || view! { <h2>"Before the changes"</h2> })}
        {sliders(Role::Parameter)}
        <HoldSwitch model />
        <h2>"Changes over time"</h2>
        <Changes model />
        <h2>"The run"</h2>
        <StartFields model />
        {sliders(Role::Setting)}
        <UnitSelect />
        {has_survey.then(|| view! { <SurveyButton model /> })}
    }
}

#[component]
fn TwinsCheckbox(model: &'static Model) -> impl IntoView {
    let app = app();
    model.twins.map(|twins| {
        let [first, second] = twins.map(|id| model.opening().symbol(id));
        let label = format!("Move {first} and {second} together");
        view! { <Checkbox label checked=move || app.twins.get() set=move |on| app.twins.set(on) /> }
    })
}

/// Lets the pairing rate follow the other sliders, so that a comparison changes one thing.
#[component]
pub fn HoldSwitch(model: &'static Model) -> impl IntoView {
    let switch = |held: Hold| {
        view! {
            <Switch label=format!("Hold {} fixed", held.name) setting=Setting::Hold />
        }
    };
    model.hold.map(switch)
}
