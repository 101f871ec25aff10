//! A chart's menu, for taking it away.

use super::{
    data_table::DataDialog,
    icons::{Icon, IconImage},
    picture::Picture,
};
use crate::export::{self, Table};
use crate::ui::{
    browser::{self, files},
    state::{App, app},
};
use leptos::{prelude::*, task::spawn_local};
use std::sync::Arc;

#[derive(Clone, Copy)]
enum Format {
    Svg,
    BareSvg,
    Png,
    Csv,
    Table,
}

const ITEMS: [(Format, &str); 5] = [
    (Format::Svg, "Save as SVG"),
    (Format::BareSvg, "Save bare SVG, for a paper"),
    (Format::Png, "Save as PNG"),
    (Format::Csv, "Save data as CSV"),
    (Format::Table, "Show data table"),
];

#[component]
pub fn Exports(
    /// `None` while there is nothing that is up to date.
    picture: Signal<Option<Arc<Picture>>>,
) -> impl IntoView {
    const LABEL: &str = "Save or tabulate this chart";
    let app = app();
    let tabulated = RwSignal::new(None);
    let is_ready = Memo::new(move |_| picture.read().is_some());
    let take_away = move |format| {
        browser::close_menus(None);
        let Some(picture) = picture.get_untracked() else { return };
        let Picture { figure, scenario } = &*picture;
        let save_svg = |svg: String| files::save(&figure.title, "svg", svg.as_bytes());
        match format {
            Format::Svg => save_svg(export::svg(figure, scenario)),
            Format::BareSvg => save_svg(export::bare_svg(figure, scenario)),
            Format::Csv => files::save_table(&figure.title, &Table::of_figure(figure, scenario)),
            Format::Png => spawn_local(save_png(app, picture)),
            Format::Table => tabulated.set(Some(picture)),
        }
    };
    let item = move |(format, label): (Format, &'static str)| {
        let press = move |_| take_away(format);
        view! { <button disabled=move || !is_ready.get() on:click=press>{label}</button> }
    };
    let close = move || tabulated.set(None);
    view! {
        <details class="menu">
            <summary class="quiet" aria-label=LABEL title=LABEL>
                <IconImage icon=Icon::Save />
            </summary>
            <div class="items">{ITEMS.into_iter().map(item).collect_view()}</div>
        </details>
        {move || tabulated.get().map(|picture| view! { <DataDialog picture close /> })}
    }
}

async fn save_png(app: App, picture: Arc<Picture>) {
    match files::png(&picture.figure, &picture.scenario).await {
        Some(bytes) => files::save(&picture.figure.title, "png", &bytes),
        None => app.complain("This browser would not make a PNG. The SVG has the same chart."),
    }
}
