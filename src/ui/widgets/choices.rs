//! Ways to choose: a list, a checkbox and tabs.

use crate::scenario::Setting;
use crate::ui::{
    lasting::{Shared, derived},
    state::{Tool, app},
};
use leptos::{ev::Targeted, prelude::*};
use std::sync::Arc;
use web_sys::{Event, HtmlInputElement, HtmlSelectElement};

#[derive(Clone, PartialEq)]
pub struct Choice {
    value: String,
    label: String,
}

impl Choice {
    pub fn new(value: impl ToString, label: impl ToString) -> Self {
        Self { value: value.to_string(), label: label.to_string() }
    }
}

#[component]
pub fn Select(
    /// Its name for screen readers.
    #[prop(into)]
    label: String,
    /// What there is to choose from.
    choices: impl Fn() -> Vec<Choice> + Send + Sync + 'static,
    /// The value of the present choice.
    chosen: impl Fn() -> String + Send + Sync + 'static,
    /// Takes the value of a new choice.
    choose: impl Fn(String) + 'static,
) -> impl IntoView {
    select(label, Box::new(choices), Box::new(chosen), Box::new(choose))
}

/// Boxed, so that it is compiled once for all its uses.
fn select(
    label: String,
    choices: Box<dyn Fn() -> Vec<Choice> + Send + Sync>,
    chosen: Box<dyn Fn() -> String + Send + Sync>,
    choose: Box<dyn Fn(String)>,
) -> impl IntoView {
    let choices = Memo::new(move |_| choices());
    let chosen = derived(chosen);
    let option = move |Choice { value, label }| {
        let own = value.clone();
        view! {
            <option value=value prop:selected=move || *chosen.read() == own>
                {label}
            </option>
        }
    };
    // A choice that is refused must not stay on show.
    let on_change = move |event: Targeted<Event, HtmlSelectElement>| {
        let select = event.target();
        choose(select.value());
        if let Some(chosen) = chosen.try_get_untracked() {
            select.set_value(&chosen);
        }
    };
    view! {
        <select aria-label=label on:change:target=on_change>
            {move || choices.get().into_iter().map(option).collect_view()}
        </select>
    }
}

#[component]
pub fn Checkbox(
    /// The words beside it.
    #[prop(into)]
    label: String,
    /// Whether it is ticked.
    checked: impl Fn() -> bool + Send + Sync + 'static,
    /// Takes a new state.
    set: impl Fn(bool) + 'static,
) -> impl IntoView {
    checkbox(label, Arc::new(checked), Box::new(set))
}

fn checkbox(
    label: String,
    checked: Arc<dyn Fn() -> bool + Send + Sync>,
    set: Box<dyn Fn(bool)>,
) -> impl IntoView {
    let is_checked = checked.clone();
    // A change that is refused must not stay on show.
    let on_change = move |event: Targeted<Event, HtmlInputElement>| {
        let input = event.target();
        set(input.checked());
        input.set_checked(untrack(&*is_checked));
    };
    view! {
        <label class="check">
            <input type="checkbox" prop:checked=move || checked() on:change:target=on_change />
            {label}
        </label>
    }
}

/// A checkbox for one of the page's settings.
#[component]
pub fn Switch(
    /// The words beside it.
    #[prop(into)]
    label: String,
    setting: Setting,
) -> impl IntoView {
    let app = app();
    view! {
        <Checkbox label checked=move || app.is_on(setting) set=move |on| app.switch(setting, on) />
    }
}

/// A button for each of a view's tools.
#[component]
pub fn Tabs<T: Tool>(
    /// The row's name for screen readers.
    label: &'static str,
    /// The one that is down.
    chosen: Shared<T>,
) -> impl IntoView {
    let tab = move |&tool: &T| {
        let is_chosen = move || (chosen.get() == tool).to_string();
        let choose = move |_| chosen.set(tool);
        view! {
            <button aria-pressed=is_chosen on:click=choose>
                {tool.name()}
            </button>
        }
    };
    let tabs = T::ALL.iter().map(tab).collect_view();
    view! {
        <div class="tabs" role="group" aria-label=label>
            {tabs}
        </div>
    }
}
