//! A chart's menu, for taking it away.

use super::{DataDialog, Icon, Picture, icon};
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

/// What builds the dialog with the data table, while that is open.
type Opened = RwSignal<Option<ViewFn>>;

#[component]
pub fn Exports(picture: Signal<Option<Arc<Picture>>>) -> impl IntoView {
    let (app, opened) = (app(), Opened::default());
    let ready = Memo::new(move |_| picture.read().is_some());
    let item = move |(format, label): (Format, &'static str)| {
        let press = move |_| {
            browser::close_menus(None);
            let Some(picture) = picture.get_untracked() else { return };
            take_away(app, picture, format, opened);
        };
        view! { <button disabled=move || !ready.get() on:click=press>{label}</button> }
    };
    view! {
        <details class="menu">
            <summary class="quiet" aria-label="Save or tabulate this chart" title="Save or tabulate this chart">{icon(Icon::Save)}</summary>
            <div class="items">{ITEMS.into_iter().map(item).collect_view()}</div>
        </details>
        {move || opened.get().map(|dialog| dialog.run())}
    }
}

fn take_away(app: App, picture: Arc<Picture>, format: Format, opened: Opened) {
    let Picture { figure, scenario } = &*picture;
    match format {
        Format::Svg => files::save(&figure.title, "svg", export::svg(figure, scenario).as_bytes()),
        Format::BareSvg => {
            files::save(&figure.title, "svg", export::bare_svg(figure, scenario).as_bytes())
        }
        Format::Csv => files::save_table(&figure.title, &Table::of_figure(figure, scenario)),
        Format::Png => spawn_local(async move {
            match files::png(&picture.figure, &picture.scenario).await {
                Some(bytes) => files::save(&picture.figure.title, "png", &bytes),
                None => {
                    app.complain("This browser would not make a PNG. The SVG has the same chart.")
                }
            }
        }),
        Format::Table => {
            let dialog = move || view! { <DataDialog picture=picture.clone() close=move || opened.set(None) /> };
            opened.try_set(Some(dialog.into()));
        }
    }
}
