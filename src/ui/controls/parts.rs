//! Parameters with several entries: by sex, by type, or as a matrix.

use super::slider::{Slider, ValueBox, value_of};
use crate::models::Model;
use crate::schema::{Inputs, Parameter, ParameterId, Sex, Shape};
use crate::ui::{
    state::app,
    widgets::{Checkbox, Choice, Select, when},
};
use leptos::prelude::*;

const SEXES: usize = Sex::BOTH.len();

/// A parameter's slider, with its separate entries one click away.
#[component]
pub fn Parts(
    model: &'static Model,
    /// The parameter, with no entry named.
    whole: ParameterId,
    /// In place of its full name, where its surroundings say the rest.
    #[prop(optional, into)]
    short_name: Option<String>,
) -> impl IntoView {
    let app = app();
    let parameter = app.scenario.read_untracked().inputs.parameter(whole);
    let label = match parameter.shape {
        Shape::One => return view! { <Slider model id=whole short_name /> }.into_any(),
        Shape::BySex => "by sex",
        Shape::List | Shape::Matrix => "by type",
    };
    let name = app.scenario.read_untracked().inputs.name(whole);
    let is_by_sex = parameter.shape == Shape::BySex;
    let length = Memo::new(move |_| app.inputs(model, |inputs| inputs.entries(whole).len()));
    let is_split = Memo::new(move |_| is_by_sex && length.get() == SEXES);

    // Whether the user has opened or closed the entries since the scenario was opened.
    let asked = RwSignal::new(None);
    Effect::new(move || {
        app.openings.track();
        asked.set(None);
    });
    let is_open = Memo::new(move |_| asked.get().unwrap_or(is_split.get()));
    // Two sliders by sex stay as they are when the first drag splits one number into two.
    let shown_length =
        Memo::new(move |_| is_open.get().then(|| if is_by_sex { SEXES } else { length.get() }));

    let toggle = move |_| asked.set(Some(!is_open.get_untracked()));
    let join = move |_| {
        app.edit(|inputs| inputs.joined(whole));
        asked.set(Some(false));
    };
    let join_button = move || view! { <button class="link" on:click=join>"make equal"</button> };
    view! {
        <Slider model id=whole short_name>
            <span class="more">
                {when(move || is_split.get(), join_button)}
                <button
                    class="link"
                    aria-label=format!("{name} {label}")
                    aria-expanded=move || is_open.get().to_string()
                    on:click=toggle
                >
                    {label}
                </button>
            </span>
        </Slider>
        {move || shown_length.get().map(|length| untrack(|| entries(model, whole, length)))}
    }
    .into_any()
}

/// A slider for each entry, or for a matrix, a grid of boxes.
fn entries(model: &'static Model, whole: ParameterId, length: usize) -> AnyView {
    let parts = |inputs: &Inputs| {
        (!inputs.entries(whole).is_empty()).then(|| (inputs.parts(whole), inputs.parameter(whole)))
    };
    let Some((ids, parameter)) = app().inputs(model, parts) else { return ().into_any() };
    if parameter.shape != Shape::Matrix {
        let slider = |id| view! { <Slider model id nested=true /> };
        return ids.into_iter().map(slider).collect_view().into_any();
    }
    let types = length.isqrt();
    let cell = |id: ParameterId| {
        let column = id.entry().unwrap_or(0) % types + 1;
        let value = value_of(model, id);
        view! { <span style=format!("grid-column:{column}")><ValueBox id value /></span> }
    };
    view! { <div class="matrix">{ids.into_iter().map(cell).collect_view()}</div> }.into_any()
}

/// The number of types, and the form in which their matrix is given.
#[component]
pub fn Types(model: &'static Model) -> impl IntoView {
    let app = app();
    let opening = model.opening();
    let mut lists = opening.table().filter(|(_, row)| row.parameter.shape == Shape::List);
    let choices = || (1..=Parameter::MOST_TYPES).map(|count| Choice::new(count, count)).collect();
    let chosen = move || {
        app.inputs(model, |inputs| {
            let lists = inputs.rows.iter().filter(|row| row.parameter.shape == Shape::List);
            lists.map(|row| row.entries.len()).max().unwrap_or(1).to_string()
        })
    };
    let choose =
        move |count: String| app.edit(|inputs| inputs.with_types(count.parse().unwrap_or(1)));

    let other_form = lists.find(|(_, row)| row.parameter.instead_of.is_some());
    let form_checkbox = other_form.map(|(list, row)| {
        let label = format!("By {} levels", row.name.to_ascii_lowercase());
        let checked = move || app.inputs(model, |inputs| !inputs.entries(list).is_empty());
        let set = move |_| app.edit(|inputs| inputs.with_other_form(list));
        view! { <Checkbox label checked set /> }
    });
    view! {
        <div class="row">
            <label class="field">"Types" <Select label="Types" choices chosen choose /></label>
            {form_checkbox}
        </div>
    }
}
