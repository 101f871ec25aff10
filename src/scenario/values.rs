//! One value of a file or link, as the number, list or choice that it stands for.

use super::{
    error::{FORMAT, Hint, Problem, Refusal},
    json::Json,
};
use crate::schema::{
    Parameter, Shape,
    numeral::{self, Unreadable},
};

pub fn check_version(version: &Json) -> Result<(), Refusal> {
    let problem = match plain_number(version) {
        Ok(found) if found == f64::from(FORMAT) => return Ok(()),
        Ok(found) if found > f64::from(FORMAT) => Problem::NewerFormat(found),
        _ => Problem::UnknownFormat,
    };
    Err(Refusal::new("version", problem))
}

/// The one of `options` that is named, in any letter case, and in the plural too.
pub fn choose<T: Copy>(
    key: &str,
    given: &Json,
    options: &[T],
    name: impl Fn(T) -> &'static str,
) -> Result<T, Refusal> {
    let Json::Text(text) = given else { return Err(Refusal::new(key, Problem::NotAText)) };
    let typed = text.trim().to_ascii_lowercase();
    let is_named =
        |&option: &T| typed == name(option) || typed.strip_suffix('s') == Some(name(option));
    options.iter().copied().find(is_named).ok_or_else(|| {
        let hint = Hint::among(&typed, options.iter().map(|&option| name(option)));
        Refusal::new(key, Problem::NotAChoice { found: text.clone(), hint })
    })
}

pub fn read_seed(seed: &Json) -> Result<u64, Refusal> {
    /// Beyond this, a number with a point or an exponent may have lost its last digits.
    const EXACT_IN_A_FLOAT: f64 = 9e15;
    let exact = match seed {
        Json::Whole(whole) => Some(*whole),
        Json::Text(text) => text.trim().parse().ok(),
        _ => None,
    };
    let is_whole = |number: &f64| number.fract() == 0.0 && (0.0..EXACT_IN_A_FLOAT).contains(number);
    let rounded = || plain_number(seed).ok().filter(is_whole).map(|whole| whole as u64);
    exact.or_else(rounded).ok_or_else(|| Refusal::new("seed", Problem::NotASeed))
}

pub fn plain_number(value: &Json) -> Result<f64, Problem> {
    number(value, &|text| numeral::read(text, false))
}

fn number(value: &Json, read: &dyn Fn(&str) -> Result<f64, Unreadable>) -> Result<f64, Problem> {
    match value {
        Json::Whole(whole) => Ok(*whole as f64),
        Json::Number(number) => Ok(*number),
        Json::Text(text) => Ok(read(text)?),
        // R writes every lone number as a list of one.
        Json::List(items) if items.len() == 1 => number(&items[0], read),
        _ => Err(Problem::NotANumber),
    }
}

/// One entry of a parameter.
pub fn entry(parameter: &Parameter, value: &Json) -> Result<f64, Problem> {
    match value {
        Json::Null if parameter.may_be_unbounded() => Ok(f64::INFINITY),
        _ => number(value, &|text| parameter.read(text)),
    }
}

/// All the entries of a parameter that is given as a whole.
pub fn entries(parameter: &Parameter, value: &Json) -> Result<Vec<f64>, Problem> {
    match parameter.shape {
        Shape::One | Shape::BySex => Ok(vec![entry(parameter, value)?]),
        Shape::List => list(parameter, value),
        Shape::Matrix => matrix(parameter, value),
    }
}

/// The items of a list, which a link writes as text between `separator`s.
fn items(value: &Json, separator: char) -> Result<Vec<Json>, Problem> {
    let items = match value {
        Json::List(items) => items.clone(),
        Json::Text(text) => text.split(separator).map(Json::text).collect(),
        other => vec![other.clone()],
    };
    match items.len() {
        1..=Parameter::MOST_TYPES => Ok(items),
        count => Err(Problem::Types(count)),
    }
}

fn list(parameter: &Parameter, value: &Json) -> Result<Vec<f64>, Problem> {
    items(value, ',')?.iter().map(|item| entry(parameter, item)).collect()
}

fn matrix(parameter: &Parameter, value: &Json) -> Result<Vec<f64>, Problem> {
    let rows = items(value, ';')?;
    let mut entries = Vec::new();
    for (place, row) in rows.iter().enumerate() {
        let row = list(parameter, row)?;
        if row.len() != rows.len() {
            return Err(Problem::NotSquare {
                rows: rows.len(),
                row: place + 1,
                entries: row.len(),
            });
        }
        entries.extend(row);
    }
    Ok(entries)
}
