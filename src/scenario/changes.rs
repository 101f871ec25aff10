//! Timed changes, as files and links give them.

use super::{
    error::{Hint, MOST_CHANGES, MOST_KEYS, Problem, Refusal},
    fragment::escape,
    json::Json,
    outline, values,
};
use crate::schema::{Change, Inputs, Parameter, ParameterId, Row, Sex, Shape, Slot, words};

/// One value of a change, whose path has not been looked up yet.
pub struct Timed {
    time: f64,
    path: String,
    value: Json,
}

/// How a message names one value of a change.
pub fn field(path: &str, time: f64) -> String {
    format!("changes: {path} at time {}", words::exact(time))
}

fn read_time(time: &Json) -> Result<f64, Refusal> {
    values::plain_number(time).map_err(|problem| Refusal::new("changes: time", problem))
}

/// From a key such as `v@2`, split at its `@`.
pub fn from_link(path: &str, time: &str, value: Json) -> Result<Timed, Refusal> {
    Ok(Timed { time: read_time(&Json::text(time))?, path: path.trim().to_owned(), value })
}

/// From the value of a file's `changes`.
pub fn from_file(changes: Json) -> Result<Vec<Timed>, Refusal> {
    let changes = match changes {
        Json::Null => Vec::new(),
        Json::List(changes) => changes,
        _ => return Err(Refusal::new("changes", Problem::NotChanges)),
    };
    if changes.len() > MOST_CHANGES {
        return Err(Refusal::new("changes", Problem::TooManyChanges));
    }
    let mut timed = Vec::new();
    for change in changes {
        let (time, parameters) = time_and_parameters(change)?;
        add_members(&mut timed, time, "", parameters)?;
    }
    Ok(timed)
}

fn time_and_parameters(change: Json) -> Result<(f64, Vec<(String, Json)>), Refusal> {
    const KEYS: [&str; 2] = ["time", "parameters"];
    let malformed = || Refusal::new("changes", Problem::NotChanges);
    let Json::Object(members) = change else { return Err(malformed()) };
    let mut found = [None, None];
    for (key, value) in members {
        let key = key.trim().to_ascii_lowercase();
        let field = format!("changes: {}", words::quoted(&key));
        let Some(place) = KEYS.iter().position(|&known| known == key) else {
            return Err(Refusal::new(field, Problem::UnknownKey(Hint::among(&key, KEYS))));
        };
        if found[place].replace(value).is_some() {
            return Err(Refusal::new(field, Problem::Repeated));
        }
    }
    match found {
        [Some(time), Some(Json::Object(parameters))] => Ok((read_time(&time)?, parameters)),
        _ => Err(malformed()),
    }
}

fn add_members(
    timed: &mut Vec<Timed>,
    time: f64,
    prefix: &str,
    members: Vec<(String, Json)>,
) -> Result<(), Refusal> {
    for (key, value) in members {
        let path = format!("{prefix}{}", key.trim().to_ascii_lowercase());
        match value {
            _ if timed.len() >= MOST_KEYS => {
                return Err(Refusal::new("changes", Problem::TooManyKeys));
            }
            Json::Object(parts) if !parts.is_empty() => {
                add_members(timed, time, &format!("{path}."), parts)?;
            }
            value => timed.push(Timed { time, path, value }),
        }
    }
    Ok(())
}

impl Timed {
    pub fn path(&self) -> &str {
        &self.path
    }

    /// Looks the path up in a table that has no changes yet.
    pub fn into_change(self, inputs: &Inputs) -> Result<Change, Refusal> {
        let Self { time, path, value } = self;
        let is_setting =
            |row: &Row| row.path.eq_ignore_ascii_case(&path) && row.parameter.is_structural;
        let is_of_outline =
            inputs.outline.as_deref().is_some_and(|own| outline::keys(own).contains(&path));
        if is_of_outline || inputs.rows.iter().any(is_setting) {
            return Err(Refusal::new(field(&path, time), Problem::Structural));
        }
        let Some(ParameterId::Initial(slot)) = inputs.find(&path) else {
            let changeable = inputs.ids().filter(|&id| !inputs.parameter(id).is_structural);
            let hint = Hint::among(&path, changeable.map(|id| inputs.path(id)));
            let field = field(&words::quoted(&path), time);
            return Err(Refusal::new(field, Problem::UnknownParameter(hint)));
        };
        let values = read_values(inputs, slot, &value);
        Ok(Change {
            time,
            values: values.map_err(|problem| Refusal::new(field(&path, time), problem))?,
        })
    }
}

/// A list or matrix becomes a value for each of its entries.
fn read_values(inputs: &Inputs, slot: Slot, value: &Json) -> Result<Vec<(Slot, f64)>, Problem> {
    let Row { parameter, entries: old, .. } = &inputs.rows[slot.row];
    if slot.entry.is_some() {
        return Ok(vec![(slot, values::entry(parameter, value)?)]);
    }
    let entries = values::entries(parameter, value)?;
    if let [one] = entries[..] {
        return Ok(vec![(slot, one)]);
    }
    if entries.len() != old.len() {
        let types = if parameter.shape == Shape::Matrix { old.len().isqrt() } else { old.len() };
        return Err(Problem::OtherTypes { types, found: entries.len() });
    }
    if parameter.shape == Shape::Matrix {
        Parameter::check_symmetry(&entries)?;
    }
    let parts = inputs.parts(ParameterId::Initial(slot));
    Ok(parts.iter().filter_map(|part| Some((part.slot()?, entries[part.entry()?]))).collect())
}

/// Such as `v@2=0.6`.
pub fn to_link(inputs: &Inputs) -> Vec<String> {
    let mut pairs = Vec::new();
    for Change { time, values } in &inputs.changes {
        for &(slot, value) in values {
            let path = escape(&inputs.path(ParameterId::Initial(slot)));
            pairs.push(format!("{path}@{}={}", words::exact(*time), Parameter::write(value)));
        }
    }
    pairs
}

pub fn to_file(inputs: &Inputs) -> Json {
    let written = |change: &Change| {
        let rows = change.values.chunk_by(|(a, _), (b, _)| a.row == b.row);
        let parameters = rows.flat_map(|values| members_of(inputs, values)).collect();
        Json::object([
            ("time", Json::Number(change.time)),
            ("parameters", Json::Object(parameters)),
        ])
    };
    Json::List(inputs.changes.iter().map(written).collect())
}

/// The values that a change gives to one row: an object by sex, or else a key for each path.
fn members_of(inputs: &Inputs, values: &[(Slot, f64)]) -> Vec<(String, Json)> {
    let (first, _) = values[0];
    let row = &inputs.rows[first.row];
    if row.parameter.shape == Shape::BySex && first.entry.is_some() {
        let by_sex =
            |&(slot, value): &(Slot, f64)| Some((Sex::KEYS[slot.entry?], Json::Number(value)));
        return vec![(row.path.to_string(), Json::object(values.iter().filter_map(by_sex)))];
    }
    let by_path = |&(slot, value): &(Slot, f64)| {
        (inputs.path(ParameterId::Initial(slot)), Json::Number(value))
    };
    values.iter().map(by_path).collect()
}
