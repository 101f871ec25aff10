//! The bar along the top: model, views, and what can be done with the scenario.

use super::{
    browser,
    share::ShareMenu,
    state::{Direction, Mode, View, app},
    widgets::{Choice, Icon, IconButton, IconImage, Select},
};
use crate::chart::Theme;
use crate::models::MODELS;
use crate::scenario::Scenario;
use leptos::prelude::*;

pub const THEME_KEY: &str = "liaison.theme";

#[component]
pub fn Header() -> impl IntoView {
    let app = app();
    let skip = |_| browser::focus_results();
    let tabs = View::ALL.map(|view| view! { <ViewTab view /> });
    let reset = move || app.reset();
    let switch_theme = move || {
        let theme = match app.theme.get_untracked() {
            Theme::Light => Theme::Dark,
            Theme::Dark => Theme::Light,
        };
        app.theme.set(theme);
        browser::store(THEME_KEY, theme.key());
    };
    view! {
        <header class="bar">
            <button class="skip" on:click=skip>"Skip to the results"</button>
            <h1><Logo /><span>"Liaison"</span></h1>
            <ModelSelect />
            <nav aria-label="Views">{tabs}</nav>
            <div class="actions">
                <HistoryButton icon=Icon::Undo label="Undo" direction=Direction::Back />
                <HistoryButton icon=Icon::Redo label="Redo" direction=Direction::Forward />
                <IconButton icon=Icon::Restart label="Reset the values" press=reset />
                <ShareMenu />
                <ProjectorButton />
                <IconButton
                    icon=Icon::Theme
                    label="Switch between light and dark"
                    press=switch_theme
                />
            </div>
        </header>
    }
}

#[component]
fn Logo() -> impl IntoView {
    view! {
        <svg class="logo" viewBox="0 0 24 24" aria-hidden="true">
            <path d="M12 13 12 4M12 13 4 19M12 13 20 19" />
            <rect x="8.5" y="9.5" width="7" height="7" rx="1" />
            <circle cx="12" cy="4" r="2.7" />
            <circle cx="4" cy="19" r="2.7" />
            <circle class="lit" cx="20" cy="19" r="2.7" />
        </svg>
    }
}

#[component]
fn ModelSelect() -> impl IntoView {
    let app = app();
    let choices = || MODELS.iter().map(|model| Choice::new(model.key, model.name)).collect();
    let chosen = move || app.model.get().key.to_owned();
    let choose = move |key: String| {
        if let Some(model) = MODELS.iter().find(|model| model.key == key) {
            app.open(Scenario::opening(model));
        }
    };
    view! { <Select label="Model" choices chosen choose /> }
}

#[component]
fn ViewTab(
    /// The view that it leads to.
    view: View,
) -> impl IntoView {
    let app = app();
    let is_hidden = move || !view.suits(app.model.get());
    let current = move || (app.view.get() == view).then_some("page");
    let visit = move |_| app.visit(view);
    view! {
        <button class:hidden=is_hidden aria-current=current on:click=visit>{view.name()}</button>
    }
}

/// Undo or Redo.
#[component]
fn HistoryButton(
    icon: Icon,
    /// Its name for screen readers, and its tooltip.
    label: &'static str,
    direction: Direction,
) -> impl IntoView {
    let app = app();
    let is_at_end = move || !app.history.read().can_travel(direction);
    let travel = move |_| app.travel(direction);
    view! {
        <button class="quiet" aria-label=label title=label disabled=is_at_end on:click=travel>
            <IconImage icon />
        </button>
    }
}

#[component]
fn ProjectorButton() -> impl IntoView {
    let app = app();
    let is_projecting = move || app.mode.get() == Mode::Projector;
    let switch_mode = move |_| {
        app.mode.set(if untrack(is_projecting) { Mode::Desk } else { Mode::Projector });
        browser::focus_results();
    };
    view! {
        <button
            class="quiet roomy"
            aria-label="Projector mode"
            title="Projector mode"
            aria-pressed=move || is_projecting().to_string()
            on:click=switch_mode
        >
            <IconImage icon=Icon::Projector />
        </button>
    }
}
