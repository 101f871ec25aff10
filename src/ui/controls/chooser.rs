//! Which sliders a projector or an embedded page shows.

use crate::models::{Model, table::Cell};
use crate::schema::{Inputs, ParameterId, Role};
use crate::ui::{
    state::app,
    widgets::{Checkbox, afresh},
};
use leptos::prelude::*;

/// How many there are until the user chooses.
const USUAL_SLIDERS: usize = 7;

/// The whole parameters that have a role, apart from those of groups and stages.
pub fn with_role(model: &'static Model, role: Role) -> Vec<ParameterId> {
    app().inputs(model, |inputs| {
        let is_of_outline =
            |id| inputs.outline.as_deref().is_some_and(|own| Cell::of(id, own).is_some());
        inputs
            .wholes()
            .filter(|&id| inputs.parameter(id).role == role && !is_of_outline(id))
            .collect()
    })
}

/// The paths of those that were chosen, or else of the first few.
pub fn chosen_sliders(model: &'static Model) -> Vec<String> {
    let app = app();
    app.inputs(model, |inputs| {
        let mut paths = app.sliders.get();
        paths.retain(|path| inputs.find(path).is_some());
        if paths.is_empty() {
            let usual = with_role(model, Role::Parameter).into_iter().take(USUAL_SLIDERS);
            paths.extend(usual.map(|id| inputs.path(id)));
        }
        paths
    })
}

/// The path and label of each number that can have a slider.
fn offered(inputs: &Inputs) -> Vec<(String, String)> {
    let ids = inputs.wholes().chain(inputs.change_ids());
    ids.map(|id| (inputs.path(id), inputs.label(id))).collect()
}

#[component]
pub fn SliderChooser(model: &'static Model) -> impl IntoView {
    let app = app();
    let chosen = Memo::new(move |_| chosen_sliders(model));
    let choice = move |(path, label): (String, String)| {
        let own = path.clone();
        let set = move |wanted| {
            let all = untrack(|| app.inputs(model, offered)).into_iter().map(|(path, _)| path);
            let is_kept = |other: &String| {
                if *other == own { wanted } else { chosen.read_untracked().contains(other) }
            };
            app.sliders.set(all.filter(is_kept).collect());
        };
        view! { <Checkbox label checked=move || chosen.read().contains(&path) set /> }
    };
    let choices = afresh(
        move || app.inputs(model, offered),
        move |all| all.into_iter().map(choice).collect_view().into_any(),
    );
    view! { <details class="chooser"><summary>"Choose sliders"</summary>{choices}</details> }
}
