//! Shares an exploration among the workers, and shows it as it fills in.

use crate::scenario::Scenario;
use crate::study::{
    StudyError,
    explore::{Exploration, Found},
};
use crate::ui::{
    browser,
    state::{App, app},
    widgets::{Chart, Picture, Progress, ProgressBar, Shown, when},
    workers::pool::{Pool, Work},
};
use leptos::prelude::*;

const REFRESH_MS: f64 = 200.0;

thread_local! {
    static POOL: Pool = Pool::default();
}

/// A place for the readings of each piece.
type Pieces = Vec<Option<Found>>;

#[component]
pub fn Explored<E: Exploration + Clone + PartialEq + Send + Sync + 'static>(
    /// Names the chart in links, tests and styles.
    key: &'static str,
    /// What to work out, or why it cannot be.
    question: Signal<Result<E, StudyError>>,
    /// Gets the values at a point that was clicked.
    #[prop(optional, into)]
    pick: Option<Callback<(f64, f64)>>,
    /// Is given all the readings, while they are complete and up to date.
    #[prop(default = RwSignal::new(None))]
    complete: RwSignal<Option<Pieces>>,
) -> impl IntoView {
    let question = Memo::new(move |_| question.get());
    let runner = Runner::new(complete);
    Effect::new(move || match question.get() {
        Ok(question) => runner.ask(Box::new(question)),
        Err(error) => runner.refuse(&error),
    });
    Effect::new(move || {
        if !runner.app.moving.get() {
            runner.catch_up();
        }
    });
    runner.view(key, pick)
}

/// An exploration, as far as it has got.
struct Task {
    question: Box<dyn Exploration>,
    scenario: Scenario,
    found: Pieces,
    work: Option<Work>,
    /// Whether only its preview has been sent out, because a slider was moving.
    is_held_back: bool,
}

impl Task {
    fn has_preview(&self) -> bool {
        self.found.iter().take(self.question.preview()).all(Option::is_some)
    }
}

/// The part of `Explored` that is compiled once for all kinds of exploration.
#[derive(Clone, Copy)]
struct Runner {
    app: App,
    task: StoredValue<Option<Task>, LocalStorage>,
    /// The newest question, which in a drag waits for the preview of the one before.
    waiting: StoredValue<Option<Task>, LocalStorage>,
    shown: RwSignal<Shown>,
    /// Counts the pictures, for benchmarks.
    drawn: RwSignal<u32>,
    sentence: RwSignal<String>,
    stale: RwSignal<bool>,
    progress: RwSignal<Option<Progress>>,
    is_cancelled: RwSignal<bool>,
    complete: RwSignal<Option<Pieces>>,
}

impl Runner {
    fn new(complete: RwSignal<Option<Pieces>>) -> Self {
        Self {
            app: app(),
            task: StoredValue::new_local(None),
            waiting: StoredValue::new_local(None),
            shown: RwSignal::new(None),
            drawn: RwSignal::default(),
            sentence: RwSignal::default(),
            stale: RwSignal::new(true),
            progress: RwSignal::new(None),
            is_cancelled: RwSignal::new(false),
            complete,
        }
    }

    fn refuse(self, error: &StudyError) {
        self.task.set_value(None);
        self.waiting.set_value(None);
        self.stale.set(false);
        self.progress.set(None);
        self.is_cancelled.set(false);
        self.complete.set(None);
        self.shown.set(Some(Err(error.as_sentence())));
        self.sentence.set(String::new());
    }

    fn ask(self, question: Box<dyn Exploration>) {
        let app = self.app;
        let scenario = app.scenario.get_untracked();
        self.waiting.set_value(Some(Task {
            question,
            scenario,
            found: Vec::new(),
            work: None,
            is_held_back: false,
        }));
        let is_moving = app.moving.get_untracked();
        // A preview says that it is one, so in a drag it need not be dimmed too.
        if !is_moving || self.progress.read_untracked().is_none() {
            self.stale.set(true);
        }
        self.complete.set(None);
        let is_unseen = |task: &Task| task.work.is_some() && !task.has_preview();
        if !(is_moving && self.task.read_value().as_ref().is_some_and(is_unseen)) {
            self.start_waiting();
        }
    }

