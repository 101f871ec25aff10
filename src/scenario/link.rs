//! The link: a scenario's keys in an address's fragment.

use super::{
    Error, FORMAT, LARGEST_FILE, Scenario,
    fields::{Fields, Origin},
    json::Json,
};
use crate::schema::{Parameter, Sex, Shape};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

/// Keys that say how the page shows a scenario, and are no part of it.
pub const PAGE_KEYS: [&str; 9] =
    ["view", "tool", "mode", "theme", "chart", "sliders", "lesson", "step", "pin"];
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'.').remove(b'-').remove(b'_');

pub fn escape(text: &str) -> String {
    utf8_percent_encode(text, ESCAPED).to_string()
}

/// The keys, in lower case, and values of a link or of its fragment.
pub fn pairs(link: &str) -> impl Iterator<Item = (String, String)> {
    let unescape = |text| percent_decode_str(text).decode_utf8_lossy().into_owned();
    let fragment = link.split_once('#').map_or(link, |parts| parts.1);
    fragment.trim().split('&').filter(|pair| !pair.is_empty()).map(move |pair| {
        let (key, value) = pair.split_once('=').unwrap_or((pair, ""));
        (unescape(key).trim().to_ascii_lowercase(), unescape(value))
    })
}

pub(super) fn read(link: &str) -> Result<Scenario, Error> {
    if link.len() > LARGEST_FILE {
        return Err(Error::input("link", "is over 1 MB, which is too long for a scenario"));
    }
    let mut fields = Fields::new(Origin::Link);
    for (key, value) in pairs(link).filter(|(key, _)| !PAGE_KEYS.contains(&key.as_str())) {
        fields.add(&key, Json::Text(value), false)?;
    }
    fields.into_scenario()
}

pub(super) fn write(scenario: &Scenario) -> String {
    let inputs = &scenario.inputs;
    let mut pairs = vec![format!(
        "version={FORMAT}&model={}&time_unit={}",
        scenario.model.key,
        inputs.unit.name()
    )];
    let row = |entries: &[f64]| {
        entries.iter().map(|&entry| Parameter::write(entry)).collect::<Vec<_>>().join(",")
    };
    for (Parameter { key, shape, .. }, entries) in inputs.table.iter().zip(&inputs.values) {
        match (shape, entries.len()) {
            (_, 0) => {}
            (Shape::BySex, 2) => pairs.extend(
                Sex::KEYS
                    .iter()
                    .zip(entries)
                    .map(|(sex, &entry)| format!("{key}.{sex}={}", row(&[entry]))),
            ),
            (Shape::Matrix, length) => pairs.push(format!(
                "{key}={}",
                entries.chunks(length.isqrt()).map(row).collect::<Vec<_>>().join(";")
            )),
            _ => pairs.push(format!("{key}={}", row(entries))),
        }
    }
    pairs.push(format!("seed={}", scenario.seed));
    if !scenario.name.is_empty() {
        pairs.push(format!("name={}", escape(&scenario.name)));
    }
    pairs.join("&")
}
