//! The event list. States are shares of N: the stars of the lattice, and then single women,
//! infected and susceptible.

use super::{network::Network, parameters::Rates};
use crate::engine::{Census, Coupling, Invariant, Process::*, System, Unit, Weights};
use crate::models::lattice::{Lattice, Star, binomial};
use crate::schema::Sex::{self, Man, Woman};
use std::ops::RangeInclusive;

/// Every star has events with single women and with newcomers: the four last states.
const BORDER: usize = 4;

pub struct Equations {
    pub system: System,
    pub lattice: Lattice,
    network: Network,
    is_frozen: bool,
}

fn single_woman(lattice: Lattice, infected: bool) -> usize {
    lattice.size() + usize::from(!infected)
}

impl Equations {
    /// The equations for stars of up to `largest` women.
    pub fn new(rates: &Rates, largest: usize) -> Self {
        let lattice = Lattice { largest };
        let mut list = EventList::new(rates, lattice);
        for star in lattice.stars() {
            list.add_partnering(star);
            list.add_mans_infection(star);
            list.add_womens_infection(star);
        }
        list.add_singles();
        let pairing = rates.pairing();
        Self {
            system: list.system,
            lattice,
            network: pairing.equilibrium(Some(largest)),
            is_frozen: pairing.is_frozen(),
        }
    }

    /// The state of one single, infected person.
    pub fn infected_single(&self, sex: Sex) -> usize {
        match sex {
            Man => self.lattice.index(Star::NEWCOMER.with_centre(true)),
            Woman => single_woman(self.lattice, true),
        }
    }

    /// The network at equilibrium, with each person infected with `chance`.
    pub fn scattered(&self, chance: f64) -> Vec<f64> {
        let stars = self.lattice.scattered(&self.network.sizes, chance);
        let women = [chance, 1.0 - chance].map(|share| share * self.network.single);
        // Each sex is half of N.
        stars.chain(women).map(|share| share / 2.0).collect()
    }

    pub fn census(&self, sex: Sex) -> &Census {
        self.system.census(Some(sex)).expect("the event list counts each sex")
    }

    /// The totals of men and of single women, and in a frozen network of each size of star.
    pub fn invariants(&self) -> Vec<Invariant> {
        let lattice = self.lattice;
        let men_with = |sizes: RangeInclusive<usize>| {
            let stars = lattice.stars().filter(|star| sizes.contains(&star.size()));
            Invariant {
                replaces: lattice.index(Star::clean(*sizes.start())),
                weights: Weights::total(stars.map(|star| lattice.index(star))),
                total: self.network.sizes[sizes].iter().sum::<f64>() / 2.0,
            }
        };
        let mut invariants = if self.is_frozen {
            (0..=lattice.largest).map(|size| men_with(size..=size)).collect()
        } else {
            vec![men_with(0..=lattice.largest)]
        };
        invariants.push(Invariant {
            replaces: single_woman(lattice, false),
            weights: Weights::total([true, false].map(|status| single_woman(lattice, status))),
            total: self.network.single / 2.0,
        });
        invariants
    }
}

struct EventList<'a> {
    rates: &'a Rates,
    lattice: Lattice,
    system: System,
    /// Couplings: the single women who are susceptible and infected,
    single_women: [usize; 2],
    /// and the infected of each sex, weighted by their willingness to have a casual contact.
    willing_men: usize,
    willing_women: usize,
}

/// A man's willingness to have a casual contact.
fn willingness(star: Star, r: f64) -> f64 {
    if star.size() == 0 { 1.0 } else { r }
}

impl<'a> EventList<'a> {
    fn new(rates: &'a Rates, lattice: Lattice) -> Self {
        let at = |star| lattice.index(star);
        let man = |star: Star| Unit::of(1, star.centre_infected.into());
        let women = |star: Star| Unit::of(star.size(), star.infected);
        let everyone = |star: Star| {
            Unit::of(1 + star.size(), usize::from(star.centre_infected) + star.infected)
        };
        let singles = [Unit::INFECTED, Unit::SUSCEPTIBLE];
        let mut system = System::new(lattice.stars().map(everyone).chain(singles), BORDER);
        system.by_sex = Some([
            lattice.stars().map(man).chain([Unit::of(0, 0); 2]).collect(),
            lattice.stars().map(women).chain(singles).collect(),
        ]);

        let single_women = [false, true]
            .map(|status| system.couple(Coupling::State(single_woman(lattice, status))));
        let infected_men = lattice.stars().filter(|star| star.centre_infected);
        let men = infected_men.map(|star| (at(star), willingness(star, rates.r)));
        let partnered = lattice.stars().map(|star| (at(star), rates.r * star.infected as f64));
        let women = partnered.chain([(single_woman(lattice, true), 1.0)]);
        let willing_men = system.couple(Coupling::Sum(men.collect()));
        let willing_women = system.couple(Coupling::Sum(women.collect()));
        Self { rates, lattice, system, single_women, willing_men, willing_women }
    }

