//! The scenario file.

use super::{
    changes,
    error::{FORMAT, Hint, Problem, Refusal},
    fields::{ENDEMIC, Fields, Origin},
    json::Json,
    outline,
    valid::Scenario,
    values,
};
use crate::schema::{Row, Sex, Shape, words::quoted};

/// There is room for a fit file with the most rows of data.
pub const LARGEST_FILE: usize = 2_000_000;
/// Stamped on everything that is exported.
pub const MADE_WITH: &str = concat!("Liaison ", env!("CARGO_PKG_VERSION"));

pub fn read(bytes: &[u8]) -> Result<Scenario, Refusal> {
    const MOST_EDITS: usize = 4;
    let members = parse(bytes).map_err(|problem| Refusal::new("file", problem))?;
    let plain = |key: &str| key.trim().to_ascii_lowercase();
    // The version comes first, because a newer format may be laid out in any way.
    for (_, version) in members.iter().filter(|(key, _)| plain(key) == "version") {
        values::check_version(version)?;
    }

    let mut fields = Fields::new(Origin::File);
    for (key, value) in members {
        match (plain(&key).as_str(), value) {
            ("parameters", Json::Object(parameters)) => {
                for (key, value) in parameters {
                    fields.add(&key, value, true)?;
                }
            }
            ("parameters", _) => return Err(Refusal::new("parameters", Problem::NotAnObject)),
            // A fit's data are no part of the scenario.
            ("made_with" | "fit", _) => {}
            (other, _) if strsim::osa_distance(other, "parameters") <= MOST_EDITS => {
                let hint = Hint::Nearest("parameters".to_owned());
                return Err(Refusal::new(quoted(&key), Problem::UnknownKey(hint)));
            }
            (_, value) => fields.add(&key, value, false)?,
        }
    }
    fields.into_scenario()
}

fn parse(bytes: &[u8]) -> Result<Vec<(String, Json)>, Problem> {
    const WORKBOOK: &[u8] = b"PK\x03\x04";
    if bytes.starts_with(WORKBOOK) {
        return Err(Problem::Table);
    }
    if bytes.len() > LARGEST_FILE {
        return Err(Problem::TooLarge);
    }
    let text = decode(bytes).ok_or(Problem::NotText)?;
    let text = text.trim_start_matches('\u{feff}');
    match serde_json::from_str(text) {
        Ok(Json::Object(members)) => Ok(members),
        Ok(_) => Err(Problem::NotAnObject),
        Err(_) if text.trim().is_empty() => Err(Problem::Empty),
        Err(_) if looks_like_a_table(text) => Err(Problem::Table),
        Err(error) => Err(Problem::NotJson(error.to_string())),
    }
}

fn looks_like_a_table(text: &str) -> bool {
    let is_like_json = text.trim_start().starts_with(['{', '[']) || text.contains("\":");
    !is_like_json && text.lines().filter(|line| line.contains([',', ';', '\t'])).count() > 1
}

/// UTF-16 shows by its byte-order mark, or by the zero beside JSON's first character. Other text
/// that is not UTF-8 is taken as Windows-1252, which can only garble a name.
fn decode(bytes: &[u8]) -> Option<String> {
    let unit = match bytes {
        [0xff, 0xfe, ..] | [_, 0, ..] => u16::from_le_bytes,
        [0xfe, 0xff, ..] | [0, _, ..] => u16::from_be_bytes,
        _ if bytes.contains(&0) => return None,
        _ => {
            return Some(str::from_utf8(bytes).map_or_else(|_| windows_1252(bytes), str::to_owned));
        }
    };
    let (pairs, []) = bytes.as_chunks::<2>() else { return None };
    char::decode_utf16(pairs.iter().copied().map(unit)).collect::<Result<_, _>>().ok()
}

/// It is Latin-1, but for the 32 bytes from 0x80.
fn windows_1252(bytes: &[u8]) -> String {
    const FROM_0X80: &str = "€�‚ƒ„…†‡ˆ‰Š‹Œ�Ž��‘’“”•–—˜™š›œ�žŸ";
    let letter = |&byte: &u8| {
        let own = byte.checked_sub(0x80).and_then(|place| FROM_0X80.chars().nth(place.into()));
        own.unwrap_or(char::from(byte))
    };
    bytes.iter().map(letter).collect()
}

pub fn write(scenario: &Scenario) -> Json {
    let inputs = &scenario.inputs;
    let section = |nested: bool| {
        let rows = inputs
            .table()
            .filter(move |(id, row)| id.is_setting() != nested && !row.entries.is_empty());
        rows.map(|(_, row)| (&*row.path, value_of(row)))
    };
    let mut members = vec![("version", Json::Whole(FORMAT.into()))];
    members.push(("model", Json::text(scenario.model.key)));
    if !scenario.name.is_empty() {
        members.push(("name", Json::text(&scenario.name)));
    }
    members.push(("time_unit", Json::text(inputs.unit.name())));
    members.extend(section(false));
    if inputs.starts_endemic {
        members.push(("start", Json::text(ENDEMIC)));
    }
    if let Some(year) = inputs.start_year {
        let is_whole = year.fract() == 0.0;
        members.push((
            "start_year",
            if is_whole { Json::Whole(year as u64) } else { Json::Number(year) },
        ));
    }
    members.push(("seed", Json::Whole(scenario.seed)));
    let mut parameters = Vec::new();
    for (path, value) in section(true) {
        insert(&mut parameters, path, value);
    }
    if let Some(own) = &inputs.outline {
        for stage in &own.stages {
            for (key, value) in outline::members(own, stage) {
                insert(
                    &mut parameters,
                    &format!("{}.{}.{key}", outline::STAGES, stage.name),
                    value,
                );
            }
        }
    }
    members.push(("parameters", Json::Object(parameters)));
    if !inputs.changes.is_empty() {
        members.push(("changes", changes::to_file(inputs)));
    }
    members.push(("made_with", Json::text(MADE_WITH)));
    Json::object(members)
}

/// Puts a value at a path with dots in it, and makes the objects on the way.
fn insert(members: &mut Vec<(String, Json)>, path: &str, value: Json) {
    let Some((key, rest)) = path.split_once('.') else {
        return members.push((path.to_owned(), value));
    };
    if !members.iter().any(|(own, _)| own == key) {
        members.push((key.to_owned(), Json::Object(Vec::new())));
    }
    if let Some((_, Json::Object(inner))) = members.iter_mut().find(|(own, _)| own == key) {
        insert(inner, rest, value);
    }
}

fn value_of(Row { parameter, entries, .. }: &Row) -> Json {
    match (parameter.shape, entries.as_slice()) {
        (Shape::List, _) => Json::numbers(entries),
        (Shape::Matrix, _) => {
            Json::List(entries.chunks(entries.len().isqrt()).map(Json::numbers).collect())
        }
        (_, &[count]) if parameter.is_count() && count.is_finite() => Json::Whole(count as u64),
        (_, &[one]) => Json::Number(one),
        _ => Json::object(Sex::KEYS.into_iter().zip(entries.iter().copied().map(Json::Number))),
    }
}
