//! Files to take away. Each says which scenario, seed and version made it.

mod svg;
mod table;

pub use svg::{POSTER, svg};
pub use table::{Cell, Table};

use crate::scenario::{MADE_WITH, Scenario};

/// The small print under an exported chart.
pub fn footer(scenario: &Scenario) -> Vec<String> {
    let name = if scenario.name.is_empty() { String::new() } else { format!("{}. ", scenario.name) };
    vec![format!("{name}{MADE_WITH}, seed {}: #{}", scenario.seed, scenario.to_link())]
}
