//! Ranges for the parameters, from which a Latin hypercube is drawn.

use super::{
    range::{Range, RangeEnds},
    runner::Explored,
    subject::Subject,
};
use crate::schema::{
    Inputs, Kind, ParameterId, Role,
    figure::{Axis, Scale},
    numeral, words,
};
use crate::study::explore::Uncertainty;
use crate::ui::{
    state::app,
    widgets::{Checkbox, NumberBox, Problem},
};
use leptos::prelude::*;

const USUAL_DRAWS: usize = 500;
/// To begin with, each rate and chance may be off by this share of itself, either way.
const USUAL_SPREAD: f64 = 0.25;
const END_DIGITS: usize = 3;

/// One parameter's line of the form.
#[derive(Clone, Copy)]
struct Row {
    id: ParameterId,
    range: Range,
    varies: RwSignal<bool>,
}

impl Row {
    fn new(inputs: &Inputs, id: ParameterId) -> Self {
        let parameter = inputs.parameter(id);
        let value = inputs.get(id);
        let range = Range::new(&inputs.path(id));
        let varies = value > 0.0 && !parameter.is_count();
        if varies {
            let most = if parameter.kind == Kind::Chance { 1.0 } else { f64::INFINITY };
            let low = words::rounded((1.0 - USUAL_SPREAD) * value, END_DIGITS);
            let high = words::rounded((1.0 + USUAL_SPREAD) * value, END_DIGITS).min(most);
            range.axis.set(Axis::new("", low, high, Scale::Linear));
        }
        Self { id, range, varies: RwSignal::new(varies) }
    }

    fn view(self, label: String) -> impl IntoView {
        let Self { range, varies, .. } = self;
        let checked = move || varies.get();
        view! {
            <div class="range">
                <Checkbox label=label.clone() checked set=move |on| varies.set(on) />
                <span class="row" class:hidden=move || !checked()><RangeEnds label range /></span>
            </div>
        }
    }
}

#[component]
pub fn UncertaintyTool(subject: Subject) -> impl IntoView {
    let inputs = app().scenario.get_untracked().inputs;
    let ids = inputs.wholes().filter(|&id| inputs.parameter(id).role == Role::Parameter);
    let rows: Vec<Row> = ids.map(|id| Row::new(&inputs, id)).collect();
    let form = rows.iter().map(|row| row.view(inputs.label(row.id))).collect_view();

    let draws = RwSignal::new(USUAL_DRAWS);
    let text = Signal::derive(move || draws.get().to_string());
    let commit = move |typed: String| {
        let read = numeral::read(&typed, false);
        draws.set(read.map_err(|problem| Problem::unreadable("samples", &problem))? as usize);
        Ok(())
    };
    let question = Signal::derive(move || {
        let varying = rows.iter().filter(|row| row.varies.get());
        let ranges: Vec<_> = varying.map(|row| row.range.get()).collect::<Result<_, _>>()?;
        Uncertainty::new(subject.probe()?, &ranges, draws.get())
    });
    view! {
        <div class="fill beside-notes">
            <div class="stack"><Explored key="uncertainty" question /></div>
            <div class="card notes">
                <h3>"Ranges"</h3>
                {form}
                <span class="field">
                    "Draws" <NumberBox label="Draws" key="samples" text commit />
                </span>
            </div>
        </div>
    }
}
