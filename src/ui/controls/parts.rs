//! Parameters with several entries: by sex, by type, or as a matrix.

use super::slider::{Slider, value_box};
use crate::models::Model;
use crate::schema::{Parameter, ParameterId, Shape};
use crate::ui::{
    state::app,
    widgets::{checkbox, select, when},
};
use leptos::prelude::*;

/// A parameter's slider, with its separate entries one click away.
#[component]
pub fn Parts(model: &'static Model, whole: ParameterId) -> impl IntoView {
    let (app, parameter) = (app(), &model.parameters[whole.row]);
    let label = match parameter.shape {
        Shape::One => return view! { <Slider model id=whole /> }.into_any(),
        Shape::BySex => "by sex",
        Shape::List | Shape::Matrix => "by type",
    };
    let length = Memo::new(move |_| app.inputs(model, |inputs| inputs.values[whole.row].len()));
    let is_split = Memo::new(move |_| parameter.shape == Shape::BySex && length.get() == 2);
    let (asked, opened) = (RwSignal::new(None), app.openings);
    Effect::new(move |_| (opened.track(), asked.set(None)));
    let open = Memo::new(move |_| asked.get().unwrap_or(is_split.get()));
    let entries = move || {
        let types = length.get().isqrt();
        let ids: Vec<ParameterId> =
            untrack(|| app.inputs(model, |inputs| inputs.parts(whole).collect()));
        let cell = move |id: ParameterId| {
            let column = id.entry.unwrap_or(0) % types + 1;
            view! { <span style=format!("grid-column:{column}")>{value_box(model, id).1}</span> }
        };
        match parameter.shape {
            Shape::Matrix => {
                view! { <div class="matrix">{ids.into_iter().map(cell).collect_view()}</div> }
                    .into_any()
            }
            _ => ids
                .into_iter()
                .map(|id| view! { <Slider model id nested=true /> })
                .collect_view()
                .into_any(),
        }
    };
    // Two sliders by sex stay as they are when the first drag splits one number into two.
    let shape = Memo::new(move |_| {
        open.get().then(|| if parameter.shape == Shape::BySex { 2 } else { length.get() })
    });
    let join = move |_| {
        app.edit(|inputs| inputs.joined(whole));
        asked.set(Some(false));
    };
    view! {
        <Slider model id=whole>
            <span class="more">
                {when(move || is_split.get(), move || view! { <button class="link" on:click=join>"make equal"</button> })}
                <button class="link" aria-label=format!("{} {label}", parameter.name) aria-expanded=move || open.get().to_string() on:click=move |_| asked.set(Some(!open.get_untracked()))>
                    {label}
                </button>
            </span>
        </Slider>
        {move || shape.get().map(|_| untrack(entries))}
    }
    .into_any()
}

/// The number of types, and the form in which their matrix is given.
#[component]
pub fn Types(model: &'static Model) -> impl IntoView {
    let app = app();
    let lists = || {
        model.parameters.iter().enumerate().filter(|(_, parameter)| parameter.shape == Shape::List)
    };
    let count = move || {
        app.inputs(model, |inputs| {
            lists().map(|(row, _)| inputs.values[row].len()).max().unwrap_or(1).to_string()
        })
    };
    let counts = || {
        (1..=Parameter::MOST_TYPES).map(|count| (count.to_string(), count.to_string())).collect()
    };
    let set_count =
        move |count: String| app.edit(|inputs| inputs.with_types(count.parse().unwrap_or(1)));
    let form =
        lists().find(|(_, parameter)| parameter.instead_of.is_some()).map(|(row, parameter)| {
            let in_use = move || app.inputs(model, |inputs| !inputs.values[row].is_empty());
            checkbox(
                format!("By {} levels", parameter.name.to_ascii_lowercase()),
                in_use,
                move |_| app.edit(|inputs| inputs.with_other_form(row)),
            )
        });
    view! { <div class="row"><label class="field">"Types" {select("Types", counts, count, set_count)}</label>{form}</div> }
}
