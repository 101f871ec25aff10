//! The whole page: its shared state and its layout.

use super::{
    address, browser,
    controls::Panel,
    header::{Header, THEME_KEY},
    pins,
    player::Player,
    results::Results,
    shortcuts,
    state::{App, Message, Mode, View},
    views::{self, ensembles::Lab},
    widgets::{Icon, afresh, icon_button},
};
use crate::chart::Theme;
use leptos::{prelude::*, task::spawn_local};
use std::time::Duration;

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
    provide_context(Lab::new(app));
    shortcuts::listen(app, player);

    Effect::new(move || browser::set_root_attribute("data-theme", app.theme.get().key()));
    Effect::new(move || browser::set_root_attribute("data-mode", app.mode.get().key()));
    Effect::new(move || {
        let model = app.model.get();
        if !app.view.get().suits(model) {
            app.view.set(View::Overview);
        }
        if app.lesson.read().is_some() && app.lesson_on(model).is_none() {
            app.lesson.set(None);
        }
    });
    // What a lesson ties together comes apart again after it.
    Effect::new(move |was_open: Option<bool>| {
        let step = app.step();
        if step.is_some() || was_open == Some(true) {
            app.twins.set(step.is_some_and(|step| step.twins));
        }
        step.is_some()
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

    let outside = move || browser::address_of(&app.scenario.read().to_link());
    let header = move |embedded| {
        match embedded {
        true => view! { <header class="credit"><h1><a href=outside target="_blank" rel="noopener">"Open in Liaison"</a></h1></header> }.into_any(),
        false => view! { <Header /> }.into_any(),
    }
    };
    view! {
        <div class="page" class:patient=patient>
            {afresh(move || app.mode.get() == Mode::Embed, header)}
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
