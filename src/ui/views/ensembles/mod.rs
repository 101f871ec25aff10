//! Asking for thousands of runs, and showing what they find.

mod lab;

pub use lab::Lab;

use crate::export::{Cell, Table};
use crate::models::Model;
use crate::schema::{Sex, Unit, numeral, words};
use crate::study::ensemble::{Design, Ensemble, Experiment, check_runs};
use crate::ui::{
    browser::files,
    lasting::{Derived, derived},
    state::app,
    widgets::{
        Chart, Icon, NumberBox, Picture, Problem, Progress, Tabs, icon_button, select, when,
    },
    workers::{Computed, pool::cores},
};
use lab::Found;
use leptos::prelude::*;

const KINDS: [&str; 4] = ["Bands over time", "Taking off", "Endemic spread", "Time to extinction"];
const QUESTIONS: [&str; 4] = [
    "How far do runs stray from the equations?",
    "How often does one introduction start an epidemic?",
    "How much does the number infected wander once it has settled?",
    "How long until chance alone ends an endemic infection?",
];
/// Work shorter than this starts by itself.
const SHORT_SECONDS: f64 = 5.0;

fn seconds(design: &Design) -> f64 {
    design.seconds / (cores() as f64).min(design.ensemble.runs as f64)
}

#[component]
pub fn Ensembles(model: &'static Model) -> impl IntoView {
    let (app, lab) = (app(), expect_context::<Lab>());
    let wanted = Memo::new(move |_| {
        let scenario = app.scenario.get();
        let all = [
            Experiment::Course,
            Experiment::Takeoff(lab.from.get()),
            Experiment::Endemic,
            Experiment::Extinction(lab.limit.get() * scenario.horizon()),
        ];
        Ensemble { scenario, experiment: all[lab.kind.get()], runs: lab.runs.get() }
    });
    let designed = Computed::new(move || wanted.get());
    let design = Memo::new(move |_| {
        designed.get().filter(|_| !designed.stale.get()).map(|done| done.1.clone())
    });
    let stale = derived(move || {
        lab.started.read().as_ref().is_none_or(|started| started.ensemble != *wanted.read())
    });
    Effect::new(move |_| {
        let design = design
            .get()?
            .ok()
            .filter(|design| seconds(design) < SHORT_SECONDS && app.dragging.get().is_none())?;
        // Long work is never thrown away for a slider that moved.
        let precious = lab.seconds.get_untracked() > 2.0 * SHORT_SECONDS;
        (stale.get_untracked() && !precious).then(|| lab.start(design))
    });

    let estimate = move || {
        let seconds = seconds(&design.get()?.ok()?);
        let bound = if lab.is("extinction") { "At most" } else { "About" };
        (seconds >= SHORT_SECONDS).then(|| {
            if seconds.is_finite() {
                format!("{bound} {} of computing.", words::seconds(seconds))
            } else {
                "It may never end.".to_owned()
            }
        })
    };
    let same_kind = move || {
        lab.started.read().as_ref().is_some_and(|started| {
            std::mem::discriminant(&started.ensemble.experiment)
                == std::mem::discriminant(&wanted.read().experiment)
                && started.ensemble.scenario.model == model
        })
    };
    let outcome =
        Memo::new(move |_| match (design.get(), lab.summary.get().filter(|_| same_kind())) {
            (Some(Err(problem)), _) => {
                Some(Err(format!("This cannot be run. The {}.", problem.replacen(':', "", 1))))
            }
            (Some(Ok(_)), None) if lab.progress.read().is_none() || !same_kind() => {
                Some(Err("Press Run to start.".to_owned()))
            }
            (_, summary) => summary,
        });
    let shown = move || {
        outcome.get()?.map_or_else(
            |problem| Some(Err(problem)),
            |found| Picture::shown(found.0.figure.clone(), &found.1),
        )
    };
    let findings = move || outcome.get()?.ok().map(|found| findings(found, stale));
    view! {
        <h2 class="title">{move || QUESTIONS[lab.kind.get()]}</h2>
        <Tabs label="Kind of ensemble" names=&KINDS chosen=lab.kind />
        <div class="row options">
            <Options model lab />
            <button class="primary" disabled=move || !matches!(*design.read(), Some(Ok(_))) on:click=move |_| _ = design.get_untracked().map(|design| design.map(|design| lab.start(design)))>"Run"</button>
            <span class="estimate" role="status">{estimate}</span>
            <Progress state=lab.progress cancel=move || lab.cancel() />
        </div>
        <div class="fill beside-notes"><Chart key="ensemble" shown=Signal::derive(shown) stale=Signal::derive(move || stale.get() && matches!(*outcome.read(), Some(Ok(_)))) />{findings}</div>
    }
}

