use crate::support::*;

#[test]
fn analyze_reads_standard_input() {
    let file = include_str!("../data/version-1/partnership.json");
    let output = run(&["analyze", "-"], file.as_bytes());
    assert_eq!(
        String::from_utf8(output.stdout).unwrap(),
        liaison::analyze(&liaison::Scenario::from_json(file).unwrap()).to_json()
    );
}

#[test]
fn bad_input_exits_with_2_and_names_its_cause() {
    for (arguments, message) in [
        ("analyze no-such-file.json", "no-such-file.json: cannot be read"),
        ("analyze rho=-1", "rho: must be 0 or more"),
        ("simulate rho=1 --runs 0", "runs: must be from 1"),
        ("simulate rho=1 --step -1", "--step: must be more than 0"),
        ("simulate model=contact", "no stochastic runs"),
        ("simulate sigma=1e6&rho=1e6&population=1e6", "this could take"),
        ("ensemble beta=0&omega=0 --kind extinction", "no endemic equilibrium"),
        ("sweep rho=1 --parameter bta", "The nearest is “beta”"),
        ("sweep rho=1 --parameter v --to 2", "v: must be from 0 to 1"),
        ("sweep rho=1 --parameter beta --from 0 --log", "must start above 0"),
        ("sweep rho=1 --parameter sigma --family rho=1,2 --hold", "rho: is adjusted"),
        ("ensemble model=two-sex&crowding=0 --kind endemic", "grows without bound"),
        (
            "solve rho=1 --parameter beta --quantity prevalance --target 1",
            "The nearest is “prevalence”",
        ),
    ] {
        let output = run(&arguments.split(' ').collect::<Vec<_>>(), b"");
        let said = String::from_utf8_lossy(&output.stderr);
        assert!(
            output.status.code() == Some(2) && output.stdout.is_empty() && said.contains(message),
            "{arguments}: {said}"
        );
    }
}

#[test]
fn one_seed_gives_one_history_on_any_grid_and_any_number_of_cores() {
    for link in [
        "horizon=10",
        "horizon=10&max_partners=1&population=3000",
        "horizon=10&model=concurrency",
        "horizon=10&model=two-sex",
    ] {
        let simulated = |flags: &str| printed(&format!("simulate {link} --runs 3 {flags}"));
        let (coarse, fine) = (
            simulated("--seed 5 --step 3 --threads 1"),
            simulated("--seed 5 --step 0.25 --threads 3"),
        );
        assert_eq!(column(&coarse, "time"), [0.0, 3.0, 6.0, 9.0, 10.0].repeat(3));
        assert!(coarse.lines().all(|row| fine.contains(row)), "{link}");
        assert_ne!(
            column(&coarse, "infected"),
            column(&simulated("--seed 6 --step 3"), "infected")
        );
    }
}

#[test]
fn a_name_stays_text_in_every_export() {
    let svg = printed("chart name=%3Cb%3E%26%00 sizes");
    assert!(
        svg.contains("&lt;b&gt;&amp;")
            && !svg.contains("<b>")
            && !svg.contains('\0')
            && svg.contains("seed 1")
    );
    assert!(printed("chart name=%3D1%2B1 sizes --format csv").contains(",'=1+1,Liaison"));
    assert!(printed("chart rho=1 r0 --format csv").is_ascii());
}

#[test]
fn every_chart_draws_even_at_the_edges() {
    let models = [
        (
            "partnership",
            "sizes r0 levels routes",
            "rho=0 gamma=0&mu=0 sigma=0&mu=0 beta=0&omega=0 beta=1e6&sigma=1e-6",
        ),
        (
            "structured",
            "stages degrees prevalence groups r0 levels",
            "rho=0 mu=0 sigma=0&mu=0 beta=0 capacity.men=3 groups.all.pairing=0",
        ),
        ("concurrency", "degrees r0 growth levels", "rho=0 mu=0 sigma=0&mu=0 beta=0 capacity=1"),
        (
            "two-sex",
            "regimes active abstaining",
            "birth=0 crowding=0 mu=0&nu=0 female_share=1 alpha=1",
        ),
        (
            "contact",
            "contact complexes epidemic levels marriage-function marriage",
            "theta=0,0;0,0 density=0,0 theta=1e6&density=1e6 gamma=0",
        ),
    ];
    for (model, charts, edges) in models {
        for (chart, edge) in
            charts.split(' ').flat_map(|chart| edges.split(' ').map(move |edge| (chart, edge)))
        {
            let svg = printed(&format!("chart model={model}&{edge} {chart}"));
            assert!(
                !svg.contains("NaN") && svg.matches("<text").count() > 6,
                "{model} {chart} {edge}"
            );
        }
    }
}

#[test]
fn set_amends_the_scenario_and_output_saves_it() {
    let path = format!("{}/analysis.json", env!("CARGO_TARGET_TMPDIR"));
    let output =
        run(&["analyze", "rho=7", "--set", "beta=3", "--set", "v@2=0.6", "--output", &path], b"");
    assert!(output.status.success() && output.stdout.is_empty());
    let saved = std::fs::read_to_string(&path).unwrap();
    assert_eq!(saved, report("rho=7&beta=3&v@2=0.6").to_json());

    assert_eq!(run(&["analyze", "rho=-1", "--output", &path], b"").status.code(), Some(2));
    assert_eq!(std::fs::read_to_string(&path).unwrap(), saved, "a refusal leaves the file alone");
}

#[test]
fn map_sensitivity_and_uncertainty_agree_with_analyze() {
    let r0 = |beta: f64, v: f64| {
        report(&format!("max_partners=1&beta={beta}&v={v}")).number("r0").unwrap()
    };
    let map = printed("map max_partners=1 --x beta:1:10 --y v");
    assert_close(column(&map, "value")[9999], r0(10.0, 1.0), 1e-9, "the map's last corner");

    let elasticities = printed("sensitivity max_partners=1");
    let place = elasticities.lines().position(|row| row.starts_with("beta,")).unwrap();
    let expected = (r0(5.005, 0.1) - r0(4.995, 0.1)) / (0.002 * r0(5.0, 0.1));
    assert_close(column(&elasticities, "elasticity")[place - 1], expected, 1e-6, "the elasticity");

    let draws = printed(
        "uncertainty max_partners=1 --range beta:2:6 --range v:0:0.5 --samples 20 --format csv",
    );
    let [beta, v, found] = ["beta", "v", "r0"].map(|key| column(&draws, key)[19]);
    assert_close(found, r0(beta, v), 1e-9, "the last draw");
}
