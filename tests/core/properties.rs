//! What must hold in every scenario.

use crate::support::*;
use liaison::simulate;
use proptest::prelude::*;

/// The partnership model's parameters, with rates per year.
#[derive(Debug)]
struct Case {
    rho: f64,
    sigma: f64,
    mu: f64,
    beta_men: f64,
    beta_women: f64,
    gamma_men: f64,
    gamma_women: f64,
    omega: f64,
    /// The part of the link that no unit of time changes.
    timeless: String,
}

impl Case {
    fn link(&self) -> String {
        self.link_with_rates_times(1.0)
    }

    fn link_with_rates_times(&self, factor: f64) -> String {
        let rates = [
            ("rho", self.rho),
            ("sigma", self.sigma),
            ("mu", self.mu),
            ("beta.men", self.beta_men),
            ("beta.women", self.beta_women),
            ("gamma.men", self.gamma_men),
            ("gamma.women", self.gamma_women),
            ("omega", self.omega),
        ];
        rates.map(|(key, rate)| format!("{key}={}&", rate * factor)).concat() + &self.timeless
    }
}

fn rate_or_zero(low: f64, high: f64) -> impl Strategy<Value = f64> {
    prop_oneof![Just(0.0), rate(low, high)]
}

prop_compose! {
    /// Every process is on or off at random.
    fn partnerships()(
        rho in rate(0.5, 50.0),
        sigma in rate(0.1, 10.0),
        mu in rate_or_zero(0.01, 0.3),
        beta_men in rate(0.3, 30.0),
        beta_women in rate(0.3, 30.0),
        gamma_men in rate(0.1, 3.0),
        gamma_women in rate(0.1, 3.0),
        omega in rate_or_zero(0.1, 10.0),
        r in 0.0..1.0,
        v_men in 0.0..1.0,
        v_women in 0.0..1.0,
        most in prop::sample::select(&["1", "1", "2", "4", "none"][..]),
    ) -> Case {
        let timeless = format!("r={r}&v.men={v_men}&v.women={v_women}&max_partners={most}");
        Case { rho, sigma, mu, beta_men, beta_women, gamma_men, gamma_women, omega, timeless }
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn reproduction_numbers_cross_one_where_growth_crosses_zero(mut case in partnerships()) {
        let threshold = report(&case.link()).number("beta_threshold");
        let Some(threshold) = threshold.filter(|&beta| beta > 0.0) else { return Ok(()) };
        for side in [0.999, 1.001] {
            let factor = side * threshold / case.beta_men.midpoint(case.beta_women);
            case.beta_men *= factor;
            case.beta_women *= factor;
            let found = report(&case.link());
            let grows = side > 1.0;
            prop_assert_eq!(found.number("growth_rate").unwrap() > 0.0, grows);
            prop_assert_eq!(found.number("prevalence").unwrap() > 0.0, grows);
            prop_assert_eq!(found.number("extinction_from_woman").unwrap() < 1.0, grows);
            for key in ["r0", "r0_event", "r0_relationship"] {
                if let Some(number) = found.number(key) {
                    prop_assert_eq!(number > 1.0, grows, "{}", found.to_json());
                    prop_assert!((number - 1.0).abs() < 2e-3, "{}", found.to_json());
                }
            }
        }
    }

    #[test]
    fn days_and_years_give_the_same_answers(case in partnerships()) {
        let years = report(&format!("{}&horizon=5", case.link()));
        let daily_rates = case.link_with_rates_times(1.0 / 365.0);
        let days = report(&format!("{daily_rates}&horizon=1825&time_unit=day"));
        for (key, value) in json(&years).as_object().unwrap() {
            let Some(expected) = value.as_f64() else { continue };
            let factor = match key.as_str() {
                "growth_rate" | "beta_threshold" | "incidence" | "incidence_at_horizon" => 365.0,
                "doubling_time" | "halving_time" | "partnership_length" | "active_lifetime"
                | "infectious_period" => 1.0 / 365.0,
                _ => 1.0,
            };
            assert_close(days.number(key).unwrap() * factor, expected, 1e-6, key);
        }
    }

    #[test]
    fn people_are_conserved(
        mut case in partnerships(),
        population in prop::sample::select(&[2, 3, 101, 1500][..]),
    ) {
        let found = report(&case.link());
        let sizes = found.list("star_size").unwrap();
        assert_close(sizes.iter().sum(), 1.0, 1e-9, "men");
        let mean_size = sizes.iter().zip(0..).map(|(share, k)| share * f64::from(k)).sum();
        assert_close(mean_size, 1.0 - found.number("single_women").unwrap(), 1e-9, "women");

        case.mu = 0.0;
        let closed = format!("{}&population={population}&initial_prevalence=0.4", case.link());
        for sample in simulate(&scenario(&closed), 0, &[0.0, 0.3, 2.0]).unwrap() {
            prop_assert_eq!(sample.population, population);
            prop_assert!(sample.infected <= population);
        }
    }
}

proptest! {
    #![proptest_config(seeded(8))]

    #[test]
    fn the_mean_of_runs_approaches_the_equations(case in partnerships()) {
        const RUNS: u64 = 8;
        let link = format!("{}&population=20000&initial_prevalence=0.2&horizon=2", case.link());
        let total: f64 = (0..RUNS).map(|run| simulated_prevalence(&link, run, &[2.0])[0]).sum();
        let expected = report(&link).number("prevalence_at_horizon").unwrap();
        prop_assert!((total / RUNS as f64 - expected).abs() < 0.008);
    }
}
