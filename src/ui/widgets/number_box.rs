//! A box to type a number in.

use crate::schema::{
    numeral::{self, Unreadable},
    words,
};
use leptos::{ev::KeyboardEvent, html, prelude::*};
use std::fmt::Display;
use web_sys::HtmlInputElement;

/// The width of a box, in characters.
const NARROWEST: usize = 4;
const WIDEST: usize = 20;

/// Why typed text was not taken.
#[derive(Clone, PartialEq)]
pub struct Problem {
    reason: String,
    /// The numbers to choose from, if the text was ambiguous.
    readings: Vec<f64>,
}

impl<Reason: Display> From<Reason> for Problem {
    fn from(reason: Reason) -> Self {
        Self { reason: reason.to_string(), readings: Vec::new() }
    }
}

/// A typed number that belongs to no parameter.
pub fn read_number(field: &str, typed: &str) -> Result<f64, Problem> {
    numeral::read(typed, false).map_err(|problem| Problem::unreadable(field, &problem))
}

impl Problem {
    pub fn unreadable(field: &str, problem: &Unreadable) -> Self {
        let readings = match problem {
            Unreadable::Ambiguous(_, readings) => readings.to_vec(),
            _ => Vec::new(),
        };
        Self { reason: format!("{field}: {problem}"), readings }
    }
}

/// Text that is refused stays in the box, with the reason beneath.
#[component]
pub fn NumberBox(
    /// Its name for screen readers.
    #[prop(into)]
    label: String,
    /// The text for the present value.
    #[prop(into)]
    text: Signal<String>,
    /// Takes what was typed, or refuses it.
    #[prop(into)]
    commit: Callback<(String,), Result<(), Problem>>,
    /// Names the box for tests and scripts.
    #[prop(optional, into)]
    key: Option<String>,
) -> impl IntoView {
    let input = NodeRef::<html::Input>::new();
    let text = Memo::new(move |_| text.get());
    let problem = RwSignal::new(None::<Problem>);
    let rewrite = Trigger::new();
    Effect::new(move || {
        rewrite.track();
        if let Some(input) = input.get() {
            fill(&input, &text.read());
        }
        if problem.read_untracked().is_some() {
            problem.set(None);
        }
    });

    let offer = move |typed: String| {
        // A box that is taken off the page with text in it still reports a change.
        let Some(outcome) = commit.try_run((typed,)) else { return };
        if outcome.is_ok() {
            rewrite.notify();
        }
        problem.try_set(outcome.err());
    };
    let give_up_on_escape = move |event: KeyboardEvent| {
        if event.key() == "Escape" {
            rewrite.notify();
        }
    };
    let reading_button = move |reading| {
        let press = move |_| offer(words::exact(reading));
        view! { <button on:click=press>{words::exact(reading)}</button> }
    };
    let explain = move |Problem { reason, readings }| {
        let buttons = readings.into_iter().map(reading_button).collect_view();
        view! { <span class="problem" role="alert">{reason} {buttons}</span> }
    };
    view! {
        <input
            type="text"
            class="box"
            autocomplete="off"
            spellcheck="false"
            node_ref=input
            aria-label=label
            data-box=key
            aria-invalid=move || problem.read().is_some().then_some("true")
            on:change:target=move |event| offer(event.target().value())
            on:keydown=give_up_on_escape
        />
        {move || problem.get().map(explain)}
    }
}

/// Long text widens the box, because a number that is cut off reads as another.
fn fill(input: &HtmlInputElement, text: &str) {
    input.set_value(text);
    let style = format!("--length:{}", text.chars().count().clamp(NARROWEST, WIDEST));
    if input.get_attribute("style").as_ref() != Some(&style) {
        _ = input.set_attribute("style", &style);
    }
}
