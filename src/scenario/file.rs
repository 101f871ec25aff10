//! The scenario file.

use super::{
    Error, FORMAT, Scenario,
    fields::{Fields, Origin},
    json::Json,
};
use crate::schema::{Role, Sex, Shape};

pub const LARGEST_FILE: usize = 1_000_000;

pub fn read(bytes: &[u8]) -> Result<Scenario, Error> {
    if bytes.len() > LARGEST_FILE {
        return Err(Error::input("file", "is over 1 MB, which is too large for a scenario"));
    }
    let text = decode(bytes)
        .ok_or_else(|| Error::input("file", "is not text in UTF-8 or UTF-16: save it as UTF-8"))?;
    let members = match serde_json::from_str(text.trim_start_matches('\u{feff}')) {
        Ok(Json::Object(members)) => members,
        Ok(_) => return Err(Error::input("file", "must hold one JSON object, in { and }")),
        Err(_) if text.trim().is_empty() => return Err(Error::input("file", "is empty")),
        Err(error) => return Err(Error::input("file", format!("is not valid JSON: {error}"))),
    };
    // The version comes first, because a newer format may be laid out in any way.
    let (version, rest): (Vec<_>, Vec<_>) =
        members.into_iter().partition(|(key, _)| key.trim().eq_ignore_ascii_case("version"));
    version.iter().try_for_each(|(_, version)| super::fields::check_version(version))?;

    let mut fields = Fields::new(Origin::File);
    for (key, value) in version.into_iter().chain(rest) {
        match (key.trim().to_ascii_lowercase().as_str(), value) {
            ("parameters", Json::Object(members)) => {
                members.into_iter().try_for_each(|(key, value)| fields.add(&key, value, true))?
            }
            ("parameters", _) => {
                return Err(Error::input("parameters", "must be an object, in { and }"));
            }
            ("made_with", _) => {}
            (other, _) if strsim::osa_distance(other, "parameters") <= 4 => {
                return Err(Error::input(
                    format!("“{key}”"),
                    "is not a key of a scenario. The nearest is “parameters”",
                ));
            }
            (_, value) => fields.add(&key, value, false)?,
        }
    }
    fields.into_scenario()
}

/// UTF-16 shows by its byte-order mark, or by the zero beside JSON's first character.
fn decode(bytes: &[u8]) -> Option<String> {
    let unit = match bytes {
        [0xff, 0xfe, ..] | [_, 0, ..] => u16::from_le_bytes,
        [0xfe, 0xff, ..] | [0, _, ..] => u16::from_be_bytes,
        _ => return String::from_utf8(bytes.to_vec()).ok(),
    };
    let (pairs, []) = bytes.as_chunks::<2>() else { return None };
    char::decode_utf16(pairs.iter().copied().map(unit)).collect::<Result<_, _>>().ok()
}

pub fn write(scenario: &Scenario) -> Json {
    let inputs = &scenario.inputs;
    let section = |nested: bool| {
        let rows = inputs.table.iter().zip(&inputs.values);
        let rows = rows.filter(move |(parameter, entries)| {
            (parameter.role == Role::Parameter) == nested && !entries.is_empty()
        });
        rows.map(|(parameter, entries)| {
            let value = match (parameter.shape, entries.as_slice()) {
                (Shape::List, _) => Json::numbers(entries),
                (Shape::Matrix, _) => {
                    Json::List(entries.chunks(entries.len().isqrt()).map(Json::numbers).collect())
                }
                (_, &[count]) if parameter.is_count() && count.is_finite() => {
                    Json::Whole(count as u64)
                }
                (_, &[one]) => Json::Number(one),
                _ => Json::object(
                    Sex::KEYS.into_iter().zip(entries.iter().copied().map(Json::Number)),
                ),
            };
            (parameter.key, value)
        })
    };
    let mut members =
        vec![("version", Json::Whole(FORMAT.into())), ("model", Json::text(scenario.model.key))];
    members.extend((!scenario.name.is_empty()).then(|| ("name", Json::text(&scenario.name))));
    members.push(("time_unit", Json::text(inputs.unit.name())));
    members.extend(section(false));
    members.extend([
        ("seed", Json::Whole(scenario.seed)),
        ("parameters", Json::object(section(true))),
    ]);
    members.push(("made_with", Json::text(super::MADE_WITH)));
    Json::object(members)
}
