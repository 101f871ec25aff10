//! The warnings about chance, held against ensembles.

use crate::support::*;

fn warns_of_extinction(link: &str) -> bool {
    report(link).notes().iter().any(|note| note.contains("die out by chance within the horizon"))
}

#[test]
fn extinction_is_warned_of_where_runs_die_out_and_not_where_none_do() {
    const RUNS: f64 = 200.0;
    let mut outcomes = Vec::new();
    for link in [
        "beta=1.75",
        "beta=2.2&population=100",
        "population=30",
        "population=500",
        "max_partners=1&mu=0&rho=60.8&sigma=15.2&beta=16.5&gamma=3.33&omega=0&v=0&population=100",
        "model=concurrency&population=20&horizon=300",
        "model=concurrency&population=500",
        "model=structured&rho=0&mu=0&omega=1.5&population=20000&horizon=10&groups=low,high&\
         groups.low.share=0.98&groups.low.casual=1.4&groups.high.share=0.02&\
         groups.high.casual=31.4&stages=ill&stages.ill.entry=1&stages.ill.to.susceptible=6",
    ] {
        let summary = printed_json(&format!("ensemble {link} --kind endemic --runs {RUNS}"));
        let died_out = summary["died_out"].as_f64().unwrap() / RUNS;
        let warns = warns_of_extinction(link);
        assert!(if warns { died_out > 0.0 } else { died_out < 0.05 }, "{link}: {died_out}");
        outcomes.push(warns);
    }
    assert!(outcomes.contains(&true) && outcomes.contains(&false));
}

#[test]
fn empty_starts_and_a_close_threshold_are_noted() {
    let notes = |link| report(link).notes().join(" ");
    assert!(
        notes("population=50&initial_prevalence=0.005").contains("78% of runs start with nobody")
    );
    assert!(notes("beta=1.75").contains("very sensitive"));
    assert_eq!(notes("beta=5"), "");
}
