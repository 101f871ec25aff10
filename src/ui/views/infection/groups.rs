//! The cards of the risk groups.

use super::fields::{Heading, edit, outline, slider};
use crate::models::{Model, editing::Edit, table::Cell};
use crate::schema::Outline;
use crate::ui::{controls::Parts, state::app, widgets::afresh};
use leptos::prelude::*;

#[component]
pub fn Groups(model: &'static Model) -> impl IntoView {
    let app = app();
    let count = Memo::new(move |_| outline(app, |own| Some(own.groups.len())));
    let cards =
        move |count| (0..count).map(|group| card(model, group, count)).collect_view().into_any();
    let mixing = app.scenario.read_untracked().inputs.find("assortativity");
    view! {
        <h2 class="section">"Risk groups"</h2>
        <div class="cards">{afresh(move || count.get(), cards)}</div>
        <div class="row">
            <button
                disabled=move || { count.get() >= Outline::MOST_GROUPS }
                on:click=move |_| edit(app, &Edit::AddGroup)
            >
                "Add a group"
            </button>
            <div class="card mixing" class:hidden=move || count.get() == 1>
                {mixing.map(|whole| view! { <Parts model whole /> })}
            </div>
        </div>
    }
}

fn card(model: &'static Model, group: usize, count: usize) -> impl IntoView {
    let app = app();
    let name = Signal::derive(move || outline(app, |own| own.groups.get(group).cloned()));
    let sliders = move |_| {
        let Some(own) = app.outline.get().filter(|own| group < own.groups.len()) else {
            return ().into_any();
        };
        view! {
            {(count > 1).then(|| slider(model, &own, Cell::Share(group), "Share of people"))}
            {slider(model, &own, Cell::Pairing(group), "Pairing")}
            {slider(model, &own, Cell::Separation(group), "Separation")}
            {slider(model, &own, Cell::Casual(group), "Casual contact")}
        }
        .into_any()
    };
    view! {
        <section class="card stack" aria-label=format!("Group {}", group + 1)>
            <Heading
                label=format!("Name of group {}", group + 1)
                name
                rename=move |name| Edit::RenameGroup(group, name)
                remove=(count > 1).then_some(("Remove this group", Edit::RemoveGroup(group)))
            />
            {afresh(move || name.get(), sliders)}
        </section>
    }
}
