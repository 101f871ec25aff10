//! Ranges for the parameters, from which a Latin hypercube is drawn.

use super::{range::RangeEnds, runner::Explored};
use crate::export::Table;
use crate::scenario::Setting;
use crate::schema::{ParameterId, Role, words};
use crate::study::explore::{Found, Range};
use crate::ui::{
    browser::files,
    state::app,
    widgets::{Checkbox, NumberBox, afresh, read_number},
};
use leptos::prelude::*;

#[component]
pub fn UncertaintyTool() -> impl IntoView {
    let app = app();
    let question = Signal::derive(move || app.request().uncertainty());
    let ranges = Memo::new(move |_| app.request().ranges().unwrap_or_default());
    let offered = move || -> Vec<(ParameterId, String)> {
        let inputs = &app.scenario.read().inputs;
        let is_offered = |&id: &ParameterId| {
            let is_whole_parameter =
                id == id.whole() && inputs.parameter(id).role == Role::Parameter;
            is_whole_parameter || ranges.read().iter().any(|range| range.id == id)
        };
        inputs.ids().filter(is_offered).map(|id| (id, inputs.label(id))).collect()
    };
    let form = afresh(offered, move |offered| {
        offered
            .into_iter()
            .map(|(id, label)| range_row(ranges, id, label))
            .collect_view()
            .into_any()
    });
    let text = Signal::derive(move || app.request().samples().unwrap_or_default().to_string());
    let commit = move |typed: String| {
        app.set_setting(Setting::Samples, Some(words::exact(read_number("samples", &typed)?)));
        Ok(())
    };
    let complete = RwSignal::new(None::<Vec<Option<Found>>>);
    let save_draws = move |_| {
        if let (Ok(question), Some(found)) = (question.get_untracked(), complete.get_untracked()) {
            files::save_table("uncertainty draws", &Table::of_draws(&question, &found));
        }
    };
    view! {
        <div class="fill beside-notes">
            <div class="stack">
                <Explored key="uncertainty" question complete />
            </div>
            <div class="card notes">
                <h3>"Ranges"</h3>
                {form}
                <div class="row">
                    <span class="field">
                        "Draws" <NumberBox label="Draws" key="samples" text commit />
                    </span>
                    <button disabled=move || complete.read().is_none() on:click=save_draws>
                        "Save the draws as CSV"
                    </button>
                </div>
            </div>
        </div>
    }
}

/// One parameter's line of the form.
fn range_row(ranges: Memo<Vec<Range>>, id: ParameterId, label: String) -> impl IntoView {
    let app = app();
    let range = Memo::new(move |_| ranges.get().into_iter().find(|range| range.id == id));
    let replace = move |own: Option<Range>| {
        let inputs = app.scenario.get_untracked().inputs;
        let mut all = ranges.get_untracked();
        all.retain(|range| range.id != id);
        all.extend(own);
        all.sort_by_key(|range| inputs.ids().position(|other| other == range.id));
        app.set_setting(Setting::Ranges, Some(Range::write_all(&all, &inputs)));
    };
    let checked = move || range.read().is_some();
    let set = move |on: bool| {
        replace(on.then(|| Range::around(&app.scenario.read_untracked().inputs, id)))
    };
    view! {
        <div class="range">
            <Checkbox label=label.clone() checked set />
            <span class="row" class:hidden=move || !checked()>
                <RangeEnds label range set=move |range| replace(Some(range)) />
            </span>
        </div>
    }
}
