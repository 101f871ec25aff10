//! The concurrency model, person by person. Person p owns the binding sites p·n to p·n + n − 1.

use super::{
    Diary, Face, Happening, NOBODY, People, Snapshot,
    groups::{Groups, Place, Placed, Rates},
    room_for,
};
use crate::stochastic::{Chain, Plan, Random};
use libm::{exp, expm1, log1p};
use rand::RngExt;
use std::ops::Range;

#[derive(Debug, Clone, Copy)]
pub struct SiteRules {
    pub population: u32,
    pub capacity: u32,
    pub rho: f64,
    pub sigma: f64,
    pub mu: f64,
    pub beta: f64,
}

/// Who is infected at the start.
#[derive(Debug, Clone, Copy)]
pub enum Seeding {
    /// Each person, with this chance.
    Chance(f64),
    /// One newcomer, who has no partner yet.
    Newcomer,
}

// Classes of sites, by their owner's status, so that pairing and parting never have to look the owner up.
const FREE: [u8; 2] = [0, 1];
const BOUND: [u8; 2] = [2, 3];
/// Bound, with a susceptible owner and an infected partner.
const AT_RISK: u8 = 4;
const UNOWNED: u8 = 6;

// Classes of people.
const SUSCEPTIBLE: u8 = 0;
const INFECTED: u8 = 1;
const VACANT: u8 = 2;

#[derive(Clone, Copy)]
struct Site {
    place: Place,
    mate: u32,
}

impl Placed for Site {
    fn place(&mut self) -> &mut Place {
        &mut self.place
    }
}

pub struct Sites {
    rules: SiteRules,
    people: Vec<Place>,
    by_status: Groups<3>,
    sites: Vec<Site>,
    by_binding: Groups<7>,
    rates: Rates<5>,
    diary: Diary,
}

impl Sites {
    pub fn new(rules: SiteRules, seeding: Seeding, random: &mut Random) -> Self {
        let room = room_for(rules.population as usize);
        let mut run = Self {
            rules,
            people: Vec::with_capacity(room),
            by_status: Groups::new(),
            sites: Vec::with_capacity(room * rules.capacity as usize),
            by_binding: Groups::new(),
            rates: Rates::new([0.0; _]),
            diary: Diary::default(),
        };
        let (settled, chance) = match seeding {
            Seeding::Chance(chance) => (rules.population, chance),
            Seeding::Newcomer => (rules.population - 1, 0.0),
        };
        (0..settled).for_each(|_| _ = run.admit(random.random::<f64>() < chance));
        run.settle(random);
        if let Seeding::Newcomer = seeding {
            run.admit(true);
        }
        run.refresh();
        run
    }

    /// Draws the network's equilibrium. Two partners have only their partnership's age in common, so each site draws
    /// that age from its owner's history, and sites of like age are joined. This gives the degree correlation too.
    fn settle(&mut self, random: &mut Random) {
        let SiteRules { rho, sigma, mu, .. } = self.rules;
        let (ending, lasting) = (sigma + mu, sigma + 2.0 * mu);
        if rho == 0.0 {
            return;
        }
        let binding = ((lasting * (lasting + 4.0 * rho)).sqrt() - lasting).max(0.0) / 2.0;
        let mixing = binding + ending;
        // A wait at `rate` that is known to be over within `limit`.
        let wait = |rate: f64, limit: f64, uniform: f64| -log1p(uniform * expm1(-rate * limit)) / rate;

        let mut bound: Vec<(f32, u32)> = Vec::new();
        for person in 0..self.people.len() as u32 {
            let age = if mu > 0.0 { wait(mu, f64::INFINITY, random.random()) } else { f64::INFINITY };
            let occupied = if mixing > 0.0 { -binding / mixing * expm1(-mixing * age) } else { 1.0 };
            // The part of that chance which is due to the site having started free.
            let early = -binding / mixing * exp(-ending * age) * expm1(-binding * age);
            for site in self.sites_of(person) {
                let (chance, uniform) = (random.random::<f64>(), random.random::<f64>());
                if chance < occupied {
                    let together = match mu {
                        0.0 => uniform,
                        _ if chance < early => age - wait(binding, age, uniform),
                        _ => wait(ending, age, uniform),
                    };
                    bound.push((together as f32, site));
                }
            }
        }
        bound.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        for first in (0..bound.len()).step_by(2) {
            let near = first + 1..bound.len().min(first + 64);
            if let Some(second) = near.into_iter().find(|&second| self.may_bind(bound[first].1, bound[second].1)) {
                bound.swap(first + 1, second);
                self.bind(bound[first].1, bound[first + 1].1);
            }
        }
    }

