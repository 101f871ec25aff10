//! The people and the network at the start of a run.
//!
//! At equilibrium two partners have only their partnership's age in common. So each site draws
//! that age from its owner's history, and sites of like age are joined. This gives the degrees and
//! also their correlation. Compare appendix B of Leung, Kretzschmar and Diekmann (2015).

use super::population::Population;
use crate::models::{concurrency::parameters::Rates, lattice::Lattice};
use crate::stochastic::{
    Random,
    draw::{Seeding, apportion},
    people::Status,
};
use libm::{exp, expm1, log1p};
use rand::{RngExt, seq::SliceRandom};

/// How far along the order of ages a site looks for one that it may bind.
const SEARCH_WINDOW: usize = 64;

/// Who is infected at the start.
#[derive(Debug, Clone)]
pub enum FirstCases {
    Seeded(Seeding),
    /// One newcomer, who has no partner yet.
    Newcomer,
    /// The share of people in each state of the lattice: their status and their partners'.
    AsShares(Vec<f64>),
}

/// `size` people in a network at equilibrium.
pub fn settled(rates: &Rates, size: u32, first: &FirstCases, random: &mut Random) -> Population {
    match first {
        FirstCases::Seeded(seeding) => residents(rates, size, *seeding, random),
        FirstCases::Newcomer => {
            let mut people = residents(rates, size - 1, Seeding::NOBODY, random);
            people.admit(Status::Infected);
            people
        }
        FirstCases::AsShares(shares) => configured(rates.capacity, size, shares, random),
    }
}

/// Gives each person a state, and then joins their sites at random: the configuration model. The
/// equations know nothing of partnerships' ages, so here those play no part.
fn configured(capacity: usize, count: u32, shares: &[f64], random: &mut Random) -> Population {
    let mut people = Population::new(count as usize, capacity);
    // The sites to be bound, by whether the owner and the partner are infected.
    let mut wanted: [[Vec<u32>; 2]; 2] = Default::default();
    let stars = Lattice { largest: capacity }.stars();
    for (star, alike) in stars.zip(apportion(count.into(), shares, random)) {
        for _ in 0..alike {
            let person = people.admit(Status::infected_if(star.centre_infected));
            for (place, site) in people.sites_of(person).take(star.size()).enumerate() {
                let has_infected_partner = place < star.infected;
                wanted[usize::from(star.centre_infected)][usize::from(has_infected_partner)]
                    .push(site);
            }
        }
    }
    for sites in wanted.iter_mut().flatten() {
        sites.shuffle(random);
    }
    let [[both_susceptible, at_risk], [infectious, both_infected]] = wanted;
    for mut alike in [both_susceptible, both_infected] {
        let second_half = alike.split_off(alike.len() / 2);
        join_across(&mut people, &alike, second_half);
    }
    join_across(&mut people, &at_risk, infectious);
    people
}

/// Binds each of `sites` to one of `others` that it may bind. A few find none, and stay free.
fn join_across(people: &mut Population, sites: &[u32], mut others: Vec<u32>) {
    for &site in sites {
        let mut near = others.iter().take(SEARCH_WINDOW);
        if let Some(place) = near.position(|&other| people.may_bind(site, other)) {
            people.bind(site, others.swap_remove(place));
        }
    }
}

fn residents(rates: &Rates, count: u32, mut seeding: Seeding, random: &mut Random) -> Population {
    let mut people = Population::new(count as usize, rates.capacity);
    for _ in 0..count {
        people.admit(Status::infected_if(seeding.infects_next(random)));
    }
    if rates.rho > 0.0 {
        let bound = draw_bound_sites(&people, count, rates, random);
        join(&mut people, bound);
    }
    people
}

#[derive(Clone, Copy)]
struct BoundSite {
    partnership_age: f32,
    site: u32,
}

/// Draws each person's age, and then which of their sites are bound, and since when. A site starts
/// free, and then binds and is released at constant rates, independently of the others.
fn draw_bound_sites(
    people: &Population,
    count: u32,
    rates: &Rates,
    random: &mut Random,
) -> Vec<BoundSite> {
    let &Rates { rho, sigma, mu, .. } = rates;
    // A partnership ends by separation or by either partner's exit.
    let ending = sigma + 2.0 * mu;
    // The same, for an owner who is known to have stayed.
    let release = sigma + mu;
    // ρF, where the share of free sites F solves ρF² = (σ + 2μ)(1 − F).
    let binding = ((ending * (ending + 4.0 * rho)).sqrt() - ending).max(0.0) / 2.0;
    let mixing = binding + release;

    let mut bound = Vec::new();
    for person in 0..count {
        let age = if mu > 0.0 { wait(mu, f64::INFINITY, random.random()) } else { f64::INFINITY };
        let occupied = if mixing > 0.0 { -binding / mixing * expm1(-mixing * age) } else { 1.0 };
        // The part of that chance which is due to the site having started free.
        let early = -binding / mixing * exp(-release * age) * expm1(-binding * age);
        for site in people.sites_of(person) {
            let point = random.random::<f64>();
            let uniform = random.random::<f64>();
            if point < occupied {
                let partnership_age = if mu == 0.0 {
                    // Everyone has been here for ever, so any random order will do.
                    uniform
                } else if point < early {
                    age - wait(binding, age, uniform)
                } else {
                    wait(release, age, uniform)
                };
                bound.push(BoundSite { partnership_age: partnership_age as f32, site });
            }
        }
    }
    bound
}

/// An exponential wait at `rate` that is known to be over within `limit`, by inversion.
fn wait(rate: f64, limit: f64, uniform: f64) -> f64 {
    -log1p(uniform * expm1(-rate * limit)) / rate
}

/// Binds each site to the next in order of age that it may bind. A few find none, and stay free.
fn join(people: &mut Population, mut bound: Vec<BoundSite>) {
    bound.sort_unstable_by(|a, b| {
        a.partnership_age.total_cmp(&b.partnership_age).then(a.site.cmp(&b.site))
    });
    for first in (0..bound.len()).step_by(2) {
        let site = bound[first].site;
        let mut near = first + 1..bound.len().min(first + SEARCH_WINDOW);
        if let Some(second) = near.find(|&second| people.may_bind(site, bound[second].site)) {
            people.bind(site, bound[second].site);
            bound.swap(first + 1, second);
        }
    }
}
