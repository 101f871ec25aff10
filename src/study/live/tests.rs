use super::*;

fn played(
    scenario: &Scenario,
    span: f64,
    commands_at: impl Fn(usize) -> Vec<Command>,
) -> Vec<Frame> {
    let first = Tick {
        commands: vec![Command::Start(scenario.clone(), Start::Scenario)],
        span: 0.0,
        watch: true,
    };
    let mut frames = vec![first.run().unwrap()];
    while frames.last().unwrap().time < scenario.horizon() {
        frames.push(Tick { commands: commands_at(frames.len()), span, watch: true }.run().unwrap());
    }
    frames
}

#[test]
fn speed_and_stepping_do_not_change_the_history() {
    for link in [
        "population=200",
        "model=concurrency&population=100",
        "model=two-sex",
        "max_partners=1&population=2000",
    ] {
        let scenario = Scenario::from_link(link).unwrap();
        let samples = |frames: Vec<Frame>| {
            frames.into_iter().flat_map(|frame| frame.samples).collect::<Vec<_>>()
        };
        let quick = samples(played(&scenario, 7.3, |_| Vec::new()));
        assert_eq!(quick, samples(played(&scenario, 0.21, |_| vec![Command::Step])), "{link}");
        let times: Vec<f64> = quick.iter().map(|sample| sample.0).collect();
        let alone = crate::simulate(&scenario, 2, &times).unwrap();
        assert!(
            quick
                .iter()
                .zip(alone)
                .all(|(live, alone)| live.1[2] == alone.infected as f64 / alone.population as f64)
        );
    }
}

#[test]
fn runs_and_curve_follow_a_change_of_rates_from_that_moment() {
    let scenario =
        Scenario::from_link("population=20000&initial_prevalence=0.3&horizon=20").unwrap();
    let changed =
        Scenario::from_link("population=20000&initial_prevalence=0.3&horizon=20&v=1&rho=30")
            .unwrap();
    let frames = played(&scenario, 0.1, |frame| {
        if frame == 80 { vec![Command::Retune(changed.clone())] } else { Vec::new() }
    });
    let (before, after) =
        (frames[0].curve.clone().unwrap().unwrap(), frames[80].curve.clone().unwrap().unwrap());
    assert_eq!(before[..50], after[..50]);
    let (was, is, heads) =
        (before.last().unwrap().1, after.last().unwrap().1, &frames.last().unwrap().heads);
    assert!(
        is < was - 0.1 && (heads.iter().sum::<f64>() / heads.len() as f64 - is).abs() < 0.01,
        "{was} {is} {heads:?}"
    );
}
