//! Timed changes, in the equations and in runs, for every model.

use crate::support::*;
use liaison::{course, simulate};
use proptest::prelude::*;

/// A scenario of each simulator, with one of its parameters and that parameter's value.
const SIMULATED: [(&str, &str, f64); 6] = [
    (
        "horizon=10&model=structured&capacity=2&rho=5&population=200&initial_prevalence=0.2",
        "stages.acute.infectivity",
        20.0,
    ),
    ("horizon=10&population=200&initial_prevalence=0.2", "beta", 5.0),
    ("horizon=10&max_partners=1&population=3000&initial_prevalence=0.2", "sigma", 0.8),
    ("horizon=10&max_partners=3&population=200&initial_prevalence=0.2", "gamma", 0.5),
    ("horizon=10&model=concurrency&population=200&initial_prevalence=0.2", "beta", 0.3),
    ("horizon=10&model=two-sex&population=500&initial_prevalence=0.2", "lambda", 0.2),
];
const CONTACT: (&str, &str, f64) = ("horizon=10&model=contact", "beta", 2.0);
const TIMES: [f64; 4] = [0.0, 2.5, 7.0, 10.0];

fn infections(link: &str) -> Vec<f64> {
    course(&scenario(link), &TIMES).unwrap().column("infections").unwrap().to_vec()
}

proptest! {
    #![proptest_config(seeded(6))]

    #[test]
    fn a_change_to_the_same_value_changes_nothing(time in 0.0..12.0, run in 0..100_u64) {
        for (link, key, value) in SIMULATED.into_iter().chain([CONTACT]) {
            let plain = format!("{link}&{key}={value}");
            let changed = format!("{plain}&{key}@{time}={value}");
            prop_assert_eq!(infections(&changed), infections(&plain));
            prop_assert_eq!(report(&changed).number("infections_averted"), Some(0.0));
            let history = |link| simulate(&scenario(link), run, &TIMES).ok();
            prop_assert_eq!(history(&changed), history(&plain));
        }
    }

    #[test]
    fn a_change_at_time_0_equals_setting_the_parameter(factor in rate(0.3, 3.0)) {
        // The network at the start depends on σ.
        let cases = SIMULATED.into_iter().chain([CONTACT]).filter(|&(_, key, _)| key != "sigma");
        for (link, key, value) in cases {
            let new = factor * value;
            let set = format!("{link}&{key}={new}");
            let changed = format!("{link}&{key}={value}&{key}@0={new}");
            for (found, expected) in infections(&changed).into_iter().zip(infections(&set)) {
                assert_close(found, expected, 1e-5, &changed);
            }
            let history = |link| simulate(&scenario(link), 0, &TIMES).ok();
            prop_assert_eq!(history(&changed), history(&set));
        }
    }
}

#[test]
fn the_mean_count_of_infections_approaches_the_equations() {
    const RUNS: u64 = 6;
    for link in [
        "population=20000&start=endemic&horizon=6&v@1=0.7&beta.men@3=9&sigma@4=2",
        "population=20000&max_partners=1&initial_infected=2000&horizon=6&omega@2=6",
        "model=structured&population=20000&start=endemic&horizon=20&screening@2=0.3&\
         stages.acute.infectivity@9=10",
        "model=two-sex&population=40000&crowding=4e-6&initial_prevalence=0.2&horizon=30&\
         lambda@10=0.05",
    ] {
        let scenario = scenario(link);
        let horizon = json(&report(link))["scenario"]["horizon"].as_f64().unwrap();
        let per_person = |run| {
            let samples = simulate(&scenario, run, &[0.0, horizon]).unwrap();
            samples[1].infections as f64 / samples[0].population as f64
        };
        let mean = (0..RUNS).map(per_person).sum::<f64>() / RUNS as f64;
        assert_close(mean, report(link).number("infections_by_horizon").unwrap(), 0.025, link);
    }
}

#[test]
fn each_run_starts_with_exactly_the_first_cases() {
    for model in
        ["partnership", "concurrency", "two-sex", "structured", "partnership&max_partners=1"]
    {
        for population in [50, 30_000] {
            let link = format!("model={model}&population={population}&initial_infected=7");
            for run in 0..3 {
                assert_eq!(
                    simulate(&scenario(&link), run, &[0.0]).unwrap()[0].infected,
                    7,
                    "{link}"
                );
            }
        }
    }
}

#[test]
fn an_ensemble_brackets_the_infections_averted() {
    let link = "population=2000&start=endemic&horizon=10&v@1=0.6";
    let found = printed_json(&format!("ensemble {link} --kind averted --runs 60"));
    let number = |key: &str| found[key].as_f64().unwrap();
    let expected = report(link).number("infections_averted").unwrap();
    let half_width = number("infections_averted_high") - number("infections_averted");
    assert!(
        half_width < 0.02 && (number("infections_averted") - expected).abs() < 2.0 * half_width,
        "{found}"
    );
}

#[test]
fn the_size_and_time_of_a_change_can_be_solved_for() {
    let link = "start=endemic&horizon=10";
    let solved = |path: &str, quantity: &str, target: f64| {
        let command = format!(
            "solve {link}&v@1=0.6 --parameter {path} --quantity {quantity} --target {target}"
        );
        printed_json(&command)["values"][0].as_f64().unwrap()
    };
    let v = solved("changes.1.v", "incidence_reduction", 0.5);
    let halved = report(&format!("{link}&v@1={v}"));
    let ratio =
        halved.number("incidence_at_horizon").unwrap() / halved.number("incidence").unwrap();
    assert_close(ratio, 0.5, 1e-4, "incidence");

    let time = solved("changes.1.time", "infections_averted", 0.1);
    assert_number(&report(&format!("{link}&v@{time}=0.6")), "infections_averted", 0.1);
}

#[test]
fn the_course_ends_at_the_results_and_knows_its_years() {
    let link = "start=endemic&start_year=2025&horizon=10&v@2=0.6";
    let csv = printed(&format!("course {link} --step 5"));
    let found = report(link);
    assert_eq!(column(&csv, "year"), [2025.0, 2030.0, 2035.0]);
    assert_number(&found, "prevalence", column(&csv, "prevalence")[0]);
    assert_number(&found, "prevalence_at_horizon", column(&csv, "prevalence")[2]);
    assert_number(&found, "infections_by_horizon", column(&csv, "infections")[2]);
    assert_eq!(found.after_changes().unwrap().number("r0"), report("v=0.6").number("r0"));
}
