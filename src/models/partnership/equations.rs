//! The event list. States are shares of N: the stars of the lattice, then single women, infected and susceptible.

use super::{about::process::*, network::Network, parameters::Rates};
use crate::engine::{Coupling, Invariant, System, Weights};
use crate::models::{
    Course,
    lattice::{Lattice, Star, binomial},
};
use crate::schema::{Inputs, Sex};

/// Stars of up to this size carry the drawn time course to three or four digits, whatever the rates change to.
const COURSE_CUT_OFF: usize = 8;

pub fn course(inputs: &Inputs) -> Course {
    let rates = Rates::of(inputs);
    let equations =
        Equations::new(&rates, rates.max_partners.unwrap_or(usize::MAX).min(COURSE_CUT_OFF));
    let start = equations.scattered(inputs.number("initial_prevalence"));
    Course { system: equations.system, start, size: inputs.number("population") }
}

pub struct Equations {
    pub system: System,
    pub lattice: Lattice,
    network: Network,
    frozen: bool,
    /// The couplings through which men and women infect casually.
    pub casual: [usize; 2],
}

impl Equations {
    /// The equations for stars of up to `largest` women.
    pub fn new(rates: &Rates, largest: usize) -> Self {
        let &Rates { rho, sigma, mu, beta, gamma, omega, r, v, .. } = rates;
        let lattice = Lattice { largest };
        let at = |star| lattice.index(star);
        let woman = |infected: bool| lattice.size() + usize::from(!infected);
        let willing = |star: Star| if star.size() == 0 { 1.0 } else { r };

        let stars = lattice
            .stars()
            .map(|s| ((1 + s.size()) as f64, (usize::from(s.centre_infected) + s.infected) as f64));
        let mut events = System::new(stars.chain([(1.0, 1.0), (1.0, 0.0)]), 4);
        let singles = [false, true].map(|infected| events.couple(Coupling::State(woman(infected))));
        let men = lattice
            .stars()
            .filter(|star| star.centre_infected)
            .map(|star| (at(star), willing(star)));
        let women = lattice
            .stars()
            .map(|star| (at(star), r * star.infected as f64))
            .chain([(woman(true), 1.0)]);
        let casual = [men.collect(), women.collect()]
            .map(|willing: Weights| events.couple(Coupling::Sum(willing)));
        let [from_men, from_women] = casual;

        for star in lattice.stars() {
            let (here, susceptible, infected) =
                (at(star), star.susceptible as f64, star.infected as f64);
            for status in [false, true] {
                if star.size() < largest {
                    let joined = at(star.gaining(status));
                    events
                        .turn(PAIRING, rho, here, joined)
                        .times(singles[usize::from(status)])
                        .adding(-1.0, woman(status));
                }
                if let partners @ 1.. = star.partners(status) {
                    events
                        .turn(SEPARATION, sigma * partners as f64, here, at(star.losing(status)))
                        .adding(1.0, woman(status));
                    events.turn(EXIT, mu * partners as f64, here, at(star.losing(status)));
                }
            }
            events
                .leave(EXIT, mu, here)
                .adding(susceptible, woman(false))
                .adding(infected, woman(true));

            let cured_man = star.with_centre(false);
            if star.centre_infected {
                for cured in 0..=star.infected {
                    let rate = gamma.men * binomial(star.infected, cured, v.men);
                    events.turn(DIAGNOSIS, rate, here, at(cured_man.curing(cured)));
                }
            } else {
                events.turn(TRANSMISSION, beta.women * infected, here, at(star.with_centre(true)));
                events
                    .turn(CASUAL, omega.women * willing(star), here, at(star.with_centre(true)))
                    .times(from_women);
            }
            if star.susceptible > 0 {
                if star.centre_infected {
                    events.turn(
                        TRANSMISSION,
                        beta.men * susceptible,
                        here,
                        at(star.infecting_one()),
                    );
                }
                events
                    .turn(CASUAL, omega.men * r * susceptible, here, at(star.infecting_one()))
                    .times(from_men);
            }
            if star.infected > 0 {
                let treated = if star.centre_infected { v.women } else { 0.0 };
                events.turn(
                    DIAGNOSIS,
                    gamma.women * infected * (1.0 - treated),
                    here,
                    at(star.curing(1)),
                );
                events.turn(
                    DIAGNOSIS,
                    gamma.women * infected * treated,
                    here,
                    at(cured_man.curing(1)),
                );
            }
        }
        events.turn(CASUAL, omega.men, woman(false), woman(true)).times(from_men);
        events.turn(DIAGNOSIS, gamma.women, woman(true), woman(false));
        events.leave(EXIT, mu, woman(false));
        events.leave(EXIT, mu, woman(true));
        events.enter(ENTRY, mu / 2.0, woman(false));
        events.enter(ENTRY, mu / 2.0, at(Star::NEWCOMER));

        Self {
            system: events,
            lattice,
            network: Network::up_to(largest, rates),
            frozen: rates.is_frozen(),
            casual,
        }
    }

    /// The state of one single, infected person.
    pub fn infected_single(&self, sex: Sex) -> usize {
        match sex {
            Sex::Man => self.lattice.index(Star::NEWCOMER.with_centre(true)),
            Sex::Woman => self.lattice.size(),
        }
    }

    /// The network at equilibrium, with each person infected with `chance`.
    pub fn scattered(&self, chance: f64) -> Vec<f64> {
        let women = [chance, 1.0 - chance].map(|share| share * self.network.single);
        self.lattice
            .scattered(&self.network.sizes, chance)
            .chain(women)
            .map(|share| share / 2.0)
            .collect()
    }

    /// How many infected people of one sex each state holds.
    pub fn infected(&self, sex: Sex) -> Vec<usize> {
        let of = |star: Star| {
            if sex == Sex::Man { usize::from(star.centre_infected) } else { star.infected }
        };
        self.lattice.stars().map(of).chain([usize::from(sex == Sex::Woman), 0]).collect()
    }

    /// The totals of men and of single women, and in a frozen network of each size of star.
    pub fn invariants(&self) -> Vec<Invariant> {
        let (lattice, women) = (self.lattice, self.lattice.size());
        let men = |smallest, sizes: std::ops::RangeInclusive<usize>| Invariant {
            replaces: lattice.index(Star::clean(smallest)),
            weights: Weights::total(
                lattice
                    .stars()
                    .filter(|star| sizes.contains(&star.size()))
                    .map(|star| lattice.index(star)),
            ),
            total: self.network.sizes[sizes].iter().sum::<f64>() / 2.0,
        };
        let mut laws: Vec<Invariant> = match self.frozen {
            true => (0..=lattice.largest).map(|size| men(size, size..=size)).collect(),
            false => vec![men(0, 0..=lattice.largest)],
        };
        let weights = Weights::total([women, women + 1]);
        laws.push(Invariant { replaces: women + 1, weights, total: self.network.single / 2.0 });
        laws
    }
}