    fn add_partnering(&mut self, star: Star) {
        let Self { lattice, ref mut system, single_women, .. } = *self;
        let Rates { rho, sigma, mu, .. } = *self.rates;
        let here = lattice.index(star);
        for status in [false, true] {
            let woman = single_woman(lattice, status);
            if star.size() < lattice.largest {
                let joined = lattice.index(star.gaining(status));
                let women = single_women[usize::from(status)];
                system.turn(Pairing, rho, here, joined).times(women).adding(-1.0, woman);
            }
            let partners = star.partners(status) as f64;
            if partners > 0.0 {
                let left = lattice.index(star.losing(status));
                system.turn(Separation, sigma * partners, here, left).adding(1.0, woman);
                system.turn(Exit, mu * partners, here, left);
            }
        }
        system
            .leave(Exit, mu, here)
            .adding(star.susceptible as f64, single_woman(lattice, false))
            .adding(star.infected as f64, single_woman(lattice, true));
    }

    /// The man is infected, or diagnosed.
    fn add_mans_infection(&mut self, star: Star) {
        let Self { lattice, ref mut system, willing_women, .. } = *self;
        let Rates { beta, gamma, omega, r, v, .. } = *self.rates;
        let here = lattice.index(star);
        if star.centre_infected {
            for treated in 0..=star.infected {
                let rate = gamma.men * binomial(star.infected, treated, v.men);
                let cured = lattice.index(star.with_centre(false).curing(treated));
                system.turn(Recovery { of: Some(Man) }, rate, here, cured);
            }
        } else {
            let infected = lattice.index(star.with_centre(true));
            let to = Some(Man);
            system.turn(Transmission { to }, beta.women * star.infected as f64, here, infected);
            let casual = omega.women * willingness(star, r);
            system.turn(CasualContact { to }, casual, here, infected).times(willing_women);
        }
    }

    /// One of his partners is infected, or diagnosed.
    fn add_womens_infection(&mut self, star: Star) {
        let Self { lattice, ref mut system, willing_men, .. } = *self;
        let Rates { beta, gamma, omega, r, v, .. } = *self.rates;
        let here = lattice.index(star);
        if star.susceptible > 0 {
            let at_risk = star.susceptible as f64;
            let infected = lattice.index(star.infecting_one());
            let to = Some(Woman);
            if star.centre_infected {
                system.turn(Transmission { to }, beta.men * at_risk, here, infected);
            }
            let casual = omega.men * r * at_risk;
            system.turn(CasualContact { to }, casual, here, infected).times(willing_men);
        }
        if star.infected > 0 {
            let diagnosis = gamma.women * star.infected as f64;
            let treated = if star.centre_infected { v.women } else { 0.0 };
            let one_cured = lattice.index(star.curing(1));
            let both_cured = lattice.index(star.with_centre(false).curing(1));
            system.turn(Recovery { of: Some(Woman) }, diagnosis * (1.0 - treated), here, one_cured);
            system.turn(Recovery { of: Some(Woman) }, diagnosis * treated, here, both_cured);
        }
    }

    /// Single women, and newcomers of both sexes.
    fn add_singles(&mut self) {
        let Self { lattice, ref mut system, willing_men, .. } = *self;
        let Rates { mu, gamma, omega, .. } = *self.rates;
        let susceptible = single_woman(lattice, false);
        let infected = single_woman(lattice, true);
        let casual = CasualContact { to: Some(Woman) };
        system.turn(casual, omega.men, susceptible, infected).times(willing_men);
        system.turn(Recovery { of: Some(Woman) }, gamma.women, infected, susceptible);
        system.leave(Exit, mu, susceptible);
        system.leave(Exit, mu, infected);
        system.enter(Entry, mu / 2.0, susceptible);
        system.enter(Entry, mu / 2.0, lattice.index(Star::NEWCOMER));
    }
}
