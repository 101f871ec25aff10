//! What the cards of stages and of groups have in common.

use crate::models::{Model, editing::Edit, table::Cell};
use crate::scenario::Refusal;
use crate::schema::Outline;
use crate::ui::{
    controls::Parts,
    state::{App, app},
    widgets::{Icon, IconButton, NumberBox},
};
use leptos::prelude::*;

pub fn try_edit(app: App, edit: &Edit) -> Result<(), Refusal> {
    let edited = app.scenario.read_untracked().edited(edit)?;
    app.message.set(None);
    app.change(edited);
    Ok(())
}

pub fn edit(app: App, edit: &Edit) {
    if let Err(refusal) = try_edit(app, edit) {
        app.complain(format!("{refusal}."));
    }
}

/// Reads the outline. A card can outlive its stage, or the model, by a moment.
pub fn outline<T: Default>(app: App, read: impl FnOnce(&Outline) -> Option<T>) -> T {
    app.outline.read().as_deref().and_then(read).unwrap_or_default()
}

/// The slider of a cell, with its entries by sex one click away.
pub fn slider(model: &'static Model, outline: &Outline, cell: Cell, short_name: &str) -> AnyView {
    cell.id(outline).map(|whole| view! { <Parts model whole short_name /> }).into_any()
}

/// A card's name, which can be typed over, and the button that removes the card.
#[component]
pub fn Heading(
    /// The box's name for screen readers.
    label: String,
    name: Signal<String>,
    rename: impl Fn(String) -> Edit + Send + Sync + 'static,
    /// The button's name, and what it does. The last card has none.
    remove: Option<(&'static str, Edit)>,
) -> impl IntoView {
    let app = app();
    let commit = move |typed: String| Ok(try_edit(app, &rename(typed))?);
    let button = |(label, removal)| {
        view! {
            <IconButton icon=Icon::Close label press=move || edit(app, &removal) />
        }
    };
    view! {
        <div class="heading">
            <span class="field title-box">
                <NumberBox label text=name commit />
            </span>
            {remove.map(button)}
        </div>
    }
}
