//! The whole page: its shared state, its layout, and the keys and drops that work anywhere on it.

use super::{
    address, browser,
    controls::Panel,
    header::{Header, THEME_KEY, open_file},
    pins,
    player::Player,
    results::Results,
    state::{App, Message, Mode, View},
    views::{self, ensembles::Lab},
    widgets::{Icon, afresh, icon_button},
};
use crate::chart::Theme;
use crate::study::lessons::LESSONS;
use leptos::{ev, prelude::*, task::spawn_local};
use std::time::Duration;
use wasm_bindgen::JsCast;

#[component]
pub fn Page() -> impl IntoView {
    let dark = browser::stored(THEME_KEY)
        .map_or_else(|| browser::prefers("(prefers-color-scheme: dark)"), |theme| theme == "dark");
    let app = App::new(if dark { Theme::Dark } else { Theme::Light });
    provide_context(app);
    app.pins.set(pins::stored());
    address::keep_in_step(app);
    let player = Player::new(app);
    provide_context(player);
    provide_context(Results::new(app));
    provide_context(Lab::new());
    listen(app, player);

    Effect::new(move || browser::set_root_attribute("data-theme", app.theme.get().key()));
    Effect::new(move || browser::set_root_attribute("data-mode", app.mode.get().key()));
    Effect::new(move || {
        let model = app.model.get();
        if !app.view.get().suits(model) {
            app.view.set(View::Overview);
        }
        if app
            .lesson
            .get()
            .is_some_and(|(lesson, step)| LESSONS[lesson].scenario(step).is_ok_and(|own| own.model != model))
        {
            app.lesson.set(None);
        }
    });
    // What a lesson tied together comes apart again after it.
    Effect::new(move |was_open: Option<bool>| {
        let is_open = app.lesson.read().is_some();
        if was_open == Some(true) && !is_open {
            app.twins.set(false);
        }
        is_open
    });
    spawn_local(async move {
        _ = wasm_bindgen_futures::JsFuture::from(document().fonts().load("1em Inter")).await;
        app.fonts.notify();
    });

    // What is out of date is dimmed, but only after a moment, or every change would make the page flicker.
    let patient = RwSignal::new(false);
    Effect::new(move || {
        app.changes.track();
        patient.set(true);
        set_timeout(move || patient.set(false), Duration::from_millis(150));
    });

    let embedded = Memo::new(move |_| app.mode.get() == Mode::Embed);
    let outside = move || browser::address_of(&app.scenario.read().to_link());
    view! {
        <div class="page" class:patient=patient>
            <Show when=move || embedded.get() fallback=Header>
                <header class="credit"><h1><a href=outside target="_blank" rel="noopener">"Open in Liaison"</a></h1></header>
            </Show>
            {afresh(move || app.model.get(), |model| view! { <Panel model /> }.into_any())}
            <main tabindex="0">{views::chosen(app)}</main>
            <Toast app />
        </div>
    }
}

#[component]
fn Toast(app: App) -> impl IntoView {
    Effect::new(move || {
        if let Some(done @ Message::Done(_)) = app.message.get() {
            set_timeout(
                move || app.message.update(|message| _ = message.take_if(|shown| *shown == done)),
                Duration::from_secs(3),
            );
        }
    });
    let toast = move |message| {
        let (class, role, text) = match message {
            Message::Done(text) => ("toast", "status", text),
            Message::Problem(text) => ("toast refused", "alert", text),
        };
        view! { <div class=class><p role=role>{text}</p>{icon_button(Icon::Close, "Dismiss", move || app.message.set(None))}</div> }
    };
    move || app.message.get().map(toast)
}

fn listen(app: App, player: Player) {
    window_event_listener(ev::dragover, |event| event.prevent_default());
    window_event_listener(ev::drop, move |event| {
        if let Some(file) = event.data_transfer().and_then(|dropped| dropped.files()?.get(0)) {
            event.prevent_default();
            open_file(app, file);
        }
    });
    window_event_listener(ev::pointerdown, |event| {
        browser::close_menus(event.target().as_ref().and_then(|target| target.dyn_ref()))
    });
    window_event_listener(ev::keydown, move |event| {
        let within = |selector| {
            event.target().and_then(|target| target.dyn_ref::<web_sys::Element>()?.closest(selector).ok()?).is_some()
        };
        if within("input[type=text], dialog") || (within("select") && !within(".keys, .transport")) || event.alt_key() {
            return;
        }
        let has_runs = player.audience.get_untracked() > 0;
        match (event.key().to_lowercase().as_str(), event.ctrl_key() || event.meta_key()) {
            ("z", true) => app.travel(event.shift_key()),
            ("y", true) => app.travel(true),
            (" ", false) if has_runs && !within("button, summary, a, input[type=checkbox]") => player.toggle_play(),
            ("k", false) if has_runs => player.toggle_play(),
            ("s" | ".", false) if has_runs => player.step(),
            ("r", false) if has_runs => player.restart(),
            // What a presenter's clicker sends.
            (key @ ("pagedown" | "pageup"), false) if app.view.get_untracked() == View::Lessons => {
                let Some((lesson, step)) = app.lesson.get_untracked() else { return };
                app.open_step(
                    lesson,
                    if key == "pageup" {
                        step.saturating_sub(1)
                    } else {
                        (step + 1).min(LESSONS[lesson].steps.len() - 1)
                    },
                );
            }
            ("escape", false) if within("details.menu[open]") => browser::close_menus(None),
            ("escape", false) if app.mode.get_untracked() == Mode::Projector => app.mode.set(Mode::Desk),
            _ => return,
        }
        event.prevent_default();
    });
}
