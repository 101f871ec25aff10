//! Exactness, against the master equation of four people and the network's equilibrium.

use super::{FirstCases, Sites};
use crate::models::concurrency::{MODEL, parameters::Rates};
use crate::schema::BySex;
use crate::stochastic::{
    Run, clocked,
    draw::{Seeding, generator},
    testing::*,
};

fn spawn(rates: Rates, size: usize, first: FirstCases, number: u64) -> Box<dyn Run> {
    let mut random = generator(SEED, number);
    let sites = Sites::new(rates, size as f64, &first, &mut random);
    clocked(sites, random)
}

#[test]
fn sites_match_the_master_equation() {
    const SIZE: usize = 4;
    const TIME: f64 = 0.9;
    let values = [("capacity", 2.0), ("rho", 3.0), ("sigma", 0.7), ("mu", 0.05), ("beta", 2.0)];
    let inputs = with_values(MODEL.opening(), &values);
    let Rates { capacity, rho, sigma, mu, beta } = Rates::of(&inputs);

    let people = [false, false, false, true].map(|infected| Individual { man: false, infected });
    let law = master(World { people: people.to_vec(), links: Vec::new() }, TIME, |world| {
        let entry = BySex { men: 0.0, women: mu * SIZE as f64 };
        let mut moves = world.common_moves(entry, mu, sigma, BySex::both(beta));
        let free = |p| (capacity - world.partners(p).len()) as f64;
        for q in 0..world.people.len() {
            for p in (0..q).filter(|&p| !world.links.contains(&(p, q))) {
                let rate = rho * free(p) * free(q) / (capacity * SIZE) as f64;
                moves.push((rate, world.changed(|world| world.links.push((p, q)))));
            }
        }
        moves
    });

    // With ρ = 0 everyone starts single. The real rates then take over at time 0.
    let unpaired = Rates::of(&with_values(inputs.clone(), &[("rho", 0.0)]));
    let sample = (0..RUNS).map(|number| {
        let mut run = spawn(unpaired, SIZE, FirstCases::Newcomer, number);
        schedule(&mut *run, &[(0.0, inputs.clone())]);
        advance_to(&mut *run, TIME);
        World::of(&mut *run).summary()
    });
    assert_law(law.iter().map(|(world, &chance)| (world.summary(), chance)), sample);
}

#[test]
fn sites_start_with_the_degrees_and_the_correlation_of_the_equilibrium() {
    const SIZE: usize = 100_000;
    const SHARE_ERROR: f64 = 0.005;
    const CORRELATION_ERROR: f64 = 0.01;
    let values = [("capacity", 8.0), ("rho", 1.0), ("sigma", 0.0), ("mu", 0.3)];
    let rates = Rates::of(&with_values(MODEL.opening(), &values));
    let network = rates.network();
    let mut run = spawn(rates, SIZE, FirstCases::Seeded(Seeding::NOBODY), 0);
    let links = run.people().unwrap().snapshot().links;

    let mut degrees = vec![0.0; SIZE];
    for &(a, b) in &links {
        degrees[a as usize] += 1.0;
        degrees[b as usize] += 1.0;
    }
    for (k, share) in network.degree.iter().enumerate() {
        let people = degrees.iter().filter(|&&degree| degree == k as f64).count();
        assert!((people as f64 / SIZE as f64 - share).abs() < SHARE_ERROR);
    }

    let mean = |of: fn(f64, f64) -> f64| {
        let values = links.iter().map(|&(a, b)| of(degrees[a as usize], degrees[b as usize]));
        values.sum::<f64>() / links.len() as f64
    };
    let squared_mean = mean(f64::midpoint).powi(2);
    let covariance = mean(|a, b| a * b) - squared_mean;
    let variance = mean(|a, b| (a * a).midpoint(b * b)) - squared_mean;
    let correlation = covariance / variance;
    let expected = network.degree_correlation().unwrap();
    assert!(expected > 3.0 * CORRELATION_ERROR, "the test needs a correlation that it can see");
    assert!((correlation - expected).abs() < CORRELATION_ERROR, "{correlation} is not {expected}");
}
