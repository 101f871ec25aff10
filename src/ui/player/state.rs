//! The player's state, and what its buttons do.

use crate::chart::network::Layout;
use crate::models::Start;
use crate::scenario::Scenario;
use crate::schema::Sex;
use crate::study::{
    live::{Command, Recording},
    trend::Shown,
};
use crate::ui::{
    lasting::{Derived, Shared, derived, shared},
    state::App,
    workers::Lane,
};
use leptos::prelude::*;

/// Slow enough to follow single events.
const NETWORK_SPEED: f64 = 1.0 / 16.0;

#[derive(Clone, Copy)]
pub struct Player {
    pub(super) app: App,
    pub playing: Shared<bool>,
    curve_speed: Shared<f64>,
    network_speed: Shared<f64>,
    /// What the time chart shows.
    pub shown: Derived<Shown>,
    pub recording: Shared<Recording>,
    pub layout: Shared<Layout>,
    pub narration: Shared<String>,
    /// How many charts of the runs are on the page.
    pub audience: Shared<u32>,
    /// How many networks are.
    pub watchers: Shared<u32>,
    pub(super) inner: StoredValue<Inner, LocalStorage>,
}

/// What no view reads.
#[derive(Default)]
pub(super) struct Inner {
    pub lane: Lane,
    /// For the next tick.
    pub commands: Vec<Command>,
    /// Whether a tick is out.
    pub busy: bool,
    /// Counts starts, so that a frame of older runs is dropped.
    pub starts: u32,
    pub followed: Option<Followed>,
    /// Whether the runs could not start.
    pub has_failed: bool,
    /// Whether a frame is needed even though the runs stand still.
    pub wants_frame: bool,
    /// The clock time at which the last tick was sent.
    pub sent_ms: f64,
    /// The clock time at which the curves last grew on the screen.
    pub shown_ms: f64,
    /// The clock time of the browser's last frame.
    pub frame_ms: f64,
    /// Whether the network's layout is still moving.
    pub stirring: bool,
    /// Whether the next frame answers something that the user did, and is to be narrated.
    pub stepped: bool,
}

/// The scenario that the runs follow, and the page's counts when they started.
#[derive(Clone)]
pub(super) struct Followed {
    pub scenario: Scenario,
    pub openings: u32,
    pub changes: u32,
}

pub fn player() -> Player {
    expect_context()
}

impl Player {
    pub(super) fn new(app: App) -> Self {
        Self {
            app,
            playing: shared(true),
            curve_speed: shared(1.0),
            network_speed: shared(NETWORK_SPEED),
            shown: derived(move || Shown::of(&app.settings.read())),
            recording: Shared::default(),
            layout: Shared::default(),
            narration: Shared::default(),
            audience: Shared::default(),
            watchers: Shared::default(),
            inner: StoredValue::new_local(Inner::default()),
        }
    }

    pub fn speed(self) -> Shared<f64> {
        if self.watchers.get() > 0 { self.network_speed } else { self.curve_speed }
    }

    pub fn restart(self) {
        let scenario = self.app.scenario.get_untracked();
        let one_case = untrack(|| self.app.step()).is_some_and(|step| step.one_case);
        let start =
            if one_case { Start::Introduction(Sex::Man) } else { Start::of(&scenario.inputs) };
        let mut inner = self.inner.write_value();
        inner.commands = vec![Command::Start(scenario.clone(), start)];
        inner.followed = Some(Followed {
            scenario: scenario.clone(),
            openings: self.app.openings.get_untracked(),
            changes: self.app.changes.get_untracked(),
        });
        inner.starts += 1;
        inner.has_failed = false;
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

    /// Pauses the runs, goes on by one event, and tells what happened.
    pub fn step(self) {
        self.playing.set(false);
        self.send_narrated(Command::Step);
    }

    /// Infects or cures a person in the first run.
    pub fn toggle(self, person: u32) {
        self.recording.update(|recording| recording.toggles.push((recording.time(), person)));
        self.send_narrated(Command::Toggle(person));
    }

    fn send_narrated(self, command: Command) {
        let mut inner = self.inner.write_value();
        inner.commands.push(command);
        inner.stepped = true;
    }

    /// Counts a chart of the runs, for as long as the present view lasts.
    pub fn attend(self) {
        count_while_shown(self.audience);
    }

    /// Counts a network likewise, and fetches the first run's people for it.
    pub fn watch(self) {
        count_while_shown(self.watchers);
        self.inner.write_value().stepped = true;
    }
}

fn count_while_shown(count: Shared<u32>) {
    *count.write() += 1;
    on_cleanup(move || *count.write() -= 1);
}
