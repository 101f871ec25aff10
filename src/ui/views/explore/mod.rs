//! Sweep, map, sensitivity and solve-for. The forms are built from the model's tables.

mod forms;
mod runner;
mod uncertainty;

pub use runner::Explored;

use crate::models::Model;
use crate::scenario::Error;
use crate::schema::{Parameter, Unit, numeral, words};
use crate::study::{
    explore::{Elasticities, Map, Probe, Sweep},
    solve::Solve,
};
use crate::ui::{
    pins,
    state::{View, app},
    widgets::{Chart, NumberBox, Picture, Problem, Tabs, afresh, checkbox, when},
    workers::Computed,
};
use forms::{Range, parameter_select, quantity_select, usual_paths};
use leptos::prelude::*;
use uncertainty::UncertaintyTool;

const TOOLS: [&str; 5] = ["Sweep", "Map", "Sensitivity", "Uncertainty", "Solve for"];
const QUESTIONS: [&str; 5] = [
    "How does it depend on one parameter?",
    "How does it depend on two?",
    "Which parameter matters most?",
    "How sure is it, when the parameters are not?",
    "Which value gives the result that you want?",
];

/// What the tools have in common.
#[derive(Clone, Copy)]
struct Subject {
    model: &'static Model,
    quantity: RwSignal<String>,
    hold: RwSignal<bool>,
}

impl Subject {
    fn probe(self, may_hold: bool) -> Result<Probe, Error> {
        let scenario = app().scenario.get();
        if scenario.model != self.model {
            return Err(Error::input("model", "has changed"));
        }
        Probe::new(&scenario, &self.quantity.read(), may_hold && self.hold.get())
    }

    fn hold_box(self) -> impl IntoView {
        self.model.hold.map(|_| {
            checkbox(
                "Hold the share partnered fixed",
                move || self.hold.get(),
                move |on| self.hold.set(on),
            )
        })
    }
}

#[component]
pub fn Explore(model: &'static Model) -> impl IntoView {
    let (app, tool) = (app(), app().tool(View::Explore));
    let subject = Subject {
        model,
        quantity: RwSignal::new("prevalence".to_owned()),
        hold: RwSignal::new(false),
    };
    // Ranges are in the unit of time, and name the types, so they start afresh when either changes.
    let form = move || {
        (
            tool.get(),
            app.scenario.read().inputs.unit,
            app.scenario.read().inputs.ids().collect::<Vec<_>>(),
        )
    };
    view! {
        <h2 class="title">{move || QUESTIONS[tool.get()]}</h2>
        <div class="row"><Tabs label="Tool" names=&TOOLS chosen=tool />{quantity_select(model, subject.quantity)}</div>
        {afresh(form, move |(tool, ..)| match tool {
            0 => view! { <SweepTool subject /> }.into_any(),
            1 => view! { <MapTool subject /> }.into_any(),
            2 => view! { <Explored key="sensitivity" question=Signal::derive(move || subject.probe(false).map(Elasticities)) /> }.into_any(),
            3 => view! { <UncertaintyTool subject /> }.into_any(),
            _ => view! { <SolveTool subject /> }.into_any(),
        })}
    }
}

#[component]
fn SweepTool(subject: Subject) -> impl IntoView {
    let (app, model) = (app(), subject.model);
    let (range, pins) = (Range::new(&usual_paths(model)[0]), pins::comparable(model));
    let (second, members) = (RwSignal::new(String::new()), RwSignal::new(Vec::new()));
    let family = move || app.scenario.read().inputs.find(&second.read());
    let choose = move |path: String| {
        members.set(
            Range::usual(app, &path)
                .map(|(id, axis)| model.parameters[id.row].examples(&axis))
                .unwrap_or_default(),
        );
        second.set(path);
    };
    let set_members = move |typed: String| {
        let Some(id) = untrack(family) else { return Ok(()) };
        let read = typed
            .split(';')
            .map(|member| model.parameters[id.row].read(member))
            .collect::<Result<Vec<_>, _>>();
        members.set(
            read.map_err(|problem| Problem::unreadable("values, between semicolons", &problem))?,
        );
        Ok(())
    };
    let question = move || {
        let (id, axis) = range.get()?;
        let sweep = Sweep::new(
            subject.probe(true)?,
            id,
            axis,
            100,
            family().map(|second| (second, members.get())),
        )?;
        Ok(sweep.with_pins(&pins.read()))
    };
    let text = move || {
        members.read().iter().map(|&member| Parameter::show(member)).collect::<Vec<_>>().join("; ")
    };
    view! {
        <div class="row options">{range.view("Against")}</div>
        <div class="row options">
            {parameter_select("More curves for", second, Some("no other parameter"), choose)}
            {when(move || !second.read().is_empty(), move || view! { <span class="field list">"at" <NumberBox label="Values, between semicolons" key="family" text=Signal::derive(text) commit=set_members /></span> })}
            {subject.hold_box()}
        </div>
        <Explored key="sweep" question=Signal::derive(question) />
    }
}