    fn owner(&self, site: u32) -> u32 {
        site / self.rules.capacity
    }

    fn sites_of(&self, person: u32) -> Range<u32> {
        person * self.rules.capacity..(person + 1) * self.rules.capacity
    }

    fn mate(&self, site: u32) -> Option<u32> {
        Some(self.sites[site as usize].mate).filter(|&mate| mate != NOBODY)
    }

    fn is_infected(&self, person: u32) -> bool {
        self.people[person as usize].class() == INFECTED
    }

    /// Nobody partners themselves, or the same person twice.
    fn may_bind(&self, a: u32, b: u32) -> bool {
        let theirs = self.sites_of(self.owner(b));
        !self.sites_of(self.owner(a)).any(|own| own == b || theirs.contains(&self.sites[own as usize].mate))
    }

    /// The owner's status is the lowest bit of the class.
    fn status(&self, site: u32) -> usize {
        usize::from(self.sites[site as usize].place.class() % 2)
    }

    fn bind(&mut self, a: u32, b: u32) {
        for (site, mate) in [(a, b), (b, a)] {
            self.sites[site as usize].mate = mate;
            let class = if self.status(site) < self.status(mate) { AT_RISK } else { BOUND[self.status(site)] };
            self.by_binding.shift(&mut self.sites, site, class);
        }
    }

    fn release(&mut self, site: u32) {
        for end in self.mate(site).into_iter().chain([site]) {
            self.sites[end as usize].mate = NOBODY;
            let class = FREE[self.status(end)];
            self.by_binding.shift(&mut self.sites, end, class);
        }
    }

    fn admit(&mut self, infected: bool) -> u32 {
        let free = FREE[usize::from(infected)];
        if let Some(person) = self.by_status.last(VACANT) {
            self.by_status.shift(&mut self.people, person, u8::from(infected));
            self.sites_of(person).for_each(|site| self.by_binding.shift(&mut self.sites, site, free));
            return person;
        }
        let person = self.people.len() as u32;
        self.people.push(Place::default());
        self.by_status.insert(&mut self.people, person, u8::from(infected));
        for site in self.sites_of(person) {
            self.sites.push(Site { place: Place::default(), mate: NOBODY });
            self.by_binding.insert(&mut self.sites, site, free);
        }
        person
    }

    fn set_infected(&mut self, person: u32, infected: bool) {
        self.by_status.shift(&mut self.people, person, u8::from(infected));
        for site in self.sites_of(person) {
            self.by_binding.shift(&mut self.sites, site, FREE[usize::from(infected)]);
            if let Some(mate) = self.mate(site) {
                self.bind(site, mate);
            }
        }
    }

    /// Works out the rate of each kind of event, in the order that `fire` has them.
    fn refresh(&mut self) {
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
                let (a, b) = (self.by_binding.pick(FREE, random), self.by_binding.pick(FREE, random));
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
        self.diary.note(happening);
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

impl People for Sites {
    fn snapshot(&self) -> Snapshot {
        let face = |place: &Place| {
            (place.class() != VACANT).then_some(Face { sex: None, infected: place.class() == INFECTED })
        };
        let link = |site| self.mate(site).filter(|&mate| site < mate).map(|mate| (self.owner(site), self.owner(mate)));
        Snapshot {
            people: self.people.iter().map(face).collect(),
            links: (0..self.sites.len() as u32).filter_map(link).collect(),
        }
    }

    fn diary(&mut self) -> &mut Diary {
        &mut self.diary
    }

    fn toggle(&mut self, person: u32) {
        if self.people.get(person as usize).is_some_and(|place| place.class() != VACANT) {
            self.set_infected(person, !self.is_infected(person));
            self.diary.note(Happening::Toggled(person));
            self.refresh();
        }
    }
}
