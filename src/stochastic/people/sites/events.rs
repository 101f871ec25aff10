//! The events among binding sites, and their rates.

use super::{AT_RISK, BOUND, FREE, INFECTED, SUSCEPTIBLE, SiteRules, Sites, UNOWNED, VACANT};
use crate::stochastic::{
    Chain, Plan, Random,
    people::{Happening, People, groups::Rates},
};

impl Sites {
    /// Works out the rate of each kind of event, in the order that `fire` has them.
    pub(super) fn refresh(&mut self) {
        let SiteRules { population, capacity, rho, sigma, mu, beta } = self.rules;
        let count = |class| self.by_binding.count(class);
        let (free, bound, at_risk) =
            (count(FREE[0]) + count(FREE[1]), count(BOUND[0]) + count(BOUND[1]), count(AT_RISK));
        self.rates = Rates::new([
            rho * free * free / f64::from(2 * capacity * population),
            sigma * (bound + at_risk) / 2.0,
            beta * at_risk,
            mu * f64::from(population),
            mu * self.population(),
        ]);
    }
}

impl Chain for Sites {
    fn rate(&self) -> f64 {
        self.rates.total()
    }

    fn fire(&mut self, random: &mut Random) {
        let happening = match self.rates.choose(random) {
            0 => {
                let (a, b) =
                    (self.by_binding.pick(FREE, random), self.by_binding.pick(FREE, random));
                if !self.may_bind(a, b) {
                    return;
                }
                self.bind(a, b);
                Happening::Paired(self.owner(a), self.owner(b))
            }
            1 => {
                let site = self.by_binding.pick([BOUND[0], BOUND[1], AT_RISK], random);
                let partner = self.owner(self.sites[site as usize].mate);
                self.release(site);
                Happening::Parted(self.owner(site), partner)
            }
            2 => {
                let site = self.by_binding.pick([AT_RISK], random);
                self.set_infected(self.owner(site), true);
                Happening::Transmitted(self.owner(self.sites[site as usize].mate), self.owner(site))
            }
            3 => Happening::Entered(self.admit(false)),
            _ => {
                let person = self.by_status.pick([SUSCEPTIBLE, INFECTED], random);
                for site in self.sites_of(person) {
                    self.release(site);
                    self.by_binding.shift(&mut self.sites, site, UNOWNED);
                }
                self.by_status.shift(&mut self.people, person, VACANT);
                Happening::Left(person)
            }
        };
        self.log.note(happening);
        self.refresh();
    }

    fn infected(&self) -> f64 {
        self.by_status.count(INFECTED)
    }

    fn population(&self) -> f64 {
        self.by_status.count(SUSCEPTIBLE) + self.infected()
    }

    fn retune(&mut self, plan: &Plan) {
        if let Plan::Sites { rules, .. } = plan {
            self.rules = *rules;
            self.refresh();
        }
    }

    fn people(&mut self) -> Option<&mut dyn People> {
        Some(self)
    }
}
