//! The count simulator and the clock, against laws that are solved without them.

use super::{
    CountPlan, Plan, Run, Tally,
    draw::{Seeding, generator},
    testing::*,
};
use crate::engine::{Coupling, Process, System, Unit, Weights};
use crate::schema::{Inputs, Parameter, ParameterId, Row, Sex};

/// Events here belong to no model's table.
const PROCESS: Process = Process::Other(0);
const BETA: ParameterId = ParameterId::of_row(0);
const SUSCEPTIBLE: usize = 0;
const INFECTED: usize = 1;
const PEOPLE: i32 = 30;

fn inputs(beta: f64) -> Inputs {
    Inputs::new(vec![Row::opening(&Parameter::RATE)]).with(BETA, beta)
}

fn finished(plan: &dyn Plan, time: f64) -> impl Iterator<Item = Box<dyn Run>> {
    (0..RUNS).map(move |number| {
        let mut run = plan.spawn(SEED, number);
        advance_to(&mut *run, time);
        run
    })
}

/// One state, in which everyone is infected.
fn one_state() -> System {
    System::new([Unit::INFECTED], 1)
}

fn plan_of_one_state(system_of: fn(&Inputs) -> System, beta: f64, start: f64) -> CountPlan {
    CountPlan::new(&inputs(beta), system_of, 1.0, move |_| vec![start])
}

fn assert_moments(plan: &dyn Plan, time: f64, mean: f64, variance: f64) {
    const STANDARD_ERRORS: f64 = 4.0;
    let ends: Vec<f64> = finished(plan, time).map(|run| run.infected()).collect();
    let runs = RUNS as f64;
    let moment = |power| ends.iter().map(|end| (end - mean).powi(power)).sum::<f64>() / runs;
    let error = (variance / runs).sqrt();
    assert!(moment(1).abs() < STANDARD_ERRORS * error, "the mean is off by {}", moment(1));
    let error = ((moment(4) - variance * variance) / runs).sqrt();
    let seen = moment(2);
    assert!((seen - variance).abs() < STANDARD_ERRORS * error, "variance {seen}, not {variance}");
}

#[test]
fn birth_and_death_has_its_mean_and_variance() {
    const BIRTH: f64 = 1.5;
    const DEATH: f64 = 1.0;
    const TIME: f64 = 0.8;
    let system_of = |_: &Inputs| {
        let mut system = one_state();
        system.leave(PROCESS, BIRTH, 0).adding(2.0, 0);
        system.leave(PROCESS, DEATH, 0);
        system
    };
    let growth = ((BIRTH - DEATH) * TIME).exp();
    let variance = (BIRTH + DEATH) / (BIRTH - DEATH) * growth * (growth - 1.0);
    for start in [1.0, 300.0] {
        let plan = plan_of_one_state(system_of, 0.0, start);
        assert_moments(&plan, TIME, start * growth, start * variance);
    }
}

#[test]
fn immigration_and_death_has_its_mean_and_variance() {
    const IMMIGRATION: f64 = 200.0;
    const DEATH: f64 = 2.0;
    const START: f64 = 30.0;
    const TIME: f64 = 0.5;
    let system_of = |_: &Inputs| {
        let mut system = one_state();
        system.enter(PROCESS, IMMIGRATION, 0);
        system.leave(PROCESS, DEATH, 0);
        system
    };
    let survival = (-DEATH * TIME).exp();
    let arrived = IMMIGRATION / DEATH * (1.0 - survival);
    let mean = START * survival + arrived;
    let variance = START * survival * (1.0 - survival) + arrived;
    assert_moments(&plan_of_one_state(system_of, 0.0, START), TIME, mean, variance);
}

/// An SIS epidemic among women, who recover at the rate 1.
fn sis(inputs: &Inputs) -> System {
    let mut system = System::new([Unit::SUSCEPTIBLE, Unit::INFECTED], 2);
    let everyone = Weights::total([SUSCEPTIBLE, INFECTED]);
    let prevalence = system.couple(Coupling::Ratio(Weights::total([INFECTED]), everyone));
    let infection = Process::Transmission { to: Some(Sex::Woman) };
    system.turn(infection, inputs.get(BETA), SUSCEPTIBLE, INFECTED).times(prevalence);
    system.turn(PROCESS, 1.0, INFECTED, SUSCEPTIBLE);
    let men = [Unit::of(0, 0); 2].into_iter().collect();
    system.by_sex = Some([men, system.everyone.clone()]);
    system
}

fn sis_plan(beta: f64, infected: i32) -> CountPlan {
    let start = [PEOPLE - infected, infected].map(f64::from);
    CountPlan::new(&inputs(beta), sis, f64::from(PEOPLE), move |_| start.to_vec())
}

/// The numbers infected now and so far.
type Outcome = (i32, i32);

fn outcome(run: Box<dyn Run>) -> Outcome {
    (run.infected() as i32, run.infections() as i32)
}

