//! Undo and redo.

use super::App;
use crate::scenario::Scenario;
use leptos::prelude::*;

const MOST_UNDOS: usize = 200;

#[derive(Default)]
pub struct History {
    pub past: Vec<Scenario>,
    pub future: Vec<Scenario>,
}

impl App {
    pub(super) fn remember(self) {
        let mut history = self.history.write();
        history.past.push(self.scenario.get_untracked());
        history.future.clear();
        if history.past.len() > MOST_UNDOS {
            history.past.remove(0);
        }
        *self.changes.write() += 1;
    }

    /// Undoes a step, or with `forward`, redoes one.
    pub fn travel(self, forward: bool) {
        self.end_drag();
        let History { past, future } = &mut *self.history.write();
        let (from, to) = if forward { (future, past) } else { (past, future) };
        if let Some(scenario) = from.pop() {
            to.push(self.scenario.get_untracked());
            *self.changes.write() += 1;
            self.scenario.set(scenario);
        }
    }
}
