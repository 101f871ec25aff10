//! Passes a change of scenario on to the runs: as new rates from now on, or as a fresh start.

use super::state::{Followed, Player};
use crate::scenario::Scenario;
use crate::study::live::Command;
use leptos::prelude::*;

impl Player {
    pub(super) fn follow(self, scenario: Scenario, openings: u32) {
        let followed = self.inner.read_value().followed.clone();
        let Some(old) = followed.filter(|old| self.can_carry_on(old, &scenario, openings)) else {
            self.restart();
            return;
        };
        let mut inner = self.inner.write_value();
        if old.scenario.inputs != scenario.inputs {
            inner.commands.pop_if(|command| matches!(command, Command::Retune(_)));
            inner.commands.push(Command::Retune(scenario.clone()));
        }
        inner.followed = Some(Followed { scenario, ..old });
    }

    fn can_carry_on(self, old: &Followed, new: &Scenario, openings: u32) -> bool {
        if old.openings != openings || !old.scenario.has_structure_of(new) {
            return false;
        }
        // A drag that started the runs afresh goes on doing so, and leaves no mark at time 0.
        let is_later_change = old.changes != self.app.changes.get_untracked();
        let recording = self.recording.read_untracked();
        let is_under_way = recording.time() > 0.0 && !recording.has_ended();
        // With timed changes the sliders describe the start, so a move has to go back to it.
        let is_about_now = new.inputs.changes.is_empty();
        old.scenario.inputs == new.inputs || (is_later_change && is_under_way && is_about_now)
    }
}
