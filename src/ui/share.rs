//! Passing a scenario on as a link, a frame or a file, and opening a file.

use super::{
    address,
    browser::{self, files},
    state::{App, Message, app},
    widgets::{Icon, IconImage},
};
use leptos::{html, prelude::*, task::spawn_local};

#[component]
pub fn ShareMenu() -> impl IntoView {
    const LABEL: &str = "Share, save or open";
    let app = app();
    let picker = NodeRef::<html::Input>::new();
    let fragment = move || untrack(|| address::fragment(app));
    let copy_link = move |_| copy(app, "Link", browser::address_of(&fragment()));
    let copy_code = move |_| copy(app, "Code for a course page", embedding_code(&fragment()));
    let save = move |_| {
        let scenario = app.scenario.get_untracked();
        let title = format!("{} {}", scenario.model.key, scenario.name);
        files::save(&title, "json", scenario.to_json().as_bytes());
    };
    let show_picker = move |_| {
        if let Some(picker) = picker.get_untracked() {
            picker.click();
        }
    };
    let open_picked = move |_| {
        let Some(picker) = picker.get_untracked() else { return };
        if let Some(file) = picker.files().and_then(|files| files.get(0)) {
            open_file(app, file);
        }
        // Or the same file, once mended, could not be picked again.
        picker.set_value("");
    };
    let close = |_| browser::close_menus(None);
    view! {
        <details class="menu">
            <summary class="quiet" aria-label=LABEL title=LABEL>
                <IconImage icon=Icon::Share />
            </summary>
            <div class="items" on:click=close>
                <button on:click=copy_link>"Copy link"</button>
                <button on:click=copy_code>"Copy code to embed"</button>
                <button on:click=save>"Save scenario file"</button>
                <button on:click=show_picker>"Open scenario file…"</button>
            </div>
        </details>
        <input
            type="file"
            accept=".json,application/json"
            hidden
            node_ref=picker
            on:change=open_picked
        />
    }
}

fn copy(app: App, what: &'static str, text: String) {
    spawn_local(async move {
        let message = if browser::copy(&text).await {
            Message::Done(format!("{what} copied."))
        } else {
            Message::Problem(format!("Copy this by hand: {text}"))
        };
        app.message.set(Some(message));
    });
}

fn embedding_code(fragment: &str) -> String {
    let mut pairs: Vec<&str> = fragment.split('&').collect();
    pairs.retain(|pair| !pair.starts_with("mode="));
    pairs.push("mode=embed");
    let address = browser::address_of(&pairs.join("&"));
    let escaped = address.replace('&', "&amp;").replace('"', "%22");
    format!(
        "<iframe src=\"{escaped}\" title=\"Liaison\" width=\"100%\" height=\"600\" \
         style=\"border:0\"></iframe>"
    )
}

pub fn open_file(app: App, file: web_sys::File) {
    spawn_local(async move {
        match files::open(&file).await {
            Ok(scenario) => app.open(scenario),
            Err(problem) => app.complain(format!("{} was not opened. {problem}.", file.name())),
        }
    });
}
