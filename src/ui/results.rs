//! The present scenario's numbers: the quick ones at once, and the rest from a worker.

use super::{
    state::App,
    workers::{Computed, Pace},
};
use crate::schema::{Answer, Verdict};
use crate::study::{Analysis, Part, Report};
use leptos::prelude::*;

#[derive(Clone, Copy)]
pub struct Results {
    app: App,
    quick: Computed<Analysis>,
    rest: Computed<Analysis>,
}

/// An answer, which may be that of a moment ago.
#[derive(Clone, PartialEq, Default)]
pub struct Reading {
    pub answer: Option<Answer>,
    pub stale: bool,
}

pub fn results() -> Results {
    expect_context()
}

impl Results {
    pub fn new(app: App) -> Self {
        let job = move |part| move || Analysis { scenario: app.scenario.get(), part };
        let is_quick = |job: &Analysis| (job.scenario.model.is_quick)(&job.scenario.inputs);
        let quick = Computed::paced(job(Part::Quick), move |job| {
            if is_quick(job) { Pace::AtOnce } else { Pace::Soon }
        });
        let rest = Computed::paced(job(Part::Rest), move |_| {
            if app.moving.get() { Pace::Later } else { Pace::Soon }
        });
        Self { app, quick, rest }
    }

    fn with<T>(
        self,
        part: Computed<Analysis>,
        read: impl FnOnce(&Report) -> Option<T>,
    ) -> Option<T> {
        read(&part.get().filter(|done| done.0.scenario.model == self.app.model.get())?.1)
    }

    pub fn reading(self, key: &str) -> Reading {
        let part = if self.app.model.get().quick.contains(&key) { self.quick } else { self.rest };
        Reading {
            answer: self.with(part, |report| report.get(key).cloned()),
            stale: part.stale.get(),
        }
    }

    /// A number that is up to date.
    pub fn current(self, key: &str) -> Option<f64> {
        Some(self.reading(key)).filter(|reading| !reading.stale)?.answer?.number()
    }

    /// The verdict, with whether it is stale.
    pub fn verdict(self) -> (Option<Verdict>, bool) {
        (self.with(self.quick, |report| report.verdict.clone()), self.quick.stale.get())
    }

    pub fn caveats(self) -> Vec<String> {
        self.with(self.quick, |report| Some(report.caveats.clone())).unwrap_or_default()
    }

    /// Both parts, once they are up to date.
    pub fn reports(self) -> Option<[Report; 2]> {
        let report = |part: Computed<Analysis>| {
            part.get().filter(|_| !part.stale.get()).map(|done| done.1.clone())
        };
        Some([report(self.quick)?, report(self.rest)?])
    }
}
