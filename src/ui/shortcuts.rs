//! The keys, drops and clicks that work anywhere on the page.

use super::{
    browser,
    dataset::Dataset,
    player::Player,
    share::open_file,
    state::{App, Direction, Mode, View},
};
use leptos::{ev, prelude::*};
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, KeyboardEvent, Node};

pub fn listen(app: App, player: Player, dataset: Dataset) {
    window_event_listener(ev::dragover, |event| event.prevent_default());
    window_event_listener(ev::drop, move |event| {
        if let Some(file) = event.data_transfer().and_then(|dropped| dropped.files()?.get(0)) {
            event.prevent_default();
            open_file(app, dataset, file);
        }
    });
    window_event_listener(ev::paste, move |event| {
        let is_table = app.view.get_untracked() == View::Data && !is_within(&event, "input");
        let text = event.clipboard_data().and_then(|pasted| pasted.get_data("text/plain").ok());
        if let Some(text) = text.filter(|text| is_table && !text.trim().is_empty()) {
            event.prevent_default();
            dataset.paste(text);
        }
    });
    window_event_listener(ev::pointerdown, |event| {
        browser::close_menus(target(&event).as_ref());
    });
    window_event_listener(ev::click, |event| keep_focus_on_page(&event));
    window_event_listener(ev::keydown, move |event| on_key(app, player, &event));
}

fn target(event: &Event) -> Option<Node> {
    event.target()?.dyn_into().ok()
}

fn is_within(event: &Event, selector: &str) -> bool {
    let element = event.target().and_then(|target| target.dyn_into::<Element>().ok());
    element.is_some_and(|element| matches!(element.closest(selector), Ok(Some(_))))
}

/// A button that goes when it is pressed would take the focus with it.
fn keep_focus_on_page(click: &Event) {
    let Some(pressed) = target(click) else { return };
    browser::after_paint(move || {
        let is_focus_lost = document().active_element() == document().body().map(Into::into);
        if !pressed.is_connected() && is_focus_lost {
            browser::focus_results();
        }
    });
}

fn on_key(app: App, player: Player, event: &KeyboardEvent) {
    let within = |selector| is_within(event, selector);
    let key = event.key().to_ascii_lowercase();
    let is_projecting = app.mode.get_untracked() == Mode::Projector;
    if within("dialog") {
        return;
    }
    if within("input[type=text], textarea") && !key.starts_with("page") {
        // The box gives the keys back, so that a second Escape leaves the projector.
        if key == "escape" && is_projecting {
            browser::focus_results();
        }
        return;
    }
    if event.alt_key() || (within("select") && !within(".keys, .transport")) {
        return;
    }

    let has_runs = player.audience.get_untracked() > 0;
    let in_lessons = app.view.get_untracked() == View::Lessons;
    if event.ctrl_key() || event.meta_key() {
        match key.as_str() {
            "z" if event.shift_key() => app.travel(Direction::Forward),
            "z" => app.travel(Direction::Back),
            "y" => app.travel(Direction::Forward),
            _ => return,
        }
    } else {
        match key.as_str() {
            " " if within("button, summary, a, input[type=checkbox]") => return,
            " " | "k" if has_runs => player.toggle_play(),
            "s" | "." if has_runs => player.step(),
            "r" if has_runs => player.restart(),
            // What a presenter's clicker sends.
            "pageup" | "pagedown" if in_lessons => {
                let Some(place) = app.lesson.get_untracked() else { return };
                // Text left in a box belongs to this step.
                browser::focus_results();
                let neighbour = if key == "pageup" { place.previous() } else { place.next() };
                app.open_step(neighbour.unwrap_or(place));
            }
            "escape" if within("details.menu[open]") => browser::close_menus(None),
            "escape" if is_projecting => app.mode.set(Mode::Desk),
            _ => return,
        }
    }
    event.prevent_default();
}
