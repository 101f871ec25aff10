//! One result on the page.

use crate::scenario::json::Json;
use crate::schema::{Answer, PER_HUNDRED, Quantity, TimeUnit, Unit, words};
use crate::ui::{
    results::{Reading, results},
    state::app,
};
use leptos::{html, prelude::*};
use web_sys::Element;

const SIGNIFICANT_DIGITS: usize = 3;
/// The tail of a distribution is cut where its shares would be written as 0.000.
const LEAST_SHARE: f64 = 5e-4;
const WIDE_SPACE: &str = "\u{2003}";

/// An answer as text. A matrix has a line for each row.
pub fn show(quantity: &Quantity, answer: &Answer, unit: TimeUnit) -> String {
    let row =
        |values: &Vec<f64>| joined(values, "\t", |&value| words::number(value, SIGNIFICANT_DIGITS));
    match answer {
        Answer::List(shares) if quantity.unit == Unit::Law => distribution(shares),
        Answer::List(values) => row(values),
        Answer::Matrix(rows) => joined(rows, "\n", row),
        Answer::Named(values) => {
            joined(values, "\n", |(name, value)| format!("{name}: {}", quantity.show(*value, unit)))
        }
        Answer::Failed(_) => "failed".to_owned(),
        other => other.number().map_or("no value".to_owned(), |value| quantity.show(value, unit)),
    }
}

fn joined<T>(items: &[T], separator: &str, write: impl Fn(&T) -> String) -> String {
    items.iter().map(write).collect::<Vec<_>>().join(separator)
}

fn distribution(shares: &[f64]) -> String {
    let shown = shares.iter().rposition(|&share| share >= LEAST_SHARE).map_or(0, |last| last + 1);
    let listed = joined(&shares[..shown], WIDE_SPACE, |share| format!("{share:.3}"));
    if shown < shares.len() { format!("{listed}{WIDE_SPACE}…") } else { listed }
}

/// Full precision, as JSON has it.
fn exact(answer: &Answer) -> Option<String> {
    let list =
        |values: &Vec<f64>| format!("[{}]", joined(values, ",", |&value| words::exact(value)));
    match answer {
        // Adding 0 turns -0 into 0.
        Answer::Number(value) => Some(words::exact(value + 0.0)),
        Answer::Infinite(_) => Some("Infinity".to_owned()),
        Answer::List(values) => Some(list(values)),
        Answer::Matrix(rows) => Some(format!("[{}]", joined(rows, ",", list))),
        Answer::Named(values) => {
            let members = values.iter().map(|(name, value)| (name.as_str(), Json::Number(*value)));
            Some(Json::object(members).pretty())
        }
        _ => None,
    }
}

fn set_or_remove(element: &Element, attribute: &str, value: Option<&str>) {
    _ = match value {
        Some(value) => element.set_attribute(attribute, value),
        None => element.remove_attribute(attribute),
    };
}

/// While a newer value is on its way the old one is dimmed, and has no `data-value`.
#[component]
pub fn Number(
    /// The result to show.
    quantity: &'static Quantity,
    /// Whether it may stay out of date for now, being out of sight.
    #[prop(optional, into)]
    waits: Signal<bool>,
    /// Whether a label has said already that incidence is per 100 person-years.
    #[prop(optional)]
    bare: bool,
) -> impl IntoView {
    let app = app();
    let results = results();
    let span = NodeRef::<html::Span>::new();
    // One effect for all its parts, because some fifty numbers change with each move of a slider.
    Effect::new(move |last: Option<Option<Reading>>| {
        let last = last.flatten();
        let now = match &last {
            Some(last) if waits.get() => Reading { stale: true, ..last.clone() },
            _ => results.reading(quantity),
        };
        let span = span.get()?;
        let answer = now.answer.as_ref();
        if last.as_ref() != Some(&now) {
            let value = answer.filter(|_| !now.stale).and_then(exact);
            set_or_remove(&span, "data-value", value.as_deref());
            _ = span.class_list().toggle_with_force("stale", now.stale);
        }
        if !waits.get() {
            let unit = app.scenario.read_untracked().inputs.unit;
            let text = answer.map_or("…".to_owned(), |answer| show(quantity, answer, unit));
            let text = if bare { text.replace(PER_HUNDRED, "") } else { text };
            if let Some(node) = span.first_child()
                && node.node_value().as_ref() != Some(&text)
            {
                node.set_node_value(Some(&text));
                set_or_remove(&span, "title", answer.and_then(Answer::reason));
            }
        }
        Some(now)
    });
    view! {
        <span
            class="number stale"
            class:quick=quantity.is_quick
            data-quantity=quantity.key
            node_ref=span
        >
            "…"
        </span>
    }
}

/// A large number under its label.
#[component]
pub fn Headline(
    /// The result to show.
    quantity: &'static Quantity,
    /// Its name, which may be shorter than the quantity's own.
    label: &'static str,
) -> impl IntoView {
    view! {
        <span class="label" title=quantity.help>
            {label}
        </span>
        <b class="value">
            <Number quantity bare=label.contains(PER_HUNDRED) />
        </b>
    }
}
