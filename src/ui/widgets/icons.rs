//! Line icons on a grid of 24.

use leptos::prelude::*;

#[derive(Clone, Copy, PartialEq)]
pub enum Icon {
    Play,
    Pause,
    Step,
    Restart,
    Dice,
    Undo,
    Redo,
    Share,
    Save,
    Projector,
    Theme,
    Close,
}

#[component]
pub fn IconImage(
    /// Which one to draw.
    icon: Icon,
) -> impl IntoView {
    let path = match icon {
        Icon::Play => "M8 5v14l11-7z",
        Icon::Pause => "M8 5v14M16 5v14",
        Icon::Step => "M6 6v12l8-6zM18 6v12",
        Icon::Restart => "M5 12a7 7 0 1 0 2.4-5.3L5 9M5 4v5h5",
        Icon::Dice => {
            "M7 3h10a4 4 0 0 1 4 4v10a4 4 0 0 1-4 4H7a4 4 0 0 1-4-4V7a4 4 0 0 1 4-4zM7.6 \
             7.6h.8v.8h-.8zM11.6 11.6h.8v.8h-.8zM15.6 15.6h.8v.8h-.8z"
        }
        Icon::Undo => "M9 6 4 11l5 5M4 11h11a4.5 4.5 0 0 1 0 9h-2",
        Icon::Redo => "m15 6 5 5-5 5M20 11H9a4.5 4.5 0 0 0 0 9h2",
        Icon::Share => "M12 15V4M8 8l4-4 4 4M5 13v7h14v-7",
        Icon::Save => "M12 4v11M8 11l4 4 4-4M5 20h14",
        Icon::Projector => "M3 5h18M5 5v10h14V5M12 15v3M8 21l4-3 4 3",
        Icon::Theme => "M19 14.5A7.5 7.5 0 0 1 9.5 5a7.5 7.5 0 1 0 9.5 9.5z",
        Icon::Close => "m6 6 12 12M18 6 6 18",
    };
    view! {
        <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
            <path d=path />
        </svg>
    }
}

#[component]
pub fn IconButton(
    /// The picture on it.
    icon: Icon,
    /// Its name for screen readers, and its tooltip.
    label: &'static str,
    /// What it does.
    press: impl Fn() + 'static,
) -> impl IntoView {
    view! {
        <button class="quiet" aria-label=label title=label on:click=move |_| press()>
            <IconImage icon />
        </button>
    }
}

/// Saves a table, once that is up to date.
#[component]
pub fn SaveButton(
    /// Its name for screen readers.
    #[prop(into)]
    label: String,
    /// Whether the table is still being worked out.
    #[prop(into)]
    waits: Signal<bool>,
    /// What it does.
    press: impl Fn() + 'static,
) -> impl IntoView {
    view! {
        <button
            class="quiet"
            aria-label=label
            title="Save as CSV"
            disabled=waits
            on:click=move |_| press()
        >
            <IconImage icon=Icon::Save />
        </button>
    }
}
