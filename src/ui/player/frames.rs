//! Asks the runs' worker for a little more time on each frame, and keeps what comes back.

use super::Player;
use crate::study::live::{Command, Frame, People, Tick};
use crate::ui::browser;
use leptos::{prelude::*, task::spawn_local};
use std::time::Duration;

/// How long the runs take to reach the horizon at normal speed.
const SECONDS_TO_HORIZON: f64 = 20.0;
/// A curve that creeps along gains nothing from more frames, and the sliders need the time.
const CURVE_FRAME_MS: f64 = 45.0;

impl Player {
    pub(super) fn on_frame(self) {
        request_animation_frame(move || self.on_frame());
        let (now, watch) = (browser::now_ms(), self.watchers.get_untracked() > 0);
        let mut inner = self.inner.write_value();
        let seconds = ((now - std::mem::replace(&mut inner.frame_ms, now)) / 1e3).min(0.1);
        let playing = self.playing.get_untracked() && !self.recording.read_untracked().has_ended();
        if watch && inner.stirring {
            inner.stirring = self.layout.write().animate(seconds, playing, is_motion_reduced());
        }
        if playing || inner.stepped || !inner.commands.is_empty() {
            set_timeout(move || self.tick(playing, watch), Duration::ZERO);
        }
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
        let pace = untrack(|| self.speed().get()) * self.app.scenario.read_untracked().horizon()
            / SECONDS_TO_HORIZON;
        let fresh = matches!(inner.commands.first(), Some(Command::Start(..)));
        let tick = Tick {
            commands: std::mem::take(&mut inner.commands),
            span: if playing && !fresh { elapsed * pace } else { 0.0 },
            watch,
        };
        let (lane, starts, stepped) =
            (inner.lane.clone(), inner.starts, std::mem::take(&mut inner.stepped));
        inner.busy = true;
        spawn_local(async move {
            let frame = lane.ask(&tick).await;
            self.inner.write_value().busy = false;
            match frame {
                Some(Ok(frame)) if starts == self.inner.read_value().starts => {
                    self.take(frame, fresh, stepped)
                }
                // During a drag every start is overtaken, but its curve still shows where the drag has got to.
                Some(Ok(Frame { curve: Some(curve), .. })) if fresh => {
                    self.recording.write().preview(curve)
                }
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
            self.layout
                .write_untracked()
                .reset(self.app.scenario.read_untracked().population(), aspect);
        }
        if let Some(people) = frame.people.take() {
            self.place(people, stepped);
            inner.stirring = true;
        }
        let urgent =
            stepped || frame.curve.is_some() || now - inner.shown_ms >= CURVE_FRAME_MS - 10.0;
        self.recording.maybe_update(|recording| {
            recording.add(frame);
            urgent || recording.has_ended() || !self.playing.get_untracked()
        });
        if urgent {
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

fn is_motion_reduced() -> bool {
    browser::prefers("(prefers-reduced-motion: reduce)")
}
