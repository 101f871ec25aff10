//! An element's size and visibility, as signals.

use leptos::{html::Div, prelude::*};
use wasm_bindgen::prelude::*;
use web_sys::{Element, IntersectionObserver, IntersectionObserverEntry, ResizeObserver};

/// The width and height of an element, and the size of its text, in CSS pixels. `None` while it has no size.
pub fn measured(element: NodeRef<Div>) -> RwSignal<Option<(f64, f64, f64)>> {
    let size = RwSignal::new(None);
    let measure = move || {
        let element = element.try_get_untracked()?.filter(|element| element.client_width() > 0)?;
        let font =
            window().get_computed_style(&element).ok()??.get_property_value("font-size").ok()?;
        Some((
            element.client_width().into(),
            element.client_height().into(),
            font.trim_end_matches("px").parse().ok()?,
        ))
    };
    let listener = Closure::<dyn Fn()>::new(move || _ = size.try_set(measure()));
    let observer = ResizeObserver::new(listener.as_ref().unchecked_ref());
    attach(element, observer, listener, ResizeObserver::observe, ResizeObserver::disconnect);
    size
}

pub fn watch_sight(element: NodeRef<Div>, in_sight: RwSignal<bool>) {
    let hear = move |entries: js_sys::Array| {
        _ = in_sight
            .try_set(entries.pop().unchecked_into::<IntersectionObserverEntry>().is_intersecting())
    };
    let listener = Closure::<dyn Fn(js_sys::Array)>::new(hear);
    let observer = IntersectionObserver::new(listener.as_ref().unchecked_ref());
    attach(
        element,
        observer,
        listener,
        IntersectionObserver::observe,
        IntersectionObserver::disconnect,
    );
}

/// Keeps an observer on an element, and its listener alive, for as long as the present view lasts.
fn attach<O: 'static>(
    element: NodeRef<Div>,
    observer: Result<O, JsValue>,
    listener: impl Sized + 'static,
    start: fn(&O, &Element),
    stop: fn(&O),
) {
    let Ok(observer) = observer else { return };
    let held = StoredValue::new_local((observer, listener));
    element.on_load(move |element| _ = held.try_with_value(|held| start(&held.0, &element)));
    on_cleanup(move || _ = held.try_with_value(|held| stop(&held.0)));
}
