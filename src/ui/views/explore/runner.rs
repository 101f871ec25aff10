//! Shares an exploration among the workers, and shows it as it fills in.

use crate::scenario::Error;
use crate::study::explore::Exploration;
use crate::ui::{
    browser,
    state::app,
    widgets::{Chart, Picture, Progress, Shown},
    workers::pool::{Pool, Work},
};
use leptos::prelude::*;

const REFRESH_MS: f64 = 200.0;

thread_local! {
    static POOL: Pool = Pool::default();
}

#[component]
pub fn Explored<E: Exploration + Clone + PartialEq + Send + Sync + 'static>(
    key: &'static str,
    question: Signal<Result<E, Error>>,
    #[prop(optional, into)] pick: Option<Callback<(f64, f64)>>,
) -> impl IntoView {
    let question = Memo::new(move |_| question.get());
    let output = Output {
        shown: RwSignal::new(None),
        sentence: RwSignal::default(),
        stale: RwSignal::new(true),
        progress: RwSignal::default(),
    };
    let work = StoredValue::new_local(None);
    Effect::new(move || {
        work.set_value(output.start(question.get().map(|question| Box::new(question) as _)))
    });
    output.view(key, pick, work)
}

#[derive(Clone, Copy)]
struct Output {
    shown: RwSignal<Shown>,
    sentence: RwSignal<String>,
    stale: RwSignal<bool>,
    progress: RwSignal<Option<(f64, f64)>>,
}

impl Output {
    fn start(self, question: Result<Box<dyn Exploration>, Error>) -> Option<Work> {
        self.stale.set(question.is_ok());
        self.progress.set(question.is_ok().then_some((0.0, 0.0)));
        let refuse = |error| {
            (self.shown.set(Some(Err(format!("{error}.")))), self.sentence.set(String::new()))
        };
        let question = question.map_err(refuse).ok()?;
        let (pieces, scenario, began) =
            (question.pieces(), app().scenario.get_untracked(), browser::now_ms());
        let (mut found, mut count, mut drawn) = (vec![None; pieces.len()], 0, f64::NEG_INFINITY);
        let take = move |place: usize, piece| {
            (found[place], count) = (Some(piece), count + 1);
            let (now, done) = (browser::now_ms(), count == found.len());
            if done
                || (now - drawn > REFRESH_MS
                    && found.iter().take(question.preview()).all(Option::is_some))
            {
                let finding = question.finding(&found);
                self.shown.set(Picture::shown(finding.figure, &scenario));
                self.sentence.set(finding.sentence);
                self.stale.set(false);
                self.progress
                    .set((!done).then(|| (count as f64 / found.len() as f64, (now - began) / 1e3)));
                drawn = now;
            }
        };
        Some(POOL.with(|pool| pool.share_out(pieces.into_iter(), take)))
    }

    fn view(
        self,
        key: &'static str,
        pick: Option<Callback<(f64, f64)>>,
        work: StoredValue<Option<Work>, LocalStorage>,
    ) -> AnyView {
        let Self { shown, sentence, stale, progress } = self;
        let cancel = move || {
            work.set_value(None);
            POOL.with(Pool::interrupt);
            progress.set(None);
            sentence.set("Cancelled before it was complete.".to_owned());
            shown.update(|shown| _ = shown.get_or_insert(Err("Cancelled.".to_owned())));
        };
        view! {
            <div class="row finding"><p class:stale=stale>{sentence}</p><Progress state=progress cancel /></div>
            <div class="fill" data-complete=move || (progress.read().is_none() && !stale.get()).to_string()><Chart key shown stale nostrip:pick=pick /></div>
        }
        .into_any()
    }
}
