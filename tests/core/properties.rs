//! What must hold in every scenario.

use crate::support::*;
use liaison::simulate;
use proptest::prelude::*;

/// Links with every process on or off at random, whose rates per year are multiplied by a factor.
fn partnerships() -> impl Strategy<Value = (Vec<f64>, String)> {
    let optional = |low, high| prop_oneof![Just(0.0), rate(low, high)];
    let rates = (
        rate(0.5, 50.0),
        rate(0.1, 10.0),
        optional(0.01, 0.3),
        [rate(0.3, 30.0), rate(0.3, 30.0)],
        [rate(0.1, 3.0), rate(0.1, 3.0)],
        optional(0.1, 10.0),
    );
    let rest =
        (0.0..1.0, 0.0..1.0, 0.0..1.0, prop::sample::select(&["1", "1", "2", "4", "none"][..]));
    (rates, rest).prop_map(|((rho, sigma, mu, beta, gamma, omega), (r, v, w, most))| {
        (
            vec![rho, sigma, mu, beta[0], beta[1], gamma[0], gamma[1], omega],
            format!("r={r}&v.men={v}&v.women={w}&max_partners={most}"),
        )
    })
}

fn link((rates, rest): &(Vec<f64>, String), factor: f64) -> String {
    let keys =
        ["rho", "sigma", "mu", "beta.men", "beta.women", "gamma.men", "gamma.women", "omega"];
    keys.iter()
        .zip(rates)
        .map(|(key, rate)| format!("{key}={}&", rate * factor))
        .collect::<String>()
        + rest
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn reproduction_numbers_cross_one_where_growth_crosses_zero(mut case in partnerships()) {
        let first = report(&link(&case, 1.0));
        let Some(threshold) = first.number("beta_threshold").filter(|&beta| beta > 0.0) else { return Ok(()) };
        for side in [0.999, 1.001] {
            let factor = side * threshold / case.0[3].midpoint(case.0[4]);
            case.0[3..5].iter_mut().for_each(|beta| *beta *= factor);
            let found = report(&link(&case, 1.0));
            let grows = side > 1.0;
            prop_assert_eq!(found.number("growth_rate").unwrap() > 0.0, grows);
            prop_assert_eq!(found.number("prevalence").unwrap() > 0.0, grows);
            prop_assert_eq!(found.number("extinction_from_woman").unwrap() < 1.0, grows);
            for number in ["r0", "r0_event", "r0_relationship"].iter().filter_map(|key| found.number(key)) {
                prop_assert!((number > 1.0) == grows && (number - 1.0).abs() < 2e-3, "{}", found.to_json());
            }
        }
    }

    #[test]
    fn days_and_years_give_the_same_answers(case in partnerships()) {
        let years = report(&format!("{}&horizon=5", link(&case, 1.0)));
        let days = report(&format!("{}&horizon=1825&time_unit=day", link(&case, 1.0 / 365.0)));
        for (key, value) in json(&years).as_object().unwrap().iter().filter(|entry| entry.1.is_number()) {
            let factor = match key.as_str() {
                "growth_rate" | "beta_threshold" => 365.0,
                "doubling_time" | "halving_time" | "partnership_length" | "active_lifetime" | "infectious_period" => 1.0 / 365.0,
                _ => 1.0,
            };
            assert_close(days.number(key).unwrap() * factor, value.as_f64().unwrap(), 1e-6, key);
        }
    }

    #[test]
    fn people_are_conserved(mut case in partnerships(), population in prop::sample::select(&[2, 3, 101, 1500][..])) {
        let found = report(&link(&case, 1.0));
        let sizes = found.list("star_size").unwrap();
        assert_close(sizes.iter().sum(), 1.0, 1e-9, "men");
        assert_close(sizes.iter().zip(0..).map(|(share, k)| share * f64::from(k)).sum(), 1.0 - found.number("single_women").unwrap(), 1e-9, "women");
        case.0[2] = 0.0;
        let closed = scenario(&format!("{}&population={population}&initial_prevalence=0.4", link(&case, 1.0)));
        for sample in simulate(&closed, 0, &[0.0, 0.3, 2.0]).unwrap() {
            prop_assert!(sample.population == population && sample.infected <= population);
        }
    }
}

proptest! {
    #![proptest_config(seeded(8))]

    #[test]
    fn the_mean_of_runs_approaches_the_equations(case in partnerships()) {
        let link = format!("{}&population=20000&initial_prevalence=0.2&horizon=2", link(&case, 1.0));
        let end = |run| simulate(&scenario(&link), run, &[2.0]).unwrap()[0];
        let mean = (0..8).map(end).map(|end| end.infected as f64 / end.population as f64).sum::<f64>() / 8.0;
        prop_assert!((mean - report(&link).number("prevalence_at_horizon").unwrap()).abs() < 0.008);
    }
}
