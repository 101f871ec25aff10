//! Many runs against theory.

use crate::support::*;
use serde_json::Value;

const EVERY_PROCESS: &str = "rho=6&sigma=0.8&mu=0.04&beta.men=4&beta.women=2.5&gamma.men=0.7&\
                             gamma.women=0.4&omega.men=2&omega.women=1&r=0.3&v.men=0.4&\
                             v.women=0.2";
const SMALL_TOWN: &str = "mu=0&max_partners=1&rho=9&sigma=6&beta.men=100&beta.women=10&\
                          gamma=1.5&omega=0&v=0&population=100";

fn number(summary: &Value, key: &str) -> f64 {
    summary[key].as_f64().unwrap_or_else(|| panic!("no {key} in {summary}"))
}

#[test]
fn people_settle_at_the_reference_levels() {
    let sites = "model=concurrency&rho=1&sigma=0.5&mu=1/30&beta=0.12&capacity";
    for (link, level) in [
        (format!("{EVERY_PROCESS}&max_partners=2"), 0.308_483),
        (format!("{EVERY_PROCESS}&max_partners=none"), 0.375_614),
        (format!("{sites}=2"), 0.654_946),
        (format!("{sites}=3"), 0.767_453),
    ] {
        let times: Vec<f64> = (120..300).map(f64::from).collect();
        let town = format!("{link}&population=20000&initial_prevalence=0.5");
        let mean = simulated_prevalence(&town, 0, &times).iter().sum::<f64>() / times.len() as f64;
        assert!((mean - level).abs() < 0.008, "{link}: {mean}");
    }
}

#[test]
fn introductions_take_off_as_the_branching_process_says() {
    for link in [
        &format!("{EVERY_PROCESS}&population=3000 --from woman"),
        "model=concurrency&population=1000",
        "model=two-sex&female_share=0.6&lambda=0.16&crowding=4e-5",
    ] {
        let summary = printed_json(&format!("ensemble {link} --kind takeoff --runs 1500"));
        // At its largest, which is for a chance of one half.
        let standard_error = (0.25_f64 / 1500.0).sqrt();
        let takeoff = number(&summary, "takeoff");
        let expected = number(&summary, "branching_process");
        assert!((takeoff - expected).abs() < 3.5 * standard_error, "{summary}");
        assert!(number(&summary, "takeoff_low") < takeoff);
        assert!(takeoff < number(&summary, "takeoff_high"));
    }
}

#[test]
fn the_endemic_spread_is_that_of_the_diffusion() {
    for link in [
        "population=1000&horizon=25&beta=8",
        "model=two-sex&female_share=0.6&lambda=0.16&crowding=4e-5&horizon=150",
    ] {
        let summary = printed_json(&format!("ensemble {link} --kind endemic --runs 800"));
        assert_close(number(&summary, "mean"), number(&summary, "equations_mean"), 0.02, link);
        assert_close(number(&summary, "sd"), number(&summary, "equations_sd"), 0.1, link);
    }
}

#[test]
fn the_band_holds_the_share_infected_95_times_in_100() {
    // Nearly everyone is infected in the second, where the count wanders mostly because the
    // population does.
    for link in [
        "beta=8&mu=0.2&population=1000",
        "rho=30&sigma=2&mu=0.2&beta=9&gamma=0&omega=0&v=0&population=1000",
    ] {
        let found = report(link);
        let low = found.number("prevalence_low").unwrap();
        let high = found.number("prevalence_high").unwrap();
        let times: Vec<f64> = (5..605).map(|step| 8.0 * f64::from(step)).collect();
        let shares = simulated_prevalence(link, 0, &times);
        let inside = shares.into_iter().filter(|share| (low..high).contains(share));
        assert_close(inside.count() as f64 / times.len() as f64, 0.95, 0.03, link);
    }
}

#[test]
fn extinction_times_match_theparod_and_censoring_is_reported() {
    let summary =
        printed_json(&format!("ensemble {SMALL_TOWN} --kind extinction --runs 2000 --limit 1000"));
    assert_close(number(&summary, "mean_time"), 30.3325, 0.08, "table 2.7, row 1");
    let cut =
        printed_json(&format!("ensemble {SMALL_TOWN} --kind extinction --runs 2000 --limit 40"));
    assert!(cut.get("mean_time").is_none());
    assert!(number(&cut, "censored") > 300.0);
    assert_eq!(cut["median_time"], summary["median_time"]);
}

#[test]
fn bands_are_the_quantiles_of_the_same_runs_whatever_the_cores() {
    let summary = printed("ensemble horizon=10 --runs 41 --threads 1");
    assert_eq!(summary, printed("ensemble horizon=10 --runs 41 --threads 4"));
    let mut ends: Vec<f64> =
        (0..41).map(|run| simulated_prevalence("horizon=10", run, &[10.0])[0]).collect();
    ends.sort_by(f64::total_cmp);
    let median = number(&serde_json::from_str(&summary).unwrap(), "median_at_horizon");
    assert_close(median, ends[20], 0.002, "the median");
    for kind in ["course", "takeoff", "endemic", "extinction"] {
        assert!(!printed(&format!("ensemble {SMALL_TOWN} --runs 1 --kind {kind}")).contains("NaN"));
    }
}
