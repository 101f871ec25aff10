//! `liaison fit`: reference fits, known truths, and what data cannot tell.

use crate::support::*;
use liaison::{Scenario, course};
use serde_json::Value;
use std::process::Output;

const CORE: &str = "max_partners=1&rho=60.8&sigma=15.2&mu=0&omega=0&v=0&horizon=8";

fn try_fit(link: &str, data: &str, flags: &str) -> Output {
    let mut arguments = vec!["fit", link, "--data", "-"];
    arguments.extend(flags.split(' '));
    run(&arguments, data.as_bytes())
}

fn fit(link: &str, data: &str, flags: &str) -> Value {
    let output = try_fit(link, data, flags);
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    serde_json::from_slice(&output.stdout).unwrap()
}

fn interval(estimate: &Value) -> [Option<f64>; 3] {
    ["low", "value", "high"].map(|key| estimate[key].as_f64())
}

fn notes(found: &Value) -> String {
    found["notes"].to_string()
}

#[test]
fn the_reference_fits() {
    let cases: Vec<Value> =
        serde_json::from_str(include_str!("../data/reference/fits.json")).unwrap();
    assert_eq!(cases.len(), 2);
    for case in cases {
        let link = Scenario::from_json(case["scenario"].to_string()).unwrap().to_link();
        let free: Vec<&str> =
            case["free"].as_array().unwrap().iter().flat_map(Value::as_str).collect();
        let found =
            fit(&link, case["data"].as_str().unwrap(), &format!("--free {}", free.join(",")));
        for path in free {
            let expected = interval(&case["expected"]["estimates"][path]).map(Option::unwrap);
            for (own, expected_here) in
                interval(&found["estimates"][path]).into_iter().zip(expected)
            {
                assert!(
                    (own.unwrap() - expected_here).abs() < 0.01 * (expected[2] - expected[0]),
                    "{path}: {found:#}"
                );
            }
        }
        for key in ["deviance", "dispersion"] {
            assert_close(
                found[key].as_f64().unwrap(),
                case["expected"][key].as_f64().unwrap(),
                1e-3,
                key,
            );
        }
    }
}

/// A table of the equations' own values, as if from so many people.
fn exact(link: &str, key: &str, times: &[f64], people: f64, rest: &str) -> String {
    let course = course(&scenario(link), times).unwrap();
    times
        .iter()
        .zip(course.column(key).unwrap())
        .map(|(time, value)| format!("{time},{value},{people}{rest}\n"))
        .collect()
}

#[track_caller]
fn assert_recovers(estimate: &Value, truth: f64) {
    let [low, value, high] =
        interval(estimate).map(|number| number.unwrap_or_else(|| panic!("{estimate}")));
    assert!(
        low < truth && truth < high && (value - truth).abs() < 0.02 * (high - low),
        "{estimate}, not {truth}"
    );
}

#[test]
fn each_model_recovers_the_values_that_made_its_data() {
    let times = [1.0, 2.0, 4.0, 6.0, 8.0, 10.0];
    for (link, path, truth) in [
        ("model=concurrency", "beta", 0.3),
        ("model=two-sex", "lambda", 0.2),
        ("model=contact", "beta", 2.0),
        ("model=structured&capacity=2&rho=3", "stages.acute.infectivity", 15.0),
        ("max_partners=2", "omega.men", 4.0),
    ] {
        let data = exact(&format!("{link}&{path}={truth}"), "prevalence", &times, 1e5, "");
        let table = format!("time,prevalence,tested\n{data}");
        let found = fit(link, &table, &format!("--free {path}"));
        assert_recovers(&found["estimates"][path], truth);
    }
}

#[test]
fn the_size_of_a_change_gives_an_interval_for_infections_averted() {
    let truth = format!("{CORE}&beta=32.7&gamma=3.33&start=endemic&v@2=0.6");
    let of_sex = |sex| {
        exact(
            &truth,
            &format!("prevalence_{sex}"),
            &[1.0, 3.0, 5.0, 7.0],
            2000.0,
            &format!(",{sex}"),
        )
    };
    let data = format!("time,prevalence,tested,sex\n{}{}", of_sex("men"), of_sex("women"));
    let found = fit(&truth.replace("v@2=0.6", "v@2=0.1"), &data, "--free changes.1.v,beta");
    assert_recovers(&found["estimates"]["changes.1.v"], 0.6);
    for key in ["r0", "prevalence", "infections_averted"] {
        assert_recovers(&found["results"][key], report(&truth).number(key).unwrap());
    }
}

