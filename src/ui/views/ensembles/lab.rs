//! The ensemble under way, in a pool of workers.

use crate::scenario::Scenario;
use crate::schema::Sex;
use crate::study::ensemble::{Design, Ensemble, Summary, Tally};
use crate::ui::{
    browser,
    lasting::{Shared, shared},
    state::{App, View},
    workers::pool::{Pool, Work},
};
use leptos::prelude::*;
use std::sync::Arc;

const REFRESH_MS: f64 = 150.0;

pub type Found = Arc<(Summary, Scenario)>;

/// It belongs to the page, so that a long ensemble goes on while other views are open.
#[derive(Clone, Copy)]
pub struct Lab {
    pub(super) kind: Shared<usize>,
    pub(super) runs: Shared<u64>,
    pub(super) from: Shared<Sex>,
    /// In horizons.
    pub(super) limit: Shared<f64>,
    pub(super) started: Shared<Option<Design>>,
    pub(super) summary: Shared<Option<Result<Found, String>>>,
    pub(super) progress: Shared<Option<(f64, f64)>>,
    /// The time that has gone into the present result.
    pub(super) seconds: Shared<f64>,
    work: StoredValue<(Pool, Option<Work>), LocalStorage>,
}

impl Lab {
    pub fn new(app: App) -> Self {
        Self {
            kind: app.tool(View::Ensembles),
            runs: shared(1000),
            from: shared(Sex::Man),
            limit: shared(10.0),
            started: Shared::default(),
            summary: Shared::default(),
            progress: Shared::default(),
            seconds: Shared::default(),
            work: StoredValue::new_local((Pool::default(), None)),
        }
    }

    pub(super) fn is(self, tool: &str) -> bool {
        View::Ensembles.tools()[self.kind.get()] == tool
    }

    pub(super) fn cancel(self) {
        self.work.update_value(|(pool, work)| {
            *work = None;
            pool.interrupt();
        });
        self.progress.set(None);
    }

    pub(super) fn start(self, design: Design) {
        self.cancel();
        self.started.set(Some(design.clone()));
        self.summary.set(None);
        self.seconds.set(0.0);
        self.progress.set(Some((0.0, 0.0)));
        let (batches, began) = (design.batches(), browser::now_ms());
        let (mut tally, mut shown) = (Tally::new(design), f64::NEG_INFINITY);
        let take = move |_, outcomes: Result<_, String>| {
            if let Err(problem) = outcomes.map(|outcomes| tally.add(outcomes)) {
                self.summary.set(Some(Err(problem)));
                return self.cancel();
            }
            let (now, Ensemble { scenario, runs, .. }) =
                (browser::now_ms(), &tally.design.ensemble);
            if (tally.runs == *runs || now - shown > REFRESH_MS)
                && let Some(summary) = tally.summary()
            {
                self.summary.set(Some(Ok(Arc::new((summary, scenario.clone())))));
                self.progress.set(
                    (tally.runs < *runs)
                        .then(|| (tally.runs as f64 / *runs as f64, (now - began) / 1e3)),
                );
                self.seconds.set((now - began) / 1e3);
                shown = now;
            }
        };
        self.work.update_value(|(pool, work)| *work = Some(pool.share_out(batches, take)));
    }
}
