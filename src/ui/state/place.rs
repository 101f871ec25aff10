//! The views, and the screens that they are shown on.

use crate::models::Model;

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
    pub const ALL: [Self; 7] =
        [Self::Overview, Self::Network, Self::Ensembles, Self::Explore, Self::Compare, Self::Model, Self::Lessons];

    pub fn name(self) -> &'static str {
        ["Overview", "Network", "Ensembles", "Explore", "Compare", "Model", "Lessons"][self as usize]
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
