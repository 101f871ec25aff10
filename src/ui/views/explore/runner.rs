//! Shares an exploration among the workers, and shows it as it fills in.

use crate::scenario::Error;
use crate::study::explore::Exploration;
use crate::ui::{
    browser,
    state::app,
    widgets::{Chart, Picture, Progress, ProgressBar, Shown},
    workers::pool::{Pool, Work},
};
use leptos::prelude::*;

const REFRESH_MS: f64 = 200.0;

thread_local! {
    static POOL: Pool = Pool::default();
}

#[component]
pub fn Explored<E: Exploration + Clone + PartialEq + Send + Sync + 'static>(
    /// Names the chart for tests and styles.
    key: &'static str,
    /// What to work out, or why it cannot be.
    question: Signal<Result<E, Error>>,
    /// Gets the values at a point that was clicked.
    #[prop(optional, into)]
    pick: Option<Callback<(f64, f64)>>,
) -> impl IntoView {
    let question = Memo::new(move |_| question.get());
    let runner = Runner::new();
    Effect::new(move || match question.get() {
        Ok(question) => runner.start(Box::new(question)),
        Err(error) => runner.refuse(&error),
    });
    runner.view(key, pick)
}

/// The part of `Explored` that is compiled once for all kinds of exploration.
#[derive(Clone, Copy)]
struct Runner {
    shown: RwSignal<Shown>,
    sentence: RwSignal<String>,
    stale: RwSignal<bool>,
    progress: RwSignal<Option<Progress>>,
    work: StoredValue<Option<Work>, LocalStorage>,
}

impl Runner {
    fn new() -> Self {
        Self {
            shown: RwSignal::new(None),
            sentence: RwSignal::default(),
            stale: RwSignal::new(true),
            progress: RwSignal::new(None),
            work: StoredValue::new_local(None),
        }
    }

    fn refuse(self, error: &Error) {
        self.work.set_value(None);
        self.stale.set(false);
        self.progress.set(None);
        self.shown.set(Some(Err(format!("{error}."))));
        self.sentence.set(String::new());
    }

    fn start(self, question: Box<dyn Exploration>) {
        self.stale.set(true);
        self.progress.set(Some(Progress::default()));

        let scenario = app().scenario.get_untracked();
        let pieces = question.pieces();
        let mut found = vec![None; pieces.len()];
        let mut pieces_done = 0;
        let began_ms = browser::now_ms();
        let mut shown_ms = f64::NEG_INFINITY;
        let take = move |place: usize, piece| {
            found[place] = Some(piece);
            pieces_done += 1;
            let now = browser::now_ms();
            let is_complete = pieces_done == found.len();
            let has_preview = found.iter().take(question.preview()).all(Option::is_some);
            if is_complete || (has_preview && now - shown_ms > REFRESH_MS) {
                let finding = question.finding(&found);
                let share_done = pieces_done as f64 / found.len() as f64;
                let seconds_spent = (now - began_ms) / 1e3;
                self.shown.set(Picture::shown(finding.figure, &scenario));
                self.sentence.set(finding.sentence);
                self.stale.set(false);
                self.progress.set((!is_complete).then_some(Progress { share_done, seconds_spent }));
                shown_ms = now;
            }
        };
        let work = POOL.with(|pool| pool.share_out(pieces.into_iter(), take));
        self.work.set_value(Some(work));
    }

    fn cancel(self) {
        self.work.set_value(None);
        POOL.with(Pool::interrupt);
        self.progress.set(None);
        self.sentence.set("Cancelled before it was complete.".to_owned());
        if self.shown.read_untracked().is_none() {
            self.shown.set(Some(Err("Cancelled.".to_owned())));
        }
    }

    fn view(self, key: &'static str, pick: Option<Callback<(f64, f64)>>) -> AnyView {
        let Self { shown, sentence, stale, progress, .. } = self;
        let is_complete = move || progress.read().is_none() && !stale.get();
        view! {
            <div class="row finding">
                <p class:stale=stale>{sentence}</p>
                <ProgressBar progress cancel=move || self.cancel() />
            </div>
            <div class="fill" data-complete=move || is_complete().to_string()>
                <Chart key shown stale nostrip:pick=pick />
            </div>
        }
        .into_any()
    }
}
