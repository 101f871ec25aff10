//! Values from a separate SciPy implementation, and from the papers' print.

use crate::support::*;
use liaison::{Scenario, analyze};
use serde_json::Value;

/// These come from a time course, whose steps have a tolerance of their own.
const OVER_TIME: [&str; 3] =
    ["prevalence_at_horizon", "infections_by_horizon", "infections_averted"];

fn compare(found: &Value, expected: &Value, tolerance: f64, what: &str) {
    if let Value::Array(items) = expected {
        for (i, item) in items.iter().enumerate() {
            compare(&found[i], item, tolerance, what);
        }
    } else if let Value::Object(members) = expected {
        for (name, member) in members {
            compare(&found[name], member, tolerance, &format!("{what}, {name}"));
        }
    } else {
        let found = found.as_f64().unwrap_or_else(|| panic!("{what} is missing"));
        assert_close(found, expected.as_f64().unwrap(), tolerance, what);
    }
}

/// Compares to as many decimals as the paper prints.
fn compare_as_printed(found: &Value, printed: &Value, what: &str) {
    if let Value::Object(members) = printed {
        return members
            .iter()
            .for_each(|(name, member)| compare_as_printed(&found[name], member, what));
    }
    let decimals = printed.to_string().split_once('.').map_or(0, |(_, fraction)| fraction.len());
    let rounded = |value: &Value| format!("{:.decimals$}", value.as_f64().unwrap());
    assert_eq!(rounded(found), rounded(printed), "{what}");
}

fn check(cases: &str, count: usize) {
    let cases: Vec<Value> = serde_json::from_str(cases).unwrap();
    assert_eq!(cases.len(), count);
    for case in cases {
        let name = &case["name"];
        let found = json(&analyze(&Scenario::from_json(case["scenario"].to_string()).unwrap()));
        for (key, expected) in case["expected"].as_object().unwrap() {
            let tolerance = if OVER_TIME.contains(&key.as_str()) { 1e-4 } else { 1e-6 };
            compare(&found[key], expected, tolerance, &format!("{name}: {key}"));
        }
        for (key, printed) in case["printed"].as_object().into_iter().flatten() {
            compare_as_printed(&found[key], printed, &format!("{name}: {key}"));
        }
        if case["scenario"]["model"] == "partnership" && case["scenario"].get("changes").is_none() {
            // These apply to some scenarios only, and both implementations must agree on which.
            for key in ["r0_monogamy", "r0_leung", "r0_event", "r0_relationship", "infected_sd"] {
                let applies = case["expected"].get(key).is_some();
                assert_eq!(found.get(key).is_some(), applies, "{name}: {key}");
            }
        }
    }
}

#[test]
fn partnership() {
    check(include_str!("../data/reference/partnership.json"), 23);
}

#[test]
fn concurrency() {
    check(include_str!("../data/reference/concurrency.json"), 6);
}

#[test]
fn two_sex() {
    check(include_str!("../data/reference/two-sex.json"), 5);
}

#[test]
fn contact() {
    check(include_str!("../data/reference/contact.json"), 3);
}

#[test]
fn structured() {
    check(include_str!("../data/reference/structured.json"), 13);
}

#[test]
fn timed_changes() {
    check(include_str!("../data/reference/changes.json"), 5);
}

#[test]
fn thresholds_match_the_theses() {
    let core = report("rho=60.8&sigma=15.2&mu=0&beta=32.7&gamma=3.33&omega=0&v=0&max_partners=1");
    assert_eq!(format!("{:.4}", core.number("v_to_eliminate").unwrap()), "0.8536");
    let leung = report("time_unit=day&rho=1/3000&sigma=0.001&mu=1/9120&gamma=0&omega=0");
    assert_eq!(format!("{:.6}", leung.number("beta_threshold").unwrap()), "0.003664");
}
