//! Exactness, against the master equation of five people.

use super::{Crowd, Household, Stars};
use crate::models::partnership::parameters::Rates;
use crate::schema::BySex;
use crate::stochastic::{clocked, draw::generator, testing::*};

const SIZE: f64 = 5.0;
const MOST_PARTNERS: usize = 2;
const RATES: Rates = Rates {
    max_partners: Some(MOST_PARTNERS),
    rho: 4.0,
    sigma: 0.8,
    mu: 0.03,
    beta: BySex { men: 2.0, women: 1.0 },
    gamma: BySex { men: 0.9, women: 0.5 },
    omega: BySex { men: 1.5, women: 3.0 },
    r: 0.4,
    v: BySex { men: 0.7, women: 0.3 },
};

fn moves(world: &World) -> Vec<(f64, World)> {
    let Rates { rho, sigma, mu, beta, omega, r, .. } = RATES;
    let mut moves = world.common_moves(BySex::both(mu * SIZE / 2.0), mu, sigma, beta);
    let degree = |p| world.partners(p).len();
    let willing = |p| if degree(p) == 0 { 1.0 } else { r };
    for (p, person) in world.people.iter().enumerate() {
        let other_sex =
            world.people.iter().enumerate().filter(|(_, other)| other.man != person.man);
        for (q, other) in other_sex {
            if person.man && degree(p) < MOST_PARTNERS && degree(q) == 0 {
                moves.push((rho / SIZE, world.changed(|world| world.links.push((p, q)))));
            }
            if person.infected && !other.infected {
                let rate = person.own(omega) * willing(p) * willing(q) / SIZE;
                moves.push((rate, world.changed(|world| world.people[q].infected = true)));
            }
        }
        if person.infected {
            moves.extend(diagnoses(world, p));
        }
    }
    moves
}

/// One move for each subset of the partners that may be treated.
fn diagnoses(world: &World, p: usize) -> impl Iterator<Item = (f64, World)> {
    let partners = world.partners(p);
    let v = world.people[p].own(RATES.v);
    (0..1_u32 << partners.len()).map(move |subset| {
        let mut rate = world.people[p].own(RATES.gamma);
        let cured = world.changed(|world| {
            world.people[p].infected = false;
            for (i, &q) in partners.iter().enumerate() {
                let treated = subset >> i & 1 == 1;
                rate *= if treated { v } else { 1.0 - v };
                world.people[q].infected &= !treated;
            }
        });
        (rate, cured)
    })
}

#[test]
fn stars_match_the_master_equation_with_every_process_on() {
    const TIME: f64 = 0.7;
    let man = |infected| Individual { man: true, infected };
    let woman = |infected| Individual { man: false, infected };
    let people = vec![man(true), woman(true), man(false), woman(false), woman(false)];
    let law = master(World { people, links: vec![(0, 1)] }, TIME, moves);

    let couple = Household { count: 1, man_infected: true, susceptible: 0, infected: 1 };
    let crowd = Crowd {
        households: vec![couple, Household::single_men(1, false)],
        susceptible_single_women: 2,
        infected_single_women: 0,
    };
    let sample = (0..RUNS).map(|number| {
        let mut run = clocked(Stars::new(RATES, SIZE, &crowd), generator(SEED, number));
        advance_to(&mut *run, TIME);
        World::of(&mut *run).summary()
    });
    assert_law(law.iter().map(|(world, &chance)| (world.summary(), chance)), sample);
}

#[test]
fn a_toggle_stretches_the_wait() {
    const ROUNDING: f64 = 1e-12;
    let households = vec![Household::single_men(2, false)];
    let crowd = Crowd { households, susceptible_single_women: 3, infected_single_women: 0 };
    let mut run = clocked(Stars::new(RATES, SIZE, &crowd), generator(SEED, 0));
    let rate = run.rate();
    let wait = run.next_time();
    run.toggle(0);
    assert!(run.rate() > rate);
    assert!((run.next_time() * run.rate() - wait * rate).abs() < ROUNDING);
}
