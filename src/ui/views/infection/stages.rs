//! The cards of the stages.

use super::fields::{Heading, edit, outline, slider, try_edit};
use crate::models::{
    Model,
    editing::Edit,
    table::{self, Cell},
};
use crate::schema::{Destination, Inputs, Outline, Stage, TimeUnit, words};
use crate::ui::{
    controls::box_text,
    state::{App, app},
    widgets::{
        Checkbox, Choice, Icon, IconButton, NumberBox, Problem, Select, afresh, read_number, when,
    },
};
use leptos::prelude::*;

/// The value of the choice of a stage that does not exist yet. No name can hold its first
/// character.
const NEW_STAGE: &str = "@new";

fn of_stage<T: Default>(app: App, stage: usize, read: impl FnOnce(&Outline, &Stage) -> T) -> T {
    outline(app, |own| Some(read(own, own.stages.get(stage)?)))
}

#[component]
pub fn Stages(model: &'static Model) -> impl IntoView {
    let app = app();
    let count = Memo::new(move |_| outline(app, |own| Some(own.stages.len())));
    let cards =
        move |count| (0..count).map(|stage| card(model, stage, count)).collect_view().into_any();
    view! {
        <div class="row">
            <h2 class="section">"Stages"</h2>
            <button
                disabled=move || { count.get() >= Outline::MOST_STAGES }
                on:click=move |_| edit(app, &Edit::AddStage(None))
            >
                "Add a stage"
            </button>
            <button on:click=move |_| edit(
                app,
                &Edit::ClearStages,
            )>"Start from an empty table"</button>
        </div>
        <div class="cards">{afresh(move || count.get(), cards)}</div>
    }
}

fn card(model: &'static Model, stage: usize, count: usize) -> impl IntoView {
    let app = app();
    let name = Signal::derive(move || of_stage(app, stage, |_, own| own.name.clone()));
    let is_infected = move || of_stage(app, stage, |_, own| !own.is_immune);
    // A slider's key and name depend on the rows before it, so any edit builds them anew.
    let sliders = move |build: fn(&'static Model, &Outline, usize) -> AnyView| {
        afresh(
            move || app.outline.get(),
            move |own| {
                own.filter(|own| stage < own.stages.len())
                    .map(|own| build(model, &own, stage))
                    .into_any()
            },
        )
    };
    view! {
        <section class="card stack" aria-label=format!("Stage {}", stage + 1)>
            <Heading
                label=format!("Name of stage {}", stage + 1)
                name
                rename=move |name| Edit::RenameStage(stage, name)
                remove=(count > 1).then_some(("Remove this stage", Edit::RemoveStage(stage)))
            />
            {sliders(infection_sliders)}
            {when(is_infected, move || view! { <Treatment stage /> })}
            <Duration model stage />
            {sliders(arrow_sliders)}
            <NewArrow stage />
            <Immunity stage />
        </section>
    }
}

fn infection_sliders(model: &'static Model, outline: &Outline, stage: usize) -> AnyView {
    let own = &outline.stages[stage];
    if own.is_immune {
        return ().into_any();
    }
    view! {
        {slider(model, outline, Cell::Entry(stage), "New infections start here")}
        {slider(model, outline, Cell::Infectivity(stage), "Infectivity")}
        {own.treated.map(|_| slider(model, outline, Cell::Symptoms(stage), "Symptoms"))}
    }
    .into_any()
}

fn arrow_sliders(model: &'static Model, outline: &Outline, stage: usize) -> AnyView {
    let app = app();
    let arrow = |&to: &Destination| {
        let remove = move || edit(app, &Edit::RemoveArrow(stage, to));
        view! {
            <div class="arrow">
                <div class="stack">
                    {slider(
                        model,
                        outline,
                        Cell::Arrow(stage, to),
                        &format!("→ {}", outline.name_of(to)),
                    )}
                </div>
                <IconButton icon=Icon::Close label="Remove this arrow" press=remove />
            </div>
        }
    };
    outline.stages[stage].arrows.iter().map(arrow).collect_view().into_any()
}

