//! The user's table on its way from a file to data, and the data's copy in the browser's storage.
//!
//! The page's data are replaced only when a table has been read whole, so a bad one loses nothing.

use super::{
    browser,
    lasting::{Derived, Shared, derived},
    state::{App, Message, Mode, View},
    workers::Lane,
};
use crate::data::{self, Choices, Data, DataError, Grid, LARGEST_TABLE, Layout, Reading};
use crate::scenario::{Setting, Settings};
use crate::schema::words;
use crate::study::fit::{self, Opening, Saved};
use leptos::{prelude::*, task::spawn_local};
use std::sync::Arc;

const KEY: &str = "liaison.data";
/// A link with more rows would be too long for mail and chat programs.
pub const MOST_ROWS_IN_LINK: usize = 100;

thread_local! {
    static LANE: Lane = Lane::default();
}

pub struct Source {
    pub name: String,
    /// Kept for a workbook's other sheets.
    pub bytes: Arc<Vec<u8>>,
    pub grid: Grid,
}

#[derive(Clone, Copy)]
pub struct Dataset {
    app: App,
    pub source: Shared<Option<Arc<Source>>>,
    pub choices: Shared<Choices>,
    pub layout: Derived<Option<Arc<Layout>>>,
    pub reading: Derived<Option<Arc<Result<Reading, DataError>>>>,
    /// Why the table gives no data, or what has to be asked about it.
    pub problem: Derived<Option<String>>,
    /// The name of a file that is being opened.
    pub opening: Shared<Option<String>>,
    /// Whether the table's columns and rows are on show.
    pub is_unfolded: Shared<bool>,
}

pub fn dataset() -> Dataset {
    expect_context()
}

impl Dataset {
    pub fn new(app: App) -> Self {
        let source = Shared::<Option<Arc<Source>>>::default();
        let choices = Shared::<Choices>::default();
        let layout = derived(move || {
            let unit = app.scenario.read_untracked().inputs.unit;
            Some(Arc::new(Layout::of(&source.get()?.grid, &choices.read(), unit)))
        });
        let reading = derived(move || {
            let source = source.get()?;
            Some(Arc::new(data::read(&source.name, &source.grid, &*layout.get()?, &choices.read())))
        });
        let problem = derived(move || match &*reading.get()? {
            Ok(read) => {
                Some(fit::check_start(&app.scenario.read().inputs, &read.data).err()?.to_string())
            }
            Err(error) => Some(error.to_string()),
        });
        let dataset = Self {
            app,
            source,
            choices,
            layout,
            reading,
            problem,
            opening: Shared::default(),
            is_unfolded: Shared::default(),
        };
        Effect::new(move || {
            if let (Some(Ok(read)), None) = (reading.get().as_deref(), problem.get()) {
                untrack(|| dataset.accept(&read.data));
            }
        });
        dataset
    }

    /// Takes the stored data, unless a link has brought its own, or the page is part of another.
    pub fn restore(self) {
        if self.app.data.read_untracked().is_none() && self.app.mode.get_untracked() != Mode::Embed
        {
            let stored = browser::stored(KEY).and_then(|text| Saved::from_text(&text)?.data().ok());
            self.app.data.set(stored.map(Arc::new));
        }
    }

    pub fn open(self, name: String, bytes: Arc<Vec<u8>>, sheet: Option<String>) {
        let refuse = move |name: &str, error: DataError| {
            self.app.complain(format!("{name} was not opened: {error}."));
        };
        if bytes.len() > LARGEST_TABLE {
            return refuse(&name, DataError::TooLarge);
        }
        LANE.with(Lane::interrupt);
        self.opening.set(Some(name.clone()));
        let opened = LANE.with(|lane| lane.ask(&Opening { bytes: bytes.clone(), sheet }));
        spawn_local(async move {
            let Some(opened) = opened.await else { return };
            // A worker never gives back the memory that a large file took.
            LANE.with(Lane::retire);
            self.opening.set(None);
            match opened {
                Ok(grid) => {
                    self.app.message.set(None);
                    self.choices.set(Choices::default());
                    self.source.set(Some(Arc::new(Source { name, bytes, grid })));
                    self.is_unfolded.set(true);
                }
                Err(error) => refuse(&name, error),
            }
        });
    }

    pub fn paste(self, text: String) {
        self.open("pasted cells".to_owned(), Arc::new(text.into_bytes()), None);
    }

    /// Takes data that come with their own scenario, and with the settings of a fit.
    pub fn replace(self, data: Data, free: &str, reported: Option<f64>) {
        let mut settings = Settings::default().with(Setting::Free, free);
        settings.set(Setting::Reported, reported.map(words::exact));
        self.source.set(None);
        self.keep(Some(data));
        self.app.take_settings(settings);
        self.app.visit(View::Data);
    }

    pub fn remove(self) {
        self.source.set(None);
        self.keep(None);
    }

    fn accept(self, data: &Data) {
        if self.app.data.read().as_deref() != Some(data) {
            self.keep(Some(data.clone()));
            self.make_room();
        }
    }

    /// New data never go into the link unasked.
    fn keep(self, data: Option<Data>) {
        let text = data.as_ref().map(|data| Saved::of(data).to_text()).unwrap_or_default();
        if !browser::store(KEY, &text) && data.is_some() {
            self.app.complain(
                "This browser’s storage is blocked or full, so the data will not survive a reload.",
            );
        }
        self.app.shares_data.set(false);
        self.app.data.set(data.map(Arc::new));
    }

    /// Gives the scenario a start year and a horizon that suit the data, and says so.
    pub fn make_room(self) {
        let Some(data) = self.app.data.get_untracked() else { return };
        let inputs = self.app.scenario.get_untracked().inputs;
        let roomy = fit::with_room_for(&inputs, &data);
        if roomy != inputs {
            let [start, end] = [0.0, roomy.horizon()].map(|time| roomy.moment(time));
            let news = format!("To suit the data, the scenario now runs from {start} to {end}.");
            if self.app.message.read_untracked().is_none() {
                self.app.message.set(Some(Message::Done(news)));
            }
            self.app.edit(|_| roomy);
        }
    }
}
