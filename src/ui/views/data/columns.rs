//! The controls that say what the table's columns are, and how to read them.

use crate::data::{Blanks, Choices, DataError, Kind, Layout, Role, Times, Unit};
use crate::schema::{Sex, words};
use crate::ui::{
    dataset::{Dataset, dataset},
    widgets::{Choice, NumberBox, Problem, Select, read_number, when},
};
use leptos::prelude::*;

const AMONG: [(Option<Sex>, &str, &str); 3] = [
    (None, "everyone", "everyone"),
    (Some(Sex::Man), "men", "men"),
    (Some(Sex::Woman), "women", "women"),
];

/// The choice of no column comes first.
pub fn column_choices(dataset: Dataset, nothing: &str) -> Vec<Choice> {
    let mut choices = vec![Choice::new("", nothing)];
    if let Some(layout) = dataset.layout.get() {
        let choice = |column| Choice::new(column, layout.name(column));
        choices.extend((0..layout.headings.len()).map(choice));
    }
    choices
}

fn labelled_select(
    label: &'static str,
    choices: impl Fn() -> Vec<Choice> + Send + Sync + 'static,
    chosen: impl Fn() -> String + Send + Sync + 'static,
    choose: impl Fn(String) + 'static,
) -> AnyView {
    view! {
        <label>
            <span>{label}</span>
            <Select label choices chosen choose />
        </label>
    }
    .into_any()
}

fn role_select(role: Role, label: &'static str) -> AnyView {
    let dataset = dataset();
    let chosen = move || {
        let is_open = role == Role::Time && dataset.choices.read().columns[role as usize].is_none();
        match dataset.layout.get().and_then(|layout| layout.column(role)) {
            Some(column) => column.to_string(),
            None if is_open && dataset.problem.read().is_some() => "?".to_owned(),
            None => String::new(),
        }
    };
    let choices = move || {
        let question = (chosen() == "?").then(|| Choice::new("?", "choose…"));
        question.into_iter().chain(column_choices(dataset, "none")).collect()
    };
    let choose = move |column: String| {
        dataset.choices.write().columns[role as usize] = Some(column.parse().ok())
    };
    labelled_select(label, choices, chosen, choose)
}

fn option_select<T: Copy + PartialEq + Send + Sync>(
    label: &'static str,
    options: &'static [(T, &str, &str)],
    taken: fn(&Layout) -> Option<T>,
    choice: fn(&mut Choices) -> &mut Option<T>,
) -> AnyView {
    let dataset = dataset();
    select_among(label, options, move || taken(&*dataset.layout.get()?), choice)
}

fn select_among<T: Copy + PartialEq + Send + Sync>(
    label: &'static str,
    options: &'static [(T, &str, &str)],
    taken: impl Fn() -> Option<T> + Copy + Send + Sync + 'static,
    choice: fn(&mut Choices) -> &mut Option<T>,
) -> AnyView {
    let dataset = dataset();
    let choices = move || {
        let question = taken().is_none().then(|| Choice::new("", "choose…"));
        question
            .into_iter()
            .chain(options.iter().map(|(_, key, name)| Choice::new(key, name)))
            .collect()
    };
    let chosen = move || {
        options
            .iter()
            .find(|(own, ..)| Some(*own) == taken())
            .map_or("", |(_, key, _)| key)
            .to_owned()
    };
    let choose = move |wanted: String| {
        *choice(&mut dataset.choices.write()) =
            options.iter().find(|(_, key, _)| *key == wanted).map(|&(own, ..)| own);
    };
    labelled_select(label, choices, chosen, choose)
}

fn blanks_select() -> AnyView {
    let dataset = dataset();
    let is_asked =
        move || matches!(dataset.reading.get().as_deref(), Some(Err(DataError::WhichBlanks(_))));
    let has_blanks =
        move || matches!(dataset.reading.get().as_deref(), Some(Ok(read)) if read.has_blank_times);
    let taken =
        move || dataset.choices.read().blanks.or(Some(Blanks::Endemic).filter(|_| !is_asked()));
    when(
        move || is_asked() || has_blanks(),
        move || {
            select_among("Rows with no time", &Blanks::ALL, taken, |choices| &mut choices.blanks)
        },
    )
}

