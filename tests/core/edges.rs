//! Extreme scenarios get a true answer, or a sentence that says why there is none.

use crate::support::*;
use liaison::{Report, simulate};
use proptest::prelude::*;
use std::ops::RangeInclusive;

fn assert_sound(link: &str) -> Report {
    let found = report(link);
    let notes = found.notes().join(" ");
    for sign_of_failure in ["converge", "followed", "precision"] {
        assert!(!notes.contains(sign_of_failure), "{link}: {notes}");
    }
    for (key, value) in json(&found).as_object().unwrap() {
        if let Some(number) = value.as_f64() {
            assert!(possible_values(key).contains(&number), "{link}: {key}");
        } else if value.is_null() {
            assert!(notes.contains(key), "{link}: {key} has no note");
        } else if key != "scenario" {
            let text = value.to_string();
            assert!(!text.contains("null") && !text.contains("NaN"), "{link}: {key}");
        }
    }
    if let Some(r0) = found.number("r0")
        && let Some(growth) = found.number("growth_rate")
        && (r0 - 1.0).abs() > 1e-8
    {
        let prevalence = found.number("prevalence").unwrap();
        assert_eq!(r0 > 1.0, growth > 0.0, "{link}: {r0}, {growth}");
        assert_eq!(r0 > 1.0, prevalence > 0.0, "{link}: {r0}, {prevalence}");
    }
    found
}

fn possible_values(key: &str) -> RangeInclusive<f64> {
    const SHARES: [&str; 4] = ["prevalence", "extinction", "takeoff", "single"];
    if SHARES.iter().any(|start| key.starts_with(start)) {
        0.0..=1.0
    } else if key == "growth_rate" || key == "net_reproduction" {
        f64::NEG_INFINITY..=f64::INFINITY
    } else {
        0.0..=f64::INFINITY
    }
}

fn extreme_values(count: usize) -> impl Strategy<Value = Vec<f64>> {
    let value = prop_oneof![Just(0.0), Just(1e-6), Just(1e6), rate(1e-6, 1e6), rate(0.1, 10.0)];
    prop::collection::vec(value, count)
}

/// The end of a link, which gives each key an extreme value.
fn extreme(keys: &'static [&str]) -> impl Strategy<Value = String> {
    extreme_values(keys.len()).prop_map(move |values| {
        keys.iter().zip(values).map(|(key, value)| format!("&{key}={value}")).collect()
    })
}

fn chance() -> impl Strategy<Value = f64> {
    prop_oneof![Just(0.0), Just(1.0), 0.0..1.0]
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn partnership(
        rates in extreme(&[
            "rho", "sigma", "mu", "beta.men", "beta.women", "gamma.men", "gamma.women",
            "omega.men", "omega.women",
        ]),
        r in chance(),
        v in chance(),
        start in chance(),
        most in prop::sample::select(&["1", "1", "2", "3", "none"][..]),
    ) {
        assert_sound(&format!("r={r}&v={v}&initial_prevalence={start}&max_partners={most}{rates}"));
    }

    #[test]
    fn concurrency(
        rates in extreme(&["rho", "sigma", "mu", "beta"]),
        capacity in 1..7,
        start in chance(),
    ) {
        assert_sound(&format!(
            "model=concurrency&capacity={capacity}&initial_prevalence={start}{rates}"
        ));
    }

    #[test]
    fn two_sex(
        rates in extreme(&[
            "birth", "mu", "nu.men", "nu.women", "alpha", "lambda.men", "lambda.women",
        ]),
        crowding in rate(1e-6, 1e6),
        girls in chance(),
        start in chance(),
    ) {
        assert_sound(&format!(
            "model=two-sex&crowding={crowding}&female_share={girls}&\
             initial_prevalence={start}{rates}"
        ));
    }

    #[test]
    fn contact(
        rates in extreme(&["beta", "gamma", "marriage", "divorce", "mu"]),
        amounts in extreme_values(5),
    ) {
        let [theta_11, theta_12, theta_22, xi_1, xi_2]: [f64; 5] = amounts.try_into().unwrap();
        assert_sound(&format!(
            "model=contact&theta={theta_11},{theta_12};{theta_12},{theta_22}\
             &density={xi_1},{xi_2}{rates}"
        ));
    }
}

#[test]
fn infectious_for_ever() {
    let found = assert_sound("gamma=0&mu=0");
    assert_eq!(found.number("r0"), Some(f64::INFINITY));
    assert_number(&found, "prevalence", 1.0);
    assert_number(&found, "extinction_from_man", 0.0);
    assert!(json(&found)["r0"].is_null());
    assert!(found.number("growth_rate").unwrap() > 0.0);
}

#[test]
fn partnerships_that_never_end() {
    let frozen = assert_sound("sigma=0&mu=0&omega=9");
    let slow = report("sigma=1e-9&mu=0&omega=9");
    for key in ["r0", "growth_rate", "prevalence", "star_size_variance", "extinction_from_man"] {
        assert_number(&frozen, key, slow.number(key).unwrap());
    }
    assert!(frozen.notes()[0].contains("σ = μ = 0"));
}

/// With no partners it is the textbook SIS model, whose R0 is ω/2γ.
#[test]
fn on_and_beside_the_threshold() {
    for r0 in [0.999, 1.0, 1.001_f64] {
        let found = assert_sound(&format!("rho=0&mu=0&gamma=1&omega={}", 2.0 * r0));
        assert_number(&found, "r0", r0);
        assert_number(&found, "growth_rate", r0 - 1.0);
        assert_number(&found, "prevalence", (1.0 - 1.0 / r0).max(0.0));
        assert_number(&found, "extinction_from_man", (1.0 / r0).min(1.0));
    }
}

/// Partnerships of half a minute mix people at random: again SIS, with a third of them partnered.
#[test]
fn rates_twelve_orders_apart() {
    let found = assert_sound(
        "rho=1.5e6&sigma=1e6&mu=0&beta=6e-6&gamma=1e-6&omega=0&v=0&max_partners=1&population=100",
    );
    assert_number(&found, "r0", 2.0);
    assert_close(1e6 * found.number("growth_rate").unwrap(), 1.0, 1e-6, "growth_rate");
    assert_number(&found, "prevalence", 0.5);
    assert_number(&found, "extinction_from_woman", 0.5);
    assert_number(&found, "infected_sd", 50_f64.sqrt());
}

#[test]
fn nobody_everybody_and_two_people() {
    for model in ["partnership", "concurrency", "two-sex"] {
        for (population, start) in [(2, 0), (2, 1), (1_000_000, 0), (1_000_000, 1)] {
            let link = format!("model={model}&population={population}&initial_prevalence={start}");
            let end = if population == 2 { 200.0 } else { 0.01 };
            let samples = simulate(&scenario(&link), 0, &[0.0, end]).unwrap();
            assert_eq!(samples[0].infected, start * population, "{link}");
            assert_eq!(samples[0].population, population, "{link}");
            assert!(samples[1].infected <= start * samples[1].population, "{link}");
        }
    }
}
