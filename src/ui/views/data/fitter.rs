//! Runs a fit in the workers. It goes on, and its answer stays, while other views are open.

use crate::scenario::Setting;
use crate::schema::words;
use crate::study::fit::{Comparison, Fit, FitError, Fitting, Free, Problem};
use crate::ui::{
    browser,
    lasting::{Derived, Shared, derived},
    state::App,
    widgets::Progress,
    workers::pool::{Pool, Work},
};
use leptos::prelude::*;
use std::sync::Arc;

thread_local! {
    static POOL: Pool = Pool::default();
}

struct Running {
    fitting: Fitting,
    problem: Problem,
    work: Option<Work>,
    tasks_done: usize,
    began_ms: f64,
}

#[derive(Clone, Copy)]
pub struct Fitter {
    app: App,
    running: StoredValue<Option<Running>, LocalStorage>,
    pub progress: Shared<Option<Progress>>,
    /// The best values so far, while a fit runs.
    pub best: Shared<Option<Comparison>>,
    /// Whether the search is over, and only the intervals are still to come.
    pub has_estimates: Shared<bool>,
    /// The last fit to the present data.
    pub fit: Shared<Option<Arc<Fit>>>,
    /// Whether it answers the question that the page now asks.
    pub is_current: Derived<bool>,
    /// Why the last try gave no fit.
    pub failure: Shared<Option<String>>,
}

pub fn fitter() -> Fitter {
    expect_context()
}

/// What the page would fit now.
fn problem(app: App) -> Option<Problem> {
    let data = app.data.get()?;
    let request = app.request();
    let free = request.free_for(&data);
    Some(Problem { reported: request.reported(), scenario: request.scenario, data, free })
}

impl Fitter {
    pub fn new(app: App) -> Self {
        let fit = Shared::<Option<Arc<Fit>>>::default();
        let answers =
            |fit: Arc<Fit>, app| problem(app).is_some_and(|problem| fit.answers(&problem));
        let fitter = Self {
            app,
            running: StoredValue::new_local(None),
            progress: Shared::default(),
            best: Shared::default(),
            has_estimates: Shared::default(),
            fit,
            is_current: derived(move || fit.get().is_some_and(|fit| answers(fit, app))),
            failure: Shared::default(),
        };
        Effect::new(move || {
            app.data.track();
            app.model.track();
            fitter.cancel();
            fitter.fit.set(None);
        });
        fitter
    }

    pub fn current(self) -> Option<Arc<Fit>> {
        self.fit.get().filter(|_| self.is_current.get())
    }

    /// Whether the sliders stand at the fit.
    pub fn is_applied(self) -> bool {
        self.current().is_some_and(|fit| {
            let request = self.app.request();
            let has_share =
                !fit.problem.free.contains(&Free::Reported) || request.reported() == fit.reported;
            has_share && fit.applied_to(&request.scenario.inputs) == request.scenario.inputs
        })
    }

    pub fn apply(self) {
        let Some(fit) = untrack(|| self.current()) else { return };
        self.app.edit(|inputs| fit.applied_to(inputs));
        if fit.problem.free.contains(&Free::Reported) {
            self.app.set_setting(Setting::Reported, Some(words::exact(fit.reported)));
        }
    }

    pub fn start(self) {
        self.cancel();
        let Some(problem) = untrack(|| problem(self.app)) else { return };
        let fitting = match Fitting::new(problem.clone()) {
            Ok(fitting) => fitting,
            Err(error) => return self.fail(&error),
        };
        let began_ms = browser::now_ms();
        self.running.set_value(Some(Running {
            fitting,
            problem,
            work: None,
            tasks_done: 0,
            began_ms,
        }));
        self.fit.set(None);
        self.progress.set(Some(Progress::default()));
        self.next_round();
    }

    pub fn cancel(self) {
        if self.running.write_value().take().is_some() {
            POOL.with(Pool::interrupt);
        }
        self.progress.set(None);
        self.best.set(None);
        self.has_estimates.set(false);
        self.failure.set(None);
    }

    fn fail(self, error: &FitError) {
        self.cancel();
        self.failure.set(Some(words::sentence(error)));
    }

    fn next_round(self) {
        let Some(tasks) = self.with_running(|running| running.fitting.next_round()) else { return };
        let tasks = match tasks {
            Ok(tasks) => tasks,
            Err(error) => return self.fail(&error),
        };
        let mut outputs: Vec<_> = tasks.iter().map(|_| None).collect();
        let mut taken = 0;
        let take = move |place: usize, output| {
            outputs[place] = Some(output);
            self.with_running(|running| running.tasks_done += 1);
            // In the tasks' order, so that the fit does not depend on which worker was quicker.
            while let Some(output) = outputs.get_mut(taken).and_then(Option::take) {
                taken += 1;
                match output {
                    Ok(done) => _ = self.with_running(|running| running.fitting.take(done)),
                    Err(error) => return self.fail(&error),
                }
            }
            if let Some(fit) = self.with_running(|running| running.fitting.fit.take()).flatten() {
                self.cancel();
                return self.fit.set(Some(Arc::new(fit)));
            }
            self.with_running(|running| self.report(running));
            if taken == outputs.len() {
                self.next_round();
            }
        };
        let work = POOL.with(|pool| pool.share_out(tasks.into_iter(), take));
        self.with_running(|running| {
            running.work = Some(work);
            self.has_estimates.set(running.fitting.has_estimates());
        });
    }

    fn with_running<T>(self, work: impl FnOnce(&mut Running) -> T) -> Option<T> {
        self.running.write_value().as_mut().map(work)
    }

    fn report(self, running: &Running) {
        let tasks = running.fitting.usual_tasks().max(running.tasks_done + 1);
        self.progress.set(Some(Progress {
            share_done: running.tasks_done as f64 / tasks as f64,
            seconds_spent: (browser::now_ms() - running.began_ms) / 1e3,
        }));
        self.best.set(running.fitting.best().map(|(scenario, reported)| Comparison {
            scenario,
            data: running.problem.data.clone(),
            reported: Some(reported),
        }));
    }
}
