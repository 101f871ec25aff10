//! Passing a scenario on as a link, a frame or a file, and opening a file.

use super::{
    address,
    browser::{self, files},
    state::{App, Message, app},
    widgets::{Icon, icon},
};
use crate::scenario::Scenario;
use leptos::{html, prelude::*, task::spawn_local};

#[component]
pub fn ShareMenu() -> impl IntoView {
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
        let address = browser::address_of(&format!("{}&mode=embed", kept.join("&")))
            .replace('&', "&amp;")
            .replace('"', "%22");
        format!(
            "<iframe src=\"{address}\" title=\"Liaison\" width=\"100%\" height=\"600\" style=\"border:0\"></iframe>"
        )
    };
    let save = move |_| {
        let scenario = app.scenario.get_untracked();
        save_file(&scenario);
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

fn save_file(scenario: &Scenario) {
    files::save(
        &format!("{} {}", scenario.model.key, scenario.name),
        "json",
        scenario.to_json().as_bytes(),
    );
}

pub fn open_file(app: App, file: web_sys::File) {
    spawn_local(async move {
        match files::open(&file).await {
            Ok(scenario) => app.open(scenario),
            Err(problem) => app.complain(format!("{} was not opened. {problem}.", file.name())),
        }
    });
}