#[component]
fn Treatment(stage: usize) -> impl IntoView {
    let app = app();
    let choices = move || {
        of_stage(app, stage, |outline, _| {
            let places = outline.destinations().filter(|&to| to != Destination::Exit);
            let choice =
                |to| Choice::new(outline.name_of(to), format!("leads to {}", outline.name_of(to)));
            [Choice::new("", "is never given")].into_iter().chain(places.map(choice)).collect()
        })
    };
    let chosen = move || {
        of_stage(app, stage, |outline, own| {
            own.treated.map_or("", |to| outline.name_of(to)).to_owned()
        })
    };
    let choose = move |name: String| {
        let to = untrack(|| outline(app, |own| Some(own.find(&name))));
        edit(app, &Edit::SetTreated(stage, to));
    };
    let is_idle = move || {
        let inputs = &app.scenario.read().inputs;
        let is_zero = |path| inputs.find(path).is_some_and(|id| inputs.get(id) == 0.0);
        !chosen().is_empty()
            && is_zero("gamma")
            && is_zero("screening")
            && inputs.changes.is_empty()
    };
    view! {
        <label class="field">"Treatment" <Select label="Treatment" choices chosen choose /></label>
        <p class="muted" class:hidden=move || !is_idle()>
            "Nobody is treated until Screening, or γ and Symptoms, are above 0."
        </p>
    }
}

/// The mean stay along the arrows, which rescales them all.
#[component]
fn Duration(model: &'static Model, stage: usize) -> impl IntoView {
    const DIGITS: usize = 4;
    const HELP: &str =
        "The mean stay, without treatment or turnover. Typing one rescales the arrows.";
    let app = app();
    let duration = move |inputs: &Inputs| 1.0 / table::leaving_rate(inputs, stage);
    let text =
        Signal::derive(move || box_text(words::rounded(app.inputs(model, duration), DIGITS)));
    let commit =
        move |typed: String| match read_duration(&typed, app.scenario.get_untracked().inputs.unit)?
        {
            duration if duration > 0.0 => Ok(try_edit(app, &Edit::SetDuration(stage, duration))?),
            _ => Err("duration: must be more than 0".into()),
        };
    let has_arrows = move || of_stage(app, stage, |_, own| !own.arrows.is_empty());
    let unit = move || format!("{}s", app.scenario.read().inputs.unit.name());
    view! {
        <span class="field" class:hidden=move || !has_arrows() title=HELP>
            "Lasts"
            <NumberBox label=format!("Mean duration of stage {}", stage + 1) text commit />
            {unit}
            " on average"
        </span>
        <p class="muted" class:hidden=has_arrows>
            "With no arrow, people stay until they are treated or leave."
        </p>
    }
}

/// In the scenario's `unit`, though it may name another, as in "6 weeks".
fn read_duration(typed: &str, unit: TimeUnit) -> Result<f64, Problem> {
    let singular = typed.trim().trim_end_matches('s');
    let named =
        TimeUnit::ALL.into_iter().find_map(|own| Some((singular.strip_suffix(own.name())?, own)));
    let (number, own) = named.unwrap_or((typed, unit));
    Ok(own.convert(read_number("duration", number)?, 1, unit))
}

#[component]
fn NewArrow(stage: usize) -> impl IntoView {
    let app = app();
    let choices = move || {
        of_stage(app, stage, |outline, own| {
            let is_allowed = |&to: &Destination| match to {
                Destination::Stage(other) => {
                    other != stage && (!own.is_immune || outline.stages[other].is_immune)
                }
                Destination::Susceptible | Destination::Exit => true,
            };
            let places =
                outline.destinations().filter(is_allowed).filter(|to| !own.arrows.contains(to));
            let choice = |to| match to {
                Destination::Exit => Choice::new(outline.name_of(to), "exit (death)"),
                _ => Choice::new(outline.name_of(to), outline.name_of(to)),
            };
            let new = (outline.stages.len() < Outline::MOST_STAGES)
                .then(|| Choice::new(NEW_STAGE, "a new stage"));
            [Choice::new("", "Add an arrow to…")]
                .into_iter()
                .chain(new)
                .chain(places.map(choice))
                .collect()
        })
    };
    let choose = move |name: String| {
        if name == NEW_STAGE {
            edit(app, &Edit::AddStage(Some(stage)));
        } else if let Some(to) = untrack(|| outline(app, |own| Some(own.find(&name)))) {
            edit(app, &Edit::AddArrow(stage, to));
        }
    };
    view! { <Select label="Add an arrow" choices chosen=String::new choose /> }
}

#[component]
fn Immunity(stage: usize) -> impl IntoView {
    let app = app();
    let checked = move || of_stage(app, stage, |_, own| own.is_immune);
    let set = move |on| edit(app, &Edit::SetImmune(stage, on));
    view! { <Checkbox label="Immune, and not infected" checked set /> }
}