#[component]
fn MapTool(subject: Subject) -> impl IntoView {
    let app = app();
    let ranges = usual_paths(subject.model).map(|path| Range::new(&path));
    let question = move || {
        let ((across, x), (up, y)) = (ranges[0].get()?, ranges[1].get()?);
        Map::new(subject.probe(true)?, [across, up], [x, y])
    };
    let pick = move |x, y| {
        let moved = untrack(question)
            .map_err(|error| error.to_string())
            .and_then(|map| map.scenario_at([x, y]));
        moved.map_or_else(|problem| app.complain(problem), |scenario| app.change(scenario));
    };
    view! {
        <div class="row options">{ranges[0].view("Across")}</div>
        <div class="row options">{ranges[1].view("Up")} {subject.hold_box()}</div>
        <Explored key="map" question=Signal::derive(question) pick />
    }
}

#[component]
fn SolveTool(subject: Subject) -> impl IntoView {
    let (app, model) = (app(), subject.model);
    let path = RwSignal::new(usual_paths(model)[0].clone());
    let unit =
        Memo::new(move |_| model.quantity(&subject.quantity.read()).map(|quantity| quantity.unit));
    let target = RwSignal::new((None, 0.0));
    let aim = move || {
        Some(target.get())
            .filter(|target| target.0 == unit.get())
            .map_or(if unit.get() == Some(Unit::Share) { 0.14 } else { 1.0 }, |target| target.1)
    };
    let text = move || {
        if unit.get() == Some(Unit::Share) {
            format!("{}%", words::exact(words::rounded(100.0 * aim(), 12)))
        } else {
            words::exact(aim())
        }
    };
    let commit = move |typed: String| {
        let read = numeral::read(&typed, unit.get_untracked() == Some(Unit::Share))
            .map_err(|problem| Problem::unreadable("target", &problem))?;
        target.set((unit.get_untracked(), read));
        Ok(())
    };
    let solved = Computed::new(move || {
        let scenario = app.scenario.get();
        let id = scenario.inputs.find(&path.read()).unwrap_or(scenario.inputs.whole("horizon"));
        Solve { scenario, id, quantity: subject.quantity.get(), target: aim() }
    });
    let finding = Memo::new(move |_| {
        solved.get().map(|done| (done.0.finding(&done.1), done.0.scenario.clone()))
    });
    let offers = move || {
        let done = solved.get().filter(|_| !solved.stale.get())?;
        let (id, symbol) = (done.0.id, done.0.scenario.inputs.symbol(done.0.id));
        let offer = |value: f64| {
            let take = move |_| app.edit(|inputs| inputs.with(id, value));
            view! { <button data-solution=words::exact(value) on:click=take>{format!("Set {symbol} to {}", Parameter::show(value))}</button> }
        };
        Some(
            done.1
                .values
                .iter()
                .copied()
                .chain(done.1.best.map(|best| best.0))
                .take(6)
                .map(offer)
                .collect_view(),
        )
    };
    view! {
        <div class="row options">
            <span class="field">"Should be" <NumberBox label="Target" key="target" text=Signal::derive(text) commit /></span>
            {parameter_select("By changing", path, None, move |chosen| path.set(chosen))}
        </div>
        <div class="row finding">
            <p role="status" class:stale=move || solved.stale.get()>{move || finding.get().map(|finding| finding.0.sentence)}</p>
            {offers}
        </div>
        <div class="fill"><Chart key="solve" shown=Signal::derive(move || finding.get().and_then(|(finding, scenario)| Picture::shown(finding.figure, &scenario))) stale=solved.stale /></div>
    }
}
