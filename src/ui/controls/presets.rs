//! The model's ready-made scenarios.

use crate::models::{Model, Preset};
use crate::scenario::{Scenario, Setting, Settings};
use crate::ui::{
    state::{App, app},
    widgets::{Choice, Select},
};
use leptos::prelude::*;

/// The preset that the scenario is, if it is one.
pub fn matching_preset() -> Memo<Option<&'static Preset>> {
    let app = app();
    let presets = Memo::new(move |_| {
        let model = app.model.get();
        let with_inputs = |preset| Some((preset, Scenario::preset(model, preset).ok()?.inputs));
        model.presets.iter().filter_map(with_inputs).collect::<Vec<_>>()
    });
    Memo::new(move |_| {
        let presets = presets.read();
        let scenario = app.scenario.read();
        presets.iter().find(|(_, inputs)| *inputs == scenario.inputs).map(|&(preset, _)| preset)
    })
}

#[component]
pub fn PresetSelect(model: &'static Model) -> impl IntoView {
    let app = app();
    let matching = matching_preset();
    let choices = move || {
        let own = matching.read().is_none().then(|| Choice::new("", "Your own scenario"));
        let presets = model.presets.iter().map(|preset| Choice::new(preset.name, preset.name));
        own.into_iter().chain(presets).collect()
    };
    let chosen = move || matching.get().map_or("", |preset| preset.name).to_owned();
    let choose = move |name: String| open_preset(app, model, &name);
    view! { <label class="field">"Preset" <Select label="Preset" choices chosen choose /></label> }
}

/// A preset may also tick a hold, and the numbers to fit.
pub fn open_preset(app: App, model: &'static Model, name: &str) {
    let Some(preset) = model.presets.iter().find(|preset| preset.name == name) else { return };
    match Scenario::preset(model, preset) {
        Ok(scenario) => app.open(scenario),
        Err(error) => return app.complain(error),
    }
    let settings = Settings::of_link(preset.link);
    app.switch(Setting::Hold, settings.is_on(Setting::Hold));
    if let Some(free) = settings.get(Setting::Free) {
        app.set_setting(Setting::Free, Some(free.to_owned()));
    }
}
