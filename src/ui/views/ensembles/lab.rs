//! The ensemble under way, in a pool of workers.

use crate::scenario::Scenario;
use crate::schema::Sex;
use crate::study::ensemble::{Design, Ensemble, Experiment, Summary, Tally};
use crate::ui::{
    browser,
    lasting::{Shared, shared},
    state::{App, EnsembleTool},
    widgets::Progress,
    workers::pool::{Pool, Work},
};
use leptos::prelude::*;
use std::sync::Arc;

const REFRESH_MS: f64 = 150.0;
const USUAL_RUNS: u64 = 1000;
const USUAL_LIMIT_IN_HORIZONS: f64 = 10.0;

/// What the runs so far show.
#[derive(PartialEq)]
pub struct Found {
    pub summary: Summary,
    pub scenario: Scenario,
}

/// It belongs to the page, so that a long ensemble goes on while other views are open.
#[derive(Clone, Copy)]
pub struct Lab {
    pub(super) tool: Shared<EnsembleTool>,
    pub(super) runs: Shared<u64>,
    /// Who brings the infection in.
    pub(super) first_case: Shared<Sex>,
    /// How long a run may wait for extinction, in horizons.
    pub(super) limit: Shared<f64>,
    pub(super) started: Shared<Option<Design>>,
    pub(super) found: Shared<Option<Result<Arc<Found>, String>>>,
    pub(super) progress: Shared<Option<Progress>>,
    /// The time that has gone into the present result.
    pub(super) seconds: Shared<f64>,
    pool: StoredValue<Pool, LocalStorage>,
    work: StoredValue<Option<Work>, LocalStorage>,
}

impl Lab {
    pub fn new(app: App) -> Self {
        Self {
            tool: app.ensemble_tool,
            runs: shared(USUAL_RUNS),
            first_case: shared(Sex::Man),
            limit: shared(USUAL_LIMIT_IN_HORIZONS),
            started: Shared::default(),
            found: Shared::default(),
            progress: Shared::default(),
            seconds: Shared::default(),
            pool: StoredValue::new_local(Pool::default()),
            work: StoredValue::new_local(None),
        }
    }

    /// The ensemble that the settings ask for.
    pub(super) fn wanted(self, scenario: Scenario) -> Ensemble {
        let experiment = match self.tool.get() {
            EnsembleTool::Course => Experiment::Course,
            EnsembleTool::Takeoff => Experiment::Takeoff(self.first_case.get()),
            EnsembleTool::Endemic => Experiment::Endemic,
            EnsembleTool::Extinction => {
                Experiment::Extinction(self.limit.get() * scenario.horizon())
            }
        };
        Ensemble { scenario, experiment, runs: self.runs.get() }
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
        let take = move |_, outcomes| {
            match outcomes {
                Ok(outcomes) => tally.add(outcomes),
                Err(problem) => {
                    self.found.set(Some(Err(problem)));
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
