//! Sweeps and solving.

use crate::support::*;
use serde_json::Value;

#[test]
fn a_sweep_agrees_with_separate_analyses() {
    let csv = printed(
        "sweep omega=0.5 --parameter beta --from 0.5 --to 50 --log --points 9 --family v=0,1",
    );
    let betas = column(&csv, "beta");
    let treated = column(&csv, "v");
    let r0s = column(&csv, "r0");
    let levels = column(&csv, "prevalence");
    assert_eq!(betas.len(), 18);
    assert_eq!(betas[4], 5.0);
    assert_eq!(treated[9], 1.0);
    for i in 0..18 {
        let found = report(&format!("omega=0.5&beta={}&v={}", betas[i], treated[i]));
        assert_number(&found, "r0", r0s[i]);
        assert_number(&found, "prevalence", levels[i]);
    }
}

#[test]
fn a_sweep_can_hold_the_share_partnered() {
    let held = printed("sweep rho=6 --parameter sigma --points 5 --hold --quantity single_women");
    for share in column(&held, "single_women") {
        assert_number(&report("rho=6"), "single_women", share);
    }
    // Where partnerships never end, no pairing rate leaves anyone single.
    let frozen = printed(
        "sweep mu=0 --parameter sigma --from 0 --to 1 --points 2 --hold --quantity single_women",
    );
    assert!(column(&frozen, "single_women")[0].is_nan());
}

#[test]
fn a_point_without_a_value_is_a_gap() {
    let csv = printed(
        "sweep omega=0 --parameter beta --from 0 --to 20 --points 3 --quantity doubling_time",
    );
    let times = column(&csv, "doubling_time");
    assert!(times[0].is_nan());
    assert!(times[2] > 0.0);
}

#[test]
fn solving_finds_every_value_or_the_nearest() {
    let couples = "rho=60.8&mu=0&beta=32.7&gamma=3.33&omega=0&v=0&max_partners=1";
    let solve = |target| {
        printed_json(&format!("solve {couples} --parameter sigma --quantity r0 --target {target}"))
    };
    let best = solve(9.0)["best"].clone();
    let peak_sigma = best["value"].as_f64().unwrap();
    let peak_r0 = best["reached"].as_f64().unwrap();
    // Just under the peak, both values lie between two of the points that the search starts from.
    for target in [1.2, peak_r0 - 1e-5] {
        let sigmas = solutions(&solve(target));
        assert_eq!(sigmas.len(), 2);
        assert!(sigmas[0] < peak_sigma && peak_sigma < sigmas[1]);
        for sigma in sigmas {
            assert_number(&report(&format!("{couples}&sigma={sigma}")), "r0", target);
        }
    }
    let treated = solutions(&printed_json(&format!(
        "solve {couples}&sigma=15.2 --parameter v --quantity prevalence --target 0%"
    )));
    assert_eq!(treated.len(), 1);
    assert_eq!(format!("{:.4}", treated[0]), "0.8536");
}

fn solutions(answer: &Value) -> Vec<f64> {
    answer["values"].as_array().unwrap().iter().map(|value| value.as_f64().unwrap()).collect()
}
