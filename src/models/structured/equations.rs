//! The equations, as the events that befall one binding site.
//!
//! Whatever happens to a person moves each of their n sites. What comes by way of a site's own
//! partner is known exactly. What comes by way of the other n − 1 is taken as the mean over all
//! sites of that sex and type, which is the only approximation.

use super::{
    about::{PROGRESSION, SEEN_FROM_OTHER_SITES},
    network::Network,
    rules::{Rules, SUSCEPTIBLE},
    sites::{Site, States, Type},
};
use crate::engine::{Census, Coupling, Invariant, Process, System, Unit, Weights};
use crate::schema::Sex;

pub struct Equations {
    pub rules: Rules,
    pub states: States,
    pub system: System,
}

impl Equations {
    pub fn new(rules: Rules) -> Self {
        let states = States::of(&rules);
        let mut system = System::new(vec![Unit::of(0, 0); states.size()], 2 * states.type_count());
        let census = |counts: &dyn Fn(Site) -> bool| census(&rules, counts);
        system.everyone = census(&|_| true);
        system.by_sex = Some(Sex::BOTH.map(|sex| census(&|site| site.sex == sex)));
        system.by_group =
            (0..rules.groups.len()).map(|group| census(&|site| site.own.group == group)).collect();
        let mut equations = Self { rules, states, system };
        equations.add_partnerships();
        for (sex, own) in states.kinds() {
            equations.add_own_events(sex, own);
            match own.status {
                SUSCEPTIBLE => equations.add_infection(sex, own),
                _ => equations.add_treatment(sex, own),
            }
        }
        equations
    }

    fn add_partnerships(&mut self) {
        let Self { rules, states, system } = self;
        let pairing = rules.pairing();
        for woman in states.types() {
            let free_woman = states.index(Site::free(Sex::Woman, woman));
            let free_women = system.couple(Coupling::State(free_woman));
            for man in states.types() {
                let free_man = states.index(Site::free(Sex::Man, man));
                let pair = states.index(Site::free(Sex::Man, man).bound_to(woman));
                let rate = pairing[man.group][woman.group];
                system
                    .turn(Process::Pairing, rate, free_man, pair)
                    .times(free_women)
                    .adding(-1.0, free_woman);
                let rate = rules.separation(man.group, woman.group);
                system.turn(Process::Separation, rate, pair, free_man).adding(1.0, free_woman);
            }
        }
    }

    /// Progression, and exit with replacement by a susceptible single.
    fn add_own_events(&mut self, sex: Sex, own: Type) {
        let Self { rules, states, system } = self;
        let status = &rules.statuses[own.status];
        let per_site = 1.0 / rules.rates.capacity.of(sex);
        let newcomer = states.index(Site::free(sex, Type::susceptible(own.group)));
        for site in states.sites_of(sex, own) {
            let from = states.index(site);
            for &(next, rate) in &status.moves {
                let to = states.index(site.with_status(next));
                system.turn(PROGRESSION, rate.of(sex), from, to).counting_as(per_site);
            }
            let exit = system
                .turn(Process::Exit, status.exit.of(sex), from, newcomer)
                .counting_as(per_site);
            if let Some(widowed) = site.other_end() {
                exit.adding(1.0, states.index(widowed.freed()));
            }
        }
    }

