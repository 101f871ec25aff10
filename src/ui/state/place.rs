//! Where on the page one is: the view, its tool, a lesson's step, and the kind of screen.

use super::App;
use crate::models::Model;
use crate::scenario::Scenario;
use crate::study::lessons::{LESSONS, Step};
use crate::ui::lasting::Shared;
use leptos::prelude::*;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum View {
    Overview,
    Network,
    Ensembles,
    Explore,
    Compare,
    Model,
    Lessons,
}

impl View {
    pub const ALL: [Self; 7] = [
        Self::Overview,
        Self::Network,
        Self::Ensembles,
        Self::Explore,
        Self::Compare,
        Self::Model,
        Self::Lessons,
    ];

    pub fn name(self) -> &'static str {
        ["Overview", "Network", "Ensembles", "Explore", "Compare", "Model", "Lessons"]
            [self as usize]
    }

    /// The keys in links of the view's tabs.
    pub fn tools(self) -> &'static [&'static str] {
        match self {
            Self::Ensembles => &["course", "takeoff", "endemic", "extinction"],
            Self::Explore => &["sweep", "map", "sensitivity", "uncertainty", "solve"],
            _ => &[],
        }
    }

    pub fn suits(self, model: &Model) -> bool {
        match self {
            Self::Network => model.runs.as_ref().is_some_and(|runs| runs.has_network),
            Self::Ensembles => model.runs.is_some(),
            _ => true,
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Mode {
    Desk,
    Projector,
    Embed,
}

impl Mode {
    pub const ALL: [Self; 3] = [Self::Desk, Self::Projector, Self::Embed];

    pub fn key(self) -> &'static str {
        ["desk", "projector", "embed"][self as usize]
    }
}

impl App {
    pub fn tool(self, view: View) -> Shared<usize> {
        self.tools[usize::from(view == View::Explore)]
    }

    /// The step of a lesson that is on the page.
    pub fn step(self) -> Option<&'static Step> {
        let (lesson, step) = self.lesson.get()?;
        Some(&LESSONS[lesson].steps[step])
    }

    /// The lesson and step that are open, if the step is about `model`.
    pub fn lesson_on(self, model: &Model) -> Option<(usize, usize)> {
        self.lesson.get().filter(|&(lesson, step)| {
            LESSONS[lesson].scenario(step).is_ok_and(|own| own.model == model)
        })
    }

    /// Goes to a view. A lesson that was left for a look at another view is taken up again.
    pub fn visit(self, view: View) {
        let scenario = self.scenario.get_untracked();
        let open = self.lesson.get_untracked();
        if view == View::Lessons {
            let left_off = self
                .left_off
                .write_value()
                .take()
                .filter(|left| open.is_none() && left.1 == scenario);
            self.lesson.set(left_off.map(|left| left.0));
        } else if let Some(open) = open {
            self.left_off.set_value(Some((open, scenario)));
            self.lesson.set(None);
        }
        self.view.set(view);
    }

    /// Goes back to the values that the lesson's step, or else the model, opens with.
    pub fn reset(self) {
        match self.lesson.get_untracked() {
            Some((lesson, step)) => self.open_step(lesson, step),
            None => self.open(Scenario::opening(self.model.get_untracked())),
        }
    }

    pub fn open_step(self, lesson: usize, step: usize) {
        match LESSONS[lesson].scenario(step) {
            Ok(scenario) => {
                // Each step can be undone, even one that keeps the values of the last.
                if scenario == *self.scenario.read_untracked()
                    && self.lesson.get_untracked() != Some((lesson, step))
                {
                    self.remember();
                }
                self.open(scenario);
            }
            Err(problem) => self.complain(problem),
        }
        self.lesson.set(Some((lesson, step)));
        self.view.set(View::Lessons);
    }
}