fn sis_law(beta: f64, start: Outcome, time: f64) -> impl Iterator<Item = (Outcome, f64)> {
    let moves = |&(infected, infections): &Outcome| {
        let incidence = beta * f64::from(infected * (PEOPLE - infected)) / f64::from(PEOPLE);
        vec![
            (incidence, (infected + 1, infections + 1)),
            (f64::from(infected), (infected - 1, infections)),
        ]
    };
    master(start, time, moves).into_iter()
}

#[test]
fn coupled_counts_and_their_infections_match_the_master_equation() {
    assert_law(sis_law(2.0, (4, 0), 1.5), finished(&sis_plan(2.0, 4), 1.5).map(outcome));
}

#[test]
fn runs_stay_exact_across_a_change() {
    const SPAN: f64 = 0.7;
    // A rate of 0 takes its event off the list, and so renumbers the other.
    for (before, after) in [(0.5, 3.0), (3.0, 0.0), (0.0, 3.0)] {
        let law = sis_law(before, (4, 0), SPAN).flat_map(|(middle, first)| {
            sis_law(after, middle, SPAN).map(move |(end, second)| (end, first * second))
        });
        let plan = sis_plan(before, 4);
        let sample = (0..RUNS).map(|number| {
            let mut run = plan.spawn(SEED, number);
            schedule(&mut *run, &[(SPAN, inputs(after))]);
            advance_to(&mut *run, 2.0 * SPAN);
            outcome(run)
        });
        assert_law(law, sample);
    }
}

#[test]
fn counts_are_tallied_by_sex_across_a_change() {
    let mut run = sis_plan(3.0, 10).spawn(SEED, 0);
    let changes = [(1.0, inputs(0.0)), (1.5, inputs(3.0)), (3.0, inputs(2.0))];
    schedule(&mut *run, &changes);
    for (time, _) in changes {
        advance_to(&mut *run, time);
        let women = Tally {
            people: f64::from(PEOPLE),
            infected: run.infected(),
            infections: run.infections(),
        };
        assert!(women.infections > 0.0);
        assert_eq!(run.tally(Sex::Woman), Some(women));
        assert_eq!(
            run.tally(Sex::Man),
            Some(Tally { people: 0.0, infected: 0.0, infections: 0.0 })
        );
    }
}

#[test]
fn a_change_stretches_the_wait_and_a_run_can_stop_and_start_again() {
    let arrivals = |inputs: &Inputs| {
        let mut system = one_state();
        system.enter(PROCESS, inputs.get(BETA), 0);
        system
    };
    let mut run = plan_of_one_state(arrivals, 4.0, 0.0).spawn(SEED, 0);
    advance_to(&mut *run, 1.0);
    let remaining = run.next_time() - 1.0;
    let changes = [(1.0, inputs(1.0)), (1.0, inputs(0.0)), (5.0, inputs(1.0))];
    schedule(&mut *run, &changes[..1]);
    advance_to(&mut *run, 1.0);
    assert_eq!(run.next_time(), 1.0 + 4.0 * remaining);
    schedule(&mut *run, &changes[..2]);
    advance_to(&mut *run, 1.0);
    assert_eq!(run.next_time(), f64::INFINITY);
    schedule(&mut *run, &changes);
    advance_to(&mut *run, 5.0);
    assert!((5.0..f64::INFINITY).contains(&run.next_time()));
    assert_eq!(run.tally(Sex::Man), None);
}

#[test]
fn the_guide_reaches_every_event_of_a_long_list() {
    const EVENTS: usize = 100_000;
    // Only the last quarter, whose numbers need more than 16 bits, are infections.
    let system_of = |_: &Inputs| {
        let mut system = one_state();
        for i in 0..EVENTS {
            system.enter(if i >= EVENTS / 4 * 3 { Process::TRANSMISSION } else { PROCESS }, 1.0, 0);
        }
        system
    };
    let mut run = plan_of_one_state(system_of, 0.0, 1e9).spawn(SEED, 0);
    advance_to(&mut *run, 1.0);
    assert!((run.infections() / run.events() as f64 - 0.25).abs() < 0.01);
}

#[test]
fn exact_cases_in_groups_are_hypergeometric() {
    const GROUPS: [usize; 3] = [5, 40, 55];
    const PEOPLE: usize = 100;
    const CASES: usize = 30;
    let mut law = Vec::new();
    for i in 0..=CASES {
        for j in 0..=CASES - i {
            let cases = [i, j, CASES - i - j];
            let ways: f64 = GROUPS.into_iter().zip(cases).map(|(n, k)| choose(n, k)).product();
            law.push((cases, ways / choose(PEOPLE, CASES)));
        }
    }
    let sample = (0..RUNS).map(|number| {
        let mut random = generator(SEED, number);
        let mut seeding = Seeding::Cases { cases: CASES as u64, people: PEOPLE as u64 };
        GROUPS.map(|group| seeding.infected_among(group as u64, &mut random) as usize)
    });
    assert_law(law.into_iter(), sample);
}
