//! The Explore view.

use super::{
    map::MapTool,
    runner::Explored,
    solve::SolveTool,
    subject::{QuantitySelect, Subject},
    sweep::SweepTool,
    uncertainty::UncertaintyTool,
};
use crate::models::Model;
use crate::schema::ParameterId;
use crate::study::explore::Elasticities;
use crate::ui::{
    state::{ExploreTool, Tool, app},
    widgets::{Tabs, afresh},
};
use leptos::prelude::*;

#[component]
pub fn Explore(model: &'static Model) -> impl IntoView {
    let app = app();
    let subject = Subject::new(model);
    // Ranges are in the unit of time, and name the types, so they start afresh when either changes.
    let form_key = move || {
        let inputs = &app.scenario.read().inputs;
        let ids: Vec<ParameterId> = inputs.ids().collect();
        (app.explore_tool.get(), inputs.unit, ids)
    };
    let form = afresh(form_key, move |(tool, ..)| match tool {
        ExploreTool::Sweep => view! { <SweepTool subject /> }.into_any(),
        ExploreTool::Map => view! { <MapTool subject /> }.into_any(),
        ExploreTool::Sensitivity => {
            let question = Signal::derive(move || subject.probe().map(Elasticities));
            view! { <Explored key="sensitivity" question /> }.into_any()
        }
        ExploreTool::Uncertainty => view! { <UncertaintyTool subject /> }.into_any(),
        ExploreTool::Solve => view! { <SolveTool subject /> }.into_any(),
    });
    view! {
        <h2 class="title">{move || app.explore_tool.get().question()}</h2>
        <div class="row">
            <Tabs label="Tool" chosen=app.explore_tool />
            <QuantitySelect subject />
        </div>
        {form}
    }
}
