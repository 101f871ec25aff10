//! Choosing a quantity, a parameter and a range.

use crate::models::Model;
use crate::scenario::Error;
use crate::schema::{Parameter, ParameterId, figure::*};
use crate::ui::{
    state::{App, app},
    widgets::{NumberBox, Problem, checkbox, select},
};
use leptos::prelude::*;

/// The two parameters to offer first: transmission, and what else the model is most about.
pub fn usual_paths(model: &Model) -> [String; 2] {
    let inputs = app().scenario.get_untracked().inputs;
    model.featured.map(|path| if inputs.find(path).is_some() { path } else { "horizon" }.to_owned())
}

pub fn quantity_select(model: &'static Model, chosen: RwSignal<String>) -> impl IntoView {
    let choices = || {
        model
            .quantities()
            .filter(|quantity| quantity.is_one_number())
            .map(|quantity| (quantity.key.to_owned(), quantity.name.to_owned()))
            .collect()
    };
    view! { <label class="field">"Quantity" {select("Quantity", choices, move || chosen.get(), move |key| chosen.set(key))}</label> }
}

/// `nothing` labels a first choice of no parameter.
pub fn parameter_select(
    label: &'static str,
    path: RwSignal<String>,
    nothing: Option<&'static str>,
    choose: impl Fn(String) + 'static,
) -> impl IntoView {
    let inputs = app().scenario.get_untracked().inputs;
    let ids = inputs.ids().map(|id| (inputs.path(id), inputs.label(id)));
    let choices: Vec<_> =
        nothing.map(|label| (String::new(), label.to_owned())).into_iter().chain(ids).collect();
    view! { <label class="field"><span class="caption">{label}</span> {select(label, move || choices.clone(), move || path.get(), choose)}</label> }
}

/// A parameter with the values that it is to run over.
#[derive(Clone, Copy)]
pub struct Range {
    app: App,
    pub path: RwSignal<String>,
    pub axis: RwSignal<Axis>,
}

impl Range {
    pub fn new(path: &str) -> Self {
        let app = app();
        Self {
            app,
            path: RwSignal::new(path.to_owned()),
            axis: RwSignal::new(Self::usual(app, path).unwrap_or_default().1),
        }
    }

    pub fn usual(app: App, path: &str) -> Option<(ParameterId, Axis)> {
        let inputs = &app.scenario.read_untracked().inputs;
        inputs.find(path).map(|id| (id, Axis::of_parameter(inputs, id)))
    }

    pub fn get(self) -> Result<(ParameterId, Axis), Error> {
        Ok((self.app.scenario.read().id(&self.path.read())?, self.axis.get()))
    }

    pub fn view(self, label: &'static str) -> impl IntoView {
        let choose = move |path: String| {
            self.axis.set(Self::usual(self.app, &path).unwrap_or_default().1);
            self.path.set(path);
        };
        view! { {parameter_select(label, self.path, None, choose)} {self.ends(label)} }
    }

    pub fn ends(self, label: &str) -> impl IntoView + use<> {
        let end = move |word: &'static str, part: fn(&mut Axis) -> &mut f64| {
            let commit = move |typed: String| {
                let (id, mut axis) = untrack(|| self.get()).map_err(|error| error.to_string())?;
                let parameter = self.app.scenario.read_untracked().inputs.parameter(id);
                *part(&mut axis) = parameter
                    .read(&typed)
                    .map_err(|problem| Problem::unreadable(word, &problem))?;
                parameter
                    .check(*part(&mut axis))
                    .map_err(|problem| format!("{word}: {problem}"))?;
                // No logarithmic scale reaches 0.
                axis.scale = if axis.low == 0.0 && axis.scale == Scale::Log {
                    Scale::Linear
                } else {
                    axis.scale
                };
                self.axis.set(axis);
                Ok(())
            };
            let text = Signal::derive(move || Parameter::show(*part(&mut self.axis.get())));
            view! { <span class="field">{word} <NumberBox label=format!("{label}, {word}") text commit /></span> }
        };
        let set_scale =
            move |log| self.axis.write().scale = if log { Scale::Log } else { Scale::Linear };
        view! {
            {end("from", |axis| &mut axis.low)}
            {end("to", |axis| &mut axis.high)}
            {checkbox("log scale", move || self.axis.read().scale == Scale::Log, set_scale)}
        }
    }
}
