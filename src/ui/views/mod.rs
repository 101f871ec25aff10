//! What fills the page beside the sliders.

mod about;
mod charts;
mod compare;
pub mod ensembles;
mod explore;
mod lessons;
mod network;
mod overview;
mod runs;
mod tables;

use super::{
    browser,
    state::{App, Mode, View},
    widgets::afresh,
};
use crate::models::Model;
use leptos::prelude::*;

pub fn chosen(app: App) -> impl IntoView {
    let key = move || (app.model.get(), app.view.get(), app.mode.get() == Mode::Desk);
    afresh(key, move |(model, view, at_desk)| {
        browser::rewind_results();
        match view {
            _ if view != View::Overview && view.suits(model) => deeper(model, view),
            _ if at_desk => view! { <overview::Overview model /> }.into_any(),
            _ => view! { <overview::Stage model /> }.into_any(),
        }
    })
}

/// The views beyond the first screen.
fn deeper(model: &'static Model, view: View) -> AnyView {
    match view {
        View::Network => {
            view! { <overview::Verdict /><div class="fill">{charts::by_key(model, "network")}</div> }.into_any()
        }
        View::Ensembles => view! { <ensembles::Ensembles model /> }.into_any(),
        View::Explore => view! { <explore::Explore model /> }.into_any(),
        View::Compare => view! { <compare::Compare model /> }.into_any(),
        View::Lessons => view! { <lessons::Lessons model /> }.into_any(),
        View::Model | View::Overview => view! { <about::About model /> }.into_any(),
    }
}
