//! What the tools have in common: the result that is explored.

use crate::models::Model;
use crate::scenario::Error;
use crate::study::explore::Probe;
use crate::ui::{
    state::app,
    widgets::{Checkbox, Choice, Select},
};
use leptos::prelude::*;

#[derive(Clone, Copy)]
pub struct Subject {
    pub model: &'static Model,
    /// The key of the result.
    pub quantity: RwSignal<String>,
    /// Whether the model's `hold` quantity is to keep its value.
    hold: RwSignal<bool>,
}

impl Subject {
    pub fn new(model: &'static Model) -> Self {
        Self { model, quantity: RwSignal::new("prevalence".to_owned()), hold: RwSignal::new(false) }
    }

    pub fn probe(self) -> Result<Probe, Error> {
        self.probe_holding(false)
    }

    /// For a tool that shows `HoldCheckbox`.
    pub fn probe_with_hold(self) -> Result<Probe, Error> {
        self.probe_holding(self.hold.get())
    }

    fn probe_holding(self, hold: bool) -> Result<Probe, Error> {
        let scenario = app().scenario.get();
        if scenario.model != self.model {
            return Err(Error::input("model", "has changed"));
        }
        Probe::new(&scenario, &self.quantity.read(), hold)
    }

    /// The two parameters to offer first: transmission, and what else the model is most about.
    pub fn usual_paths(self) -> [&'static str; 2] {
        let inputs = &app().scenario.read_untracked().inputs;
        self.model.featured.map(|path| if inputs.find(path).is_some() { path } else { "horizon" })
    }
}

#[component]
pub fn QuantitySelect(subject: Subject) -> impl IntoView {
    let choices = move || {
        let numbers = subject.model.quantities().filter(|quantity| quantity.is_one_number());
        numbers.map(|quantity| Choice::new(quantity.key, quantity.name)).collect()
    };
    let chosen = move || subject.quantity.get();
    let choose = move |key| subject.quantity.set(key);
    view! {
        <label class="field">"Quantity" <Select label="Quantity" choices chosen choose /></label>
    }
}

#[component]
pub fn HoldCheckbox(subject: Subject) -> impl IntoView {
    let checked = move || subject.hold.get();
    let set = move |on| subject.hold.set(on);
    let can_hold = subject.model.hold.is_some();
    can_hold.then(|| view! { <Checkbox label="Hold the share partnered fixed" checked set /> })
}
