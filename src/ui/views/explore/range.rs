//! Choosing a parameter, and the values that it is to run over.

use crate::scenario::{Refusal, Setting};
use crate::schema::{
    Parameter,
    figure::{Axis, Scale},
};
use crate::study::{Request, StudyError, explore::Range};
use crate::ui::{
    state::app,
    widgets::{Checkbox, Choice, NumberBox, Problem, Select},
};
use leptos::prelude::*;

#[component]
pub fn ParameterSelect(
    /// The words before it.
    label: &'static str,
    /// The path of the present choice.
    chosen: impl Fn() -> String + Send + Sync + 'static,
    /// The label of a first choice, of no parameter.
    #[prop(optional)]
    nothing: Option<&'static str>,
    /// Takes the path of a new choice.
    choose: impl Fn(String) + 'static,
) -> impl IntoView {
    let app = app();
    let choices = move || {
        let inputs = &app.scenario.read().inputs;
        let parameters = inputs.ids().map(|id| Choice::new(inputs.path(id), inputs.label(id)));
        nothing.map(|label| Choice::new("", label)).into_iter().chain(parameters).collect()
    };
    view! {
        <label class="field">
            <span class="caption">{label}</span>
            <Select label choices chosen choose />
        </label>
    }
}

/// A choice of parameter, with its ends and scale.
#[component]
pub fn RangeFields(
    /// The words before it.
    label: &'static str,
    /// Where it is kept.
    setting: Setting,
    /// Reads that setting.
    read: fn(&Request) -> Result<Range, StudyError>,
) -> impl IntoView {
    let app = app();
    let range = Memo::new(move |_| read(&app.request()).ok());
    let chosen = move || {
        let request = app.request();
        read(&request).map(|range| request.scenario.inputs.path(range.id)).unwrap_or_default()
    };
    let write = move |text| {
        app.set_setting(setting, Some(text));
        app.set_setting(Setting::Axes, None);
    };
    let set = move |range: Range| write(range.write(&app.scenario.read_untracked().inputs));
    view! {
        <ParameterSelect label chosen choose=write />
        <RangeEnds label range set />
    }
}

/// The ends and the scale alone.
#[component]
pub fn RangeEnds(
    /// What screen readers call the range.
    #[prop(into)]
    label: String,
    /// What it shows.
    range: Memo<Option<Range>>,
    /// Takes the range as it was edited.
    #[prop(into)]
    set: Callback<(Range,)>,
) -> impl IntoView {
    let app = app();
    let field = |word: &'static str, end: fn(&mut Axis) -> &mut f64| {
        let show = move |mut range: Range| Parameter::show(*end(&mut range.axis));
        let text = Signal::derive(move || range.get().map(show).unwrap_or_default());
        let commit = move |typed: String| {
            let Some(mut range) = range.get_untracked() else { return Ok(()) };
            let parameter = app.scenario.read_untracked().inputs.parameter(range.id);
            let value =
                parameter.read(&typed).map_err(|problem| Problem::unreadable(word, &problem))?;
            parameter.check(value).map_err(|invalid| Refusal::new(word, invalid))?;
            *end(&mut range.axis) = value;
            // No logarithmic scale reaches 0.
            if range.axis.low == 0.0 && range.axis.scale == Scale::Log {
                range.axis.scale = Scale::Linear;
            }
            set.run((range,));
            Ok(())
        };
        view! {
            <span class="field">
                {word} <NumberBox label=format!("{label}, {word}") text commit />
            </span>
        }
    };
    let is_log = move || range.get().is_some_and(|range| range.axis.is_logarithmic());
    let set_log = move |is_log| {
        let Some(mut range) = range.get_untracked() else { return };
        range.set_logarithmic(&app.scenario.read_untracked().inputs, is_log);
        set.run((range,));
    };
    view! {
        {field("from", |axis| &mut axis.low)}
        {field("to", |axis| &mut axis.high)}
        <Checkbox label="log scale" checked=is_log set=set_log />
    }
}
