//! A result that follows its inputs. The newest request wins, and an outdated result says so.

use super::lane::Lane;
use crate::study::Job;
use crate::ui::{
    browser,
    lasting::{Derived, Lasting, derived},
    state::app,
};
use leptos::{prelude::*, task::spawn_local};
use std::{sync::Arc, time::Duration};

/// While a slider moves, a chart rests this long between jobs, and leaves the cores to the page.
const REST: Duration = Duration::from_millis(100);

thread_local! {
    static FIRST_LANE: Lane = Lane::default();
    static LANES: [Lane; 4] = Default::default();
}

fn lane_for(pace: Pace) -> Lane {
    if pace == Pace::First {
        return FIRST_LANE.with(Lane::clone);
    }
    LANES.with(|lanes| lanes.iter().min_by_key(|lane| lane.backlog()).cloned().unwrap_or_default())
}

#[derive(Clone, Copy, PartialEq)]
pub enum Pace {
    /// On the spot, for a job with nothing to do.
    AtOnce,
    /// In a worker that is kept for quick jobs.
    First,
    /// In a worker.
    Soon,
    /// Not until something that the pace was read from changes.
    Later,
}

/// A job with its output.
pub struct Done<J: Job> {
    pub job: J,
    pub output: J::Output,
}

pub struct Computed<J: Job> {
    latest: Lasting<RwSignal<Option<Arc<Done<J>>>, LocalStorage>>,
    pub stale: Derived<bool>,
}

// Deriving these would ask that the job be `Copy` too.
impl<J: Job> Clone for Computed<J> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<J: Job> Copy for Computed<J> {}

impl<J: Job + Clone + PartialEq + Send + Sync> Computed<J> {
    pub fn new(job: impl Fn() -> J + Send + Sync + 'static) -> Self {
        Self::paced(job, |_| Pace::Soon)
    }

    pub fn paced(
        job: impl Fn() -> J + Send + Sync + 'static,
        pace: impl Fn(&J) -> Pace + 'static,
    ) -> Self {
        Self::boxed(Box::new(job), Box::new(pace))
    }

    /// Compiled once for each type of job.
    fn boxed(job: Box<dyn Fn() -> J + Send + Sync>, pace: Box<dyn Fn(&J) -> Pace>) -> Self {
        let app = app();
        let wanted = Memo::new(move |_| job());
        let busy = RwSignal::new(false);
        let latest = Lasting(RwSignal::new_local(None::<Arc<Done<J>>>));
        let is_done = move |job: &J| {
            latest.with_untracked(|latest| latest.as_ref().is_some_and(|done| done.job == *job))
        };
        let send = move |pace| {
            let Some(job) = wanted.try_get_untracked() else { return };
            let output = lane_for(pace).ask(&job);
            app.work.update(|(waiting, _)| *waiting += 1);
            spawn_local(async move {
                let output = output.await;
                app.work.update(|(waiting, done)| {
                    *waiting -= 1;
                    *done = if *waiting == 0 { 0 } else { *done + 1 };
                });
                let Some(output) = output else { return };
                // An outdated result is still nearer than the one before it, unless a current one
                // has come meanwhile.
                if wanted.try_with_untracked(is_done) == Some(false) {
                    latest.set(Some(Arc::new(Done { job, output })));
                }
                let finish = move || _ = busy.try_set(false);
                if pace == Pace::Soon && app.moving.get_untracked() {
                    set_timeout(finish, REST)
                } else {
                    finish()
                }
            });
        };
        Effect::new(move || {
            let job = wanted.get();
            if is_done(&job) {
                return;
            }
            match pace(&job) {
                Pace::AtOnce => {
                    let output = job.run();
                    latest.set(Some(Arc::new(Done { job, output })));
                }
                pace @ (Pace::First | Pace::Soon) if !busy.get() => {
                    busy.set(true);
                    if pace == Pace::Soon && app.moving.get_untracked() {
                        // With few cores, a worker that starts now would slow the frame in hand.
                        browser::after_paint(move || send(pace));
                    } else {
                        send(pace);
                    }
                }
                Pace::First | Pace::Soon | Pace::Later => {}
            }
        });
        let stale = derived(move || {
            latest.track();
            !wanted.with(is_done)
        });
        Self { latest, stale }
    }

    /// The last job that was done.
    pub fn get(self) -> Option<Arc<Done<J>>> {
        self.latest.get()
    }

    /// The same, if it is the one that is wanted now.
    pub fn current(self) -> Option<Arc<Done<J>>> {
        self.get().filter(|_| !self.stale.get())
    }
}
