//! Parts that several views share.

mod chart;
mod data_table;
mod forms;
mod icons;
mod number;

pub use chart::{Chart, Picture, Shown};
pub use data_table::{DataDialog, table};
pub use forms::{Dialog, NumberBox, Problem, Progress, Tabs, checkbox, select};
pub use icons::{Icon, icon, icon_button};
pub use number::{Number, show};

use leptos::prelude::*;

/// Builds a view anew, with state of its own, each time its key changes. Leptos would otherwise patch the old one.
pub fn afresh<K: Clone + PartialEq + Send + Sync + 'static>(
    key: impl Fn() -> K + Send + Sync + 'static,
    build: impl Fn(K) -> AnyView + Clone + Send + 'static,
) -> impl IntoView {
    let key = Memo::new(move |_| key());
    let numbered = Memo::new(move |last: Option<&(u64, K)>| (last.map_or(0, |last| last.0 + 1), key.get()));
    view! { <For each=move || [numbered.get()] key=|numbered| numbered.0 children=move |numbered| untrack(|| build(numbered.1)) /> }.into_any()
}
