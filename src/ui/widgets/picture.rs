//! What a chart shows.

use crate::scenario::Scenario;
use crate::schema::Figure;
use std::sync::Arc;

/// A figure with the scenario that it came from.
pub struct Picture {
    pub figure: Figure,
    pub scenario: Scenario,
}

/// Nothing yet, a picture, or the reason why there is none.
pub type Shown = Option<Result<Arc<Picture>, String>>;

impl Picture {
    pub fn shown(figure: Figure, scenario: &Scenario) -> Shown {
        Some(Ok(Arc::new(Self { figure, scenario: scenario.clone() })))
    }
}
