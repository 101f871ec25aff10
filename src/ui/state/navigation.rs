//! Moving among the views, the steps of lessons, and the history of changes.

use super::{
    app::{App, Bookmark},
    history::{Direction, Moment},
    place::{LessonPlace, View},
};
use crate::models::Model;
use crate::scenario::{Scenario, Setting};
use leptos::prelude::*;

impl App {
    /// The step that is open, if it is about `model`.
    pub fn lesson_on(self, model: &Model) -> Option<LessonPlace> {
        let place = self.lesson.get()?;
        let scenario = place.scenario().ok()?;
        (scenario.model == model).then_some(place)
    }

    /// Goes to a view. A lesson that was left for a look at another view is taken up again.
    pub fn visit(self, view: View) {
        let scenario = self.scenario.get_untracked();
        let open = self.lesson.get_untracked();
        if view == View::Lessons {
            let bookmark = self.bookmark.write_value().take();
            let resumed = bookmark.filter(|mark| open.is_none() && mark.scenario == scenario);
            self.lesson.set(resumed.map(|mark| mark.place));
        } else if let Some(place) = open {
            self.bookmark.set_value(Some(Bookmark { place, scenario }));
            self.lesson.set(None);
        }
        self.view.set(view);
    }

    /// Goes back to the values that the lesson's step, or else the model, opens with.
    pub fn reset(self) {
        match self.lesson.get_untracked() {
            Some(place) => self.open_step(place),
            None => self.open(Scenario::opening(self.model.get_untracked())),
        }
    }

    pub fn open_step(self, place: LessonPlace) {
        match place.scenario() {
            Ok(scenario) => {
                // Each step can be undone, even one that keeps the values of the last.
                let keeps_values = scenario == *self.scenario.read_untracked();
                if keeps_values && self.lesson.get_untracked() != Some(place) {
                    self.remember();
                }
                self.open(scenario);
            }
            Err(problem) => self.complain(problem),
        }
        let track = Some(place.step().track).filter(|track| !track.is_empty());
        self.set_setting(Setting::Track, track.map(str::to_owned));
        self.set_setting(Setting::Axes, None);
        self.lesson.set(Some(place));
        self.view.set(View::Lessons);
    }

    /// Undoes or redoes a change.
    pub fn travel(self, direction: Direction) {
        self.end_drag();
        let destination = self.history.write().travel(direction, self.moment());
        let Some(Moment { scenario, lesson }) = destination else { return };
        *self.changes.write() += 1;
        if self.view.get_untracked() != View::Lessons {
            let bookmark = lesson.map(|place| Bookmark { place, scenario: scenario.clone() });
            self.bookmark.set_value(bookmark);
        } else if lesson != self.lesson.get_untracked() {
            self.lesson.set(lesson);
            *self.openings.write() += 1;
        }
        self.show(scenario);
    }
}
