//! The Ensembles view.

use super::{
    findings::Findings,
    lab::{Lab, wanted},
    options::Options,
};
use crate::models::Model;
use crate::schema::words;
use crate::study::ensemble::{Design, Experiment};
use crate::ui::{
    lasting::derived,
    state::{Tool, app},
    widgets::{Chart, Picture, ProgressBar, Tabs},
    workers::{Computed, pool::cores},
};
use leptos::prelude::*;
use std::mem::discriminant;

/// Work shorter than this starts by itself.
const SHORT_SECONDS: f64 = 5.0;
/// A result that took longer than this is never thrown away for a slider that moved.
const PRECIOUS_SECONDS: f64 = 10.0;

fn expected_seconds(design: &Design) -> f64 {
    let busy_cores = (cores() as f64).min(design.ensemble.runs as f64);
    design.seconds / busy_cores
}

/// A warning before long work.
fn estimate(design: &Design) -> Option<String> {
    let seconds = expected_seconds(design);
    let bound = match design.ensemble.experiment {
        Experiment::Extinction(_) => "At most",
        _ => "About",
    };
    (seconds >= SHORT_SECONDS).then(|| {
        if seconds.is_finite() {
            format!("{bound} {} of computing.", words::seconds(seconds))
        } else {
            "It may never end.".to_owned()
        }
    })
}

#[component]
pub fn Ensembles(model: &'static Model) -> impl IntoView {
    let app = app();
    let lab: Lab = expect_context();
    let wanted = Memo::new(move |_| wanted(app));
    let designed = Computed::new(move || wanted.get().ok());
    let design = Memo::new(move |_| match wanted.get() {
        Ok(_) => designed.current()?.output.clone(),
        Err(error) => Some(Err(error)),
    });
    let runnable = move || design.get()?.ok();
    let is_outdated = derived(move || {
        lab.started.read().as_ref().map(|started| &started.ensemble) != wanted.read().as_ref().ok()
    });
    Effect::new(move || {
        let Some(design) = runnable() else { return };
        if expected_seconds(&design) < SHORT_SECONDS
            && app.dragging.get().is_none()
            && is_outdated.get_untracked()
            && lab.seconds.get_untracked() <= PRECIOUS_SECONDS
        {
            lab.start(design);
        }
    });
    let run = move |_| {
        if let Some(design) = untrack(runnable) {
            lab.start(design);
        }
    };

    let is_same_kind = move || {
        lab.started.read().as_ref().is_some_and(|Design { ensemble, .. }| {
            wanted.get().is_ok_and(|wanted| {
                discriminant(&ensemble.experiment) == discriminant(&wanted.experiment)
            }) && ensemble.scenario.model == model
        })
    };
    let outcome = Memo::new(move |_| {
        let found = lab.found.get().filter(|_| is_same_kind());
        match (design.get(), found) {
            (Some(Err(problem)), _) => {
                Some(Err(format!("This cannot be run. {}", problem.as_sentence())))
            }
            (Some(Ok(_)), None) if lab.progress.read().is_none() || !is_same_kind() => {
                Some(Err("Press Run to start.".to_owned()))
            }
            (_, found) => found,
        }
    });
    let found = move || outcome.get()?.ok();
    let shown = Signal::derive(move || match outcome.get()? {
        Ok(found) => Picture::shown(found.summary.figure.clone(), &found.scenario),
        Err(problem) => Some(Err(problem)),
    });
    let stale = Signal::derive(move || is_outdated.get() && found().is_some());
    view! {
        <h2 class="title">{move || app.ensemble_tool.get().question()}</h2>
        <Tabs label="Kind of ensemble" chosen=app.ensemble_tool />
        <div class="row options">
            <Options model />
            <button class="primary" disabled=move || runnable().is_none() on:click=run>
                "Run"
            </button>
            <span class="estimate" role="status">{move || estimate(&runnable()?)}</span>
            <ProgressBar progress=lab.progress cancel=move || lab.cancel() />
        </div>
        <div class="fill beside-notes">
            <Chart key="ensemble" shown stale />
            {move || found().map(|found| view! { <Findings found is_outdated /> })}
        </div>
    }
}
