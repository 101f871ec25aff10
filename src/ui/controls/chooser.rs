//! Which sliders a projector or an embedded page shows.

use crate::models::Model;
use crate::schema::{ParameterId, Role};
use crate::ui::{state::app, widgets::Checkbox};
use leptos::prelude::*;

/// How many there are until the user chooses.
const USUAL_SLIDERS: usize = 7;

/// The whole parameters that have a role.
pub fn with_role(model: &'static Model, role: Role) -> Vec<ParameterId> {
    app().inputs(model, |inputs| {
        inputs.wholes().filter(|&id| inputs.parameter(id).role == role).collect()
    })
}

/// The paths of those that were chosen, or else of the first few.
pub fn chosen_sliders(model: &'static Model) -> Vec<String> {
    let app = app();
    let mut paths = app.sliders.get();
    paths.retain(|path| app.inputs(model, |inputs| inputs.find(path).is_some()));
    if !paths.is_empty() {
        return paths;
    }
    let usual = with_role(model, Role::Parameter).into_iter().take(USUAL_SLIDERS);
    usual.map(|id| model.parameters[id.row].key.to_owned()).collect()
}

#[component]
pub fn SliderChooser(model: &'static Model) -> impl IntoView {
    let app = app();
    let chosen = Memo::new(move |_| chosen_sliders(model));
    let is_chosen = move |key: &str| chosen.read().iter().any(|path| path == key);
    let choice = move |id: ParameterId| {
        let key = model.parameters[id.row].key;
        let label = app.inputs(model, |inputs| inputs.label(id));
        let set = move |wanted| {
            let is_kept =
                |&other: &&str| if other == key { wanted } else { untrack(|| is_chosen(other)) };
            let keys = model.parameters.iter().map(|parameter| parameter.key);
            app.sliders.set(keys.filter(is_kept).map(str::to_owned).collect());
        };
        view! { <Checkbox label checked=move || is_chosen(key) set /> }
    };
    let ids = [with_role(model, Role::Parameter), with_role(model, Role::Setting)].concat();
    let choices = ids.into_iter().map(choice).collect_view();
    view! { <details class="chooser"><summary>"Choose sliders"</summary>{choices}</details> }
}
