//! One slider, with its box and what its value means.

use crate::models::Model;
use crate::schema::{Kind, Parameter, ParameterId, TimeUnit, figure::*, words};
use crate::ui::{
    state::app,
    widgets::{NumberBox, Problem},
};
use leptos::prelude::*;

/// How positions on a slider stand for values.
#[derive(Clone, Copy)]
struct Track {
    parameter: &'static Parameter,
    unit: TimeUnit,
}

impl Track {
    const NOTCHES: f64 = 240.0;

    /// The least and greatest position, and the step.
    fn positions(self) -> (f64, f64, f64) {
        let (low, high) = self.parameter.usual;
        match self.parameter.kind {
            _ if self.parameter.is_logarithmic() => (0.0, Self::NOTCHES, 1.0),
            Kind::Count { unbounded } => (low, high + f64::from(unbounded), 1.0),
            _ => (low, high, 0.01),
        }
    }

    fn axis(self) -> Axis {
        let (low, high) = self.parameter.usual_range(self.unit);
        Axis::new("", low, high, Scale::Log)
    }

    fn value(self, position: f64) -> f64 {
        let parameter = self.parameter;
        match parameter.is_logarithmic() {
            true if parameter.is_count() => {
                words::rounded(self.axis().at(position / Self::NOTCHES), 2).round()
            }
            // The first notch of a logarithmic scale is exactly 0.
            true if position == 0.0 && !parameter.positive => 0.0,
            true => words::rounded(self.axis().at(position / Self::NOTCHES), 3),
            false if position > parameter.usual.1 => f64::INFINITY,
            false => position,
        }
    }

    fn position(self, value: f64) -> f64 {
        let (least, most, _) = self.positions();
        match self.parameter.is_logarithmic() {
            true if value > 0.0 => (self.axis().share(value) * Self::NOTCHES)
                .round()
                .clamp(f64::from(self.value(0.0) == 0.0), most),
            _ => value.clamp(least, most),
        }
    }
}

/// The id's value, and a box that shows and sets it.
pub fn value_box(model: &'static Model, id: ParameterId) -> (Memo<f64>, impl IntoView) {
    let (app, parameter) = (app(), &model.parameters[id.row]);
    let value = Memo::new(move |_| {
        app.inputs(
            model,
            |inputs| if inputs.values[id.row].is_empty() { 0.0 } else { inputs.get(id) },
        )
    });
    let (label, path) = untrack(|| app.inputs(model, |inputs| (inputs.label(id), inputs.path(id))));
    let text = move || {
        Some(Parameter::write(value.get()))
            .filter(|exact| exact.len() <= 8)
            .unwrap_or_else(|| Parameter::show(value.get()))
    };
    let field = path.clone();
    let commit = move |typed: String| {
        Ok(app.set(
            id,
            parameter.read(&typed).map_err(|problem| Problem::unreadable(&field, &problem))?,
        )?)
    };
    (
        value,
        view! { <NumberBox label=format!("{label}, typed") text=Signal::derive(text) commit key=path /> },
    )
}

#[component]
pub fn Slider(
    model: &'static Model,
    id: ParameterId,
    /// Whether it stands under the slider for the whole parameter.
    #[prop(optional)]
    nested: bool,
    #[prop(optional)] children: Option<Children>,
) -> impl IntoView {
    let (app, parameter) = (app(), &model.parameters[id.row]);
    let ((value, typed), unit) =
        (value_box(model, id), Memo::new(move |_| app.scenario.read().inputs.unit));
    let (label, path, part) = untrack(|| {
        app.inputs(model, |inputs| (inputs.label(id), inputs.path(id), inputs.part_name(id)))
    });
    let track = move || Track { parameter, unit: unit.get() };
    let (least, most, step) = untrack(track).positions();
    let meaning = Memo::new(move |_| {
        if id.entry.is_none() { app.inputs(model, parameter.meaning) } else { String::new() }
    });
    let spoken = move || {
        let amount = if value.get().is_finite() {
            words::short(value.get(), 4)
        } else {
            "no bound".to_owned()
        };
        format!("{amount} {} {}", parameter.unit(unit.get()), meaning.read())
            .split_whitespace()
            .collect::<Vec<_>>()
            .join(" ")
    };
    // The thumb is the user's during a drag. Setting it then could hold it back where two notches round alike.
    let input = NodeRef::<leptos::html::Input>::new();
    Effect::new(move |_| {
        let (input, position) = (input.get()?, track().position(value.get()));
        let is_right =
            track().value(input.value_as_number()) == value.get() || app.dragging.get() == Some(id);
        (!is_right).then(|| input.set_value_as_number(position))
    });
    let name = match part {
        Some(part) if nested => part,
        Some(part) => format!("{}, {part}", parameter.name),
        None => parameter.name.to_owned(),
    };
    view! {
        <div class="slider" class:nested=nested>
            <span class="name" title=parameter.help>{(!nested && !parameter.symbol.is_empty()).then(|| view! { <i>{parameter.symbol}</i> })} {name}</span>
            <span class="unit">{move || parameter.unit(unit.get())}</span>
            {typed}
            <input
                type="range"
                name=path
                min=least
                max=most
                step=step
                node_ref=input
                style=move || format!("--filled:{:.4}", (track().position(value.get()) - least) / (most - least))
                aria-label=label
                aria-valuetext=spoken
                on:input:target=move |event| app.drag(id, untrack(track).value(event.target().value_as_number()))
                on:change=move |_| app.end_drag()
                on:pointerup=move |_| app.end_drag()
                on:blur=move |_| app.end_drag()
            />
            {(!nested).then(|| view! { <span class="meaning">{meaning}</span> })}
            {children.map(|children| children())}
        </div>
    }
}
