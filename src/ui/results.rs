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
#[derive(Clone, PartialEq)]
pub struct Reading<T = Answer> {
    pub answer: Option<T>,
    pub stale: bool,
}

pub fn results() -> Results {
    expect_context()
}

impl Results {
    pub fn new(app: App) -> Self {
        let analysis = move |part| Analysis { scenario: app.scenario.get(), part };
        let quick_pace = |Analysis { scenario, .. }: &Analysis| {
            if (scenario.model.is_quick)(&scenario.inputs) { Pace::AtOnce } else { Pace::Soon }
        };
        let rest_pace = move |_: &Analysis| if app.moving.get() { Pace::Later } else { Pace::Soon };
        Self {
            app,
            quick: Computed::paced(move || analysis(Part::Quick), quick_pace),
            rest: Computed::paced(move || analysis(Part::Rest), rest_pace),
        }
    }

    /// Reads a part's latest report, unless that is of another model.
    fn read<T>(
        self,
        part: Computed<Analysis>,
        read: impl FnOnce(&Report) -> Option<T>,
    ) -> Option<T> {
        let done = part.get()?;
        if done.job.scenario.model == self.app.model.get() { read(&done.output) } else { None }
    }

    pub fn reading(self, key: &str) -> Reading {
        let part = if self.app.model.get().quick.contains(&key) { self.quick } else { self.rest };
        let answer = self.read(part, |report| report.get(key).cloned());
        Reading { answer, stale: part.stale.get() }
    }

    /// A number that is up to date.
    pub fn current(self, key: &str) -> Option<f64> {
        let reading = self.reading(key);
        if reading.stale { None } else { reading.answer?.number() }
    }

    pub fn verdict(self) -> Reading<Verdict> {
        let answer = self.read(self.quick, |report| report.verdict.clone());
        Reading { answer, stale: self.quick.stale.get() }
    }

    pub fn caveats(self) -> Vec<String> {
        self.read(self.quick, |report| Some(report.caveats.clone())).unwrap_or_default()
    }

    /// Both parts, once they are up to date.
    pub fn reports(self) -> Option<[Report; 2]> {
        let report = |part: Computed<Analysis>| part.current().map(|done| done.output.clone());
        Some([report(self.quick)?, report(self.rest)?])
    }
}