    /// Does what was put off while a slider moved.
    fn catch_up(self) {
        if self.waiting.read_value().is_some() {
            self.stale.set(true);
            self.start_waiting();
        } else if self
            .task
            .read_value()
            .as_ref()
            .is_some_and(|task| task.is_held_back && task.work.is_some())
        {
            self.resume();
        }
    }

    fn start_waiting(self) {
        let waiting = self.waiting.write_value().take();
        if waiting.is_some() {
            self.task.set_value(waiting);
            self.resume();
        }
    }

    /// Sends out the pieces that are still missing.
    fn resume(self) {
        let mut task = self.task.write_value();
        let Some(task) = task.as_mut() else { return };
        self.is_cancelled.set(false);
        self.progress.set(Some(Progress::default()));
        let pieces = task.question.pieces();
        task.found.resize(pieces.len(), None);
        task.is_held_back =
            self.app.moving.get_untracked() && task.question.preview() < pieces.len();
        let wanted = if task.is_held_back { task.question.preview() } else { pieces.len() };
        let (places, missing): (Vec<_>, Vec<_>) = pieces
            .into_iter()
            .take(wanted)
            .enumerate()
            .filter(|&(place, _)| task.found[place].is_none())
            .unzip();
        let mut pieces_done = 0;
        let began_ms = browser::now_ms();
        let mut shown_ms = f64::NEG_INFINITY;
        let take = move |which: usize, piece| {
            let mut slot = self.task.write_value();
            let Some(task) = slot.as_mut() else { return };
            task.found[places[which]] = Some(piece);
            pieces_done += 1;
            let now = browser::now_ms();
            let is_complete = task.found.iter().all(Option::is_some);
            let has_preview = task.has_preview();
            if is_complete || (has_preview && now - shown_ms > REFRESH_MS) {
                let share_done =
                    if task.is_held_back { 0.0 } else { pieces_done as f64 / places.len() as f64 };
                let seconds_spent = (now - began_ms) / 1e3;
                self.show(task, (!is_complete).then_some(Progress { share_done, seconds_spent }));
                shown_ms = now;
            }
            drop(slot);
            if has_preview {
                self.start_waiting();
            }
        };
        task.work = Some(POOL.with(|pool| pool.share_out(missing.into_iter(), take)));
    }

    fn show(self, task: &Task, progress: Option<Progress>) {
        let finding = task.question.finding(&task.found);
        self.shown.set(Picture::shown(finding.figure, &task.scenario));
        self.stale.set(false);
        *self.drawn.write() += 1;
        let progress = progress.or(self.waiting.read_value().as_ref().map(|_| Progress::default()));
        self.progress.set(progress);
        if progress.is_some() {
            self.sentence.set("Working… The chart is a preview.".to_owned());
        } else {
            self.sentence.set(finding.sentence);
            self.complete.set(Some(task.found.clone()));
        }
    }

    fn cancel(self) {
        if let Some(task) = self.task.write_value().as_mut() {
            task.work = None;
        }
        self.waiting.set_value(None);
        POOL.with(Pool::interrupt);
        self.progress.set(None);
        self.is_cancelled.set(true);
        if self.stale.get_untracked() {
            self.shown.set(Some(Err("Nothing was worked out.".to_owned())));
            self.stale.set(false);
        }
        self.sentence.set("Cancelled. The chart is incomplete, and cannot be saved.".to_owned());
    }

    fn view(self, key: &'static str, pick: Option<Callback<(f64, f64)>>) -> AnyView {
        let Self { shown, sentence, stale, progress, complete, .. } = self;
        let partial = Signal::derive(move || complete.read().is_none());
        let is_at_rest =
            move || progress.read().is_none() && !stale.get() && !self.is_cancelled.get();
        let resume = move || view! { <button on:click=move |_| self.resume()>"Resume"</button> };
        view! {
            <div class="row finding">
                <p class:stale=stale>{sentence}</p>
                {when(move || self.is_cancelled.get(), resume)}
                <ProgressBar progress cancel=move || self.cancel() />
            </div>
            <div class="fill" data-drawn=self.drawn data-complete=move || is_at_rest().to_string()>
                <Chart key shown stale partial nostrip:pick=pick />
            </div>
        }
        .into_any()
    }
}
