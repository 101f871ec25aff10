//! A result that follows its inputs. The newest request wins, and an outdated result knows that it is.

use super::Lane;
use crate::study::Job;
use crate::ui::{
    browser,
    lasting::{Derived, Lasting, derived},
    state::app,
};
use leptos::{prelude::*, task::spawn_local};
use std::sync::Arc;

thread_local! {
    static LANES: [Lane; 2] = Default::default();
}

#[derive(Clone, Copy, PartialEq)]
pub enum Pace {
    /// On the spot, so that the result is in the very next frame.
    AtOnce,
    /// In a worker.
    Soon,
    /// Not until something that the pace was read from changes.
    Later,
}

/// A job with its output.
pub type Done<J> = Arc<(J, <J as Job>::Output)>;

pub struct Computed<J: Job> {
    latest: Lasting<RwSignal<Option<Done<J>>, LocalStorage>>,
    pub stale: Derived<bool>,
}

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
        let (app, wanted, busy) = (app(), Memo::new(move |_| job()), RwSignal::new(false));
        let latest = Lasting(RwSignal::new_local(None::<Done<J>>));
        let is_met = move |job: &J| {
            latest.with_untracked(|latest| latest.as_ref().is_some_and(|done| done.0 == *job))
        };
        Effect::new(move || {
            let job = wanted.get();
            if is_met(&job) {
                return;
            }
            match pace(&job) {
                Pace::AtOnce => {
                    let output = job.run();
                    return latest.set(Some(Arc::new((job, output))));
                }
                Pace::Later => return,
                Pace::Soon if busy.get() => return,
                Pace::Soon => {}
            }
            busy.set(true);
            let send = move || {
                let Some(job) = wanted.try_get_untracked() else { return };
                let lane = LANES.with(|lanes| {
                    lanes[usize::from(lanes[1].backlog() < lanes[0].backlog())].clone()
                });
                let output = lane.ask(&job);
                spawn_local(async move {
                    let Some(output) = output.await else { return };
                    // An outdated result is still nearer than the one before it, unless a current one has come meanwhile.
                    if wanted.try_with_untracked(|wanted| !is_met(wanted)) == Some(true) {
                        latest.set(Some(Arc::new((job, output))));
                    }
                    busy.try_set(false);
                });
            };
            // With few cores, a worker that starts now would take one from the frame in hand.
            if app.moving.get_untracked() { browser::after_paint(send) } else { send() }
        });
        let stale = derived(move || {
            latest.track();
            !wanted.with(is_met)
        });
        Self { latest, stale }
    }

    /// The last job that was done, with its output.
    pub fn get(self) -> Option<Done<J>> {
        self.latest.get()
    }
}
