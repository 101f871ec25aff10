//! Passing a scenario on as a link, a frame or a file, and opening a file.

use super::{
    address,
    browser::{self, files},
    dataset::{Dataset, dataset},
    state::{App, Message, View, app},
    widgets::{Icon, IconImage},
};
use crate::scenario::Scenario;
use crate::study::fit::Saved;
use leptos::{html, prelude::*, task::spawn_local};
use std::{fmt::Display, sync::Arc};

#[component]
pub fn ShareMenu() -> impl IntoView {
    const LABEL: &str = "Share, save or open";
    let app = app();
    let fragment = move || untrack(|| address::fragment(app));
    let copy_link = move |_| copy(app, "Link", browser::address_of(&fragment()));
    let copy_code = move |_| copy(app, "Code for a course page", embedding_code(&fragment()));
    let save = move |_| {
        let scenario = app.scenario.get_untracked();
        let title = format!("{} {}", scenario.model.key, scenario.name);
        files::save(&title, "json", scenario.to_json().as_bytes());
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
                <OpenButton label="Open scenario file…" accept=".json,application/json" />
            </div>
        </details>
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

/// Opens a scenario file, with its data if it is a fit's. Any other file is taken for a table.
pub fn open_file(app: App, dataset: Dataset, file: web_sys::File) {
    spawn_local(async move {
        let name = file.name();
        let refuse =
            |problem: &dyn Display| app.complain(format!("{name} was not opened. {problem}."));
        let Some(bytes) = files::contents(&file).await else {
            return refuse(&"It could not be read");
        };
        let is_json =
            name.to_lowercase().ends_with(".json") || bytes.trim_ascii_start().starts_with(b"{");
        if !is_json {
            app.visit(View::Data);
            return dataset.open(name, Arc::new(bytes), None);
        }
        let saved = Saved::in_file(&bytes);
        match (Scenario::from_json(bytes), saved.as_ref().map(Saved::data).transpose()) {
            (Err(problem), _) => refuse(&problem),
            (_, Err(problem)) => refuse(&problem),
            (Ok(scenario), Ok(data)) => {
                app.open(scenario);
                if let Some((data, saved)) = data.zip(saved) {
                    dataset.replace(data, &saved.free, saved.reported);
                }
            }
        }
    });
}

/// A button that asks for a file, and opens it.
#[component]
pub fn OpenButton(
    label: &'static str,
    /// The endings of the files to offer.
    accept: &'static str,
    #[prop(optional)] class: &'static str,
) -> impl IntoView {
    let app = app();
    let dataset = dataset();
    let picker = NodeRef::<html::Input>::new();
    let show_picker = move |_| {
        if let Some(picker) = picker.get_untracked() {
            picker.click();
        }
    };
    let open_picked = move |_| {
        let Some(picker) = picker.get_untracked() else { return };
        if let Some(file) = picker.files().and_then(|files| files.get(0)) {
            open_file(app, dataset, file);
        }
        // Or the same file, once mended, could not be picked again.
        picker.set_value("");
    };
    view! {
        <button class=class on:click=show_picker>{label}</button>
        <input type="file" accept=accept hidden node_ref=picker on:change=open_picked />
    }
}
