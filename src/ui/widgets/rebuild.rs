//! Views that are built anew when something changes.

use leptos::{either::Either, prelude::*};

/// Builds a view anew, with state of its own, each time its key changes.
pub fn afresh<K: Clone + PartialEq + Send + Sync + 'static>(
    key: impl Fn() -> K + Send + Sync + 'static,
    build: impl Fn(K) -> AnyView + Send + 'static,
) -> AnyView {
    let key = Memo::new(move |_| key());
    alternating(Box::new(move || {
        let key = key.get();
        untrack(|| build(key))
    }))
}

/// A view that is there only while a condition holds. Unlike Leptos's `Show`, it is compiled once
/// for all its uses.
pub fn when<V: IntoView + 'static>(
    holds: impl Fn() -> bool + Send + Sync + 'static,
    build: impl Fn() -> V + Send + 'static,
) -> AnyView {
    fn erased(
        holds: Box<dyn Fn() -> bool + Send + Sync>,
        build: Box<dyn Fn() -> AnyView + Send>,
    ) -> AnyView {
        afresh(holds, move |holds| if holds { build() } else { ().into_any() })
    }
    erased(Box::new(holds), Box::new(move || build().into_any()))
}

/// Leptos patches a view that keeps its type, and replaces one that changes sides.
fn alternating(build: Box<dyn Fn() -> AnyView + Send>) -> AnyView {
    let mut left = false;
    let view = move || {
        left = !left;
        if left { Either::Left(build()) } else { Either::Right(build()) }
    };
    view.into_any()
}