    fn add_treatment(&mut self, sex: Sex, own: Type) {
        let status = &self.rules.statuses[own.status];
        let Some(treated) = status.treated else { return };
        let diagnosis = status.diagnosis.of(sex);
        let other_sites = self.rules.rates.other_sites(sex);
        let notified = self.mean_over(sex, own, treatment_by_partner);
        let Self { rules, states, system } = self;
        let per_site = 1.0 / rules.rates.capacity.of(sex);
        for site in states.sites_of(sex, own) {
            let from = states.index(site);
            let alone = site.with_status(treated);
            let mut partner_too = 0.0;
            if let Some(after) =
                site.partner.and_then(|partner| rules.statuses[partner.status].treated)
            {
                partner_too = rules.rates.v.of(sex);
                let both = states.index(alone.with_partner_status(after));
                system
                    .turn(Process::Recovery { of: Some(sex) }, diagnosis * partner_too, from, both)
                    .counting_as(per_site);
            }
            let alone = states.index(alone);
            system
                .turn(
                    Process::Recovery { of: Some(sex) },
                    diagnosis * (1.0 - partner_too),
                    from,
                    alone,
                )
                .counting_as(per_site);
            if let Some(notified) = notified {
                system
                    .turn(SEEN_FROM_OTHER_SITES, other_sites, from, alone)
                    .counting_as(0.0)
                    .times(notified);
            }
        }
    }

    fn add_infection(&mut self, sex: Sex, own: Type) {
        let by_other_partners = self.mean_over(sex, own, transmission_by_partner);
        let casual_force = casual_force(&self.rules, sex, own.group);
        let willingness = self.sum_over(sex, own, |rules, site| site.willingness(rules));
        let sites = self.sum_over(sex, own, |_, _| 1.0);
        let Self { rules, states, system } = self;
        let other_sites = rules.rates.other_sites(sex);
        let has_casual = !casual_force.0.is_empty();
        let casually = has_casual.then(|| system.couple(Coupling::Sum(casual_force.clone())));
        let casually_elsewhere = (has_casual && other_sites > 0.0)
            .then(|| system.couple(Coupling::SumTimesRatio(casual_force, willingness, sites)));
        for site in states.sites_of(sex, own) {
            let from = states.index(site);
            for (status, entry) in rules.entries(sex) {
                let to = states.index(site.with_status(status));
                let rate = entry * transmission_by_partner(rules, site);
                system.turn(Process::Transmission { to: Some(sex) }, rate, from, to);
                if let Some(force) = casually {
                    let rate = entry * site.willingness(rules);
                    system
                        .turn(Process::CasualContact { to: Some(sex) }, rate, from, to)
                        .times(force);
                }
                for hazard in [by_other_partners, casually_elsewhere].into_iter().flatten() {
                    system
                        .turn(SEEN_FROM_OTHER_SITES, entry * other_sites, from, to)
                        .counting_as(0.0)
                        .times(hazard);
                }
            }
        }
    }

    fn sum_over(&self, sex: Sex, own: Type, weight: impl Fn(&Rules, Site) -> f64) -> Weights {
        let sites = self.states.sites_of(sex, own);
        sites.map(|site| (self.states.index(site), weight(&self.rules, site))).collect()
    }

    /// A coupling for the mean of a `hazard` over the sites of one sex and type, if it is needed.
    fn mean_over(
        &mut self,
        sex: Sex,
        own: Type,
        hazard: impl Fn(&Rules, Site) -> f64,
    ) -> Option<usize> {
        let hazards = self.sum_over(sex, own, hazard);
        let sites = self.sum_over(sex, own, |_, _| 1.0);
        let is_needed = self.rules.rates.other_sites(sex) > 0.0 && !hazards.0.is_empty();
        is_needed.then(|| self.system.couple(Coupling::Ratio(hazards, sites)))
    }

    /// Each sex and group keeps its number of sites.
    pub fn invariants(&self) -> Vec<Invariant> {
        let Self { rules, states, .. } = self;
        let invariant = |(sex, own): (Sex, Type)| {
            let sites =
                states.sites().filter(|site| site.sex == sex && site.own.group == own.group);
            Invariant {
                replaces: states.index(Site::free(sex, own)),
                weights: Weights::total(sites.map(|site| states.index(site))),
                total: rules.rates.capacity.of(sex) * rules.groups[own.group].share / 2.0,
            }
        };
        states.kinds().filter(|(_, own)| own.status == SUSCEPTIBLE).map(invariant).collect()
    }

