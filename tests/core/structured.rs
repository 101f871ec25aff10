//! The model of stages and risk groups: its identities, edges, refusals and runs.

use crate::support::*;
use liaison::{Error, Report, Scenario, course, simulate};
use proptest::prelude::*;
use serde_json::json;

const ONE_STAGE: &str =
    "model=structured&stages=infected&stages.infected.entry=1&stages.infected.symptoms=1";
const CORE: &str = "groups=most,core&groups.most.share=0.8&groups.core.share=0.2&\
                    groups.core.pairing=3&groups.core.separation=2&groups.core.casual=4&\
                    assortativity=0.3";
const SUMMARY: [&str; 6] =
    ["r0", "growth_rate", "prevalence", "prevalence_men", "incidence", "prevalence_at_horizon"];

fn assert_alike(a: &Report, b: &Report, keys: &[&str]) {
    for &key in keys {
        let tolerance = if key.ends_with("horizon") { 1e-4 } else { 1e-6 };
        match (a.number(key), b.number(key)) {
            (Some(found), Some(expected)) => assert_close(found, expected, tolerance, key),
            (found, expected) => assert_eq!(found, expected, "{key}: {}", a.to_json()),
        }
    }
}

prop_compose! {
    /// The seven sliders and γ.
    fn sliders()(
        rho in rate(0.5, 50.0), sigma in rate(0.2, 5.0), mu in rate(0.01, 0.2),
        beta in [rate(0.3, 20.0), rate(0.3, 20.0)], gamma in [rate(0.1, 2.0), rate(0.1, 2.0)],
        omega in rate(0.05, 5.0), r in 0.0..1.0, v in [0.0..1.0, 0.0..1.0],
    ) -> String {
        let by_sex = |key: &str, [men, women]: [f64; 2]| {
            format!("{key}.men={men}&{key}.women={women}")
        };
        let rest = [by_sex("beta", beta), by_sex("gamma", gamma), by_sex("v", v)].join("&");
        format!("rho={rho}&sigma={sigma}&mu={mu}&omega={omega}&r={r}&{rest}&horizon=5&\
                 population=1000")
    }
}

prop_compose! {
    /// The opening scenario's lifelong infection, with treatment and concurrency.
    fn lifelong()(
        sliders in sliders(), men in 1..5, women in 1..4, screening in 0.0..0.5,
    ) -> String {
        format!("model=structured&{sliders}&capacity.men={men}&capacity.women={women}&\
                 screening={screening}")
    }
}

proptest! {
    #![proptest_config(seeded(16))]

    #[test]
    fn one_stage_at_capacity_1_is_the_model_of_couples(sliders in sliders()) {
        let structured = report(&format!("{ONE_STAGE}&{sliders}"));
        let couples = report(&format!("max_partners=1&{sliders}"));
        assert_alike(&structured, &couples, &SUMMARY);
        let others = ["takeoff", "lifetime_partners", "partnership_length"];
        assert_alike(&structured, &couples, &others);
    }

    #[test]
    fn splitting_a_group_in_two_changes_nothing(
        link in lifelong(), share in 0.05..0.95, mixing in 0.0..1.0,
    ) {
        let split = format!("{link}&groups=a,b&groups.a.share={share}&groups.b.share={}&\
                             assortativity={mixing}", 1.0 - share);
        assert_alike(&report(&split), &report(&link), &SUMMARY);
        assert_alike(&report(&split), &report(&link), &["single", "overlapping", "new_partners"]);
    }

    #[test]
    fn the_order_of_the_stages_changes_nothing(link in lifelong()) {
        let written = scenario(&format!("{link}&{CORE}")).to_link();
        let reordered = written
            .replace("stages=acute,chronic,late,suppressed", "stages=late,suppressed,acute,chronic");
        prop_assert_ne!(&reordered, &written);
        assert_alike(&report(&reordered), &report(&written), &SUMMARY);
        let by_name = ["share_by_stage.late", "transmission_by_stage.acute"];
        assert_alike(&report(&reordered), &report(&written), &by_name);
    }

    #[test]
    fn r0_crosses_1_where_growth_crosses_0(link in lifelong()) {
        // Without β and ω the infection cannot spread, so lowering all infectivities finds a
        // threshold.
        let at = |factor: f64| {
            let stages = [("acute", 26.0), ("chronic", 1.0), ("late", 7.0), ("suppressed", 0.04)];
            let keys = stages
                .map(|(stage, usual)| format!("&stages.{stage}.infectivity={}", factor * usual));
            report(&format!("{link}&{CORE}{}", keys.concat()))
        };
        let mut ends = [1e-4_f64, 1e3];
        prop_assume!(at(ends[1]).number("r0").unwrap() > 1.0);
        for _ in 0..12 {
            let middle = (ends[0] * ends[1]).sqrt();
            let found = at(middle);
            let grows = found.number("r0").unwrap() > 1.0;
            prop_assert_eq!(found.number("growth_rate").unwrap() > 0.0, grows);
            prop_assert_eq!(found.number("prevalence").unwrap() > 0.0, grows);
            ends[usize::from(grows)] = middle;
        }
    }

    #[test]
    fn people_are_conserved(
        link in lifelong(), population in prop::sample::select(&[2, 3, 101][..]),
    ) {
        let link = format!("{link}&{CORE}")
            .replace("population=1000", &format!("population={population}"));
        let times = [0.0, 1.0, 5.0];
        for &people in course(&scenario(&link), &times).unwrap().column("population").unwrap() {
            assert_close(people, population as f64, 1e-9, "the equations");
        }
        let run = simulate(&scenario(&link), 0, &times).unwrap();
        prop_assert!(run.iter().all(|sample| sample.population == population));
        let found = report(&link);
        let degrees = found.list("degree_men").unwrap();
        assert_close(degrees.iter().sum(), 1.0, 1e-8, "men");
        let mean =
            degrees.iter().zip(0..).map(|(share, partners)| share * f64::from(partners)).sum();
        assert_close(mean, found.number("mean_degree").unwrap(), 1e-7, "their partners");
    }

    #[test]
    fn extreme_rates_give_answers(
        rho in rate(1e-4, 1e5), sigma in rate(1e-4, 1e3), beta in rate(1e-4, 1e4),
        mu in rate(1e-4, 1.0), screening in rate(1e-3, 1e2), capacity in 1..20,
    ) {
        let link = format!("model=structured&{CORE}&rho={rho}&sigma={sigma}&beta={beta}&mu={mu}&\
                            screening={screening}&v=0.5&capacity={capacity}");
        let found = report(&link);
        prop_assert!(SUMMARY.iter().all(|key| found.number(key).is_some()), "{}", found.to_json());
    }
}

