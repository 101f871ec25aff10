//! Where on the page one is: the view, a lesson's step, and the kind of screen.

use crate::models::Model;
use crate::scenario::{Refusal, Scenario};
use crate::study::lessons::{LESSONS, Lesson, Step};

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum View {
    Overview,
    Infection,
    Network,
    Ensembles,
    Explore,
    Compare,
    Data,
    Model,
    Lessons,
}

impl View {
    pub const ALL: [Self; 9] = [
        Self::Overview,
        Self::Infection,
        Self::Network,
        Self::Ensembles,
        Self::Explore,
        Self::Compare,
        Self::Data,
        Self::Model,
        Self::Lessons,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Overview => "Overview",
            Self::Infection => "Infection",
            Self::Network => "Network",
            Self::Ensembles => "Ensembles",
            Self::Explore => "Explore",
            Self::Compare => "Compare",
            Self::Data => "Data",
            Self::Model => "Model",
            Self::Lessons => "Lessons",
        }
    }

    /// Its key in a link.
    pub fn key(self) -> String {
        self.name().to_ascii_lowercase()
    }

    pub fn suits(self, model: &Model) -> bool {
        match self {
            Self::Network => model.runs.as_ref().is_some_and(|runs| runs.has_network),
            Self::Infection => model.with_outline.is_some(),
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
        match self {
            Self::Desk => "desk",
            Self::Projector => "projector",
            Self::Embed => "embed",
        }
    }
}

/// A step of one of `LESSONS`. Both count from 0.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct LessonPlace {
    pub lesson: usize,
    pub step: usize,
}

impl LessonPlace {
    pub fn lesson(self) -> &'static Lesson {
        &LESSONS[self.lesson]
    }

    pub fn step(self) -> &'static Step {
        &self.lesson().steps[self.step]
    }

    /// The scenario that the step opens with.
    pub fn scenario(self) -> Result<Scenario, Refusal> {
        self.lesson().scenario(self.step)
    }

    pub fn previous(self) -> Option<Self> {
        Some(Self { step: self.step.checked_sub(1)?, ..self })
    }

    pub fn next(self) -> Option<Self> {
        let step = self.step + 1;
        (step < self.lesson().steps.len()).then_some(Self { step, ..self })
    }
}
