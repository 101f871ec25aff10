//! The view in which a user describes the infection's stages and the risk groups.

mod diagram;
mod fields;
mod groups;
mod stages;

use super::verdict::Verdict;
use crate::models::Model;
use crate::ui::widgets::Headline;
use diagram::Diagram;
use groups::Groups;
use leptos::prelude::*;
use stages::Stages;

#[component]
pub fn Infection(model: &'static Model) -> impl IntoView {
    let quantity = model.quantity(model.landmarks.threshold);
    view! {
        <Verdict />
        <div class="editor">
            <div class="card diagram">
                <div class="stat"><Headline quantity label=quantity.name /></div>
                <Diagram model />
            </div>
            <div class="stack"><Stages model /><Groups model /></div>
        </div>
    }
}
