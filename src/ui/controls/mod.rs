//! The panel of parameters, built from the model's table.

mod parts;
mod slider;
mod survey;

use super::{
    lasting::derived,
    state::{Mode, app},
    widgets::{afresh, checkbox, headline, select, when},
};
use crate::models::{Model, Preset};
use crate::scenario::Scenario;
use crate::schema::{ParameterId, Quantity, Role, Shape, TimeUnit};
use leptos::prelude::*;
use parts::{Parts, Types};
use slider::Slider;
use survey::SurveyButton;

/// The preset that the scenario is, if it is one.
pub fn matching_preset() -> Memo<Option<&'static Preset>> {
    let app = app();
    let presets = Memo::new(move |_| {
        let model = app.model.get();
        model
            .presets
            .iter()
            .filter_map(|preset| Some((preset, Scenario::preset(model, preset).ok()?.inputs)))
            .collect::<Vec<_>>()
    });
    Memo::new(move |_| {
        presets
            .read()
            .iter()
            .find(|preset| preset.1 == app.scenario.read().inputs)
            .map(|preset| preset.0)
    })
}

#[component]
pub fn Panel(model: &'static Model) -> impl IntoView {
    let app = app();
    let step = derived(move || app.step());
    let whole = Memo::new(move |_| step.read().is_none() && app.mode.get() == Mode::Desk);
    let few = Memo::new(move |_| {
        let chosen = chosen_sliders(model);
        let paths = match step.get() {
            Some(step) => step.sliders.to_vec(),
            None => chosen.iter().map(String::as_str).collect(),
        };
        app.inputs(model, |inputs| {
            paths.iter().filter_map(|path| inputs.find(path)).collect::<Vec<_>>()
        })
    });
    let watched = move |keys: &[&str]| {
        let card = |quantity: &'static Quantity| view! { <div class="card stat">{headline(quantity, quantity.name)}</div> };
        view! { <div class="stats watched">{keys.iter().filter_map(|key| model.quantity(key)).map(card).collect_view()}</div> }.into_any()
    };
    let some = move || {
        view! {
            {afresh(move || few.get(), move |ids| ids.into_iter().map(|id| view! { <Slider model id /> }).collect_view().into_any())}
            {afresh(move || step.get().map_or(&[][..], |step| step.watch), watched)}
            {when(move || app.mode.get() == Mode::Projector && step.read().is_none(), move || view! { <SliderChooser model /> })}
        }
    };
    view! {
        <aside class="panel" aria-label="Parameters" class:hidden=move || !whole.get() && few.read().is_empty()>
            {afresh(move || whole.get(), move |whole| if whole { view! { <Everything model /> }.into_any() } else { some().into_any() })}
        </aside>
    }
}

fn wholes(model: &'static Model, role: Role) -> Vec<ParameterId> {
    app().inputs(model, |inputs| {
        inputs.wholes().filter(|&id| inputs.parameter(id).role == role).collect()
    })
}

/// The sliders for a projector or an embedded page: those that were chosen, or else the first few.
fn chosen_sliders(model: &'static Model) -> Vec<String> {
    let app = app();
    let mut paths = app.sliders.get();
    paths.retain(|path| app.inputs(model, |inputs| inputs.find(path).is_some()));
    let usual = || {
        wholes(model, Role::Parameter)
            .iter()
            .take(7)
            .map(|id| model.parameters[id.row].key.to_owned())
            .collect()
    };
    if paths.is_empty() { usual() } else { paths }
}

#[component]
fn SliderChooser(model: &'static Model) -> impl IntoView {
    let (app, chosen) = (app(), Memo::new(move |_| chosen_sliders(model)));
    let choice = move |id: ParameterId| {
        let key = model.parameters[id.row].key;
        let set = move |wanted| {
            let kept = |other: &&str| {
                if *other == key {
                    wanted
                } else {
                    chosen.read_untracked().iter().any(|path| path == other)
                }
            };
            app.sliders.set(
                model
                    .parameters
                    .iter()
                    .map(|parameter| parameter.key)
                    .filter(kept)
                    .map(str::to_owned)
                    .collect(),
            );
        };
        checkbox(
            app.inputs(model, |inputs| inputs.label(id)),
            move || chosen.read().iter().any(|path| path == key),
            set,
        )
    };
    let choices = untrack(|| {
        [Role::Parameter, Role::Setting]
            .into_iter()
            .flat_map(|role| wholes(model, role))
            .map(choice)
            .collect_view()
    });
    view! { <details class="chooser"><summary>"Choose sliders"</summary>{choices}</details> }
}

#[component]
fn Everything(model: &'static Model) -> impl IntoView {
    let (app, preset) = (app(), matching_preset());
    let sliders = move |role| {
        let each = move |whole| view! { <Parts model whole /> };
        afresh(
            move || wholes(model, role),
            move |ids| ids.into_iter().map(each).collect_view().into_any(),
        )
    };
    let presets = move || {
        let own = preset.read().is_none().then(|| (String::new(), "Your own scenario".to_owned()));
        own.into_iter()
            .chain(
                model.presets.iter().map(|preset| (preset.name.to_owned(), preset.name.to_owned())),
            )
            .collect()
    };
    let open_preset = move |name: String| {
        let found = model
            .presets
            .iter()
            .find(|preset| preset.name == name)
            .map(|preset| Scenario::preset(model, preset));
        _ = found.map(|scenario| {
            scenario.map_or_else(|error| app.complain(error), |scenario| app.open(scenario))
        });
    };
    let twins = model.twins.map(|(leader, follower)| {
        let symbol = |key| {
            model
                .parameters
                .iter()
                .find(|parameter| parameter.key == key)
                .map_or("", |parameter| parameter.symbol)
        };
        checkbox(
            format!("Move {} and {} together", symbol(leader), symbol(follower)),
            move || app.twins.get(),
            move |on| app.twins.set(on),
        )
    });
    let units =
        || TimeUnit::ALL.map(|unit| (unit.name().to_owned(), format!("{}s", unit.name()))).to_vec();
    let set_unit = move |name: String| {
        TimeUnit::ALL
            .into_iter()
            .filter(|unit| unit.name() == name)
            .for_each(|unit| app.edit(|inputs| inputs.in_unit(unit)))
    };
    view! {
        <label class="field">
            "Preset" {select("Preset", presets, move || preset.get().map(|preset| preset.name.to_owned()).unwrap_or_default(), open_preset)}
        </label>
        {twins}
        {model.parameters.iter().any(|parameter| parameter.shape == Shape::List).then(|| view! { <Types model /> })}
        {sliders(Role::Parameter)}
        <h2>"The run"</h2>
        {sliders(Role::Setting)}
        <label class="field" title="Rates and the horizon are converted, so the scenario stays the same.">
            "Time unit" {select("Time unit", units, move || app.scenario.read().inputs.unit.name().to_owned(), set_unit)}
        </label>
        {(!model.survey.is_empty()).then(|| view! { <SurveyButton model /> })}
    }
}
