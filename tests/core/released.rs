//! What format 1's release printed. Every later release must print the same numbers under the
//! same keys.
//!
//! Each line of commands.txt is a file of outputs/ and the command that made it, at commit
//! a742aa4. Never edit them. The runs among them hold each simulator, and the generator under it,
//! to the histories that saved links stand for. A later release may add keys and columns, and
//! reword its sentences.

use crate::support::{column, printed};
use serde_json::Value;

const COMMANDS: &str = include_str!("../data/version-1/commands.txt");
const OUTPUTS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/version-1/outputs");
/// Room for the last digits of a platform's own logarithm. Two counts of people never come this
/// close.
const ROUNDING: f64 = 1e-9;
const WORDS: [&str; 3] = ["summary", "notes", "made_with"];

#[track_caller]
fn assert_same_number(found: f64, released: f64, place: &str) {
    let both_empty = found.is_nan() && released.is_nan();
    let is_close = (found - released).abs() <= ROUNDING * released.abs() + 1e-14;
    assert!(both_empty || is_close, "{place}: {found} was {released}");
}

fn assert_same_json(found: &Value, released: &Value, place: &str) {
    match released {
        Value::Object(members) => {
            for (key, released) in members {
                let found = found.get(key).unwrap_or_else(|| panic!("{place}: {key} has gone"));
                if !WORDS.contains(&key.as_str()) {
                    assert_same_json(found, released, &format!("{place}, {key}"));
                }
            }
        }
        Value::Array(items) => {
            assert_eq!(found.as_array().map(Vec::len), Some(items.len()), "{place}");
            for (index, released) in items.iter().enumerate() {
                assert_same_json(&found[index], released, place);
            }
        }
        Value::Number(number) => {
            assert_same_number(found.as_f64().unwrap_or(f64::NAN), number.as_f64().unwrap(), place);
        }
        _ => assert_eq!(found, released, "{place}"),
    }
}

/// The released files keep only their columns of numbers.
fn assert_same_csv(found: &str, released: &str, place: &str) {
    for heading in released.lines().next().unwrap().split(',') {
        let found = column(found, heading);
        let released = column(released, heading);
        assert_eq!(found.len(), released.len(), "{place}: the number of rows");
        for (row, (found, released)) in found.into_iter().zip(released).enumerate() {
            assert_same_number(found, released, &format!("{place}, {heading} in row {}", row + 1));
        }
    }
}

fn assert_as_released(command: &str, count: usize) {
    let lines = COMMANDS.lines().filter_map(|line| line.split_once(' '));
    let cases: Vec<_> = lines.filter(|(_, arguments)| arguments.starts_with(command)).collect();
    assert_eq!(cases.len(), count);
    for (file, arguments) in cases {
        let released = std::fs::read_to_string(format!("{OUTPUTS}/{file}")).unwrap();
        let found = printed(arguments);
        if file.ends_with(".json") {
            let parsed = |text: &str| serde_json::from_str::<Value>(text).unwrap();
            assert_same_json(&parsed(&found), &parsed(&released), file);
        } else {
            assert_same_csv(&found, &released, file);
        }
    }
}

#[test]
fn analyses() {
    assert_as_released("analyze", 12);
}

#[test]
fn seeded_histories() {
    assert_as_released("simulate", 12);
}

#[test]
fn ensembles() {
    assert_as_released("ensemble", 8);
}

#[test]
fn sweeps_and_solving() {
    assert_as_released("sweep", 3);
    assert_as_released("solve", 2);
}

#[test]
fn charts() {
    assert_as_released("chart", 9);
}