    /// The state in which each person independently has each type's status with its `probability`.
    pub fn scattered(&self, network: &Network, probability: impl Fn(Sex, Type) -> f64) -> Vec<f64> {
        let mut x = vec![0.0; self.states.size()];
        for site in self.states.sites() {
            let of_partner =
                site.partner.map_or(1.0, |partner| probability(site.sex.other(), partner));
            x[self.states.index(site)] =
                network.amount(site) * probability(site.sex, site.own) * of_partner;
        }
        x
    }

    /// The same, with the infected in their stages of entry.
    pub fn seeded(&self, network: &Network, prevalence_in: impl Fn(usize) -> f64) -> Vec<f64> {
        self.scattered(network, |sex, Type { group, status }| match status {
            SUSCEPTIBLE => 1.0 - prevalence_in(group),
            _ => prevalence_in(group) * self.rules.statuses[status].entry.of(sex),
        })
    }

    /// The share of the population that is of one sex and type.
    pub fn people(&self, x: &[f64], sex: Sex, own: Type) -> f64 {
        self.sum_over(sex, own, |_, _| 1.0).of(x) / self.rules.rates.capacity.of(sex)
    }

    /// The rates at which people of one sex and type infect partners, and casual contacts.
    pub fn infections_from(&self, x: &[f64], sex: Sex, own: Type) -> (f64, f64) {
        let rules = &self.rules;
        let infectivity = rules.statuses[own.status].infectivity;
        let is_exposed = |_: &Rules, site: Site| {
            f64::from(site.partner.is_some_and(|partner| partner.status == SUSCEPTIBLE))
        };
        let exposed_partners = self.sum_over(sex, own, is_exposed).of(x);
        let willing =
            |sex, own| self.sum_over(sex, own, |rules, site| site.willingness(rules)).of(x);
        let mixing = rules.casual_mixing()[own.group];
        let targets =
            (0..rules.groups.len()).map(|h| mixing[h] * willing(sex.other(), Type::susceptible(h)));
        let contacts = willing(sex, own) * targets.sum::<f64>();
        (
            rules.rates.beta.of(sex) * infectivity * exposed_partners,
            rules.rates.omega.of(sex) * infectivity * contacts,
        )
    }
}

/// The people who own the sites that `counts` accepts. A site stands for 1/n of its owner.
fn census(rules: &Rules, counts: &dyn Fn(Site) -> bool) -> Census {
    let states = States::of(rules);
    let mut census =
        Census { people: vec![0.0; states.size()], infected: vec![0.0; states.size()] };
    for site in states.sites().filter(|&site| counts(site)) {
        let share = 1.0 / rules.rates.capacity.of(site.sex);
        census.people[states.index(site)] += share;
        if rules.statuses[site.own.status].is_infected {
            census.infected[states.index(site)] += share;
        }
    }
    census
}

fn transmission_by_partner(rules: &Rules, site: Site) -> f64 {
    let infectivity =
        site.partner.map_or(0.0, |partner| rules.statuses[partner.status].infectivity);
    rules.rates.beta.of(site.sex.other()) * infectivity
}

/// The rate at which a site's partner is diagnosed and has its owner treated.
pub fn treatment_by_partner(rules: &Rules, site: Site) -> f64 {
    let sex = site.sex.other();
    let diagnosis =
        site.partner.map_or(0.0, |partner| rules.statuses[partner.status].diagnosis.of(sex));
    diagnosis * rules.rates.v.of(sex)
}

/// The casual force of infection on a single person of one sex and group.
fn casual_force(rules: &Rules, sex: Sex, group: usize) -> Weights {
    let states = States::of(rules);
    let mixing = rules.casual_mixing()[group];
    let omega = rules.rates.omega.of(sex.other());
    let force = |site: Site| {
        let infectivity = rules.statuses[site.own.status].infectivity;
        (states.index(site), omega * infectivity * mixing[site.own.group] * site.willingness(rules))
    };
    states.sites().filter(|site| site.sex != sex).map(force).collect()
}
