//! Small, forgiving wrappers around the browser. What it may refuse never stops the page.

pub mod canvas;
pub mod files;
pub mod observe;

use leptos::prelude::{document, request_animation_frame, set_timeout, window};
use std::{cell::RefCell, time::Duration};
use wasm_bindgen::JsCast;

thread_local! {
    /// The fragment for what is on the page now. After a panic nothing else can be trusted to say.
    static RESCUE: RefCell<String> = const { RefCell::new(String::new()) };
}

pub fn now_ms() -> f64 {
    window().performance().map_or(0.0, |clock| clock.now())
}

/// Runs `work` just after the next frame, so that it does not hold that frame up.
pub fn after_paint(work: impl FnOnce() + 'static) {
    request_animation_frame(|| set_timeout(work, Duration::ZERO));
}

pub fn prefers(query: &str) -> bool {
    window().match_media(query).ok().flatten().is_some_and(|list| list.matches())
}

pub fn stored(key: &str) -> Option<String> {
    window().local_storage().ok()??.get_item(key).ok()?
}

/// False if storage is blocked or full.
pub fn store(key: &str, value: &str) -> bool {
    let Ok(Some(storage)) = window().local_storage() else { return false };
    storage.set_item(key, value).is_ok()
}

/// This page's address with another fragment.
pub fn address_of(fragment: &str) -> String {
    let address = window().location().href().unwrap_or_default();
    format!("{}#{fragment}", address.split('#').next().unwrap_or_default())
}

/// False where the page may not use the clipboard.
pub async fn copy(text: &str) -> bool {
    let clipboard = window().navigator().clipboard();
    !clipboard.is_undefined()
        && wasm_bindgen_futures::JsFuture::from(clipboard.write_text(text)).await.is_ok()
}

pub fn set_root_attribute(name: &str, value: &str) {
    if let Some(root) = document().document_element() {
        _ = root.set_attribute(name, value);
    }
}

/// Closes the pop-up menus, except one that holds `spared`.
pub fn close_menus(spared: Option<&web_sys::Node>) {
    let Ok(menus) = document().query_selector_all("details.menu[open]") else { return };
    for menu in (0..menus.length()).filter_map(|index| menus.item(index)) {
        if menu.contains(spared) {
            continue;
        }
        let menu: web_sys::HtmlDetailsElement = menu.unchecked_into();
        let has_focus = menu.contains(document().active_element().as_deref());
        if has_focus && let Some(summary) = menu.first_element_child() {
            _ = summary.unchecked_into::<web_sys::HtmlElement>().focus();
        }
        menu.set_open(false);
    }
}

fn results_pane() -> Option<web_sys::HtmlElement> {
    Some(document().query_selector("main").ok()??.unchecked_into())
}

/// Takes the focus off a control, so that the keys for playing and stepping do not work it.
pub fn focus_results() {
    if let Some(pane) = results_pane() {
        _ = pane.focus();
    }
}

/// Scrolls no further than it must.
pub fn bring_into_sight(element: &web_sys::Element) {
    let options = web_sys::ScrollIntoViewOptions::new();
    options.set_block(web_sys::ScrollLogicalPosition::Nearest);
    element.scroll_into_view_with_scroll_into_view_options(&options);
}

pub fn rewind_results() {
    if let Some(pane) = results_pane() {
        pane.set_scroll_top(0);
    }
}

/// The script that started this module.
pub fn glue() -> Option<web_sys::HtmlScriptElement> {
    document().get_element_by_id("glue")?.dyn_into().ok()
}

pub fn hide_loading() {
    if let Some(loading) = document().get_element_by_id("loading") {
        loading.remove();
    }
}

pub fn remember_for_crash(fragment: String) {
    RESCUE.set(fragment);
}

/// Uncovers the notice that index.html holds ready.
pub fn show_crash(cause: &str) {
    web_sys::console::error_1(&cause.into());
    let address = address_of(&RESCUE.with_borrow(Clone::clone));
    let element = |id| document().get_element_by_id(id);
    let Some(notice) = element("crash") else { return };
    let Some(link) = element("crash-link") else { return };
    let Some(detail) = element("crash-cause") else { return };
    _ = link.set_attribute("href", &address);
    link.set_text_content(Some(&address));
    detail.set_text_content(Some(cause));
    _ = notice.remove_attribute("hidden");
}
