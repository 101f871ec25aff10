//! R₀ and the growth rate, from the fate of one site of an infected person.
//!
//! While the infection is rare, nothing infects that site's partner from outside. A newly infected
//! person has the site through which it happened, and n − 1 that are drawn from the infection-free
//! network. The process gives the right means, but not the right odds of extinction, because it
//! lets a person's sites go their separate ways.

use super::{
    about::{PROGRESSION, SEEN_FROM_OTHER_SITES},
    equations::treatment_by_partner,
    network::Network,
    rules::{Rules, SUSCEPTIBLE},
    sites::{Site, States, Type},
};
use crate::engine::{Branching, Failure, Offspring, Process, Search};
use crate::schema::Sex;

pub struct Spread {
    pub sites: Branching,
    pub growth_rate: f64,
}

impl Spread {
    /// The rate of treatment through a person's other sites is a ratio of vanishing numbers. It is
    /// iterated to a fixed point on the stable distribution of the growing infection.
    pub fn of(rules: &Rules, network: &Network) -> Result<Self, Failure> {
        const MOST_ROUNDS: usize = 200;
        const TOLERANCE: f64 = 1e-9;
        let states = States::of(rules);
        let is_notified = |site: Site| {
            rules.rates.other_sites(site.sex) * treatment_by_partner(rules, site) > 0.0
        };
        let needs_rounds = states.sites().any(is_notified);
        let mut notified = vec![0.0; 2 * states.type_count()];
        let mut ceiling = f64::INFINITY;
        for _ in 0..MOST_ROUNDS {
            let builder = Builder { rules, network, states, notified: &notified };
            let sites = builder.build();
            let growth_rate = sites.growth_rate_below(ceiling)?.value;
            if !needs_rounds {
                return Ok(Self { sites, growth_rate });
            }
            let next = builder.notified(&sites.stable_distribution(growth_rate)?);
            let change = next
                .iter()
                .zip(&notified)
                .fold(0.0, |most, (new, old)| (new - old).abs().max(most));
            if change <= TOLERANCE * next.iter().fold(0.0, |most, rate| rate.max(most)) {
                return Ok(Self { sites, growth_rate });
            }
            // The growth rate cannot move by more than the rates that are changed.
            ceiling = growth_rate + 2.0 * rules.rates.capacity.mean() * change;
            notified = next;
        }
        Err(Failure::NoConvergence(Search::GrowthRate))
    }
}

struct Builder<'a> {
    rules: &'a Rules,
    network: &'a Network,
    states: States,
    /// For each sex and type, the mean rate of treatment through one site.
    notified: &'a [f64],
}

/// The choices of a newly infected person's sites.
#[derive(Clone, Copy)]
enum Choice {
    AnySite,
    SiteOfCasualContact,
}

