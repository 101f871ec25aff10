//! System (18): people by their own status and their partners', with a mean field at distance one.

use super::{about::PARTNER_INFECTED, parameters::Rates, spread};
use crate::engine::{self, Coupling, Failure, Invariant, Process, System, Unit, Weights};
use crate::models::{
    course::{Dynamics, Equations},
    lattice::{Lattice, Star},
    nearby::Nearby,
};
use crate::schema::Period;

pub const EQUATIONS: Equations =
    Equations { build, has_sexes: false, hold_for: |_| true, may_overflow: false };

/// Newcomers enter the last two states, the single people.
const BORDER: usize = 2;

fn build(periods: &[Period], _tolerance: f64) -> Result<Dynamics, Failure> {
    let inputs = &periods[0].inputs;
    let rates = Rates::of(inputs);
    let start = if inputs.starts_endemic {
        endemic_start(&rates)?
    } else {
        scattered(&rates, inputs.initial_prevalence())
    };
    Ok(Dynamics {
        systems: periods.iter().map(|period| system(&Rates::of(&period.inputs))).collect(),
        start,
        size: inputs.population(),
    })
}

/// The network at equilibrium, with each person infected with `chance`.
fn scattered(rates: &Rates, chance: f64) -> Vec<f64> {
    Lattice { largest: rates.capacity }.scattered(&rates.network().degree, chance).collect()
}

fn system(rates: &Rates) -> System {
    let Rates { capacity, rho, sigma, mu, beta } = *rates;
    let lattice = Lattice { largest: capacity };
    let at = |star| lattice.index(star);
    let sum_among = |infected: bool, weight: &dyn Fn(Star) -> f64| -> Weights {
        let people = lattice.stars().filter(|star| star.centre_infected == infected);
        people.map(|star| (at(star), weight(star))).collect()
    };
    let person = |star: Star| Unit::of(1, star.centre_infected.into());
    let mut system = System::new(lattice.stars().map(person), BORDER);

    // F₋ and F₊ (13): the shares of all sites that are free, by their owner's status.
    let free = [false, true].map(|status| {
        let free_share = |star: Star| (capacity - star.size()) as f64 / capacity as f64;
        system.couple(Coupling::Sum(sum_among(status, &free_share)))
    });
    // Λ₋ and Λ₊ − 1 (16, 17): the other infected partners of a susceptible partner.
    let other_infected = [false, true].map(|status| {
        let links = |star: Star| star.partners(status) as f64;
        let others = |star: Star| links(star) * (star.infected as f64 - f64::from(status));
        system.couple(Coupling::Ratio(sum_among(false, &others), sum_among(false, &links)))
    });

    for star in lattice.stars() {
        let here = at(star);
        let free_sites = (capacity - star.size()) as f64;
        for status in [false, true] {
            if free_sites > 0.0 {
                let joined = at(star.gaining(status));
                let theirs = free[usize::from(status)];
                system.turn(Process::Pairing, rho * free_sites, here, joined).times(theirs);
            }
            let partners = star.partners(status) as f64;
            if partners > 0.0 {
                let left = at(star.losing(status));
                system.turn(Process::Separation, (sigma + mu) * partners, here, left);
            }
        }
        if !star.centre_infected {
            let infected = at(star.with_centre(true));
            system.turn(Process::TRANSMISSION, beta * star.infected as f64, here, infected);
        }
        if star.susceptible > 0 {
            let rate = beta * star.susceptible as f64;
            let there = at(star.infecting_one());
            if star.centre_infected {
                system.turn(PARTNER_INFECTED, rate, here, there);
            }
            let by_others = other_infected[usize::from(star.centre_infected)];
            system.turn(PARTNER_INFECTED, rate, here, there).times(by_others);
        }
        system.leave(Process::Exit, mu, here);
    }
    system.enter(Process::Entry, mu, at(Star::NEWCOMER));
    system
}

/// The equations with their endemic state, which they have only above the threshold.
pub fn endemic(rates: &Rates, nearby: &Nearby) -> Result<Option<(System, Vec<f64>)>, Failure> {
    const FEWEST_SUSCEPTIBLE: f64 = 1e-9;
    let sites = spread::sites(rates);
    if !sites.is_supercritical() {
        return Ok(None);
    }
    let system = system(rates);
    if rates.mu == 0.0 {
        return Ok(Some((system, scattered(rates, 1.0))));
    }
    let lattice = Lattice { largest: rates.capacity };
    let everyone = Invariant {
        replaces: lattice.index(Star::NEWCOMER),
        weights: Weights::total(0..lattice.size()),
        total: 1.0,
    };
    // The search starts with not quite everyone infected: the mean field is a ratio over the rest.
    let susceptible = (0.5 / sites.reproduction_number()?.value).max(FEWEST_SUSCEPTIBLE);
    let crowded = scattered(rates, 1.0 - susceptible);
    let x = engine::endemic_state(&system, &[everyone], crowded, nearby.guess())?;
    nearby.note(&x);
    Ok(Some((system, x)))
}

/// The share of people in each state of the lattice, for a scenario that starts endemic.
pub fn endemic_start(rates: &Rates) -> Result<Vec<f64>, Failure> {
    let (_, state) = endemic(rates, &Nearby::default())?.ok_or(Failure::NoEndemicState)?;
    Ok(state)
}

pub fn prevalence(rates: &Rates, nearby: &Nearby) -> Result<f64, Failure> {
    Ok(endemic(rates, nearby)?.map_or(0.0, |(system, x)| system.prevalence(&x)))
}
