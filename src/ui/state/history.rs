//! Undo and redo.

use super::place::LessonPlace;
use crate::scenario::Scenario;

const MOST_UNDOS: usize = 200;

/// A scenario, and the step of a lesson whose words go with it.
pub struct Moment {
    pub scenario: Scenario,
    pub lesson: Option<LessonPlace>,
}

#[derive(Clone, Copy)]
pub enum Direction {
    Back,
    Forward,
}

#[derive(Default)]
pub struct History {
    past: Vec<Moment>,
    future: Vec<Moment>,
}

impl History {
    pub fn record(&mut self, moment: Moment) {
        self.past.push(moment);
        self.future.clear();
        if self.past.len() > MOST_UNDOS {
            self.past.remove(0);
        }
    }

    pub fn can_travel(&self, direction: Direction) -> bool {
        match direction {
            Direction::Back => !self.past.is_empty(),
            Direction::Forward => !self.future.is_empty(),
        }
    }

    /// Trades the present for its neighbour, if it has one.
    pub fn travel(&mut self, direction: Direction, present: Moment) -> Option<Moment> {
        let destination = match direction {
            Direction::Back => self.past.pop()?,
            Direction::Forward => self.future.pop()?,
        };
        match direction {
            Direction::Back => self.future.push(present),
            Direction::Forward => self.past.push(present),
        }
        Some(destination)
    }
}
