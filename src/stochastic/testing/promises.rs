//! What every simulator promises, as checks for each model's tests to call.

use super::{
    laws::{RUNS, SEED, advance_to, assert_law, choose},
    setup::schedule,
    world::World,
};
use crate::engine::Failure;
use crate::schema::{Inputs, Sex};
use crate::stochastic::{ANY_INFECTED, Plan, Run, Tally, people::Happening};
use std::collections::BTreeMap;

fn counts(run: &dyn Run) -> (u64, [f64; 3]) {
    (run.events(), [run.infected(), run.population(), run.infections()])
}

/// Neither a copy nor a change to the values in force alters a history.
pub fn assert_history_is_kept(plan: &dyn Plan, inputs: &Inputs) {
    let mut plain = plan.spawn(SEED, 0);
    let mut other = plan.spawn(SEED, 0);
    let changes: Vec<_> = (0..20).map(|time| (f64::from(time), inputs.clone())).collect();
    schedule(&mut *other, &changes);
    for time in (1..=20).map(f64::from) {
        let copy = other.duplicate();
        // The original goes on first, which must not move the copy.
        advance_to(&mut *other, time);
        other = copy;
        advance_to(&mut *other, time);
        advance_to(&mut *plain, time);
        assert_eq!(counts(&*other), counts(&*plain));
    }
    assert_eq!(other.next_time(), plain.next_time());
    assert!(plain.events() > 100);
}

/// The two sets of inputs must give the same start.
pub fn assert_change_at_0_sets<S: Copy>(
    plan: impl Fn(&Inputs, S) -> Result<Box<dyn Plan>, Failure>,
    start: S,
    before: &Inputs,
    after: &Inputs,
) {
    const ROUNDING: f64 = 1e-12;
    let mut set = plan(after, start).unwrap().spawn(SEED, 0);
    let mut changed = plan(before, start).unwrap().spawn(SEED, 0);
    assert_ne!(changed.rate(), set.rate());
    schedule(&mut *changed, &[(0.0, after.clone())]);
    advance_to(&mut *set, 5.0);
    advance_to(&mut *changed, 5.0);
    assert_eq!(counts(&*changed), counts(&*set));
    assert!((changed.next_time() - set.next_time()).abs() < ROUNDING);
}

/// Follows a run event by event, with toggles, and counts from its log and its snapshots.
pub fn assert_counts_match_the_people(plan: &dyn Plan) {
    const EVENTS_PER_TOGGLE: u32 = 50;
    let mut run = plan.spawn(SEED, 0);
    let mut infected_sexes = Vec::new();
    run.people().unwrap().log().read();
    for step in 0..5000 {
        if step % EVENTS_PER_TOGGLE == 0 {
            run.toggle(step / EVENTS_PER_TOGGLE);
        }
        run.advance(f64::MAX, ANY_INFECTED, 1);
        let snapshot = run.people().unwrap().snapshot();
        for happening in run.people().unwrap().log().read() {
            if let Happening::Transmitted(_, target) | Happening::Casual(_, target) = happening {
                infected_sexes.push(snapshot.people[target as usize].unwrap().sex);
            }
        }
        assert_eq!(run.infections(), infected_sexes.len() as f64);
        for sex in Sex::BOTH {
            let people = snapshot.people.iter().flatten().filter(|person| person.sex == Some(sex));
            let tally = Tally {
                people: people.clone().count() as f64,
                infected: people.filter(|person| person.infected).count() as f64,
                infections: infected_sexes.iter().filter(|&&of| of == Some(sex)).count() as f64,
            };
            assert_eq!(run.tally(sex), (tally.people > 0.0).then_some(tally));
        }
    }
    assert!(run.infections() > 100.0);
}

pub fn assert_exact_cases(plan: impl Fn(u64) -> Box<dyn Plan>, people: u64) {
    for cases in [0, 1, people / 3, people - 1, people, people + 1, u64::MAX] {
        let plan = plan(cases);
        for number in 0..20 {
            let run = plan.spawn(SEED, number);
            assert_eq!(counts(&*run), (0, [cases.min(people) as f64, people as f64, 0.0]));
        }
    }
}

/// Whatever the network, the cases in its parts are hypergeometric, and partners are no more alike
/// than any two people.
pub fn assert_cases_are_uniform(plan: &dyn Plan) {
    const RELATIVE_ERROR: f64 = 0.01;
    let mut law = BTreeMap::new();
    let mut sample = Vec::new();
    let mut discordant = 0.0;
    let mut expected_discordant = 0.0;
    for number in 0..RUNS {
        let mut run = plan.spawn(SEED, number);
        let cases = run.infected() as usize;
        let world = World::of(&mut *run);
        let people = world.people.len();
        // Two parts of the population: those named first in a link, and the single.
        let first = |&p: &usize| world.links.iter().any(|&(a, _)| a == p);
        let single = |&p: &usize| world.partners(p).is_empty();
        let firsts: Vec<usize> = (0..people).filter(first).collect();
        let singles: Vec<usize> = (0..people).filter(single).collect();
        let others = people - firsts.len() - singles.len();
        for i in 0..=cases {
            for j in 0..=cases - i {
                let ways = choose(firsts.len(), i)
                    * choose(singles.len(), j)
                    * choose(others, cases - i - j);
                *law.entry([i, j]).or_default() += ways / choose(people, cases) / RUNS as f64;
            }
        }
        let cases_in =
            |part: Vec<usize>| part.iter().filter(|&&p| world.people[p].infected).count();
        sample.push([firsts, singles].map(cases_in));
        discordant += world.discordant_links() as f64;
        expected_discordant +=
            (world.links.len() * cases * (people - cases)) as f64 / choose(people, 2);
    }
    assert_law(law.into_iter(), sample.into_iter());
    assert!((discordant / expected_discordant - 1.0).abs() < RELATIVE_ERROR);
}
