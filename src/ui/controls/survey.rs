//! Starting from what surveys measure.

use crate::models::{Calibration, Model};
use crate::schema::{QuantityId, Unit, numeral, words};
use crate::study::calibrate::Survey;
use crate::ui::{
    results::results,
    state::app,
    widgets::{Choice, Dialog, NumberBox, Problem, Select, has_unread_box},
    workers::Computed,
};
use leptos::prelude::*;

/// The significant digits of the figures that are filled in to begin with.
const PERCENT_DIGITS: usize = 3;
const OTHER_DIGITS: usize = 4;

/// One line of the form, which fixes one parameter.
#[derive(Clone, Copy)]
struct Row {
    /// The quantities that can fix it. Any one of them will do.
    options: &'static [Calibration],
    /// The quantity that the user gives.
    quantity: RwSignal<QuantityId>,
    value: RwSignal<Option<f64>>,
}

impl Row {
    fn new(options: &'static [Calibration]) -> Self {
        let first = options[0].quantity;
        // A prevalence of 0 is no figure to aim for.
        let value = RwSignal::new(results().current(first).filter(|&value| value > 0.0));
        Self { options, quantity: RwSignal::new(first), value }
    }

    fn finite_value(self) -> Option<f64> {
        self.value.get().filter(|value| value.is_finite())
    }
}

#[component]
pub fn SurveyButton(model: &'static Model) -> impl IntoView {
    let is_open = RwSignal::new(false);
    let close = move || is_open.set(false);
    view! {
        <button class="wide" on:click=move |_| is_open.set(true)>
            "Start from survey figures…"
        </button>
        {move || is_open.get().then(|| view! { <SurveyDialog model close /> })}
    }
}

#[component]
fn SurveyDialog(
    model: &'static Model,
    /// Is called when the rates are set, or the user gives up.
    #[prop(into)]
    close: Callback<()>,
) -> impl IntoView {
    let app = app();
    let problem = RwSignal::new(None::<String>);
    let by_parameter = model.survey.chunk_by(|first, second| first.parameter == second.parameter);
    let rows: Vec<Row> = by_parameter.map(Row::new).collect();
    let fields = rows.iter().map(|&row| view! { <SurveyField model row /> }).collect_view();
    let asked = RwSignal::new(None::<Survey>);
    let answered = Computed::new(move || asked.get());
    Effect::new(move || match answered.current().and_then(|done| done.output.clone()) {
        Some(Ok(scenario)) => {
            app.open(scenario);
            close.run(());
        }
        Some(Err(reason)) => problem.set(Some(reason.to_string())),
        None => problem.set(None),
    });
    let is_working = move || asked.read().is_some() && answered.stale.get();
    let apply = move |_| {
        if has_unread_box() {
            problem.set(Some("One of the figures could not be read.".to_owned()));
            return;
        }
        let figure = |row: &Row| Some((row.quantity.get(), row.finite_value()?));
        let figures: Vec<_> = untrack(|| rows.iter().filter_map(figure).collect());
        asked.set(Some(Survey { scenario: app.scenario.get_untracked(), figures }));
    };
    let alert = |problem| view! { <p class="problem" role="alert">{problem}</p> };
    view! {
        <Dialog title="Start from survey figures" close>
            <p class="muted">
                "Give what is known, and the rates are worked out to match. \
                 An empty box leaves its rate as it is."
            </p>
            <div class="form">{fields}</div>
            {move || problem.get().map(alert)}
            <button class="primary" on:click=apply disabled=is_working>"Set the rates"</button>
        </Dialog>
    }
}

#[component]
fn SurveyField(
    model: &'static Model,
    /// The figure that it shows and sets.
    row: Row,
) -> impl IntoView {
    let results = results();
    let unit = app().scenario.read_untracked().inputs.unit;
    let ids = move || row.options.iter().map(|option| option.quantity);
    let key = move |id| model.quantity(id).key;
    let label = move |id| model.quantity(id).axis_label(unit);
    let is_share = move || model.quantity(row.quantity.get()).unit == Unit::Share;

    let first = row.quantity.get_untracked();
    let name = if row.options.len() == 1 {
        label(first).into_any()
    } else {
        let choices = move || ids().map(|id| Choice::new(key(id), label(id))).collect();
        let chosen = move || key(row.quantity.get()).to_owned();
        let choose = move |wanted: String| {
            if let Some(id) = ids().find(|&id| key(id) == wanted) {
                row.quantity.set(id);
                row.value.set(untrack(|| results.current(id)));
            }
        };
        view! { <Select label="Figure" choices chosen choose /> }.into_any()
    };

    let text = Signal::derive(move || match row.finite_value() {
        Some(share) if is_share() => words::percent(share, PERCENT_DIGITS),
        Some(value) => words::exact(words::rounded(value, OTHER_DIGITS)),
        None => String::new(),
    });
    let commit = move |typed: String| {
        if typed.trim().is_empty() {
            row.value.set(None);
            return Ok(());
        }
        let field = label(row.quantity.get_untracked());
        let read = numeral::read(&typed, untrack(is_share));
        row.value.set(Some(read.map_err(|problem| Problem::unreadable(&field, &problem))?));
        Ok(())
    };
    view! {
        <div class="field">{name} <NumberBox label=label(first) key=key(first) text commit /></div>
    }
}