#[test]
fn stages_that_nobody_reaches_or_leaves_and_idle_groups_get_true_answers() {
    let base = "model=structured&rho=20&sigma=2&mu=0&beta=12&stages.ill.entry=1";
    let sis = report(&format!("{base}&stages=ill&stages.ill.to.susceptible=1"));
    let spare = report(&format!("{base}&stages=spare,ill&stages.ill.to.susceptible=1"));
    assert_alike(&spare, &sis, &SUMMARY);
    assert_eq!(spare.number("share_by_stage.spare"), Some(0.0));

    let si = report(&format!("{base}&stages=ill"));
    assert_eq!(si.number("r0"), Some(f64::INFINITY));
    assert_number(&si, "prevalence", 1.0);

    // With casual contacts only, this is Kermack and McKendrick's epidemic with an R₀ of 2.
    let sir = report(
        "model=structured&rho=0&mu=0&omega=4&stages=ill,over&stages.ill.entry=1&\
         stages.ill.to.over=1&stages.over.immune=true",
    );
    assert_number(&sir, "r0", 2.0);
    assert_eq!(sir.number("prevalence"), Some(0.0));
    assert_number(&sir, "share_by_stage.over", 0.796_812_13);

    // Half of the people take no part. The others have half as many to choose from.
    let idle = "groups=busy,idle&groups.busy.share=0.5&groups.idle.share=0.5&\
                groups.idle.pairing=0&groups.idle.casual=0";
    let half = report(&format!("{base}&stages=ill&stages.ill.to.susceptible=1&{idle}"));
    assert_eq!(half.number("prevalence_by_group.idle"), Some(0.0));
    assert_number(&half, "prevalence_by_group.busy", sis.number("prevalence").unwrap());
}

#[test]
fn a_curable_infection_with_concurrency_has_no_number_from_the_equations() {
    let link = format!("{ONE_STAGE}&rho=1&sigma=0.5&mu=0.03&beta=3&gamma=1&capacity=3");
    let found = report(&link);
    assert!(SUMMARY.iter().chain(&["estimated_prevalence"]).all(|key| found.number(key).is_none()));
    assert!(found.number("new_partners_by_group.all").is_some() && !found.notes().is_empty());
    assert!(matches!(course(&scenario(&link), &[1.0]), Err(Error::Input { .. })));
    assert_eq!(run(&["sweep", &link, "--parameter", "beta"], b"").status.code(), Some(2));
    assert!(
        report(&link.replace("gamma=1", "gamma=0&gamma@3=1"))
            .number("prevalence_at_horizon")
            .is_none()
    );

    let estimate = printed_json(&format!("analyze {link} --estimate"));
    let [low, high] = ["low", "high"]
        .map(|end| estimate[format!("estimated_prevalence_{end}")].as_f64().unwrap());
    let times: Vec<f64> = (40..140).map(f64::from).collect();
    let long_run = mean(&simulated_prevalence(
        &format!("{link}&population=40000&initial_prevalence=0.5"),
        0,
        &times,
    ));
    assert!(
        high - low < 0.02 && (low - 0.003..high + 0.003).contains(&long_run),
        "{long_run} {estimate}"
    );
    let start = simulated_prevalence(&format!("{link}&population=20000&start=endemic"), 0, &[0.0]);
    assert!((start[0] - long_run).abs() < 0.02);
}

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

fn everything_at_once() -> String {
    let cases: Vec<serde_json::Value> =
        serde_json::from_str(include_str!("../data/reference/structured.json")).unwrap();
    let case = cases.iter().find(|case| case["name"] == "Everything at once, couples").unwrap();
    Scenario::from_json(case["scenario"].to_string()).unwrap().to_link()
}

