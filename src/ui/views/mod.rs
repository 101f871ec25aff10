//! What fills the page beside the sliders.

mod about;
mod charts;
mod compare;
pub mod ensembles;
mod explore;
mod lessons;
mod overview;
mod runs;
mod tables;

use super::{
    state::{App, Mode, View},
    widgets::afresh,
};
use leptos::prelude::*;

pub fn chosen(app: App) -> impl IntoView {
    let key = move || (app.model.get(), app.view.get(), app.mode.get() == Mode::Desk);
    afresh(key, move |(model, view, at_desk)| {
        _ = document().query_selector("main").map(|main| main.map(|main| main.set_scroll_top(0)));
        match view {
            View::Network if view.suits(model) => {
                view! { <overview::Verdict /><div class="fill pair"><runs::Network /><runs::Runs model /></div> }
                    .into_any()
            }
            View::Ensembles if view.suits(model) => view! { <ensembles::Ensembles model /> }.into_any(),
            View::Explore => view! { <explore::Explore model /> }.into_any(),
            View::Compare => view! { <compare::Compare model /> }.into_any(),
            View::Model => view! { <about::About model /> }.into_any(),
            View::Lessons => view! { <lessons::Lessons model /> }.into_any(),
            _ if at_desk => view! { <overview::Overview model /> }.into_any(),
            _ => view! { <overview::Stage model /> }.into_any(),
        }
    })
}
