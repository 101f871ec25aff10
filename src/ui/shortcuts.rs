//! The keys, drops and clicks that work anywhere on the page.

use super::{
    browser,
    player::Player,
    share::open_file,
    state::{App, Mode, View},
};
use crate::study::lessons::LESSONS;
use leptos::{ev, prelude::*};
use wasm_bindgen::JsCast;

pub fn listen(app: App, player: Player) {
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
    // A button that goes when it is pressed would take the focus with it.
    window_event_listener(ev::click, |event| {
        let Some(pressed) =
            event.target().and_then(|target| target.dyn_into::<web_sys::Node>().ok())
        else {
            return;
        };
        browser::after_paint(move || {
            if !pressed.is_connected()
                && document().active_element() == document().body().map(Into::into)
            {
                browser::focus_results();
            }
        });
    });
    window_event_listener(ev::keydown, move |event| {
        let within = |selector| {
            event
                .target()
                .and_then(|target| target.dyn_ref::<web_sys::Element>()?.closest(selector).ok()?)
                .is_some()
        };
        let key = event.key().to_ascii_lowercase();
        let is_typing = within("input[type=text]") && !key.starts_with("page");
        if is_typing
            || within("dialog")
            || (within("select") && !within(".keys, .transport"))
            || event.alt_key()
        {
            // The box gives the keys back, so that a second Escape leaves the projector.
            if is_typing
                && key == "escape"
                && !within("dialog")
                && app.mode.get_untracked() == Mode::Projector
            {
                browser::focus_results();
            }
            return;
        }
        let has_runs = player.audience.get_untracked() > 0;
        match (key.as_str(), event.ctrl_key() || event.meta_key()) {
            ("z", true) => app.travel(event.shift_key()),
            ("y", true) => app.travel(true),
            (" ", false) if has_runs && !within("button, summary, a, input[type=checkbox]") => {
                player.toggle_play()
            }
            ("k", false) if has_runs => player.toggle_play(),
            ("s" | ".", false) if has_runs => player.step(),
            ("r", false) if has_runs => player.restart(),
            // What a presenter's clicker sends.
            (key @ ("pagedown" | "pageup"), false) if app.view.get_untracked() == View::Lessons => {
                let Some((lesson, step)) = app.lesson.get_untracked() else { return };
                // Text left in a box belongs to this step.
                browser::focus_results();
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
            ("escape", false) if app.mode.get_untracked() == Mode::Projector => {
                app.mode.set(Mode::Desk)
            }
            _ => return,
        }
        event.prevent_default();
    });
}
