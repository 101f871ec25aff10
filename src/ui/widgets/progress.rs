//! How far long work has got.

use crate::schema::words;
use leptos::prelude::*;

/// Less than this is too little to estimate from, and too little to announce.
const LEAST_SECONDS: f64 = 1.0;

#[derive(Clone, Copy, PartialEq, Default)]
pub struct Progress {
    pub share_done: f64,
    pub seconds_spent: f64,
}

impl Progress {
    fn seconds_left(self) -> Option<f64> {
        let Self { share_done, seconds_spent } = self;
        let left = seconds_spent * (1.0 - share_done) / share_done;
        (share_done > 0.0 && seconds_spent > LEAST_SECONDS).then_some(left.max(LEAST_SECONDS))
    }
}

/// A bar with the time left and a way to stop.
#[component]
pub fn ProgressBar(
    /// `None` while no work goes on.
    #[prop(into)]
    progress: Signal<Option<Progress>>,
    /// Is called by the Cancel button.
    #[prop(into)]
    cancel: Callback<()>,
) -> impl IntoView {
    let share_done = move || progress.get().unwrap_or_default().share_done;
    let time_left = move || {
        let seconds = progress.get()?.seconds_left()?;
        Some(format!("about {} left", words::seconds(seconds)))
    };
    view! {
        <span class="progress" class:idle=move || progress.read().is_none()>
            <progress aria-label="Progress" value=share_done />
            <button on:click=move |_| cancel.run(())>"Cancel"</button>
            <span class="muted">{time_left}</span>
        </span>
    }
}
