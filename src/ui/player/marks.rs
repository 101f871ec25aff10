//! Passes a change of scenario on to the runs: as new rates with a mark, or as a fresh start.

use super::state::{Followed, LastMark, Player};
use crate::scenario::Scenario;
use crate::schema::{Inputs, Parameter};
use crate::study::live::{Command, Mark};
use crate::ui::browser;
use leptos::prelude::*;

/// Changes closer together than this, as from an arrow key, share a mark.
const SAME_CHANGE_MS: f64 = 700.0;

impl Player {
    pub(super) fn follow(self, scenario: Scenario, openings: u32) {
        let followed = self.inner.read_value().followed.clone();
        let Some(old) = followed.filter(|old| self.can_carry_on(old, &scenario, openings)) else {
            self.restart();
            return;
        };
        self.inner.write_value().followed = Some(Followed { scenario: scenario.clone(), ..old });
        if old.scenario.inputs == scenario.inputs {
            return;
        }
        self.mark(old.scenario, &scenario);
        let mut inner = self.inner.write_value();
        inner.commands.pop_if(|command| matches!(command, Command::Retune(_)));
        inner.commands.push(Command::Retune(scenario));
    }

    fn can_carry_on(self, old: &Followed, new: &Scenario, openings: u32) -> bool {
        if old.openings != openings || !old.scenario.has_structure_of(new) {
            return false;
        }
        // A drag that started the runs afresh goes on doing so, and leaves no mark at time 0.
        let is_later_change = old.changes != self.app.changes.get_untracked();
        let recording = self.recording.read_untracked();
        let is_under_way = recording.time > 0.0 && !recording.has_ended();
        old.scenario.inputs == new.inputs || (is_later_change && is_under_way)
    }

    /// Marks a change on the curves, or rewords the last mark if this is more of the same change.
    fn mark(self, old: Scenario, new: &Scenario) {
        let changes = self.app.changes.get_untracked();
        let now = browser::now_ms();
        let mut inner = self.inner.write_value();
        let is_same_change =
            |mark: &LastMark| mark.changes == changes || now - mark.changed_ms < SAME_CHANGE_MS;
        let continued = inner.last_mark.take().filter(is_same_change);
        let is_continued = continued.is_some();
        let before = continued.map_or(old, |mark| mark.before);
        let label = describe_change(&before.inputs, &new.inputs);
        self.recording.update(|recording| match recording.marks.last_mut() {
            Some(mark) if is_continued => mark.label = label,
            _ => recording.marks.push(Mark { time: recording.time, label }),
        });
        inner.last_mark = Some(LastMark { before, changes, changed_ms: now });
    }
}

/// Such as "β → 2, v → 0.5".
fn describe_change(before: &Inputs, after: &Inputs) -> String {
    let moved = after.wholes().filter(|id| after.values[id.row] != before.values[id.row]);
    let describe = |id| format!("{} → {}", after.symbol(id), Parameter::show(after.get(id)));
    moved.map(describe).collect::<Vec<_>>().join(", ")
}
