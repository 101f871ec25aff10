//! Each cause that a lesson names, isolated by a computation.

use crate::support::*;
use serde_json::Value;

/// The scenario of a lesson's step, counted from 1, with `amendments` such as `beta=2&v=0`.
fn step(key: &str, step: usize, amendments: &str) -> String {
    let lessons: Vec<Value> =
        serde_json::from_str(include_str!("../../assets/lessons.json")).unwrap();
    let lesson = lessons.iter().find(|lesson| lesson["key"] == key).unwrap();
    let mut link = lesson["link"].as_str().unwrap().to_owned();
    for pairs in [lesson["steps"][step - 1]["set"].as_str().unwrap_or_default(), amendments] {
        let name = |pair: &str| pair.split('=').next().unwrap().to_owned();
        let is_replaced = |old: &str| pairs.split('&').any(|new| name(new) == name(old));
        let kept: Vec<&str> = link.split('&').filter(|old| !is_replaced(old)).collect();
        link = format!("{}&{pairs}", kept.join("&"));
    }
    link
}

/// Gives a result of a step under amendments.
fn results(key: &'static str, number: usize) -> impl Fn(&str, &str) -> f64 {
    move |amendments, result| {
        let link = step(key, number, amendments);
        report(&link).number(result).unwrap_or_else(|| panic!("no {result} at {link}"))
    }
}

#[test]
fn only_the_mixing_of_ages_adds_variance_to_star_sizes() {
    let of = results("poisson", 4);
    let excess =
        |amendments| of(amendments, "star_size_variance") / of(amendments, "star_size_mean") - 1.0;
    assert!(excess("sigma=2&mu=0").abs() < 1e-8, "with no turnover everyone is old");
    assert!(excess("") > 0.2 && excess("sigma=20&mu=0.04") < 0.01);
}

#[test]
fn stars_raise_r0_with_the_same_partnerships_and_shield_only_men() {
    let of = results("polygyny", 3);
    assert_eq!(of("", "infectious_period"), of("", "active_lifetime"), "the infection is lifelong");
    for beta in ["beta=0.01", "", "beta=1000"] {
        assert!(of(beta, "r0") > of(beta, "r0_monogamy"));
    }
    assert!(of("", "r0") > 1.0 && of("", "r0_monogamy") < 1.0);

    // Couples with as many partnerships, and with transmission so quick that only the wait matters.
    let of = results("polygyny", 4);
    let single = of("", "single_women");
    let couples = format!("max_partners=1&rho={}", 30.0 / single);
    assert_close(of(&couples, "single_women"), single, 1e-9, "as many partnerships");
    assert_close(of(&couples, "prevalence"), of("", "prevalence_monogamy"), 1e-6, "the comparison");
    for beta in ["", "beta=1000"] {
        let couples = format!("{couples}&{beta}");
        assert!(of(beta, "prevalence_men") < of(&couples, "prevalence_men") - 0.04);
        assert!(of(beta, "prevalence_women") > of(&couples, "prevalence_women") - 0.005);
    }
}

#[test]
fn time_spent_single_and_not_briefness_lowers_r0() {
    let of = results("length", 3);
    assert!(of("sigma=0.05", "r0") < 1.0 && of("sigma=100", "r0") < 0.6 * of("", "r0"));
    // Both rates rise together, which keeps the proportion single.
    let brief = format!("sigma=100&rho={}", 20.0 * 100.0 / 12.0);
    assert_close(of(&brief, "single_women"), of("", "single_women"), 1e-9, "single");
    assert!(of(&brief, "r0") > of("", "r0"));
    assert!(
        of("sigma=0.05&rho=1e6", "r0") < 1.0,
        "long partnerships trap it even with no time single"
    );
}

#[test]
fn one_case_takes_off_by_chance_and_a_small_population_loses_the_infection() {
    let link = step("chance", 2, "");
    let found = printed_json(&format!("ensemble {link} --kind takeoff --runs 600"));
    let expected = report(&link).number("takeoff").unwrap();
    assert!(
        found["takeoff_low"].as_f64() < Some(expected)
            && Some(expected) < found["takeoff_high"].as_f64()
    );
    let lost = |amendments| runs_without_infection(&step("chance", 4, amendments), 20.0);
    assert!(lost("") > 10 && lost("population=5000") == 0);
}

/// Of 20.
fn runs_without_infection(link: &str, time: f64) -> usize {
    (0..20).filter(|&run| simulated_prevalence(link, run, &[time]) == [0.0]).count()
}

#[test]
fn casual_contacts_matter_through_the_partnered_and_their_couples() {
    let of = results("casual", 3);
    // Halving each side's willingness by r does what dividing ω by four does.
    let all_partnered = "rho=1e9&beta=0";
    let halved = of(&format!("{all_partnered}&omega=5&r=0.5"), "r0");
    assert_close(halved, of(all_partnered, "r0"), 1e-3, "half as willing");
    assert!(of("omega=5&r=0", "r0") < 1.0 && of("", "r0") > 1.5);
    assert!(of("beta=0", "r0") < 1.0 && of("omega=0", "r0") < 1.0, "each route needs the other");
}

#[test]
fn partner_treatment_eliminates_only_what_partners_transmit() {
    let of = results("treatment", 2);
    assert!(of("v@1=0.5", "infections_averted") < 0.5 && of("v@1=0.7", "infections_averted") > 0.5);
    let of = results("treatment", 4);
    assert!(of("", "prevalence") > 0.05);
    assert_eq!(of("omega=0", "prevalence"), 0.0);
}

