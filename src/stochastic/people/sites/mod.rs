//! The concurrency model, person by person. Person p owns the binding sites p·n to p·n + n − 1.

mod events;
mod settle;

use super::{
    EventLog, Happening, NOBODY, People, Person, Snapshot,
    groups::{Groups, Place, Placed, Rates},
    room_for,
};
use crate::stochastic::Random;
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
    log: EventLog,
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
            log: EventLog::default(),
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
        !self
            .sites_of(self.owner(a))
            .any(|own| own == b || theirs.contains(&self.sites[own as usize].mate))
    }

    /// The owner's status is the lowest bit of the class.
    fn status(&self, site: u32) -> usize {
        usize::from(self.sites[site as usize].place.class() % 2)
    }

    fn bind(&mut self, a: u32, b: u32) {
        for (site, mate) in [(a, b), (b, a)] {
            self.sites[site as usize].mate = mate;
            let class = if self.status(site) < self.status(mate) {
                AT_RISK
            } else {
                BOUND[self.status(site)]
            };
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
            self.sites_of(person)
                .for_each(|site| self.by_binding.shift(&mut self.sites, site, free));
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
}

impl People for Sites {
    fn snapshot(&self) -> Snapshot {
        let face = |place: &Place| {
            (place.class() != VACANT)
                .then_some(Person { sex: None, infected: place.class() == INFECTED })
        };
        let link = |site| {
            self.mate(site)
                .filter(|&mate| site < mate)
                .map(|mate| (self.owner(site), self.owner(mate)))
        };
        Snapshot {
            people: self.people.iter().map(face).collect(),
            links: (0..self.sites.len() as u32).filter_map(link).collect(),
        }
    }

    fn log(&mut self) -> &mut EventLog {
        &mut self.log
    }

    fn toggle(&mut self, person: u32) {
        if self.people.get(person as usize).is_some_and(|place| place.class() != VACANT) {
            self.set_infected(person, !self.is_infected(person));
            self.log.note(Happening::Toggled(person));
            self.refresh();
        }
    }
}