#[test]
fn with_one_free_number_a_result_s_interval_is_that_number_s() {
    let link = format!("{CORE}&gamma=3.33");
    let found = fit(&link, "positive,tested\n230,500\n", "--free beta");
    for (beta, r0) in
        interval(&found["estimates"]["beta"]).into_iter().zip(interval(&found["results"]["r0"]))
    {
        assert_close(
            report(&format!("{link}&beta={}", beta.unwrap())).number("r0").unwrap(),
            r0.unwrap(),
            1e-3,
            "R0",
        );
    }
}

#[test]
fn counts_give_the_share_reported() {
    let truth = format!("{CORE}&beta=32.7&gamma=3.33&initial_prevalence=0.02");
    let times: Vec<f64> = (0..=6).map(f64::from).collect();
    let totals =
        course(&scenario(&truth), &times).unwrap().column("infections_women").unwrap().to_vec();
    let row = |year: usize| {
        format!("{year},{}\n", (0.3 * 1e5 * (totals[year + 1] - totals[year])).round())
    };
    let data = format!("year,new infections in women\n{}", (0..6).map(row).collect::<String>());
    let found =
        fit(&truth.replace("32.7", "20"), &data, "--free beta,reported --population 100000");
    assert_recovers(&found["estimates"]["reported"], 0.3);
    assert_recovers(&found["estimates"]["beta"], 32.7);

    // At the endemic state, people are diagnosed at γ times the prevalence.
    let rate = 3.33 * report(&truth).number("prevalence").unwrap();
    let found = fit(
        &truth,
        &format!("diagnoses,population\n{},10000\n", (0.5 * 1e4 * rate).round()),
        "--free reported",
    );
    assert_recovers(&found["estimates"]["reported"], 0.5);
}

#[test]
fn an_endemic_prevalence_never_fixes_both_beta_and_gamma() {
    for data in [
        "positive,tested\n230,500\n240,500\n",
        "prevalence\n0.46\n0.46\n0.46\n",
        "prevalence\n0.46\n0.47\n",
    ] {
        let found = fit(&format!("{CORE}&beta=25&gamma=2.5"), data, "--free beta,gamma");
        for path in ["beta", "gamma"] {
            let [low, _, high] = interval(&found["estimates"][path]);
            assert!(low.is_none() || high.is_none(), "{path}: {found:#}");
        }
        assert!(notes(&found).contains("trade off"), "{found:#}");
    }
    assert_eq!(
        try_fit(CORE, "positive,tested\n230,500\n", "--free beta,gamma").status.code(),
        Some(2)
    );
}

#[test]
fn a_bound_an_idle_number_and_a_second_optimum_are_told() {
    let link = format!("{CORE}&beta=32.7&gamma=3.33");
    let found = fit(&link, "positive,tested\n300,500\n290,500\n", "--free v,r");
    assert!(
        found["estimates"]["v"]["low"].is_null()
            && notes(&found).contains("v is at the lower bound"),
        "{found:#}"
    );
    assert!(notes(&found).contains("do not determine r"), "{found:#}");

    // Prevalence first rises with σ and then falls, so two values give any level under its peak.
    let found = fit(&link, "positive,tested\n2000,5000\n", "--free sigma");
    assert!(notes(&found).contains("several optima"), "{found:#}");
}

#[test]
fn data_that_the_scenario_cannot_place_are_refused_by_row() {
    for (link, data, message) in [
        ("start_year=1995", "year,prevalence\n1996,0.1\n1990,0.1\n", "row 3, column “time”"),
        ("rho=6", "year,prevalence\n1996,0.1\n", "start_year"),
        ("model=concurrency", "time,prevalence,sex\n1,0.1,men\n", "row 2, column “sex”"),
        ("model=structured", "time,prevalence,group\n1,0.1,core\n", "row 2, column “group”"),
    ] {
        let output = try_fit(link, data, "--free beta");
        assert!(
            output.status.code() == Some(2)
                && String::from_utf8_lossy(&output.stderr).contains(message),
            "{link}"
        );
    }
}

#[test]
fn a_row_that_is_left_out_is_told_in_every_format() {
    let data = "time,positive,tested\n1,10,100\n2,NA,100\n3,30,100\n";
    assert!(notes(&fit(CORE, data, "--free beta")).contains("Row 3 is left out"));
    for flags in ["--free beta --format csv", "--free beta --format svg"] {
        let output = try_fit(CORE, data, flags);
        assert!(String::from_utf8_lossy(&output.stderr).contains("Row 3 is left out"), "{flags}");
    }
}
