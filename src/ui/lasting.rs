//! Reactive values that outlast the views that read them.
//!
//! Leptos leaves a reader that has gone among its source's subscribers, which holds the reader's
//! memory. These sources let go of each reader when its owner is cleaned up.

use leptos::prelude::*;
use leptos::reactive::graph::{AnySource, Observer, Source, Subscriber, ToAnySource};
use std::{ops::DerefMut, panic::Location};

#[derive(Clone, Copy, Default)]
pub struct Lasting<S>(pub S);

pub type Shared<T> = Lasting<RwSignal<T>>;
pub type Derived<T> = Lasting<Memo<T>>;

pub fn shared<T: Send + Sync + 'static>(value: T) -> Shared<T> {
    Lasting(RwSignal::new(value))
}

pub fn derived<T: PartialEq + Send + Sync + 'static>(
    work: impl Fn() -> T + Send + Sync + 'static,
) -> Derived<T> {
    Lasting(Memo::new(move |_| work()))
}

fn follow(source: AnySource) {
    if let Some(reader) = Observer::get() {
        reader.add_source(source.clone());
        source.add_subscriber(reader.clone());
        on_cleanup(move || source.remove_subscriber(&reader));
    }
}

impl<T: 'static, S: Storage<ArcRwSignal<T>>> Track for Lasting<RwSignal<T, S>> {
    fn track(&self) {
        if !self.is_disposed() {
            follow(self.0.to_any_source());
        }
    }
}

impl<T: Send + Sync + 'static> Track for Derived<T> {
    fn track(&self) {
        follow(ArcMemo::from(self.0).to_any_source());
    }
}

impl<S: ReadUntracked> ReadUntracked for Lasting<S> {
    type Value = S::Value;

    fn try_read_untracked(&self) -> Option<S::Value> {
        self.0.try_read_untracked()
    }
}

impl<S: Write> Write for Lasting<S> {
    type Value = S::Value;

    fn try_write(&self) -> Option<impl UntrackableGuard<Target = S::Value>> {
        self.0.try_write()
    }

    fn try_write_untracked(&self) -> Option<impl DerefMut<Target = S::Value>> {
        self.0.try_write_untracked()
    }
}

impl<S: Notify> Notify for Lasting<S> {
    fn notify(&self) {
        self.0.notify();
    }
}

impl<S: IsDisposed> IsDisposed for Lasting<S> {
    fn is_disposed(&self) -> bool {
        self.0.is_disposed()
    }
}

impl<S: DefinedAt> DefinedAt for Lasting<S> {
    fn defined_at(&self) -> Option<&'static Location<'static>> {
        self.0.defined_at()
    }
}

impl<T: Clone + Send + Sync + 'static> From<Shared<T>> for Signal<T> {
    fn from(source: Shared<T>) -> Self {
        Self::derive(move || source.get())
    }
}

impl From<Derived<bool>> for Signal<bool> {
    fn from(source: Derived<bool>) -> Self {
        Self::derive(move || source.get())
    }
}
