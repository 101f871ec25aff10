//! Ranges for the parameters, from which a Latin hypercube is drawn.

use super::{Explored, Subject, forms::Range};
use crate::schema::{Kind, ParameterId, Role, figure::*, numeral, words};
use crate::study::explore::Uncertainty;
use crate::ui::{
    state::app,
    widgets::{NumberBox, Problem, checkbox},
};
use leptos::prelude::*;

#[component]
pub(super) fn UncertaintyTool(subject: Subject) -> impl IntoView {
    let (inputs, samples) = (app().scenario.get_untracked().inputs, RwSignal::new(500));
    // To begin with, each rate and chance may be a quarter off either way.
    let row = |id: ParameterId| {
        let (range, parameter, now) =
            (Range::new(&inputs.path(id)), inputs.parameter(id), inputs.get(id));
        let varies = now > 0.0 && !parameter.is_count();
        if varies {
            let most = if parameter.kind == Kind::Chance { 1.0 } else { f64::INFINITY };
            range.axis.set(Axis::new(
                "",
                words::rounded(0.75 * now, 3),
                words::rounded(1.25 * now, 3).min(most),
                Scale::Linear,
            ));
        }
        (inputs.label(id), range, RwSignal::new(varies))
    };
    let rows: Vec<_> = inputs
        .wholes()
        .filter(|&id| inputs.parameter(id).role == Role::Parameter)
        .map(row)
        .collect();
    let form = rows.iter().cloned().map(|(label, range, used)| {
        view! { <div class="range">{checkbox(label.clone(), move || used.get(), move |on| used.set(on))} <span class="row" class:hidden=move || !used.get()>{range.ends(&label)}</span></div> }
    });
    let form = form.collect_view();
    let question = move || {
        let ranges = rows
            .iter()
            .filter(|row| row.2.get())
            .map(|row| row.1.get())
            .collect::<Result<Vec<_>, _>>()?;
        Uncertainty::new(subject.probe(false)?, &ranges, samples.get())
    };
    let commit = move |typed: String| {
        samples.set(
            numeral::read(&typed, false)
                .map_err(|problem| Problem::unreadable("samples", &problem))? as usize,
        );
        Ok(())
    };
    view! {
        <div class="fill beside-notes">
            <div class="stack"><Explored key="uncertainty" question=Signal::derive(question) /></div>
            <div class="card notes">
                <h3>"Ranges"</h3>
                {form}
                <span class="field">"Draws" <NumberBox label="Draws" key="samples" text=Signal::derive(move || samples.get().to_string()) commit /></span>
            </div>
        </div>
    }
}