fn sheet_select() -> AnyView {
    let dataset = dataset();
    let sheets =
        move || dataset.source.get().map(|source| source.grid.sheets.clone()).unwrap_or_default();
    let choices = move || sheets().iter().map(|name| Choice::new(name, name)).collect();
    let chosen = move || {
        dataset
            .source
            .get()
            .and_then(|source| source.grid.sheets.get(source.grid.sheet).cloned())
            .unwrap_or_default()
    };
    let choose = move |sheet| {
        if let Some(source) = dataset.source.get_untracked() {
            dataset.open(source.name.clone(), source.bytes.clone(), Some(sheet));
        }
    };
    when(move || sheets().len() > 1, move || labelled_select("Sheet", choices, chosen, choose))
}

/// An empty box leaves the number to be guessed.
fn number_field(
    label: &'static str,
    value: fn(Dataset) -> Option<f64>,
    take: fn(&mut Choices, Option<f64>) -> bool,
) -> AnyView {
    let dataset = dataset();
    let text = Signal::derive(move || value(dataset).map(words::exact).unwrap_or_default());
    let commit = move |typed: String| {
        let number = (!typed.trim().is_empty()).then(|| read_number(label, &typed)).transpose()?;
        let mut choices = dataset.choices.get_untracked();
        if !take(&mut choices, number) {
            return Err(Problem::from(format!(
                "{label}: {} is not possible",
                words::quoted(&typed)
            )));
        }
        dataset.choices.set(choices);
        Ok(())
    };
    view! {
        <label>
            <span>{label}</span>
            <NumberBox label text commit />
        </label>
    }
    .into_any()
}

fn is_positive(number: Option<f64>) -> bool {
    number.is_none_or(|number| number > 0.0 && number.is_finite())
}

fn header_field() -> AnyView {
    number_field(
        "Row of the headings",
        |dataset| Some(dataset.layout.get()?.header.into()),
        |choices, row| {
            choices.header = row.map(|row| row as u32);
            row.is_none_or(|row| row >= 0.0 && row.fract() == 0.0)
        },
    )
}

fn population_field() -> AnyView {
    number_field(
        "People in each row",
        |dataset| dataset.choices.read().population,
        |choices, people| {
            choices.population = people;
            is_positive(people)
        },
    )
}

fn period_field() -> AnyView {
    number_field(
        "Time that a row covers",
        |dataset| Some(dataset.reading.get()?.as_ref().as_ref().ok()?.data.period),
        |choices, period| {
            choices.period = period;
            is_positive(period)
        },
    )
}

#[component]
pub fn Columns() -> impl IntoView {
    let dataset = dataset();
    let holds = move |test: fn(&Layout) -> bool| {
        move || dataset.layout.get().is_some_and(|layout| test(&layout))
    };
    let times = || {
        option_select(
            "The times are",
            &Times::ALL,
            |layout| layout.times,
            |choices| &mut choices.times,
        )
    };
    let among = || {
        option_select("Among", &AMONG, |layout| Some(layout.among), |choices| &mut choices.among)
    };
    view! {
        <div class="columns">
            {sheet_select()} {Role::ALL.map(|(role, _, label)| role_select(role, label))}
            {option_select(
                "The values are",
                &Kind::ALL,
                |layout| Some(layout.kind).filter(|_| !layout.is_kind_open),
                |choices| &mut choices.kind,
            )}
            {option_select(
                "Unit",
                &Unit::ALL,
                |layout| Some(layout.unit),
                |choices| &mut choices.unit,
            )} {when(holds(|layout| layout.column(Role::Time).is_some()), times)}
            {when(holds(|layout| layout.column(Role::Sex).is_none()), among)}
            {when(holds(|layout| layout.column(Role::Size).is_none()), population_field)}
            {when(holds(|layout| layout.kind != Kind::Prevalence), period_field)} {blanks_select()}
            {header_field()}
        </div>
    }
}
