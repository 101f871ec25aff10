//! Plays the live runs: asks their worker for a little more time on each frame, and keeps what comes back.

use super::{
    browser,
    lasting::{Shared, shared},
    state::App,
    workers::Lane,
};
use crate::chart::network::Layout;
use crate::scenario::Scenario;
use crate::schema::Parameter;
use crate::study::live::{Command, Frame, Mark, Recording, Tick};
use leptos::{prelude::*, task::spawn_local};
use std::time::Duration;

/// How long the runs take to reach the horizon at normal speed.
const SECONDS_TO_HORIZON: f64 = 20.0;
/// Changes closer together than this, as from an arrow key, share a mark.
const SAME_CHANGE_MS: f64 = 700.0;
/// A curve that creeps along gains nothing from more frames, and the sliders need the time.
const CURVE_FRAME_MS: f64 = 45.0;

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
            player.playing.set(true);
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
        inner.commands = vec![Command::Start(scenario.clone())];
        inner.followed = Some((scenario.clone(), app.openings.get_untracked(), app.changes.get_untracked()));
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
            recording.marks.push(Mark { time: recording.time, label: format!("person {} switched", person + 1) })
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

    fn follow(self, scenario: Scenario, openings: u32) {
        let (changes, now) = (self.app.changes.get_untracked(), browser::now_ms());
        let (time, ended) = self.recording.with_untracked(|recording| (recording.time, recording.has_ended()));
        let followed = self.inner.read_value().followed.clone();
        // A drag that started the runs afresh goes on doing so, and leaves no mark at time 0.
        let carries_on = |(old, opened, started): &(Scenario, u32, u32)| {
            old.has_structure_of(&scenario)
                && *opened == openings
                && (old.inputs == scenario.inputs || (*started != changes && time > 0.0 && !ended))
        };
        let Some((old, _, started)) = followed.filter(carries_on) else { return self.restart() };
        let mut inner = self.inner.write_value();
        inner.followed = Some((scenario.clone(), openings, started));
        if old.inputs == scenario.inputs {
            return;
        }
        let same = inner.marked.take().filter(|(_, change, at)| *change == changes || now - at < SAME_CHANGE_MS);
        let (before, is_new) = same.map_or((old, true), |marked| (marked.0, false));
        let inputs = &scenario.inputs;
        let moved = inputs.wholes().filter(|knob| inputs.values[knob.row] != before.inputs.values[knob.row]);
        let label = moved
            .map(|knob| format!("{} → {}", inputs.symbol(knob), Parameter::show(inputs.get(knob))))
            .collect::<Vec<_>>()
            .join(", ");
        self.recording.update(|recording| match recording.marks.last_mut().filter(|_| !is_new) {
            Some(mark) => mark.label = label,
            None => recording.marks.push(Mark { time, label }),
        });
        inner.marked = Some((before, changes, now));
        inner.commands.pop_if(|command| matches!(command, Command::Retune(_)));
        inner.commands.push(Command::Retune(scenario));
    }

    fn on_frame(self) {
        request_animation_frame(move || self.on_frame());
        let (now, watch) = (browser::now_ms(), self.watchers.get_untracked() > 0);
        let mut inner = self.inner.write_value();
        let seconds = ((now - std::mem::replace(&mut inner.frame_ms, now)) / 1e3).min(0.1);
        let playing = self.playing.get_untracked() && !self.recording.read_untracked().has_ended();
        if watch && inner.stirring {
            inner.stirring = self.layout.write().animate(seconds, playing, is_motion_reduced());
        }
        set_timeout(move || self.tick(playing, watch), Duration::ZERO);
    }

    /// Comes after a frame is painted, so that the worker does not compete with it.
    fn tick(self, playing: bool, watch: bool) {
        let (mut inner, now) = (self.inner.write_value(), browser::now_ms());
        let due = playing && (watch || now - inner.sent_ms >= CURVE_FRAME_MS);
        let yields = self.app.moving.get_untracked() && now - inner.sent_ms < 2.0 * CURVE_FRAME_MS;
        let seen = watch || self.audience.get_untracked() > 0;
        if inner.busy
            || yields
            || !seen
            || self.app.model.get_untracked().runs.is_none()
            || !(due || inner.stepped || !inner.commands.is_empty())
        {
            return;
        }
        let elapsed = ((now - std::mem::replace(&mut inner.sent_ms, now)) / 1e3).min(0.15);
        let pace = untrack(|| self.speed().get()) * self.app.scenario.read_untracked().horizon() / SECONDS_TO_HORIZON;
        let fresh = matches!(inner.commands.first(), Some(Command::Start(_)));
        let tick = Tick {
            commands: std::mem::take(&mut inner.commands),
            span: if playing && !fresh { elapsed * pace } else { 0.0 },
            watch,
        };
        let (lane, starts, stepped) = (inner.lane.clone(), inner.starts, std::mem::take(&mut inner.stepped));
        inner.busy = true;
        spawn_local(async move {
            let frame = lane.ask(&tick).await;
            self.inner.write_value().busy = false;
            match frame {
                Some(Ok(frame)) if starts == self.inner.read_value().starts => self.take(frame, fresh, stepped),
                // During a drag every start is overtaken, but its curve still shows where the drag has got to.
                Some(Ok(Frame { curve: Some(curve), .. })) if fresh => self.recording.write().preview(curve),
                Some(Err(problem)) => {
                    self.playing.set(false);
                    self.app.complain(format!("The runs stopped: {problem}."));
                }
                _ => {}
            }
        });
    }

    fn take(self, mut frame: Frame, fresh: bool, stepped: bool) {
        let (mut inner, now) = (self.inner.write_value(), browser::now_ms());
        if fresh {
            let aspect = if browser::prefers("(max-width: 860px)") { 1.0 } else { 1.2 };
            self.layout.write_untracked().reset(self.app.scenario.read_untracked().population(), aspect);
        }
        if let Some((snapshot, happenings)) = frame.people.take() {
            let mut layout = self.layout.write_untracked();
            let alone = stepped && !self.playing.get_untracked();
            layout.update(snapshot, &happenings, alone);
            if stepped {
                let own = happenings.iter().filter(|happening| alone || happening.is_from_outside());
                self.narration.set(layout.narrate(own));
            }
            inner.stirring = true;
        }
        let urgent = stepped || frame.curve.is_some() || now - inner.shown_ms >= CURVE_FRAME_MS - 10.0;
        self.recording.maybe_update(|recording| {
            recording.add(frame);
            urgent || recording.has_ended() || !self.playing.get_untracked()
        });
        if urgent {
            inner.shown_ms = now;
        }
    }
}

fn is_motion_reduced() -> bool {
    browser::prefers("(prefers-reduced-motion: reduce)")
}
