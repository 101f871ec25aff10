//! Files to take away. Each says which scenario, seed and version made it.

mod svg;
mod table;
mod tabulate;

pub use svg::{POSTER, bare_svg, svg};
pub use table::{Cell, Table};

use crate::scenario::{MADE_WITH, Scenario};
use crate::schema::Figure;

/// The link that draws a figure again.
pub fn link_of(figure: &Figure, scenario: &Scenario) -> String {
    scenario.to_link() + &figure.link_keys
}

/// The links of a chart's scenario and of its pins, one to a line.
pub fn sources(figure: &Figure, scenario: &Scenario) -> Vec<String> {
    let name =
        if scenario.name.is_empty() { String::new() } else { format!("{}. ", scenario.name) };
    let own = format!("{name}{MADE_WITH}, seed {}: #{}", scenario.seed, link_of(figure, scenario));
    let mut lines = vec![own];
    for series in &figure.series {
        if let Some(link) = &series.pin {
            lines.push(format!("{}: #{link}", series.name));
        }
    }
    lines
}

/// The small print under an exported chart.
pub fn footer(figure: &Figure, scenario: &Scenario) -> Vec<String> {
    const MOST_BYTES: usize = 1200;
    let mut lines = sources(figure, scenario);
    let has_pins = lines.len() > 1;
    if has_pins && lines.concat().len() > MOST_BYTES {
        lines.truncate(1);
        lines.push("The pins’ links are in this file’s metadata.".to_owned());
    }
    lines
}

/// Even a bare figure says that it is unfinished.
pub fn bare_footer(figure: &Figure) -> Vec<String> {
    Some(figure.shortfall.clone()).filter(|shortfall| !shortfall.is_empty()).into_iter().collect()
}
