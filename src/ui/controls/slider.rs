//! One slider, with its box and what its value means.

use super::{range_input::RangeInput, track::Track};
use crate::models::Model;
use crate::schema::{Inputs, Parameter, ParameterId, TimeUnit, words};
use crate::ui::{
    state::app,
    widgets::{NumberBox, Problem},
};
use leptos::prelude::*;

/// A box shows a value exactly, unless that takes more characters than this.
const LONGEST_EXACT: usize = 8;
/// The significant digits that a screen reader says.
const SPOKEN_DIGITS: usize = 4;

/// 0 for a number that has just been removed.
pub fn value_of(model: &'static Model, id: ParameterId) -> Memo<f64> {
    let app = app();
    let value = move |inputs: &Inputs| Some(inputs.get(id)).filter(|value| !value.is_nan());
    Memo::new(move |_| app.inputs(model, value).unwrap_or(0.0))
}

/// A value as a box shows it.
pub fn box_text(value: f64) -> String {
    let exact = Parameter::write(value);
    let fits = value.is_finite() && exact.len() <= LONGEST_EXACT;
    if fits { exact } else { Parameter::show(value) }
}

/// A box that shows and sets a number.
#[component]
pub fn ValueBox(
    /// The number that it sets.
    id: ParameterId,
    /// Its present value.
    value: Memo<f64>,
) -> impl IntoView {
    let app = app();
    let inputs = &app.scenario.read_untracked().inputs;
    let label = format!("{}, typed", inputs.label(id));
    let parameter = inputs.parameter(id);
    let path = inputs.path(id);
    let key = path.clone();
    let text = Signal::derive(move || box_text(value.get()));
    let commit = move |typed: String| {
        let value =
            parameter.read(&typed).map_err(|problem| Problem::unreadable(&path, &problem))?;
        Ok(app.set(id, value)?)
    };
    view! { <NumberBox label text commit key /> }
}

fn meaning(model: &Model, inputs: &Inputs, id: ParameterId) -> Option<String> {
    let slot = id.slot().filter(|slot| slot.entry.is_none() && !inputs.entries(id).is_empty())?;
    let whole = ParameterId::Initial(slot);
    Some(match id.change() {
        Some(change) => {
            let in_force = inputs.at(inputs.changes[change].time);
            model.meaning(whole, &in_force.with(whole, inputs.get(id)))
        }
        None => model.meaning(whole, inputs),
    })
}

/// What a slider shows of a scenario.
#[derive(PartialEq)]
struct State {
    value: f64,
    unit: TimeUnit,
    track: Track,
    meaning: Option<String>,
}

impl State {
    /// `None` for a number that has just been removed.
    fn of(model: &Model, inputs: &Inputs, id: ParameterId) -> Option<Self> {
        let value = Some(inputs.get(id))
            .filter(|value| !value.is_nan() && !inputs.entries(id).is_empty())?;
        Some(Self {
            value,
            unit: inputs.unit,
            track: Track::of(inputs, id),
            meaning: meaning(model, inputs, id),
        })
    }
}

fn name(inputs: &Inputs, id: ParameterId, nested: bool) -> String {
    let name = inputs.name(id);
    match inputs.part_name(id) {
        Some(part) if nested => part,
        Some(part) => format!("{name}, {part}"),
        None => name,
    }
}

#[component]
pub fn Slider(
    model: &'static Model,
    /// The number that it moves.
    id: ParameterId,
    /// Whether it stands under the slider for the whole parameter.
    #[prop(optional)]
    nested: bool,
    /// In place of its full name, where its surroundings say the rest.
    #[prop(optional_no_strip)]
    short_name: Option<String>,
    /// Buttons that go beneath.
    #[prop(optional)]
    children: Option<Children>,
) -> impl IntoView {
    let app = app();
    let first = app.scenario.get_untracked().inputs;
    let parameter = first.parameter(id);
    let first_track = Track::of(&first, id);
    // One reader of the scenario for all its parts, because every slider hears every move.
    let state = Memo::new(move |_| app.inputs(model, |inputs| State::of(model, inputs, id)));
    let value = Memo::new(move |_| state.read().as_ref().map_or(0.0, |state| state.value));
    let unit = Memo::new(move |_| {
        state.read().as_ref().map(|state| parameter.unit(state.unit)).unwrap_or_default()
    });
    let track = Memo::new(move |_| state.read().as_ref().map_or(first_track, |state| state.track));
    let meaning = Memo::new(move |_| {
        state.read().as_ref().and_then(|state| state.meaning.clone()).unwrap_or_default()
    });
    let spoken = Signal::derive(move || {
        let amount = match value.get() {
            value if value.is_finite() => words::short(value, SPOKEN_DIGITS),
            unbounded => Parameter::show(unbounded),
        };
        let sentence = format!("{amount} {} {}", unit.read(), meaning.read());
        sentence.split_whitespace().collect::<Vec<_>>().join(" ")
    });
    let has_symbol = !nested && !parameter.symbol.is_empty();
    let symbol = has_symbol.then(|| view! { <i>{parameter.symbol}</i> });
    view! {
        <div class="slider" class:nested=nested>
            <span class="name" title=parameter.help>
                {symbol}
                {short_name.unwrap_or_else(|| name(&first, id, nested))}
            </span>
            <span class="unit">{unit}</span>
            <ValueBox id value />
            <RangeInput id value track spoken />
            {(!nested).then(|| view! { <span class="meaning">{meaning}</span> })}
            {children.map(|children| children())}
        </div>
    }
}
