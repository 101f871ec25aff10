//! Builds the view that the user has chosen.

use super::{
    about::About,
    charts,
    compare::Compare,
    data::DataView,
    ensembles::Ensembles,
    explore::Explore,
    infection::Infection,
    lessons::Lessons,
    overview::{Overview, Stage},
    verdict::{Notices, Verdict},
};
use crate::ui::{
    browser,
    state::{Mode, View, app},
    widgets::afresh,
};
use leptos::prelude::*;

#[component]
pub fn ChosenView() -> impl IntoView {
    let app = app();
    let key = move || (app.model.get(), app.view.get(), app.mode.get() == Mode::Desk);
    afresh(key, move |(model, view, is_at_desk)| {
        browser::rewind_results();
        let shown = if view.suits(model) { view } else { View::Overview };
        match shown {
            View::Overview if is_at_desk => view! { <Overview model /> }.into_any(),
            View::Overview => view! { <Stage model /> }.into_any(),
            View::Network => view! {
                <Verdict />
                <Notices />
                <div class="fill">{charts::by_key(model, charts::NETWORK)}</div>
            }
            .into_any(),
            View::Infection => view! { <Infection model /> }.into_any(),
            View::Ensembles => view! { <Ensembles model /> }.into_any(),
            View::Explore => view! { <Explore model /> }.into_any(),
            View::Compare => view! { <Compare model /> }.into_any(),
            View::Data => view! { <DataView model /> }.into_any(),
            View::Lessons => view! { <Lessons model /> }.into_any(),
            View::Model => view! { <About model /> }.into_any(),
        }
    })
}
