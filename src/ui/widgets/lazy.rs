//! Views and actions that wait for the code that is fetched later.

use crate::ui::{
    later::{self, Loaded},
    state::{App, Message},
};
use leptos::{prelude::*, task::spawn_local};

pub fn lazy_view(build: impl Fn(Loaded) -> AnyView + Send + 'static) -> AnyView {
    match later::loaded() {
        Some(loaded) => build(loaded),
        None => awaited(Box::new(build)),
    }
}

fn awaited(build: Box<dyn Fn(Loaded) -> AnyView + Send>) -> AnyView {
    let outcome = RwSignal::new(None);
    let fetch = move || {
        outcome.set(None);
        spawn_local(async move { _ = outcome.try_set(Some(later::load().await)) });
    };
    fetch();
    let view = move || {
        match outcome.get() {
        None => view! { <p class="awaited muted" role="status">"Working…"</p> }.into_any(),
        Some(Err(problem)) => {
            view! { <p class="awaited" role="alert">{problem}<button on:click=move |_| fetch()>"Try again"</button></p> }
                .into_any()
        }
        Some(Ok(loaded)) => untrack(|| build(loaded)),
    }
    };
    view.into_any()
}

pub fn lazy_action(app: App, act: impl FnOnce(Loaded) + 'static) {
    if later::loaded().is_none() {
        app.message.set(Some(Message::Done("Fetching that part of Liaison…".to_owned())));
    }
    let act: Box<dyn FnOnce(Loaded)> = Box::new(act);
    spawn_local(
        async move { later::load().await.map_or_else(|problem| app.complain(problem), act) },
    );
}
