//! A modal dialog.

use super::icons::{Icon, IconButton};
use leptos::{html, prelude::*};

/// It is open for as long as it is on the page.
#[component]
pub fn Dialog(
    /// Its heading.
    #[prop(into)]
    title: String,
    /// Is called when the user closes it.
    #[prop(into)]
    close: Callback<()>,
    children: Children,
) -> impl IntoView {
    let dialog = NodeRef::<html::Dialog>::new();
    Effect::new(move || {
        if let Some(dialog) = dialog.get() {
            _ = dialog.show_modal();
        }
    });
    let dismiss = move || {
        if let Some(dialog) = dialog.get_untracked() {
            dialog.close();
        }
    };
    view! {
        <dialog node_ref=dialog aria-label=title.clone() on:close=move |_| close.run(())>
            <div class="heading">
                <h2>{title.clone()}</h2>
                <IconButton icon=Icon::Close label="Close" press=dismiss />
            </div>
            {children()}
        </dialog>
    }
}

/// Whether a box in the open dialog holds text that was refused.
pub fn has_unread_box() -> bool {
    matches!(document().query_selector("dialog [aria-invalid]"), Ok(Some(_)))
}