#[component]
fn Options(model: &'static Model, lab: Lab) -> impl IntoView {
    let app = app();
    let read = |field, typed: &str| {
        numeral::read(typed, false).map_err(|problem| Problem::unreadable(field, &problem))
    };
    let set_runs = move |typed: String| {
        let whole = Some(read("runs", &typed)?)
            .filter(|runs| runs.fract() == 0.0)
            .map_or(0, |runs| runs as u64);
        lab.runs.set(check_runs(whole).map_err(|error| error.to_string())?);
        Ok(())
    };
    let horizon = move || app.scenario.read().horizon();
    let set_limit = move |typed: String| match read("limit", &typed)? {
        limit if limit > 0.0 && limit < 1e15 => {
            lab.limit.set(limit / untrack(horizon));
            Ok(())
        }
        _ => Err("limit: must be more than 0, and under 1e15".to_owned().into()),
    };
    let sexes = || {
        vec![
            ("man".to_owned(), "a single man".to_owned()),
            ("woman".to_owned(), "a single woman".to_owned()),
        ]
    };
    let from = move || if lab.from.get() == Sex::Man { "man" } else { "woman" }.to_owned();
    view! {
        <span class="field">"Runs" <NumberBox label="Runs" key="runs" text=Signal::derive(move || lab.runs.get().to_string()) commit=set_runs /></span>
        {when(move || lab.is("takeoff") && model.runs.as_ref().is_some_and(|runs| runs.has_sexes), move || view! {
            <label class="field">"Brought in by" {select("Brought in by", sexes, from, move |sex| lab.from.set(Sex::BOTH[usize::from(sex == "woman")]))}</label>
        })}
        {when(move || lab.is("extinction"), move || view! {
            <span class="field">
                "Stop a run after"
                <NumberBox label="Limit" key="limit" text=Signal::derive(move || words::exact(words::rounded(lab.limit.get() * horizon(), 10))) commit=set_limit />
                {move || format!("{}s", app.scenario.read().inputs.unit.name())}
            </span>
        })}
    }
}

fn findings(found: Found, stale: Derived<bool>) -> impl IntoView {
    let time_unit = found.1.inputs.unit.name();
    let row = |&(key, unit, name, value): &(&'static str, Unit, &'static str, f64)| {
        let text = match unit {
            Unit::Share => words::percent(value, 3),
            Unit::Time => words::plural(&words::number(value, 3), time_unit),
            _ if value.fract() == 0.0 => words::count(value),
            _ => words::number(value, 3),
        };
        view! { <div class="result"><dt>{name}</dt><dd class="amount" data-finding=key data-value=words::exact(value)>{text}</dd></div> }
    };
    let (sentence, rows) =
        (found.0.sentence.clone(), found.0.numbers.iter().map(row).collect_view());
    let save = move || {
        let rows = found
            .0
            .numbers
            .iter()
            .map(|&(key, .., value)| vec![Cell::label(key), Cell::Number(value)])
            .collect();
        files::save_table(
            "ensemble summary",
            &Table { rows, ..Table::new(&["quantity", "value"]) }.traced(&found.1),
        );
    };
    view! {
        <div class="card notes">
            <div class="heading"><h3>{move || if stale.get() { "For earlier settings" } else { "What the runs show" }}</h3>{icon_button(Icon::Save, "Save these numbers as CSV", save)}</div>
            <p>{sentence}</p>
            <dl>{rows}</dl>
        </div>
    }
}
