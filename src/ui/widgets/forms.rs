//! Boxes, choices, dialogs and progress.

use super::{Icon, icon_button};
use crate::schema::{numeral::Unreadable, words};
use crate::ui::lasting::{Shared, derived};
use leptos::{html, prelude::*};

/// Why typed text was not taken, with the readings to choose from if it was ambiguous.
#[derive(Clone, PartialEq)]
pub struct Problem(String, Vec<f64>);

impl From<String> for Problem {
    fn from(text: String) -> Self {
        Self(text, Vec::new())
    }
}

impl Problem {
    pub fn unreadable(field: &str, problem: &Unreadable) -> Self {
        let readings = if let Unreadable::Ambiguous(_, readings) = problem {
            readings.to_vec()
        } else {
            Vec::new()
        };
        Self(format!("{field}: {problem}"), readings)
    }
}

/// A box to type a number in. Text that is refused stays in it, with the reason beneath.
#[component]
pub fn NumberBox(
    #[prop(into)] label: String,
    /// The text for the present value.
    #[prop(into)]
    text: Signal<String>,
    #[prop(into)] commit: Callback<(String,), Result<(), Problem>>,
    #[prop(optional, into)] key: Option<String>,
) -> impl IntoView {
    let (problem, taken, text) =
        (RwSignal::new(None::<Problem>), Trigger::new(), Memo::new(move |_| text.get()));
    let offer = move |typed: String| {
        // A box that is taken off the page with text in it still reports a change.
        let Some(refusal) = commit.try_run((typed,)).map(Result::err) else { return };
        if refusal.is_none() {
            taken.notify();
        }
        problem.try_set(refusal);
    };
    let input = NodeRef::<html::Input>::new();
    Effect::new(move || {
        taken.track();
        if let Some(input) = input.get() {
            input.set_value(&text.read());
            // Long text widens the box, because a number that is cut off reads as another.
            let style = format!("--length:{}", text.read().chars().count().clamp(4, 20));
            if input.get_attribute("style").as_ref() != Some(&style) {
                _ = input.set_attribute("style", &style);
            }
        }
        if problem.read_untracked().is_some() {
            problem.set(None);
        }
    });
    let explain = move |Problem(reason, readings): Problem| {
        let choice = move |reading| view! { <button on:click=move |_| offer(words::exact(reading))>{words::exact(reading)}</button> };
        view! { <span class="problem" role="alert">{reason} {readings.into_iter().map(choice).collect_view()}</span> }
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
            on:keydown=move |event| if event.key() == "Escape" { taken.notify() }
        />
        {move || problem.get().map(explain)}
    }
}

/// A value and its label.
type Choice = (String, String);

pub fn select(
    label: &'static str,
    choices: impl Fn() -> Vec<Choice> + Send + Sync + 'static,
    chosen: impl Fn() -> String + Send + Sync + 'static,
    choose: impl Fn(String) + 'static,
) -> impl IntoView {
    let (choices, chosen) = (Memo::new(move |_| choices()), derived(chosen));
    let option = move |(value, label): Choice| {
        let own = value.clone();
        view! { <option value=value prop:selected=move || *chosen.read() == own>{label}</option> }
    };
    view! {
        <select aria-label=label on:change:target=move |event| choose(event.target().value())>
            {move || choices.get().into_iter().map(option).collect_view()}
        </select>
    }
    .into_any()
}

pub fn checkbox(
    label: impl Into<String>,
    checked: impl Fn() -> bool + Send + 'static,
    set: impl Fn(bool) + 'static,
) -> impl IntoView {
    view! {
        <label class="check">
            <input type="checkbox" prop:checked=checked on:change:target=move |event| set(event.target().checked()) />
            {label.into()}
        </label>
    }
    .into_any()
}

/// A row of buttons of which one is down.
#[component]
pub fn Tabs(
    label: &'static str,
    names: &'static [&'static str],
    chosen: Shared<usize>,
) -> impl IntoView {
    let tab = move |(i, name): (usize, &&'static str)| {
        view! { <button aria-pressed=move || (chosen.get() == i).to_string() on:click=move |_| chosen.set(i)>{*name}</button> }
    };
    view! { <div class="tabs" role="group" aria-label=label>{names.iter().enumerate().map(tab).collect_view()}</div> }
}

/// A modal dialog, open for as long as it is on the page.
#[component]
pub fn Dialog(
    #[prop(into)] title: String,
    #[prop(into)] close: Callback<()>,
    children: Children,
) -> impl IntoView {
    let dialog = NodeRef::<html::Dialog>::new();
    Effect::new(move |_| dialog.get().map(|dialog| dialog.show_modal().is_ok()));
    view! {
        <dialog node_ref=dialog aria-label=title.clone() on:close=move |_| close.run(())>
            <div class="heading">
                <h2>{title.clone()}</h2>
                {icon_button(Icon::Close, "Close", move || _ = dialog.get_untracked().map(|dialog| dialog.close()))}
            </div>
            {children()}
        </dialog>
    }
}

/// A bar with the time left and a way to stop. `state` is the share done and the seconds spent, while work goes on.
#[component]
pub fn Progress(
    #[prop(into)] state: Signal<Option<(f64, f64)>>,
    #[prop(into)] cancel: Callback<()>,
) -> impl IntoView {
    let left = move || {
        let (done, seconds) = state.get().filter(|&(done, seconds)| done > 0.0 && seconds > 1.0)?;
        Some(format!("about {} left", words::seconds((seconds * (1.0 - done) / done).max(1.0))))
    };
    view! {
        <span class="progress" class:idle=move || state.read().is_none()>
            <progress aria-label="Progress" value=move || state.get().map_or(0.0, |state| state.0) />
            <button on:click=move |_| cancel.run(())>"Cancel"</button>
            <span class="muted">{left}</span>
        </span>
    }
}
