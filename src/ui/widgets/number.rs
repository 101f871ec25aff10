//! One result on the page.

use crate::schema::{Answer, Quantity, TimeUnit, words};
use crate::ui::{
    results::{Reading, results},
    state::app,
};
use leptos::{html, prelude::*};

/// An answer as text. A matrix has a line for each row.
pub fn show(quantity: &Quantity, answer: &Answer, unit: TimeUnit) -> String {
    let row = |values: &[f64]| {
        values.iter().map(|&value| words::number(value, 3)).collect::<Vec<_>>().join("\t")
    };
    match answer {
        Answer::List(shares) if quantity.unit == crate::schema::Unit::Law => {
            let shown = shares.iter().rposition(|&share| share >= 5e-4).map_or(0, |last| last + 1);
            let listed: Vec<String> =
                shares[..shown].iter().map(|share| format!("{share:.3}")).collect();
            listed.join("\u{2003}") + if shown < shares.len() { "\u{2003}…" } else { "" }
        }
        Answer::List(values) => row(values),
        Answer::Matrix(rows) => {
            rows.iter().map(|values| row(values)).collect::<Vec<_>>().join("\n")
        }
        Answer::Failed(_) => "failed".to_owned(),
        other => other.number().map_or("none".to_owned(), |value| quantity.show(value, unit)),
    }
}

/// Full precision, as JSON has it.
fn exact(answer: &Answer) -> Option<String> {
    let list = |values: &[f64]| {
        format!(
            "[{}]",
            values.iter().map(|&value| words::exact(value)).collect::<Vec<_>>().join(",")
        )
    };
    match answer {
        Answer::Number(value) => Some(words::exact(value + 0.0)),
        Answer::Infinite(_) => Some("Infinity".to_owned()),
        Answer::List(values) => Some(list(values)),
        Answer::Matrix(rows) => {
            Some(format!("[{}]", rows.iter().map(|row| list(row)).collect::<Vec<_>>().join(",")))
        }
        _ => None,
    }
}

/// While a newer value is on its way the old one is dimmed, and has no `data-value`.
#[component]
pub fn Number(
    quantity: &'static Quantity,
    /// Whether its text may wait, being out of sight. New text costs a layout.
    #[prop(optional, into)]
    waits: Signal<bool>,
) -> impl IntoView {
    let (app, results, span) = (app(), results(), NodeRef::<html::Span>::new());
    // One effect for all its parts, because some fifty numbers change with each move of a slider.
    Effect::new(move |last: Option<Option<Reading>>| {
        let (now, span, last) = (results.reading(quantity.key), span.get()?, last.flatten());
        let set = |name, value: Option<&str>| {
            _ = value.map_or_else(
                || span.remove_attribute(name),
                |value| span.set_attribute(name, value),
            )
        };
        if last.as_ref() != Some(&now) {
            _ = span.class_list().toggle_with_force("stale", now.stale);
            set(
                "data-value",
                now.answer.as_ref().filter(|_| !now.stale).and_then(exact).as_deref(),
            );
        }
        if waits.get() {
            return Some(now);
        }
        let text = now.answer.as_ref().map_or("…".to_owned(), |answer| {
            show(quantity, answer, app.scenario.read_untracked().inputs.unit)
        });
        if let Some(node) =
            span.first_child().filter(|node| node.node_value().as_ref() != Some(&text))
        {
            node.set_node_value(Some(&text));
            set("title", now.answer.as_ref().and_then(Answer::reason));
        }
        Some(now)
    });
    view! { <span class="number stale" data-quantity=quantity.key node_ref=span>"…"</span> }
}

pub fn headline(quantity: &'static Quantity, label: &'static str) -> impl IntoView {
    view! { <span class="label" title=quantity.help>{label}</span><b class="value"><Number quantity /></b> }
}
