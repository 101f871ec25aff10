//! Asks the runs' worker for a little more time on each frame, and keeps what comes back.

use super::state::Player;
use crate::study::{
    StudyError,
    live::{Command, Frame, People, Tick},
};
use crate::ui::{browser, state::Mode};
use leptos::{prelude::*, task::spawn_local};
use std::time::Duration;

/// How long the runs take to reach the horizon at normal speed.
const SECONDS_TO_HORIZON: f64 = 20.0;
/// A curve that creeps along gains nothing from more frames, and the sliders need the time.
const CURVE_FRAME_MS: f64 = 45.0;
/// Replies do not come evenly, so one that is this early is still shown.
const EARLY_MS: f64 = 10.0;
/// After a gap, such as a hidden tab, the layout and the runs make up no more than this.
const LONGEST_FRAME_SECONDS: f64 = 0.1;
const LONGEST_TICK_SECONDS: f64 = 0.15;

/// What must be remembered of a tick, to make sense of its reply.
#[derive(Clone, Copy)]
struct Sent {
    /// The count of starts when it was sent.
    starts: u32,
    /// Whether it starts the runs.
    fresh: bool,
    stepped: bool,
}

impl Player {
    pub(super) fn on_frame(self) {
        request_animation_frame(move || self.on_frame());
        let now = browser::now_ms();
        let watch = self.watchers.get_untracked() > 0;
        let playing = self.playing.get_untracked() && !self.recording.read_untracked().has_ended();
        let mut inner = self.inner.write_value();
        let seconds = ((now - inner.frame_ms) / 1e3).min(LONGEST_FRAME_SECONDS);
        inner.frame_ms = now;
        if watch && inner.stirring {
            let calm = browser::prefers("(prefers-reduced-motion: reduce)");
            inner.stirring = self.layout.write().animate(seconds, playing, calm);
        }
        if playing || inner.stepped || inner.wants_frame || !inner.commands.is_empty() {
            // After the frame is painted, so that the worker does not compete with it.
            set_timeout(move || self.tick(playing, watch), Duration::ZERO);
        }
    }

    fn should_tick(self, playing: bool, watch: bool, now: f64) -> bool {
        let inner = self.inner.read_value();
        let waited_ms = now - inner.sent_ms;
        let is_due = playing && (watch || waited_ms >= CURVE_FRAME_MS);
        let is_asked_for = inner.stepped || inner.wants_frame || !inner.commands.is_empty();
        let yields_to_slider = self.app.moving.get_untracked() && waited_ms < 2.0 * CURVE_FRAME_MS;
        let is_seen = watch || self.audience.get_untracked() > 0;
        let has_runs = self.app.model.get_untracked().runs.is_some() && !inner.has_failed;
        has_runs && is_seen && !inner.busy && !yields_to_slider && (is_due || is_asked_for)
    }

    fn tick(self, playing: bool, watch: bool) {
        let now = browser::now_ms();
        if !self.should_tick(playing, watch, now) {
            return;
        }
        let speed = untrack(|| self.speed().get());
        let horizon = self.app.scenario.read_untracked().horizon();
        let time_per_second = speed * horizon / SECONDS_TO_HORIZON;

        let mut inner = self.inner.write_value();
        let seconds = ((now - inner.sent_ms) / 1e3).min(LONGEST_TICK_SECONDS);
        let fresh = matches!(inner.commands.first(), Some(Command::Start(..)));
        let sent = Sent { starts: inner.starts, fresh, stepped: inner.stepped };
        let span = if playing && !fresh { seconds * time_per_second } else { 0.0 };
        let shown = self.shown.get_untracked();
        let tick = Tick { commands: std::mem::take(&mut inner.commands), span, shown, watch };
        inner.sent_ms = now;
        inner.stepped = false;
        inner.wants_frame = false;
        inner.busy = true;

        let lane = inner.lane.clone();
        spawn_local(async move {
            let reply = lane.ask(&tick).await;
            self.inner.write_value().busy = false;
            match reply {
                Some(Ok(frame)) => self.receive(frame, sent),
                Some(Err(problem)) => self.fail(&problem, sent),
                None => {}
            }
        });
    }

    fn fail(self, problem: &StudyError, sent: Sent) {
        if sent.starts != self.inner.read_value().starts {
            return;
        }
        self.inner.write_value().has_failed = true;
        self.layout.set(Default::default());
        match problem {
            &StudyError::Solver(failure) => self.recording.write().fail(failure),
            _ => self.app.complain(format!("The runs stopped: {problem}.")),
        }
    }

    /// The network's width over its height.
    fn network_aspect(self) -> f64 {
        match self.app.mode.get_untracked() {
            _ if browser::prefers("(max-width: 860px)") => 1.0,
            Mode::Projector => 1.6,
            Mode::Desk | Mode::Embed => 1.2,
        }
    }

    fn receive(self, frame: Frame, sent: Sent) {
        let is_overtaken = sent.starts != self.inner.read_value().starts;
        if !is_overtaken {
            self.record(frame, sent);
        } else if sent.fresh
            && let Some(trend) = frame.trend
        {
            // A drag overtakes every start, but the curve still shows where the drag has got to.
            self.recording.write().preview(trend);
        }
    }

    fn record(self, mut frame: Frame, sent: Sent) {
        let now = browser::now_ms();
        let mut inner = self.inner.write_value();
        if sent.fresh {
            let population = self.app.scenario.read_untracked().population();
            self.layout.write_untracked().reset(population, self.network_aspect());
        }
        if let Some(people) = frame.people.take() {
            self.place(people, sent.stepped);
            inner.stirring = true;
        }
        let is_due = now - inner.shown_ms >= CURVE_FRAME_MS - EARLY_MS;
        let is_urgent = sent.stepped || frame.trend.is_some() || is_due;
        self.recording.maybe_update(|recording| {
            recording.add(frame);
            is_urgent || recording.has_ended() || !self.playing.get_untracked()
        });
        if is_urgent {
            inner.shown_ms = now;
        }
    }

    fn place(self, (snapshot, happenings): People, stepped: bool) {
        let mut layout = self.layout.write_untracked();
        let alone = stepped && !self.playing.get_untracked();
        layout.update(snapshot, &happenings, alone);
        if stepped {
            let own = happenings.iter().filter(|happening| alone || happening.is_from_outside());
            self.narration.set(layout.narrate(own));
        }
    }
}
