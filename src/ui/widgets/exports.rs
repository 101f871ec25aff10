//! A chart's menu, for taking it away.

use super::{
    axes::AxesDialog,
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
    BarePng,
    Csv,
    Table,
    Axes,
}

const ITEMS: [(Format, &str); 7] = [
    (Format::Svg, "Save as SVG"),
    (Format::BareSvg, "Save bare SVG, for a paper"),
    (Format::Png, "Save as PNG"),
    (Format::BarePng, "Save bare PNG, at 600 dpi"),
    (Format::Csv, "Save data as CSV"),
    (Format::Table, "Show data table"),
    (Format::Axes, "Set the axes…"),
];

#[component]
pub fn Exports(
    /// The chart's key.
    chart: &'static str,
    /// `None` while there is nothing that is complete and up to date.
    picture: Signal<Option<Arc<Picture>>>,
) -> impl IntoView {
    const LABEL: &str = "Save or tabulate this chart";
    let app = app();
    let tabulated = RwSignal::new(None);
    let zoomed = RwSignal::new(None);
    let can_zoom =
        Memo::new(move |_| picture.get().is_some_and(|picture| picture.figure.can_zoom()));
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
            Format::Png => spawn_local(save_png(app, picture, false)),
            Format::BarePng => spawn_local(save_png(app, picture, true)),
            Format::Axes => zoomed.set(Some(picture.figure.clone())),
            Format::Table => tabulated.set(Some(picture)),
        }
    };
    let item = move |(format, label): (Format, &'static str)| {
        let press = move |_| take_away(format);
        let is_possible = if matches!(format, Format::Axes) { can_zoom } else { is_ready };
        view! { <button disabled=move || !is_possible.get() on:click=press>{label}</button> }
    };
    let close = move || {
        tabulated.set(None);
        zoomed.set(None);
    };
    view! {
        <details class="menu">
            <summary class="quiet" aria-label=LABEL title=LABEL>
                <IconImage icon=Icon::Save />
            </summary>
            <div class="items">
                <p class="muted" class:hidden=is_ready>"These wait until the chart is complete."</p>
                {ITEMS.into_iter().map(item).collect_view()}
            </div>
        </details>
        {move || tabulated.get().map(|picture| view! { <DataDialog picture close /> })}
        {move || zoomed.get().map(|figure| view! { <AxesDialog chart figure close /> })}
    }
}

async fn save_png(app: App, picture: Arc<Picture>, is_bare: bool) {
    match files::png(&picture.figure, &picture.scenario, is_bare).await {
        Some(bytes) => files::save(&picture.figure.title, "png", &bytes),
        None => app.complain("This browser would not make a PNG. The SVG has the same chart."),
    }
}