impl Builder<'_> {
    /// The two ends of each pair stand side by side. Then come the free sites, and the choices.
    fn node(&self, site: Site) -> usize {
        let index = self.states.index(site);
        if site.partner.is_some() {
            2 * index + site.sex as usize
        } else {
            self.states.pairs() + index
        }
    }

    fn first_choice(&self) -> usize {
        self.states.pairs() + self.states.size()
    }

    fn choice(&self, choice: Choice, sex: Sex, group: usize) -> usize {
        self.first_choice() + 4 * group + 2 * sex as usize + choice as usize
    }

    fn is_infected(&self, site: Site) -> bool {
        self.rules.statuses[site.own.status].is_infected
    }

    fn build(&self) -> Branching {
        let nodes = self.first_choice() + 4 * self.rules.groups.len();
        let mut sites = Branching::new(nodes, nodes - 2 * self.states.pairs());
        for site in self.states.sites() {
            if self.is_infected(site) {
                self.add_changes(&mut sites, site);
                self.add_infections(&mut sites, site);
            } else {
                sites.choice(Process::Exit, self.node(site), []);
            }
        }
        for (sex, own) in self.states.kinds().filter(|(_, own)| own.status == SUSCEPTIBLE) {
            self.add_choices(&mut sites, sex, own.group);
        }
        sites
    }

    fn add_choices(&self, sites: &mut Branching, sex: Sex, group: usize) {
        for choice in [Choice::AnySite, Choice::SiteOfCasualContact] {
            let mut odds = Vec::new();
            for (site, amount) in self.network.sites_of(sex, group) {
                let weight = match choice {
                    Choice::AnySite => amount,
                    Choice::SiteOfCasualContact => amount * site.willingness(self.rules),
                };
                let entries = self.rules.entries(sex);
                odds.extend(
                    entries.map(|(status, entry)| {
                        (self.node(site.with_status(status)), weight * entry)
                    }),
                );
            }
            sites.choice(Process::Entry, self.choice(choice, sex, group), odds);
        }
    }

    /// Everything that changes a site, but infects nobody.
    fn add_changes(&self, sites: &mut Branching, site: Site) {
        let rules = self.rules;
        let from = self.node(site);
        sites.step(Process::Exit, from, rules.statuses[site.own.status].exit.of(site.sex), []);
        let mut turn = |process, rate, to: Site| {
            sites.step(
                process,
                from,
                rate,
                self.is_infected(to).then(|| Offspring::kept(self.node(to))),
            );
        };
        self.changes_of_owner(site, &mut turn);
        let Some(partner) = site.other_end() else {
            for (h, pairing) in
                rules.pairing()[site.own.group].into_iter().enumerate().take(rules.groups.len())
            {
                let rate = pairing * self.network.free(site.sex.other(), h);
                turn(Process::Pairing, rate, site.bound_to(Type::susceptible(h)));
            }
            return;
        };
        turn(
            Process::Separation,
            rules.separation(site.own.group, partner.own.group),
            site.freed(),
        );
        turn(Process::Exit, rules.statuses[partner.own.status].exit.of(partner.sex), site.freed());
        self.changes_of_owner(partner, &mut |process, rate, to| {
            turn(process, rate, to.other_end().unwrap_or(site))
        });
    }

    /// The progression and treatment of a site's owner.
    fn changes_of_owner(&self, site: Site, turn: &mut dyn FnMut(Process, f64, Site)) {
        let Rules { rates, statuses, .. } = self.rules;
        let status = &statuses[site.own.status];
        for &(next, rate) in &status.moves {
            turn(PROGRESSION, rate.of(site.sex), site.with_status(next));
        }
        let Some(treated) = status.treated else { return };
        let alone = site.with_status(treated);
        let diagnosis = status.diagnosis.of(site.sex);
        let mut partner_too = 0.0;
        if let Some(after) = site.partner.and_then(|partner| statuses[partner.status].treated) {
            partner_too = rates.v.of(site.sex);
            turn(Process::RECOVERY, diagnosis * partner_too, alone.with_partner_status(after));
        }
        turn(Process::RECOVERY, diagnosis * (1.0 - partner_too), alone);
        let notified = self.notified[self.states.kind(site.sex, site.own)];
        turn(SEEN_FROM_OTHER_SITES, rates.other_sites(site.sex) * notified, alone);
    }

    fn add_infections(&self, sites: &mut Branching, site: Site) {
        let rules = self.rules;
        let from = self.node(site);
        let infectivity = rules.statuses[site.own.status].infectivity;
        let sex = site.sex.other();
        let other_sites = |group| {
            Offspring::born(
                self.choice(Choice::AnySite, sex, group),
                rules.rates.other_sites(sex) as usize,
            )
        };
        if let Some(target) = site.other_end().filter(|target| target.own.status == SUSCEPTIBLE) {
            for (status, entry) in rules.entries(sex) {
                let offspring = [
                    Offspring::kept(self.node(site.with_partner_status(status))),
                    Offspring::born(self.node(target.with_status(status)), 1),
                    other_sites(target.own.group),
                ];
                let rate = rules.rates.beta.of(site.sex) * infectivity * entry;
                sites.step(Process::TRANSMISSION, from, rate, offspring);
            }
        }
        let casual = rules.rates.omega.of(site.sex) * infectivity * site.willingness(rules);
        if casual == 0.0 {
            return;
        }
        for (h, mixing) in
            rules.casual_mixing()[site.own.group].into_iter().enumerate().take(rules.groups.len())
        {
            let targets = self
                .network
                .sites_of(sex, h)
                .map(|(target, amount)| amount * target.willingness(rules));
            let through = Offspring::born(self.choice(Choice::SiteOfCasualContact, sex, h), 1);
            let offspring = [Offspring::kept(from), through, other_sites(h)];
            sites.step(
                Process::CASUAL_CONTACT,
                from,
                casual * mixing * targets.sum::<f64>(),
                offspring,
            );
        }
    }

    /// The mean rates of treatment through one site, when sites come in these `amounts`.
    fn notified(&self, amounts: &[f64]) -> Vec<f64> {
        let mean = |(sex, own)| {
            let mut total = 0.0;
            let mut treatment = 0.0;
            for site in self.states.sites_of(sex, own).filter(|&site| self.is_infected(site)) {
                total += amounts[self.node(site)];
                treatment += amounts[self.node(site)] * treatment_by_partner(self.rules, site);
            }
            if total > 0.0 { treatment / total } else { 0.0 }
        };
        self.states.kinds().map(mean).collect()
    }
}
