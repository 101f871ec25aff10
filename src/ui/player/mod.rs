//! Plays the live runs.

mod frames;
mod marks;

use super::{
    lasting::{Shared, shared},
    state::App,
    workers::Lane,
};
use crate::chart::network::Layout;
use crate::models::Start;
use crate::scenario::Scenario;
use crate::schema::Sex;
use crate::study::live::{Command, Mark, Recording};
use leptos::prelude::*;

#[derive(Clone, Copy)]
pub struct Player {
    app: App,
    pub playing: Shared<bool>,
    /// For the curves alone, and for when the network is in view.
    speeds: [Shared<f64>; 2],
    pub recording: Shared<Recording>,
    pub layout: Shared<Layout>,
    pub narration: Shared<String>,
    /// How many charts of the runs, and how many networks, are on the page.
    pub audience: Shared<u32>,
    pub watchers: Shared<u32>,
    inner: StoredValue<Inner, LocalStorage>,
}

#[derive(Default)]
struct Inner {
    lane: Lane,
    commands: Vec<Command>,
    busy: bool,
    /// Counts starts, so that a frame of older runs is dropped.
    starts: u32,
    /// The scenario that the runs follow, and the counts of openings and changes when they started.
    followed: Option<(Scenario, u32, u32)>,
    /// The scenario before the last mark, and the count and clock time of its latest change.
    marked: Option<(Scenario, u32, f64)>,
    sent_ms: f64,
    shown_ms: f64,
    frame_ms: f64,
    stirring: bool,
    stepped: bool,
}

pub fn player() -> Player {
    expect_context()
}

impl Player {
    pub fn new(app: App) -> Self {
        let player = Self {
            app,
            playing: shared(true),
            speeds: [1.0, 1.0 / 16.0].map(shared),
            recording: Shared::default(),
            layout: Shared::default(),
            narration: Shared::default(),
            audience: Shared::default(),
            watchers: Shared::default(),
            inner: StoredValue::new_local(Inner::default()),
        };
        Effect::new(move || player.follow(app.scenario.get(), app.openings.get()));
        Effect::new(move || {
            app.openings.track();
            player.playing.set(!untrack(|| app.step()).is_some_and(|step| step.paused));
        });
        request_animation_frame(move || player.on_frame());
        player
    }

    pub fn speed(self) -> Shared<f64> {
        self.speeds[usize::from(self.watchers.get() > 0)]
    }

    pub fn restart(self) {
        let (scenario, app) = (self.app.scenario.get_untracked(), self.app);
        let mut inner = self.inner.write_value();
        let one_case = untrack(|| app.step()).is_some_and(|step| step.one_case);
        inner.commands = vec![Command::Start(
            scenario.clone(),
            if one_case { Start::Introduction(Sex::Man) } else { Start::Scenario },
        )];
        inner.followed =
            Some((scenario.clone(), app.openings.get_untracked(), app.changes.get_untracked()));
        (inner.starts, inner.marked) = (inner.starts + 1, None);
        self.recording.update(|recording| recording.restart(scenario));
        self.narration.set(String::new());
    }

    pub fn toggle_play(self) {
        if self.recording.read_untracked().has_ended() {
            self.restart();
            self.playing.set(true);
        } else {
            self.playing.update(|playing| *playing = !*playing);
        }
    }

    /// Carries out one command with the runs paused, and tells what happened.
    pub fn step(self) {
        self.playing.set(false);
        self.narrated(Command::Step);
    }

    pub fn toggle(self, person: u32) {
        self.recording.update(|recording| {
            recording.marks.push(Mark {
                time: recording.time,
                label: format!("person {} switched", person + 1),
            })
        });
        self.inner.write_value().marked = None;
        self.narrated(Command::Toggle(person));
    }

    fn narrated(self, command: Command) {
        let mut inner = self.inner.write_value();
        inner.commands.push(command);
        inner.stepped = true;
    }

    /// Fetches the first run's people for a network that has just come into view.
    pub fn look(self) {
        self.inner.write_value().stepped = true;
    }
}
