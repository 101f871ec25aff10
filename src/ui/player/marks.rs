//! Passes a change of scenario on to the runs: as new rates with a mark, or as a fresh start.

use super::Player;
use crate::scenario::Scenario;
use crate::schema::Parameter;
use crate::study::live::{Command, Mark};
use crate::ui::browser;
use leptos::prelude::*;

/// Changes closer together than this, as from an arrow key, share a mark.
const SAME_CHANGE_MS: f64 = 700.0;

impl Player {
    pub(super) fn follow(self, scenario: Scenario, openings: u32) {
        let (changes, now) = (self.app.changes.get_untracked(), browser::now_ms());
        let (time, ended) =
            self.recording.with_untracked(|recording| (recording.time, recording.has_ended()));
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
        let same = inner
            .marked
            .take()
            .filter(|(_, change, at)| *change == changes || now - at < SAME_CHANGE_MS);
        let (before, is_new) = same.map_or((old, true), |marked| (marked.0, false));
        let inputs = &scenario.inputs;
        let moved =
            inputs.wholes().filter(|id| inputs.values[id.row] != before.inputs.values[id.row]);
        let label = moved
            .map(|id| format!("{} → {}", inputs.symbol(id), Parameter::show(inputs.get(id))))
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
}
