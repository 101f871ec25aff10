//! System (18): people by their own status and their partners', with a mean field at distance one.

use super::{about::process::*, network::Network, spread};
use crate::engine::{self, Coupling, Failure, Invariant, System, Weights};
use crate::models::{
    Course, Nearby,
    lattice::{Lattice, Star},
};
use crate::schema::Inputs;

pub fn course(inputs: &Inputs) -> Course {
    let network = Network::of(inputs);
    let start = scattered(&network, inputs.number("initial_prevalence"));
    Course { system: system(&network), start, size: inputs.number("population") }
}

fn scattered(network: &Network, chance: f64) -> Vec<f64> {
    Lattice { largest: network.capacity }.scattered(&network.degree, chance).collect()
}

fn system(network: &Network) -> System {
    let &Network { capacity, rho, sigma, mu, beta, .. } = network;
    let lattice = Lattice { largest: capacity };
    let at = |star| lattice.index(star);
    let among = |infected: bool, weight: &dyn Fn(Star) -> f64| -> Weights {
        lattice
            .stars()
            .filter(|star| star.centre_infected == infected)
            .map(|star| (at(star), weight(star)))
            .collect()
    };

    let mut events =
        System::new(lattice.stars().map(|star| (1.0, f64::from(star.centre_infected))), 2);
    // F∓ (13), and Λ₋ and Λ₊ − 1 (16, 17): the other infected partners of a susceptible partner.
    let free = [false, true].map(|status| {
        events.couple(Coupling::Sum(among(status, &|star| {
            (capacity - star.size()) as f64 / capacity as f64
        })))
    });
    let others = [false, true].map(|status| {
        let links = |star: Star| star.partners(status) as f64;
        let others = |star: Star| links(star) * (star.infected as f64 - f64::from(status));
        events.couple(Coupling::Ratio(among(false, &others), among(false, &links)))
    });

    for star in lattice.stars() {
        let (here, room) = (at(star), (capacity - star.size()) as f64);
        for status in [false, true] {
            if room > 0.0 {
                events
                    .turn(BINDING, rho * room, here, at(star.gaining(status)))
                    .times(free[usize::from(status)]);
            }
            if let partners @ 1.. = star.partners(status) {
                events.turn(PARTING, (sigma + mu) * partners as f64, here, at(star.losing(status)));
            }
        }
        if !star.centre_infected {
            events.turn(INFECTION, beta * star.infected as f64, here, at(star.with_centre(true)));
        }
        if star.susceptible > 0 {
            let (rate, there) = (beta * star.susceptible as f64, at(star.infecting_one()));
            events.turn(PARTNER_INFECTION, rate * f64::from(star.centre_infected), here, there);
            events
                .turn(PARTNER_INFECTION, rate, here, there)
                .times(others[usize::from(star.centre_infected)]);
        }
        events.leave(EXIT, mu, here);
    }
    events.enter(ENTRY, mu, at(Star::NEWCOMER));
    events
}

pub fn prevalence(network: &Network, nearby: &Nearby) -> Result<f64, Failure> {
    let sites = spread::sites(network);
    if !sites.is_supercritical() {
        return Ok(0.0);
    } else if network.mu == 0.0 {
        return Ok(1.0);
    }
    let (system, lattice) = (system(network), Lattice { largest: network.capacity });
    let everyone = Invariant {
        replaces: lattice.index(Star::NEWCOMER),
        weights: Weights::total(0..lattice.size()),
        total: 1.0,
    };
    // Not quite everyone: the mean field is a ratio over the susceptible.
    let crowded = scattered(network, 1.0 - (0.5 / sites.reproduction_number()?.value).max(1e-9));
    let x = engine::endemic_state(&system, &[everyone], crowded, nearby.take())?;
    let prevalence = system.prevalence(&x);
    nearby.set(Some(x));
    Ok(prevalence)
}
