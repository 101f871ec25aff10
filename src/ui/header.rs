//! The bar along the top: model, views, and what can be done with the scenario.

use super::{
    address,
    browser::{self, files},
    state::{App, Message, Mode, View, app},
    widgets::{Icon, icon, icon_button, select},
};
use crate::chart::Theme;
use crate::models::MODELS;
use crate::scenario::Scenario;
use leptos::{html, prelude::*, task::spawn_local};

pub const THEME_KEY: &str = "liaison.theme";

pub fn open_file(app: App, file: web_sys::File) {
    spawn_local(async move {
        match files::open(&file).await {
            Ok(scenario) => app.open(scenario),
            Err(problem) => app.complain(format!("{} was not opened. {problem}.", file.name())),
        }
    });
}

#[component]
pub fn Header() -> impl IntoView {
    let app = app();
    let models = || MODELS.iter().map(|model| (model.key.to_owned(), model.name.to_owned())).collect();
    let choose = move |key: String| {
        MODELS.iter().filter(|model| model.key == key).for_each(|model| app.open(Scenario::opening(model)))
    };
    let tab = move |view: View| {
        let go = move |_| {
            app.lesson.set(None);
            app.view.set(view);
        };
        view! {
            <button class:hidden=move || !view.suits(app.model.get()) aria-current=move || (app.view.get() == view).then_some("page") on:click=go>
                {view.name()}
            </button>
        }
    };
    let travel = move |picture, label: &'static str, forward: bool| {
        let none = move || {
            app.history.with(|history| if forward { history.future.is_empty() } else { history.past.is_empty() })
        };
        view! { <button class="quiet" aria-label=label title=label disabled=none on:click=move |_| app.travel(forward)>{icon(picture)}</button> }
    };
    let switch_theme = move || {
        app.theme.update(|theme| *theme = if *theme == Theme::Light { Theme::Dark } else { Theme::Light });
        browser::store(THEME_KEY, app.theme.get_untracked().key());
    };
    let projecting = move || app.mode.get() == Mode::Projector;
    let switch_mode = move |_| {
        app.mode.set(if untrack(projecting) { Mode::Desk } else { Mode::Projector });
        browser::focus_results();
    };
    view! {
        <header class="bar">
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
                {icon_button(Icon::Restart, "Reset to the opening scenario", move || app.open(Scenario::opening(app.model.get_untracked())))}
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

#[component]
fn ShareMenu() -> impl IntoView {
    let (app, picker) = (app(), NodeRef::<html::Input>::new());
    let copy = move |what: &'static str, text: String| {
        spawn_local(async move {
            let copied = browser::copy(&text).await;
            app.message.set(Some(if copied {
                Message::Done(format!("{what} copied."))
            } else {
                Message::Problem(format!("Copy this by hand: {text}"))
            }));
        });
    };
    let embed = move || {
        let own = untrack(|| address::fragment(app));
        let kept: Vec<&str> = own.split('&').filter(|pair| !pair.starts_with("mode=")).collect();
        let address =
            browser::address_of(&format!("{}&mode=embed", kept.join("&"))).replace('&', "&amp;").replace('"', "%22");
        format!(
            "<iframe src=\"{address}\" title=\"Liaison\" width=\"100%\" height=\"600\" style=\"border:0\"></iframe>"
        )
    };
    let save = move |_| {
        app.scenario.with_untracked(|scenario| {
            files::save(&format!("{} {}", scenario.model.key, scenario.name), "json", scenario.to_json().as_bytes())
        })
    };
    let picked = move |_| {
        let Some(input) = picker.get_untracked() else { return };
        _ = input.files().and_then(|files| files.get(0)).map(|file| open_file(app, file));
        // Or the same file, once mended, could not be picked again.
        input.set_value("");
    };
    view! {
        <details class="menu">
            <summary class="quiet" aria-label="Share, save or open" title="Share, save or open">{icon(Icon::Share)}</summary>
            <div class="items" on:click=|_| browser::close_menus(None)>
                <button on:click=move |_| copy("Link", browser::address_of(&untrack(|| address::fragment(app))))>"Copy link"</button>
                <button on:click=move |_| copy("Code for a course page", embed())>"Copy code to embed"</button>
                <button on:click=save>"Save scenario file"</button>
                <button on:click=move |_| _ = picker.get_untracked().map(|input| input.click())>"Open scenario file…"</button>
            </div>
        </details>
        <input type="file" accept=".json,application/json" hidden node_ref=picker on:change=picked />
    }
}
