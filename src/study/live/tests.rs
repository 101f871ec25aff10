use super::{frame::Moment, *};
use crate::models::Start;
use crate::scenario::Scenario;
use crate::study::{Job, trend::Shown};

fn scenario(link: &str) -> Scenario {
    Scenario::from_link(link).unwrap()
}

/// Plays to the horizon, and gives the recording and its samples.
fn played(
    scenario: &Scenario,
    span: f64,
    commands_at: impl Fn(usize) -> Vec<Command>,
) -> (Recording, Vec<Moment>) {
    let mut recording = Recording::default();
    let mut samples = Vec::new();
    recording.restart(scenario.clone());
    for number in 0..10_000 {
        let commands = match number {
            0 => vec![Command::Start(scenario.clone(), Start::of(&scenario.inputs))],
            _ => commands_at(number),
        };
        let frame = Tick { commands, span, shown: Shown::default(), watch: true }.run().unwrap();
        samples.truncate(frame.kept);
        samples.extend(frame.samples.clone());
        recording.add(frame);
        if recording.has_ended() {
            return (recording, samples);
        }
    }
    panic!("the runs never ended");
}

#[track_caller]
fn assert_replayed(scenario: &Scenario, samples: &[Moment]) {
    const RUN: usize = 2;
    let times: Vec<f64> = samples.iter().map(|sample| sample.time).collect();
    let linked = Scenario::from_link(&scenario.to_link()).unwrap();
    let alone = crate::simulate(&linked, RUN as u64, &times).unwrap();
    assert_eq!(times.len(), 361);
    for (live, alone) in samples.iter().zip(alone) {
        let live = live.runs[RUN].everyone;
        let alone = [alone.infected, alone.population, alone.infections].map(|count| count as f64);
        assert_eq!([live.infected, live.people, live.infections], alone, "{scenario:?}");
    }
}

const SIMULATORS: [&str; 4] = [
    "population=200",
    "model=concurrency&population=100",
    "model=two-sex",
    "max_partners=1&population=2000",
];

#[test]
fn speed_and_stepping_do_not_change_the_history() {
    for scenario in SIMULATORS.map(|link| scenario(&format!("{link}&mu@3=0.03"))) {
        let (_, quick) = played(&scenario, 7.3, |_| Vec::new());
        let (_, stepped) = played(&scenario, 0.21, |_| vec![Command::Step]);
        assert_eq!(quick, stepped, "{scenario:?}");
        assert_replayed(&scenario, &quick);
    }
}

#[test]
fn marks_kept_as_changes_replay_the_runs_event_for_event() {
    for scenario in SIMULATORS.map(|link| scenario(&format!("{link}&horizon=30&mu@20=0.03"))) {
        let [id, _] = scenario.model.featured;
        let moved = |factor: f64| {
            vec![Command::Retune(scenario.with(id, factor * scenario.inputs.get(id)).unwrap())]
        };
        // A drag with a pause in it, a drag that ends where it began, and a single move.
        let (recording, samples) = played(&scenario, 0.07, |frame| match frame {
            50..60 | 63..66 => moved(frame as f64 / 40.0),
            150 => moved(3.0),
            152 => moved(65.0 / 40.0),
            250 => moved(0.5),
            _ => Vec::new(),
        });
        assert_eq!(recording.marks.len(), 2, "{scenario:?}");
        assert_replayed(&recording.replay().unwrap(), &samples);
    }
}

#[test]
fn runs_and_curve_follow_a_change_of_rates_from_that_moment() {
    let link = "population=20000&initial_prevalence=0.3&horizon=20";
    let retune = Command::Retune(scenario(&format!("{link}&v=1&rho=30")));
    let (recording, samples) = played(&scenario(link), 0.1, |frame| match frame {
        80 => vec![retune.clone()],
        _ => Vec::new(),
    });
    let figure = recording.figure(None).unwrap();
    let curve = |name| &figure.series.iter().find(|series| series.name == name).unwrap().points;
    let changed = curve("Equations");
    let unchanged = curve("Without the changes");
    assert!(changed[..50].iter().zip(unchanged).all(|((_, a), (_, b))| (a - b).abs() < 1e-4));
    let (_, is) = changed[changed.len() - 1];
    let (_, was) = unchanged[unchanged.len() - 1];
    let ends = &samples[samples.len() - 1].runs;
    let total: f64 = ends.iter().map(|run| run.everyone.infected / run.everyone.people).sum();
    assert!(is < was - 0.1 && (total / ends.len() as f64 - is).abs() < 0.01, "{was} {is} {total}");
}