#[test]
fn couples_take_off_settle_and_fluctuate_as_the_equations_say() {
    let link = everything_at_once();
    let number = |summary: &serde_json::Value, key: &str| summary[key].as_f64().unwrap();
    let takeoff = printed_json(&format!(
        "ensemble {link} --set population=4000 --kind takeoff --runs 1500 --from woman"
    ));
    assert!(
        (number(&takeoff, "takeoff") - number(&takeoff, "branching_process")).abs() < 0.04,
        "{takeoff}"
    );
    let endemic = printed_json(&format!(
        "ensemble {link} --set population=3000 --set horizon=15 --kind endemic --runs 500"
    ));
    assert_close(number(&endemic, "mean"), number(&endemic, "equations_mean"), 0.025, "the mean");
    assert_close(number(&endemic, "sd"), number(&endemic, "equations_sd"), 0.1, "the spread");
}

#[test]
fn runs_of_a_lifelong_infection_with_concurrency_are_close_to_the_equations() {
    let link = format!(
        "model=structured&{CORE}&beta=0.106&rho=0.5&sigma=0.5&omega=0.05&r=0.3&capacity.men=3&\
         capacity.women=2&screening=0.05&v=0.5&population=20000&start=endemic"
    );
    let times: Vec<f64> = (50..200).map(f64::from).collect();
    let found = mean(&simulated_prevalence(&link, 0, &times));
    assert!((found - report(&link).number("prevalence").unwrap()).abs() < 0.015, "{found}");
}

#[test]
fn a_bad_table_is_refused_by_its_path() {
    let nine: serde_json::Map<_, _> =
        (0..9).map(|stage| (format!("s{stage}"), json!({"entry": 1}))).collect();
    let ill = json!({"ill": {"entry": 1}});
    let all = json!({"all": {"share": 1}});
    for (stages, groups, path) in [
        (json!({"ill": {"entry": 1, "to": {"gone": 1}}}), &all, "“stages.ill.to.gone”"),
        (json!({"ill": {"entry": 1, "treated": "gone"}}), &all, "stages.ill.treated"),
        (json!({"ill": {"entry": 1, "to": {"ill": 1}}}), &all, "stages.ill.to.ill"),
        (json!({"ill": {}}), &all, "stages.ill.entry"),
        (json!({"ill": {"entry": {"men": 1, "women": 0}}}), &all, "stages.ill.entry"),
        (
            json!({"ill": {"entry": 1}, "over": {"immune": true, "to": {"ill": 1}}}),
            &all,
            "stages.over.to.ill",
        ),
        (json!({"ill": {"immune": true, "entry": 1}}), &all, "stages.ill.entry"),
        (json!({"ill": {"entry": 1}, "Ill": {}}), &all, "stages.Ill"),
        (json!({"exit": {"entry": 1}}), &all, "stages.exit"),
        (json!({"a.b": {"entry": 1}}), &all, "stages.a.b"),
        (json!({}), &all, "stages"),
        (json!(nine), &all, "stages"),
        (ill.clone(), &json!({"a": {"share": 0.5}, "b": {"share": 0.4}}), "groups.a.share"),
        (ill.clone(), &json!({"a": {"share": 0.5}, "b": {}}), "groups.b.share"),
    ] {
        let parameters =
            json!({"rho": 1, "sigma": 1, "mu": 0, "beta": 1, "stages": stages, "groups": groups});
        let file = json!({"version": 1, "model": "structured", "parameters": parameters});
        match Scenario::from_json(file.to_string()) {
            Err(Error::Input { field, .. }) => {
                assert_eq!(field.to_lowercase(), path.to_lowercase(), "{file}")
            }
            other => panic!("{file}: {other:?}"),
        }
    }
}

#[test]
fn names_stay_text_in_files_links_and_exports() {
    let stages = json!({
        "<b>": {"entry": 1, "to": {"=1+1": 1}, "treated": "=1+1"},
        "=1+1": {"to": {"exit": 0.1}},
    });
    let groups = json!({"a&b": {"share": 0.5}, "Größe #1 100%": {"share": 0.5}});
    let parameters =
        json!({"rho": 20, "sigma": 2, "mu": 0.03, "beta": 9, "stages": stages, "groups": groups});
    let changes = json!([{"time": 1, "parameters": {"groups": {"a&b": {"pairing": 2}}}}]);
    let file =
        json!({"version": 1, "model": "structured", "parameters": parameters, "changes": changes});
    let read = Scenario::from_json(file.to_string()).unwrap();
    let link = read.to_link();
    assert_eq!(scenario(&link), read);
    assert_eq!(Scenario::from_json(read.to_json()).unwrap(), read);
    assert!(report(&link).number("prevalence_by_group.Größe #1 100%").unwrap() > 0.0);
    let svg = printed(&format!("chart {link} stages"));
    assert!(svg.contains("&lt;b&gt;") && !svg.contains("<b>"));
    assert!(printed(&format!("chart {link} stages --format csv")).contains(",'=1+1,"));
}
