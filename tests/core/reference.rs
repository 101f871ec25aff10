//! Values from a separate SciPy implementation, and from the papers' print.

use crate::support::*;
use liaison::{Scenario, analyze};
use serde_json::Value;

fn compare(found: &Value, expected: &Value, tolerance: f64, what: &str) {
    match expected {
        Value::Array(items) => {
            items.iter().enumerate().for_each(|(i, item)| compare(&found[i], item, tolerance, what))
        }
        _ => assert_close(
            found.as_f64().unwrap_or_else(|| panic!("{what} is missing")),
            expected.as_f64().unwrap(),
            tolerance,
            what,
        ),
    }
}

fn check(cases: &str, count: usize) {
    let cases: Vec<Value> = serde_json::from_str(cases).unwrap();
    assert_eq!(cases.len(), count);
    for case in cases {
        let found = json(&analyze(&Scenario::from_json(case["scenario"].to_string()).unwrap()));
        for (key, expected) in case["expected"].as_object().unwrap() {
            let tolerance = if key == "prevalence_at_horizon" { 1e-4 } else { 1e-6 };
            compare(&found[key], expected, tolerance, &format!("{}: {key}", case["name"]));
        }
        for (key, printed) in case["printed"].as_object().into_iter().flatten() {
            let decimals = printed.to_string().split_once('.').map_or(0, |parts| parts.1.len());
            let [ours, theirs] = [&found[key], printed]
                .map(|value| format!("{:.decimals$}", value.as_f64().unwrap()));
            assert_eq!(ours, theirs, "{}: {key}", case["name"]);
        }
        for key in ["r0_monogamy", "r0_leung", "r0_event", "r0_relationship", "infected_sd"] {
            let is_partnership = case["scenario"]["model"] == "partnership";
            assert!(
                !is_partnership || found.get(key).is_some() == case["expected"].get(key).is_some(),
                "{}: {key}",
                case["name"]
            );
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
fn thresholds_match_the_theses() {
    let core = report("rho=60.8&sigma=15.2&mu=0&beta=32.7&gamma=3.33&omega=0&v=0&max_partners=1");
    assert_eq!(format!("{:.4}", core.number("v_to_eliminate").unwrap()), "0.8536");
    let leung = report("time_unit=day&rho=1/3000&sigma=0.001&mu=1/9120&gamma=0&omega=0");
    assert_eq!(format!("{:.6}", leung.number("beta_threshold").unwrap()), "0.003664");
}
