//! Sweeps and solving.

use crate::support::*;

#[test]
fn a_sweep_agrees_with_separate_analyses() {
    let csv = printed(
        "sweep omega=0.5 --parameter beta --from 0.5 --to 50 --log --points 9 --family v=0,1",
    );
    let [betas, treated, r0s, levels] =
        ["beta", "v", "r0", "prevalence"].map(|name| column(&csv, name));
    assert_eq!((betas.len(), betas[4], treated[9]), (18, 5.0, 1.0));
    for i in 0..18 {
        let found = report(&format!("omega=0.5&beta={}&v={}", betas[i], treated[i]));
        assert_number(&found, "r0", r0s[i]);
        assert_number(&found, "prevalence", levels[i]);
    }
}

#[test]
fn a_sweep_can_hold_the_share_partnered() {
    let held = column(
        &printed("sweep rho=6 --parameter sigma --points 5 --hold --quantity single_women"),
        "single_women",
    );
    held.into_iter().for_each(|share| assert_number(&report("rho=6"), "single_women", share));
    // Where partnerships never end, no pairing rate leaves anyone single.
    let frozen = printed(
        "sweep mu=0 --parameter sigma --from 0 --to 1 --points 2 --hold --quantity single_women",
    );
    assert!(column(&frozen, "single_women")[0].is_nan());
}

#[test]
fn a_point_without_a_value_is_a_gap() {
    let times = column(
        &printed(
            "sweep omega=0 --parameter beta --from 0 --to 20 --points 3 --quantity doubling_time",
        ),
        "doubling_time",
    );
    assert!(times[0].is_nan() && times[2] > 0.0);
}

#[test]
fn solving_finds_every_value_or_the_nearest() {
    let couples = "rho=60.8&mu=0&beta=32.7&gamma=3.33&omega=0&v=0&max_partners=1";
    let solve = |target| {
        printed_json(&format!("solve {couples} --parameter sigma --quantity r0 --target {target}"))
    };
    let best = solve(9.0)["best"].clone();
    // Just under the peak, both values lie between two of the points that the search starts from.
    for target in [1.2, best["reached"].as_f64().unwrap() - 1e-5] {
        let values = solve(target)["values"].as_array().unwrap().clone();
        assert!(
            values.len() == 2
                && values[0].as_f64() < best["value"].as_f64()
                && best["value"].as_f64() < values[1].as_f64()
        );
        values.iter().for_each(|sigma| {
            assert_number(&report(&format!("{couples}&sigma={sigma}")), "r0", target)
        });
    }
    let treated = printed_json(&format!(
        "solve {couples}&sigma=15.2 --parameter v --quantity prevalence --target 0%"
    ));
    assert_eq!(
        treated["values"]
            .as_array()
            .unwrap()
            .iter()
            .map(|v| format!("{:.4}", v.as_f64().unwrap()))
            .collect::<Vec<_>>(),
        ["0.8536"]
    );
}
