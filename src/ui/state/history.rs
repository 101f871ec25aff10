//! Undo and redo.

use super::{App, View};
use crate::scenario::Scenario;
use leptos::prelude::*;

const MOST_UNDOS: usize = 200;

/// A scenario, and the lesson and step whose words go with it.
type Moment = (Scenario, Option<(usize, usize)>);

#[derive(Default)]
pub struct History {
    pub past: Vec<Moment>,
    pub future: Vec<Moment>,
}

impl App {
    fn moment(self) -> Moment {
        (self.scenario.get_untracked(), self.lesson.get_untracked())
    }

    pub(super) fn remember(self) {
        let mut history = self.history.write();
        history.past.push(self.moment());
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
        if let Some((scenario, lesson)) = from.pop() {
            to.push(self.moment());
            *self.changes.write() += 1;
            if self.view.get_untracked() != View::Lessons {
                self.left_off.set_value(lesson.map(|lesson| (lesson, scenario.clone())));
            } else if lesson != self.lesson.get_untracked() {
                self.lesson.set(lesson);
                *self.openings.write() += 1;
            }
            self.scenario.set(scenario);
        }
    }
}
