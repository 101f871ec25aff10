//! The bar along the top: model, views, and what can be done with the scenario.

use super::{
    browser,
    share::ShareMenu,
    state::{Mode, View, app},
    widgets::{Icon, icon, icon_button, select},
};
use crate::chart::Theme;
use crate::models::MODELS;
use crate::scenario::Scenario;
use leptos::prelude::*;

pub const THEME_KEY: &str = "liaison.theme";

#[component]
pub fn Header() -> impl IntoView {
    let app = app();
    let models =
        || MODELS.iter().map(|model| (model.key.to_owned(), model.name.to_owned())).collect();
    let choose = move |key: String| {
        MODELS
            .iter()
            .filter(|model| model.key == key)
            .for_each(|model| app.open(Scenario::opening(model)))
    };
    let tab = move |view: View| {
        view! {
            <button class:hidden=move || !view.suits(app.model.get()) aria-current=move || (app.view.get() == view).then_some("page") on:click=move |_| app.visit(view)>
                {view.name()}
            </button>
        }
    };
    let travel = move |picture, label: &'static str, forward: bool| {
        let none = move || {
            app.history.with(|history| {
                if forward { history.future.is_empty() } else { history.past.is_empty() }
            })
        };
        view! { <button class="quiet" aria-label=label title=label disabled=none on:click=move |_| app.travel(forward)>{icon(picture)}</button> }
    };
    let switch_theme = move || {
        app.theme.update(|theme| {
            *theme = if *theme == Theme::Light { Theme::Dark } else { Theme::Light }
        });
        browser::store(THEME_KEY, app.theme.get_untracked().key());
    };
    let projecting = move || app.mode.get() == Mode::Projector;
    let switch_mode = move |_| {
        app.mode.set(if untrack(projecting) { Mode::Desk } else { Mode::Projector });
        browser::focus_results();
    };
    view! {
        <header class="bar">
            <button class="skip" on:click=|_| browser::focus_results()>"Skip to the results"</button>
            <h1>
                <svg class="logo" viewBox="0 0 24 24" aria-hidden="true">
                    <path d="M12 13 12 4M12 13 4 19M12 13 20 19" />
                    <rect x="8.5" y="9.5" width="7" height="7" rx="1" />
                    <circle cx="12" cy="4" r="2.7" /><circle cx="4" cy="19" r="2.7" /><circle class="lit" cx="20" cy="19" r="2.7" />
                </svg>
                <span>"Liaison"</span>
            </h1>
            {select("Model", models, move || app.model.get().key.to_owned(), choose)}
            <nav aria-label="Views">{View::ALL.map(tab)}</nav>
            <div class="actions">
                {travel(Icon::Undo, "Undo", false)}
                {travel(Icon::Redo, "Redo", true)}
                {icon_button(Icon::Restart, "Reset the values", move || app.reset())}
                <ShareMenu />
                <button class="quiet roomy" aria-label="Projector mode" title="Projector mode" aria-pressed=move || projecting().to_string()
                    on:click=switch_mode>
                    {icon(Icon::Projector)}
                </button>
                {icon_button(Icon::Theme, "Switch between light and dark", switch_theme)}
            </div>
        </header>
    }
}