#[test]
fn an_infection_returns_unless_r0_stays_low_or_the_last_case_is_cured() {
    let of = results("campaign", 2);
    let level = of("", "prevalence");
    assert!(of("horizon=5", "prevalence_at_horizon") < level / 10.0);
    assert_close(of("horizon=10", "prevalence_at_horizon"), level, 0.01, "five years on");
    assert!(of("v@5=0.9", "prevalence_at_horizon") < level / 50.0);

    let lost = |amendments| runs_without_infection(&step("campaign", 4, amendments), 20.0);
    assert!(lost("") > 10 && lost("population=20000") < 4);
}

#[test]
fn overlap_alone_raises_r0() {
    let serial = results("concurrency", 2);
    let overlapping = results("concurrency", 3);
    for held in ["lifetime_partners", "partnership_length", "mean_degree"] {
        assert_close(overlapping("", held), serial("", held), 1e-6, held);
    }
    assert_close(overlapping("", "r0_monogamy"), serial("", "r0"), 1e-6, "one case, one R0");
    assert!(serial("", "r0") < 1.0 && overlapping("", "r0") > 1.0);
}

#[test]
fn eased_crowding_cancels_equal_abstinence() {
    const CROWDING: f64 = 1e-5;
    let of = results("abstinence", 1);
    let mortality = |amendments: &str| CROWDING * of(amendments, "disease_free_population");
    let equal = "nu=0.02&alpha=0.02";
    assert_close(mortality("") - mortality(equal), 0.02, 1e-9, "the fall in mortality");
    assert_close(of(equal, "r0_squared"), of("", "r0_squared"), 1e-9, "R0");

    let only = |sex: &str, rate: f64| format!("nu.{sex}={rate}&alpha.{sex}={rate}");
    assert!(mortality("") - mortality(&only("women", 0.12)) < 0.12 / 4.0);
    assert!(of(&only("women", 0.12), "r0_squared") < 1.0);
    assert!(of(&only("women", 0.2), "r0_squared") > 1.0);
    assert!(of(&only("men", 0.02), "r0_squared") > of("", "r0_squared"));
}

#[test]
fn the_variance_of_activity_sustains_the_infection() {
    let of = results("core", 3);
    let mean = 0.98 * 1.4 + 0.02 * 31.4;
    let variance = 0.98 * 1.4 * 1.4 + 0.02 * 31.4 * 31.4 - mean * mean;
    let alike = of(&format!("groups.low.casual={mean}&groups.high.casual={mean}"), "r0");
    assert_close(of("", "r0") / alike, 1.0 + variance / (mean * mean), 1e-9, "the gain in R0");
    assert!(alike < 1.0 && of("", "r0") > 1.0 && of("", "transmission_by_group.high") > 0.5);
    let by_mixing =
        ["0", "0.3", "0.6", "1"].map(|mixing| of(&format!("assortativity={mixing}"), "r0"));
    assert!(by_mixing.is_sorted() && of("assortativity=1", "prevalence") < of("", "prevalence"));
    assert!(of("assortativity=1", "prevalence_by_group.low") < 1e-9);
}

#[test]
fn the_timing_of_infectivity_makes_concurrency_matter() {
    const SERIAL: &str = "capacity=1&rho=21.9";
    let staged = results("acute", 3);
    let even = results("acute", 4);
    assert_close(staged("", "new_partners"), staged(SERIAL, "new_partners"), 1e-4, "partners");
    // With casual contacts alone, R₀ is in proportion to the total infectivity.
    let casual = "capacity=1&rho=0&omega=1";
    assert_close(even(casual, "r0"), staged(casual, "r0"), 0.01, "the total infectivity");
    assert_close(staged("", "r0") / staged(SERIAL, "r0"), 1.25, 0.01, "with stages");
    assert_close(even("", "r0") / even(SERIAL, "r0"), 1.06, 0.005, "without");
}

#[test]
fn partner_treatment_works_only_through_screening() {
    let of = results("screening", 2);
    let averted = |screening: f64, v: f64| {
        of(&format!("screening.women@1={screening}&v@1={v}"), "infections_averted")
    };
    assert_close(averted(0.092, 1.0), averted(0.184, 0.0), 0.15, "they come out close");
    assert!(averted(0.184, 1.0) > averted(0.184, 0.0) + averted(0.092, 1.0));
    assert_close(averted(0.0, 1.0), averted(0.0, 0.0), 1e-9, "with no screening");
    // Treating him helps because he is likely to be infected: with casual transmission alone he is
    // not.
    let gain = |route: &str| of(&format!("{route}&v=0"), "r0") - of(&format!("{route}&v=1"), "r0");
    assert!(gain("omega=0") > 0.01);
    assert!(gain("beta=0&omega=1.2").abs() < 1e-9);
}

#[test]
fn with_a_core_group_screening_beats_treating_partners() {
    let of = results("screening", 5);
    assert_close(
        of("", "prevalence"),
        results("screening", 2)("", "prevalence"),
        0.02,
        "the same level",
    );
    assert!(
        of("screening.women@1=0.184&v@1=0", "infections_averted")
            > 1.3 * of("", "infections_averted")
    );
}
