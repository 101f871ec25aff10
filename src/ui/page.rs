//! The whole page: its shared state and its layout.

use super::{
    address, browser,
    controls::{NewChangeDialog, Panel},
    dataset::Dataset,
    header::{Header, THEME_KEY},
    pins, player,
    results::{PATIENCE, Results},
    shortcuts,
    state::{App, Message, Mode, View, app},
    views::{ChosenView, Fitter, Lab},
    widgets::{Icon, IconButton, afresh, when},
};
use crate::chart::Theme;
use leptos::{prelude::*, task::spawn_local};
use std::time::Duration;
use wasm_bindgen_futures::JsFuture;

/// How long good news stays up. A problem stays until it is dismissed.
const TOAST_LIFE: Duration = Duration::from_secs(3);

#[component]
pub fn Page() -> impl IntoView {
    let app = App::new(opening_theme());
    provide_context(app);
    app.pins.set(pins::stored());
    let dataset = Dataset::new(app);
    provide_context(dataset);
    address::keep_in_step(app);
    dataset.restore();
    let player = player::start(app);
    provide_context(player);
    let results = Results::new(app);
    provide_context(results);
    provide_context(Lab::new());
    provide_context(Fitter::new(app));
    shortcuts::listen(app, player, dataset);

    Effect::new(move || browser::set_root_attribute("data-theme", app.theme.get().key()));
    Effect::new(move || browser::set_root_attribute("data-mode", app.mode.get().key()));
    leave_what_the_model_lacks(app);
    tie_twins_for_lessons(app);
    spawn_local(async move {
        _ = JsFuture::from(document().fonts().load("1em Inter")).await;
        app.repaint.notify();
    });
    browser::observe::watch_density(move || app.repaint.notify());

    let patient = RwSignal::new(false);
    Effect::new(move || {
        app.changes.track();
        patient.set(true);
        set_timeout(move || patient.set(false), PATIENCE);
    });

    let is_embedded = move || app.mode.get() == Mode::Embed;
    let header = |is_embedded| {
        if is_embedded { view! { <Credit /> }.into_any() } else { view! { <Header /> }.into_any() }
    };
    let panel = |model| view! { <Panel model /> }.into_any();
    view! {
        <div class="page" class:patient=patient class:keeps-up=move || results.keeps_up.get()>
            {afresh(is_embedded, header)}
            {afresh(move || app.model.get(), panel)}
            <main tabindex="0">
                <ChosenView />
            </main>
            {move || {
                app.new_change.get().map(|time| untrack(|| view! { <NewChangeDialog time /> }))
            }}
            <LongWork />
            <Toast />
        </div>
    }
}

fn opening_theme() -> Theme {
    let is_dark = match browser::stored(THEME_KEY) {
        Some(key) => key == Theme::Dark.key(),
        None => browser::prefers("(prefers-color-scheme: dark)"),
    };
    if is_dark { Theme::Dark } else { Theme::Light }
}

fn leave_what_the_model_lacks(app: App) {
    Effect::new(move || {
        let model = app.model.get();
        if !app.view.get().suits(model) {
            app.view.set(View::Overview);
        }
        if app.lesson.read().is_some() && app.lesson_on(model).is_none() {
            app.lesson.set(None);
        }
    });
}

/// What a lesson ties together comes apart again after it.
fn tie_twins_for_lessons(app: App) {
    Effect::new(move |was_open: Option<bool>| {
        let step = app.step();
        if step.is_some() || was_open == Some(true) {
            app.twins.set(step.is_some_and(|step| step.twins));
        }
        step.is_some()
    });
}

/// An embedded page's way out to the whole one.
#[component]
fn Credit() -> impl IntoView {
    let app = app();
    let address = move || browser::address_of(&app.scenario.read().to_link());
    view! {
        <header class="credit">
            <h1>
                <a href=address target="_blank" rel="noopener">
                    "Open in Liaison"
                </a>
            </h1>
        </header>
    }
}

/// A bar along the top, once results have kept the page waiting.
#[component]
fn LongWork() -> impl IntoView {
    const LONG: Duration = Duration::from_millis(600);
    let app = app();
    let is_busy = Memo::new(move |_| app.work.get().0 > 0);
    let is_long = RwSignal::new(false);
    Effect::new(move |timer: Option<Option<TimeoutHandle>>| {
        if let Some(timer) = timer.flatten() {
            timer.clear();
        }
        if is_long.get_untracked() {
            is_long.set(false);
        }
        is_busy.get().then(|| set_timeout_with_handle(move || is_long.set(true), LONG).ok())?
    });
    let share_done = move || {
        let (waiting, done) = app.work.get();
        f64::from(done + 1) / f64::from(waiting + done + 1)
    };
    when(
        move || is_long.get(),
        move || {
            view! {
                <progress class="long-work" aria-label="Working out the results" value=share_done />
            }
        },
    )
}

/// The latest message.
#[component]
fn Toast() -> impl IntoView {
    let app = app();
    Effect::new(move || {
        if let Some(done @ Message::Done(_)) = app.message.get() {
            let expire = move || {
                if app.message.get_untracked() == Some(done) {
                    app.message.set(None);
                }
            };
            set_timeout(expire, TOAST_LIFE);
        }
    });
    let dismiss = move || app.message.set(None);
    let toast = move |class: &'static str, role: &'static str, text: String| {
        view! {
            <div class=class>
                <p role=role>{text}</p>
                <IconButton icon=Icon::Close label="Dismiss" press=dismiss />
            </div>
        }
    };
    move || {
        app.message.get().map(|message| match message {
            Message::Done(text) => toast("toast", "status", text),
            Message::Problem(text) => toast("toast refused", "alert", text),
        })
    }
}
