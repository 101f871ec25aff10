//! Choosing a parameter, and the values that it is to run over.

use crate::scenario::Error;
use crate::schema::{
    Parameter, ParameterId,
    figure::{Axis, Scale},
};
use crate::ui::{
    state::{App, app},
    widgets::{Checkbox, Choice, NumberBox, Problem, Select},
};
use leptos::prelude::*;

#[derive(Clone, Copy)]
pub struct Range {
    app: App,
    path: RwSignal<String>,
    pub axis: RwSignal<Axis>,
}

impl Range {
    pub fn new(path: &str) -> Self {
        let app = app();
        let axis = RwSignal::new(usual_axis(app, path));
        Self { app, path: RwSignal::new(path.to_owned()), axis }
    }

    pub fn get(self) -> Result<(ParameterId, Axis), Error> {
        let id = self.app.scenario.read().id(&self.path.read())?;
        Ok((id, self.axis.get()))
    }

    fn set_end(self, end: End, typed: &str) -> Result<(), Problem> {
        let (id, mut axis) = untrack(|| self.get()).map_err(|error| error.to_string())?;
        let parameter = self.app.scenario.read_untracked().inputs.parameter(id);
        let word = end.word();
        let value = parameter.read(typed).map_err(|problem| Problem::unreadable(word, &problem))?;
        parameter.check(value).map_err(|problem| format!("{word}: {problem}"))?;
        *end.of(&mut axis) = value;
        // No logarithmic scale reaches 0.
        if axis.low == 0.0 && axis.scale == Scale::Log {
            axis.scale = Scale::Linear;
        }
        self.axis.set(axis);
        Ok(())
    }
}

fn usual_axis(app: App, path: &str) -> Axis {
    let inputs = &app.scenario.read_untracked().inputs;
    inputs.find(path).map(|id| Axis::of_parameter(inputs, id)).unwrap_or_default()
}

#[derive(Clone, Copy)]
enum End {
    Low,
    High,
}

impl End {
    fn word(self) -> &'static str {
        match self {
            Self::Low => "from",
            Self::High => "to",
        }
    }

    fn of(self, axis: &mut Axis) -> &mut f64 {
        match self {
            Self::Low => &mut axis.low,
            Self::High => &mut axis.high,
        }
    }
}

#[component]
pub fn ParameterSelect(
    /// The words before it.
    label: &'static str,
    /// The path of the present choice.
    path: RwSignal<String>,
    /// The label of a first choice, of no parameter.
    #[prop(optional)]
    nothing: Option<&'static str>,
    /// Takes the path of a new choice.
    choose: impl Fn(String) + 'static,
) -> impl IntoView {
    let inputs = app().scenario.get_untracked().inputs;
    let choices = move || {
        let parameters = inputs.ids().map(|id| Choice::new(inputs.path(id), inputs.label(id)));
        nothing.map(|label| Choice::new("", label)).into_iter().chain(parameters).collect()
    };
    view! {
        <label class="field">
            <span class="caption">{label}</span>
            <Select label choices chosen=move || path.get() choose />
        </label>
    }
}

/// A choice of parameter, with its ends and scale.
#[component]
pub fn RangeFields(
    /// The words before it.
    label: &'static str,
    /// What it shows and sets.
    range: Range,
) -> impl IntoView {
    let choose = move |path: String| {
        range.axis.set(usual_axis(range.app, &path));
        range.path.set(path);
    };
    view! {
        <ParameterSelect label path=range.path choose />
        <RangeEnds label range />
    }
}

/// The ends and the scale alone.
#[component]
pub fn RangeEnds(
    /// What screen readers call the range.
    #[prop(into)]
    label: String,
    /// What it shows and sets.
    range: Range,
) -> impl IntoView {
    let field = |end: End| {
        let label = format!("{label}, {}", end.word());
        let text = Signal::derive(move || Parameter::show(*end.of(&mut range.axis.get())));
        let commit = move |typed: String| range.set_end(end, &typed);
        view! { <span class="field">{end.word()} <NumberBox label text commit /></span> }
    };
    let is_log = move || range.axis.read().scale == Scale::Log;
    let set_log = move |is_log| {
        range.axis.write().scale = if is_log { Scale::Log } else { Scale::Linear };
    };
    view! {
        {field(End::Low)}
        {field(End::High)}
        <Checkbox label="log scale" checked=is_log set=set_log />
    }
}
