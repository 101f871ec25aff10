//! An element's size and visibility, and the screen's density.

use leptos::{html::Div, prelude::*};
use wasm_bindgen::prelude::*;
use web_sys::{Element, IntersectionObserver, IntersectionObserverEntry, ResizeObserver};

/// The size of an element and of its text, in CSS pixels.
#[derive(Clone, Copy)]
pub struct Size {
    pub width: f64,
    pub height: f64,
    pub font: f64,
}

fn measure(element: NodeRef<Div>) -> Option<Size> {
    let element = element.try_get_untracked()?.filter(|element| element.client_width() > 0)?;
    let style = window().get_computed_style(&element).ok()??;
    let font = style.get_property_value("font-size").ok()?;
    Some(Size {
        width: element.client_width().into(),
        height: element.client_height().into(),
        font: font.trim_end_matches("px").parse().ok()?,
    })
}

/// `None` while the element has no size.
pub fn measured(element: NodeRef<Div>) -> RwSignal<Option<Size>> {
    let size = RwSignal::new(None);
    let listener = Closure::<dyn Fn()>::new(move || {
        size.try_set(measure(element));
    });
    if let Ok(observer) = ResizeObserver::new(listener.as_ref().unchecked_ref()) {
        attach(element, observer, listener, ResizeObserver::observe, ResizeObserver::disconnect);
    }
    size
}

pub fn watch_sight(element: NodeRef<Div>, in_sight: RwSignal<bool>) {
    let listener = Closure::<dyn Fn(js_sys::Array)>::new(move |entries: js_sys::Array| {
        let latest: IntersectionObserverEntry = entries.pop().unchecked_into();
        in_sight.try_set(latest.is_intersecting());
    });
    if let Ok(observer) = IntersectionObserver::new(listener.as_ref().unchecked_ref()) {
        let start = IntersectionObserver::observe;
        let stop = IntersectionObserver::disconnect;
        attach(element, observer, listener, start, stop);
    }
}

/// Calls `changed` each time the window moves to a screen of another density.
pub fn watch_density(changed: impl Fn() + 'static) {
    let query = format!("(resolution: {}dppx)", window().device_pixel_ratio());
    let Ok(Some(list)) = window().match_media(&query) else { return };
    let own = list.clone();
    let listener = Closure::once_into_js(move || {
        own.set_onchange(None);
        changed();
        watch_density(changed);
    });
    list.set_onchange(Some(listener.unchecked_ref()));
}

/// Keeps an observer on an element, and its listener alive, for as long as the present view lasts.
fn attach<O: 'static>(
    element: NodeRef<Div>,
    observer: O,
    listener: impl Sized + 'static,
    start: fn(&O, &Element),
    stop: fn(&O),
) {
    let held = StoredValue::new_local((observer, listener));
    element.on_load(move |element| {
        held.try_with_value(|(observer, _)| start(observer, &element));
    });
    on_cleanup(move || {
        held.try_with_value(|(observer, _)| stop(observer));
    });
}
