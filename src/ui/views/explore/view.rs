//! The Explore view.

use super::{
    map::MapTool, runner::Explored, solve::SolveTool, sweep::SweepTool,
    uncertainty::UncertaintyTool,
};
use crate::models::Model;
use crate::scenario::Setting;
use crate::schema::Quantity;
use crate::ui::{
    state::{ExploreTool, Tool, app},
    widgets::{Choice, Select, Tabs, afresh, when},
};
use leptos::prelude::*;

#[component]
pub fn Explore(model: &'static Model) -> impl IntoView {
    let app = app();
    let form = move |tool| match tool {
        ExploreTool::Sweep => view! { <SweepTool model /> }.into_any(),
        ExploreTool::Map => view! { <MapTool model /> }.into_any(),
        ExploreTool::Sensitivity => {
            let question = Signal::derive(move || app.request().elasticities());
            view! { <Explored key="sensitivity" question /> }.into_any()
        }
        ExploreTool::Uncertainty => view! { <UncertaintyTool /> }.into_any(),
        ExploreTool::Solve => view! { <SolveTool /> }.into_any(),
    };
    let ignores_changes = move || {
        let request = app.request();
        let is_steady = request.quantity().is_ok_and(|quantity| !quantity.follows_course);
        is_steady && !request.scenario.inputs.changes.is_empty()
    };
    let note = || {
        view! {
            <p class="muted">
                "This quantity describes the time before the changes. \
                 To see their effect, choose one such as “Infections averted”."
            </p>
        }
    };
    view! {
        <h2 class="title">{move || app.explore_tool.get().question()}</h2>
        <div class="row">
            <Tabs label="Tool" chosen=app.explore_tool />
            <QuantitySelect model />
        </div>
        {when(ignores_changes, note)}
        {afresh(move || app.explore_tool.get(), form)}
    }
}

#[component]
fn QuantitySelect(model: &'static Model) -> impl IntoView {
    let app = app();
    let choices = move || {
        let numbers = model.quantities().filter(|quantity| quantity.can_be_explored());
        // Only the results over time follow the changes, so with changes they come first.
        let has_changes = !app.scenario.read().inputs.changes.is_empty();
        let (first, rest): (Vec<&Quantity>, Vec<_>) =
            numbers.partition(|quantity| has_changes && quantity.follows_course);
        first
            .into_iter()
            .chain(rest)
            .map(|quantity| Choice::new(quantity.key, quantity.name))
            .collect()
    };
    let chosen = move || app.request().quantity().map_or("", |quantity| quantity.key).to_owned();
    let choose = move |key| {
        app.set_setting(Setting::Quantity, Some(key));
        // These were in the unit of the last quantity.
        app.set_setting(Setting::Target, None);
        app.set_setting(Setting::Axes, None);
    };
    view! {
        <label class="field">"Quantity" <Select label="Quantity" choices chosen choose /></label>
    }
}
