//! The dialog in which a user sets the range and scale of a chart's axes.

use super::{
    choices::Checkbox,
    dialog::Dialog,
    number_box::{NumberBox, Problem},
};
use crate::scenario::Setting;
use crate::schema::{
    Figure, Zoom,
    figure::{Axis, Scale},
    numeral, words,
};
use crate::ui::state::{App, app};
use leptos::prelude::*;

/// The setting is a list such as `runs@0:10:@::log`, with an item for each chart that has one.
pub fn zooms_of(app: App, chart: &str) -> [Zoom; 2] {
    let settings = app.settings.read();
    let mut items = settings.get(Setting::Axes).unwrap_or_default().split(',');
    let own = items.find_map(|item| item.strip_prefix(chart)?.strip_prefix('@')?.split_once('@'));
    let read = |text| Zoom::read(text).unwrap_or_default();
    own.map_or_else(Default::default, |(across, up)| [read(across), read(up)])
}

/// One chart's item of the setting, unless its axes are left as they are.
pub fn write_zooms(chart: &str, zooms: [Zoom; 2]) -> Option<String> {
    let [across, up] = zooms.map(Zoom::write);
    (zooms != [Zoom::default(); 2]).then(|| format!("{chart}@{across}@{up}"))
}

fn set_zooms(app: App, chart: &str, zooms: [Zoom; 2]) {
    let settings = app.settings.get_untracked();
    let items = settings.get(Setting::Axes).unwrap_or_default().split(',');
    let is_of_another = |item: &&str| item.split_once('@').is_some_and(|(key, _)| key != chart);
    let mut items: Vec<String> = items.filter(is_of_another).map(str::to_owned).collect();
    items.extend(write_zooms(chart, zooms));
    app.set_setting(Setting::Axes, (!items.is_empty()).then(|| items.join(",")));
}

#[component]
pub fn AxesDialog(
    /// The chart's key.
    chart: &'static str,
    /// The chart as it is when the dialog opens.
    figure: Figure,
    /// Is called when the user closes it.
    #[prop(into)]
    close: Callback<()>,
) -> impl IntoView {
    let app = app();
    let axes = [figure.x, figure.y].into_iter().enumerate();
    let axes = axes.filter(|(_, axis)| axis.is_numeric());
    let fields = axes.map(|(which, axis)| axis_fields(chart, which, axis)).collect_view();
    let reset = move |_| {
        set_zooms(app, chart, Default::default());
        close.run(());
    };
    view! {
        <Dialog title="Set the axes" close>
            <p class="muted">"An empty box lets that end follow the data."</p>
            {fields}
            <div class="row">
                <button class="primary" on:click=move |_| close.run(())>"Done"</button>
                <button on:click=reset>"Fit to the data"</button>
            </div>
        </Dialog>
    }
}

/// `which` is 0 for the horizontal axis, and 1 for the vertical.
fn axis_fields(chart: &'static str, which: usize, axis: Axis) -> impl IntoView {
    const DIGITS: usize = 12;
    let app = app();
    let direction = ["Horizontal", "Vertical"][which];
    let is_percent = matches!(axis.scale, Scale::Percent | Scale::LogPercent);
    let shown_per_unit = if is_percent { 100.0 } else { 1.0 };
    let zoom = move || zooms_of(app, chart)[which];
    let set = move |zoom| {
        let mut zooms = untrack(|| zooms_of(app, chart));
        zooms[which] = zoom;
        set_zooms(app, chart, zooms);
    };
    let end_field = move |word: &'static str, end: fn(&mut Zoom) -> &mut Option<f64>| {
        let show = move |value| words::exact(words::rounded(value * shown_per_unit, DIGITS));
        let text = Signal::derive(move || end(&mut zoom()).map(show).unwrap_or_default());
        let commit = move |typed: String| {
            let typed = typed.trim().trim_end_matches('%');
            let read = (!typed.is_empty()).then(|| numeral::read(typed, false)).transpose();
            let value = read.map_err(|problem| Problem::unreadable(word, &problem))?;
            let mut zoom = untrack(zoom);
            *end(&mut zoom) = value.map(|value| value / shown_per_unit);
            if zoom.low.zip(zoom.high).is_some_and(|(low, high)| low >= high) {
                return Err("The axis must run from a lower to a higher number.".into());
            }
            set(zoom);
            Ok(())
        };
        view! {
            <span class="field">
                {word} <NumberBox label=format!("{direction} axis, {word}") text commit />
                {is_percent.then_some("%")}
            </span>
        }
    };
    let was_logarithmic = axis.is_logarithmic();
    let checked = move || zoom().is_logarithmic.unwrap_or(was_logarithmic);
    let set_scale = move |on| set(Zoom { is_logarithmic: Some(on), ..untrack(zoom) });
    let scale = (axis.scale != Scale::Year)
        .then(|| view! { <Checkbox label="log scale" checked set=set_scale /> });
    view! {
        <fieldset class="row">
            <legend>{format!("{direction}: {}", axis.label)}</legend>
            {end_field("from", |zoom| &mut zoom.low)}
            {end_field("to", |zoom| &mut zoom.high)}
            {scale}
        </fieldset>
    }
}
