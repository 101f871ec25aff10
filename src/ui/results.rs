//! The present scenario's numbers, in three parts that workers solve side by side.

use super::{
    lasting::{Shared, shared},
    state::App,
    workers::{Computed, Pace},
};
use crate::schema::{Answer, Outlook, Quantity, QuantityId, Verdict};
use crate::study::{Analysis, Caveat, Part, Report};
use leptos::prelude::*;
use std::time::Duration;

/// What is out of date is dimmed only after this long, or every change would make the page flicker.
pub const PATIENCE: Duration = Duration::from_millis(150);

#[derive(Clone, Copy)]
pub struct Results {
    app: App,
    quick: Computed<Analysis>,
    course: Computed<Analysis>,
    rest: Computed<Analysis>,
    /// Whether the quick results are only a moment behind the sliders.
    pub keeps_up: Shared<bool>,
    /// The quick results of the values in force at the horizon, if there are timed changes.
    after: Computed<Option<Analysis>>,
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

/// True while results keep coming, though in a drag each is a frame behind when it comes.
fn keeping_up(quick: Computed<Analysis>) -> Shared<bool> {
    let keeps_up = shared(true);
    Effect::new(move |timer: Option<Option<TimeoutHandle>>| {
        if let Some(timer) = timer.flatten() {
            timer.clear();
        }
        if quick.current().is_some() {
            keeps_up.maybe_update(|keeps_up| !std::mem::replace(keeps_up, true));
            return None;
        }
        set_timeout_with_handle(move || keeps_up.set(false), PATIENCE).ok()
    });
    keeps_up
}

impl Results {
    pub fn new(app: App) -> Self {
        let analysis = move |part| Analysis { scenario: app.scenario.get(), part };
        let rest_pace = move |_: &Analysis| if app.moving.get() { Pace::Later } else { Pace::Soon };
        let after = move || {
            let scenario = app.scenario.read();
            let has_changes = !scenario.inputs.changes.is_empty();
            has_changes.then(|| Analysis { scenario: scenario.after_changes(), part: Part::Quick })
        };
        let after_pace =
            |job: &Option<Analysis>| if job.is_some() { Pace::Soon } else { Pace::AtOnce };
        let quick = Computed::paced(move || analysis(Part::Quick), |_| Pace::First);
        Self {
            app,
            after: Computed::paced(after, after_pace),
            quick,
            keeps_up: keeping_up(quick),
            course: Computed::paced(move || analysis(Part::Course), rest_pace),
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

    pub fn reading(self, quantity: &Quantity) -> Reading {
        let part = if Part::Quick.holds(quantity) {
            self.quick
        } else if Part::Course.holds(quantity) {
            self.course
        } else {
            self.rest
        };
        let answer = self.read(part, |report| report.by_key(quantity.key).cloned());
        Reading { answer, stale: part.stale.get() }
    }

    /// A number that is up to date.
    pub fn current(self, id: QuantityId) -> Option<f64> {
        let reading = self.reading(self.app.model.get().quantity(id));
        if reading.stale { None } else { reading.answer?.number() }
    }

    /// The range in which the prevalence fluctuates, if that is up to date and holds.
    pub fn band(self) -> Option<(f64, f64)> {
        self.rest.current()?.output.band()
    }

    pub fn warnings(self) -> Reading<Vec<Caveat>> {
        let answer = self.read(self.rest, |report| Some(report.warnings.clone()));
        Reading { answer, stale: self.rest.stale.get() }
    }

    /// What the timed changes achieve, in words.
    pub fn impact(self) -> Reading<String> {
        Reading { answer: self.read(self.course, Report::impact), stale: self.course.stale.get() }
    }

    /// Where the infection settles after the timed changes, in words.
    pub fn outlook_after_changes(self) -> Reading<String> {
        let answer = self.after.get().and_then(|done| done.output.as_ref()?.outlook());
        Reading { answer, stale: self.after.stale.get() }
    }

    pub fn verdict(self) -> Reading<Verdict> {
        let verdict_of = |part| self.read(part, |report| report.verdict.clone());
        let answer = verdict_of(self.quick);
        if answer.as_ref().is_some_and(|verdict| verdict.outlook == Outlook::Unknown) {
            return Reading {
                answer: verdict_of(self.rest).or(answer),
                stale: self.rest.stale.get(),
            };
        }
        Reading { answer, stale: self.quick.stale.get() }
    }

    /// Whether the verdict is among the quick results, and does not wait for runs.
    pub fn has_quick_verdict(self) -> bool {
        self.read(self.quick, |report| Some(report.verdict.as_ref()?.outlook != Outlook::Unknown))
            == Some(true)
    }

    pub fn caveats(self) -> Vec<String> {
        self.read(self.quick, |report| Some(report.caveats.clone())).unwrap_or_default()
    }

    pub fn is_stale(self) -> bool {
        self.quick.stale.get() || self.course.stale.get() || self.rest.stale.get()
    }

    /// All parts, once they are up to date.
    pub fn reports(self) -> Option<[Report; 3]> {
        let report = |part: Computed<Analysis>| part.current().map(|done| done.output.clone());
        Some([report(self.quick)?, report(self.course)?, report(self.rest)?])
    }
}
