//! What the tests share.

use liaison::{Report, Scenario};
use proptest::{
    prelude::*,
    test_runner::{Config, RngSeed},
};
use serde_json::Value;
use std::{
    io::Write,
    process::{Command, Output, Stdio},
};

pub fn scenario(link: &str) -> Scenario {
    Scenario::from_link(link).unwrap_or_else(|error| panic!("{link}: {error}"))
}

pub fn report(link: &str) -> Report {
    liaison::analyze(&scenario(link))
}

pub fn json(report: &Report) -> Value {
    serde_json::from_str(&report.to_json()).unwrap()
}

/// The share infected at each of `times` in one stochastic run.
pub fn simulated_prevalence(link: &str, run: u64, times: &[f64]) -> Vec<f64> {
    let samples = liaison::simulate(&scenario(link), run, times).unwrap();
    samples.iter().map(|sample| sample.infected as f64 / sample.population as f64).collect()
}

#[track_caller]
pub fn assert_close(found: f64, expected: f64, relative: f64, what: &str) {
    const ABSOLUTE: f64 = 1e-9;
    let tolerance = relative * expected.abs() + ABSOLUTE;
    assert!((found - expected).abs() <= tolerance, "{what}: {found}, expected {expected}");
}

/// Checks a result to six digits.
#[track_caller]
pub fn assert_number(report: &Report, key: &str, expected: f64) {
    let found = report.number(key).unwrap_or_else(|| panic!("no {key} in {}", report.to_json()));
    assert_close(found, expected, 1e-6, key);
}

/// `LIAISON_CASES` multiplies the number of cases, for a longer hunt.
pub fn seeded(cases: u32) -> Config {
    let times = std::env::var("LIAISON_CASES").map_or(1, |times| times.parse().unwrap());
    Config {
        cases: cases * times,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        max_shrink_iters: 0,
        ..Config::default()
    }
}

/// Uniform in its logarithm.
pub fn rate(low: f64, high: f64) -> BoxedStrategy<f64> {
    (low.ln()..high.ln()).prop_map(f64::exp).boxed()
}

pub fn run(arguments: &[&str], input: &[u8]) -> Output {
    let mut child = Command::new(env!("CARGO_BIN_EXE_liaison"))
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // The command may refuse its input before it has all been written.
    _ = child.stdin.take().unwrap().write_all(input);
    child.wait_with_output().unwrap()
}

/// What a command prints. Its arguments are split at spaces.
pub fn printed(arguments: &str) -> String {
    let output = run(&arguments.split(' ').collect::<Vec<_>>(), b"");
    assert!(output.status.success(), "{arguments}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

pub fn printed_json(arguments: &str) -> Value {
    serde_json::from_str(&printed(arguments)).unwrap()
}

/// A column of numbers from a CSV. An empty cell is NaN.
pub fn column(csv: &str, name: &str) -> Vec<f64> {
    let mut reader = csv::Reader::from_reader(csv.as_bytes());
    let place = reader.headers().unwrap().iter().position(|heading| heading == name).unwrap();
    let number = |cell: &str| if cell.is_empty() { f64::NAN } else { cell.parse().unwrap() };
    reader.records().map(|row| number(&row.unwrap()[place])).collect()
}
