//! One slider, with its box and what its value means.

use super::track::Track;
use crate::models::Model;
use crate::schema::{Parameter, ParameterId, words};
use crate::ui::{
    state::app,
    widgets::{NumberBox, Problem},
};
use leptos::{html, prelude::*};

/// A box shows a value exactly, unless that takes more characters than this.
const LONGEST_EXACT: usize = 8;
/// The significant digits that a screen reader says.
const SPOKEN_DIGITS: usize = 4;

pub fn value_of(model: &'static Model, id: ParameterId) -> Memo<f64> {
    let app = app();
    Memo::new(move |_| {
        app.inputs(model, |inputs| {
            let is_unused = inputs.values[id.row].is_empty();
            if is_unused { 0.0 } else { inputs.get(id) }
        })
    })
}

/// A box that shows and sets a parameter.
#[component]
pub fn ValueBox(
    model: &'static Model,
    /// The parameter, or one of its entries.
    id: ParameterId,
    /// Its present value.
    value: Memo<f64>,
) -> impl IntoView {
    let app = app();
    let label = app.inputs(model, |inputs| inputs.label(id));
    let path = app.inputs(model, |inputs| inputs.path(id));
    let key = path.clone();
    let text = Signal::derive(move || {
        let exact = Parameter::write(value.get());
        if exact.len() <= LONGEST_EXACT { exact } else { Parameter::show(value.get()) }
    });
    let commit = move |typed: String| {
        let read = model.parameters[id.row].read(&typed);
        let value = read.map_err(|problem| Problem::unreadable(&path, &problem))?;
        app.set(id, value).map_err(Problem::from)
    };
    view! { <NumberBox label=format!("{label}, typed") text commit key /> }
}

#[component]
pub fn Slider(
    model: &'static Model,
    /// The parameter, or one of its entries.
    id: ParameterId,
    /// Whether it stands under the slider for the whole parameter.
    #[prop(optional)]
    nested: bool,
    /// Buttons that go beneath.
    #[prop(optional)]
    children: Option<Children>,
) -> impl IntoView {
    let app = app();
    let parameter = &model.parameters[id.row];
    let value = value_of(model, id);
    let unit = Memo::new(move |_| app.scenario.read().inputs.unit);
    let track = move || Track { parameter, unit: unit.get() };
    let meaning = Memo::new(move |_| match id.entry {
        None => app.inputs(model, parameter.meaning),
        Some(_) => String::new(),
    });
    let spoken = move || {
        let amount = match value.get() {
            value if value.is_finite() => words::short(value, SPOKEN_DIGITS),
            _ => "no bound".to_owned(),
        };
        let sentence = format!("{amount} {} {}", parameter.unit(unit.get()), meaning.read());
        sentence.split_whitespace().collect::<Vec<_>>().join(" ")
    };
    let name = match app.inputs(model, |inputs| inputs.part_name(id)) {
        Some(part) if nested => part,
        Some(part) => format!("{}, {part}", parameter.name),
        None => parameter.name.to_owned(),
    };
    let has_symbol = !nested && !parameter.symbol.is_empty();
    let symbol = has_symbol.then(|| view! { <i>{parameter.symbol}</i> });

    let input = NodeRef::<html::Input>::new();
    Effect::new(move || {
        let Some(input) = input.get() else { return };
        // The thumb is the user's during a drag. Setting it then could hold it back where two
        // notches round alike.
        let shows_value = track().value(input.value_as_number()) == value.get();
        if !shows_value && app.dragging.get() != Some(id) {
            input.set_value_as_number(track().position(value.get()));
        }
    });
    let drag_to = move |position| app.drag(id, untrack(track).value(position));
    view! {
        <div class="slider" class:nested=nested>
            <span class="name" title=parameter.help>{symbol} {name}</span>
            <span class="unit">{move || parameter.unit(unit.get())}</span>
            <ValueBox model id value />
            <input
                type="range"
                name=app.inputs(model, |inputs| inputs.path(id))
                min=track().first()
                max=track().last()
                step=track().step()
                node_ref=input
                style=move || format!("--filled:{:.4}", track().share(value.get()))
                aria-label=app.inputs(model, |inputs| inputs.label(id))
                aria-valuetext=spoken
                on:input:target=move |event| drag_to(event.target().value_as_number())
                on:change=move |_| app.end_drag()
                on:pointerup=move |_| app.end_drag()
                on:blur=move |_| app.end_drag()
            />
            {(!nested).then(|| view! { <span class="meaning">{meaning}</span> })}
            {children.map(|children| children())}
        </div>
    }
}
