//! The ensemble under way, in a pool of workers.

use crate::scenario::Scenario;
use crate::study::{
    StudyError,
    ensemble::{Design, Ensemble, Experiment, Summary, Tally},
};
use crate::ui::{
    browser,
    lasting::Shared,
    state::{App, EnsembleTool},
    widgets::Progress,
    workers::pool::{Pool, Work},
};
use leptos::prelude::*;
use std::sync::Arc;

const REFRESH_MS: f64 = 150.0;

/// What the runs so far show.
#[derive(PartialEq)]
pub struct Found {
    pub summary: Summary,
    pub scenario: Scenario,
}

/// It belongs to the page, so that a long ensemble goes on while other views are open.
#[derive(Clone, Copy)]
pub struct Lab {
    pub(super) started: Shared<Option<Design>>,
    pub(super) found: Shared<Option<Result<Arc<Found>, String>>>,
    pub(super) progress: Shared<Option<Progress>>,
    /// The time that has gone into the present result.
    pub(super) seconds: Shared<f64>,
    pool: StoredValue<Pool, LocalStorage>,
    work: StoredValue<Option<Work>, LocalStorage>,
}

impl Lab {
    pub fn new() -> Self {
        Self {
            started: Shared::default(),
            found: Shared::default(),
            progress: Shared::default(),
            seconds: Shared::default(),
            pool: StoredValue::new_local(Pool::default()),
            work: StoredValue::new_local(None),
        }
    }

    pub(super) fn cancel(self) {
        self.work.set_value(None);
        self.pool.with_value(Pool::interrupt);
        self.progress.set(None);
    }

    pub(super) fn start(self, design: Design) {
        self.cancel();
        self.started.set(Some(design.clone()));
        self.found.set(None);
        self.seconds.set(0.0);
        self.progress.set(Some(Progress::default()));

        let batches = design.batches();
        let mut tally = Tally::new(design);
        let began_ms = browser::now_ms();
        let mut shown_ms = f64::NEG_INFINITY;
        let take = move |_, outcomes: Result<_, StudyError>| {
            match outcomes {
                Ok(outcomes) => tally.add(outcomes),
                Err(problem) => {
                    self.found.set(Some(Err(problem.to_string())));
                    self.cancel();
                    return;
                }
            }
            let now = browser::now_ms();
            let is_complete = tally.runs == tally.design.ensemble.runs;
            let is_due = is_complete || now - shown_ms > REFRESH_MS;
            if is_due && let Some(summary) = tally.summary() {
                self.show(&tally, summary, (now - began_ms) / 1e3);
                shown_ms = now;
            }
        };
        let work = self.pool.with_value(|pool| pool.share_out(batches, take));
        self.work.set_value(Some(work));
    }

    fn show(self, tally: &Tally, summary: Summary, seconds_spent: f64) {
        let Ensemble { scenario, runs, .. } = &tally.design.ensemble;
        let share_done = tally.runs as f64 / *runs as f64;
        self.found.set(Some(Ok(Arc::new(Found { summary, scenario: scenario.clone() }))));
        self.progress.set((tally.runs < *runs).then_some(Progress { share_done, seconds_spent }));
        self.seconds.set(seconds_spent);
    }
}

/// The ensemble that the settings ask for.
pub(super) fn wanted(app: App) -> Result<Ensemble, StudyError> {
    let request = app.request();
    request.ensemble(match app.ensemble_tool.get() {
        EnsembleTool::Course => Experiment::Course,
        EnsembleTool::Takeoff => Experiment::Takeoff(request.first_case()?),
        EnsembleTool::Endemic => Experiment::Endemic,
        EnsembleTool::Extinction => Experiment::Extinction(request.limit()?),
        EnsembleTool::Averted => Experiment::Averted,
    })
}
