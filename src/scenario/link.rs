//! The link: a scenario's keys in an address's fragment.

use super::{
    changes,
    error::{FORMAT, Problem, Refusal},
    fields::{ENDEMIC, Fields, Origin},
    file::LARGEST_FILE,
    json::Json,
    outline,
    settings::Setting,
    valid::Scenario,
};
use crate::models::{MODELS, table::Cell};
use crate::schema::{Inputs, Parameter, Row, Sex, Shape};

pub use super::fragment::{escape, pairs};

/// Whether a key says how the page shows a scenario, and is no part of it.
pub fn is_page_key(key: &str) -> bool {
    const PLACES: [&str; 10] =
        ["view", "tool", "mode", "theme", "chart", "sliders", "lesson", "step", "pin", "data"];
    PLACES.contains(&key) || Setting::find(key).is_some()
}

pub fn read(link: &str) -> Result<Scenario, Refusal> {
    if link.len() > LARGEST_FILE {
        return Err(Refusal::new("link", Problem::TooLarge));
    }
    read_pairs(pairs(link))
}

fn read_pairs(pairs: impl Iterator<Item = (String, String)>) -> Result<Scenario, Refusal> {
    let mut fields = Fields::new(Origin::Link);
    for (key, value) in pairs.filter(|(key, _)| !is_page_key(key)) {
        fields.add(&key, Json::Text(value), false)?;
    }
    fields.into_scenario()
}

/// Reads `link` with `amendments` in place of its own keys.
pub fn read_amended(
    link: &str,
    amendments: impl IntoIterator<Item = (String, String)>,
) -> Result<Scenario, Refusal> {
    let amendments: Vec<(String, String)> = amendments.into_iter().collect();
    let is_replaced = |key: &str| amendments.iter().any(|(amended, _)| replaces(amended, key));
    let kept = pairs(link).filter(|(key, _)| !is_replaced(key));
    read_pairs(kept.chain(amendments.iter().cloned()))
}

/// A key replaces itself, its parts, and a parameter that says the same in another form.
fn replaces(amended: &str, key: &str) -> bool {
    let is_part =
        !key.contains('@') && key.strip_prefix(amended).is_some_and(|rest| rest.starts_with('.'));
    let are_forms_of_one = |inputs: Inputs| {
        inputs.rows.iter().any(|row| {
            let other =
                row.parameter.instead_of.map(|other| inputs.path(other)).unwrap_or_default();
            [[amended, key], [key, amended]].contains(&[&row.path, &other])
        })
    };
    key == amended || is_part || MODELS.iter().any(|model| are_forms_of_one(model.opening()))
}

pub(super) fn write(scenario: &Scenario) -> String {
    let inputs = &scenario.inputs;
    let mut pairs = vec![
        format!("version={FORMAT}"),
        format!("model={}", scenario.model.key),
        format!("time_unit={}", inputs.unit.name()),
    ];
    // The lists of names reset their rows, so a plain one need not be written.
    let is_plain = |id, row: &Row| {
        let cell = inputs.outline.as_deref().and_then(|outline| Cell::of(id, outline));
        cell.is_some_and(|cell| !matches!(cell, Cell::Arrow(..)))
            && row.entries == row.parameter.if_absent.in_link()
    };
    pairs.extend(
        inputs.table().filter(|&(id, row)| !is_plain(id, row)).flat_map(|(_, row)| pairs_of(row)),
    );
    pairs.extend(inputs.outline.iter().flat_map(|own| outline::to_link(own)));
    if inputs.starts_endemic {
        pairs.push(format!("start={ENDEMIC}"));
    }
    pairs.extend(inputs.start_year.map(|year| format!("start_year={year}")));
    pairs.extend(changes::to_link(inputs));
    pairs.push(format!("seed={}", scenario.seed));
    if !scenario.name.is_empty() {
        pairs.push(format!("name={}", escape(&scenario.name)));
    }
    pairs.join("&")
}

fn pairs_of(Row { parameter, path, entries, .. }: &Row) -> Vec<String> {
    let list = |entries: &[f64]| {
        entries.iter().map(|&entry| Parameter::write(entry)).collect::<Vec<_>>().join(",")
    };
    let path = escape(path);
    match (parameter.shape, entries.len()) {
        (_, 0) => Vec::new(),
        (Shape::BySex, 2) => {
            let pair = |(sex, &entry)| format!("{path}.{sex}={}", Parameter::write(entry));
            Sex::KEYS.iter().zip(entries).map(pair).collect()
        }
        (Shape::Matrix, length) => {
            let rows: Vec<String> = entries.chunks(length.isqrt()).map(list).collect();
            vec![format!("{path}={}", rows.join(";"))]
        }
        _ => vec![format!("{path}={}", list(entries))],
    }
}
