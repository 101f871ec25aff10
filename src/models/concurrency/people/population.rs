//! Who is there, who is infected and which sites are bound. Every change keeps the classes up to
//! date. With capacity n, person p owns the sites p·n to p·n + n − 1.

use super::classes::{person, site};
use crate::stochastic::{
    Class, Partition, Place, Placed, Random,
    people::{NOBODY, Person, Snapshot, Status, room_for},
};
use std::ops::Range;

#[derive(Clone, Copy)]
struct Site {
    place: Place,
    /// The site to which it is bound.
    mate: u32,
}

impl Placed for Site {
    fn place(&mut self) -> &mut Place {
        &mut self.place
    }
}

#[derive(Clone)]
pub struct Population {
    capacity: u32,
    people: Vec<Place>,
    by_status: Partition<{ person::CLASSES }>,
    sites: Vec<Site>,
    by_binding: Partition<{ site::CLASSES }>,
}

impl Population {
    /// Nobody yet, with room for about `size` people.
    pub fn new(size: usize, capacity: usize) -> Self {
        let room = room_for(size);
        Self {
            capacity: capacity as u32,
            people: Vec::with_capacity(room),
            by_status: Partition::new(),
            sites: Vec::with_capacity(room * capacity),
            by_binding: Partition::new(),
        }
    }

    #[inline(always)]
    pub fn count_people<const N: usize>(&self, classes: [Class; N]) -> f64 {
        f64::from(self.by_status.count(classes))
    }

    #[inline(always)]
    pub fn count_sites<const N: usize>(&self, classes: [Class; N]) -> f64 {
        f64::from(self.by_binding.count(classes))
    }

    pub fn pick_person(&self, random: &mut Random) -> u32 {
        self.by_status.pick(person::EVERYONE, random)
    }

    #[inline]
    pub fn pick_site<const N: usize>(&self, classes: [Class; N], random: &mut Random) -> u32 {
        self.by_binding.pick(classes, random)
    }

    pub fn is_present(&self, person: u32) -> bool {
        self.people.get(person as usize).is_some_and(|place| place.class() != person::VACANT)
    }

    pub fn status(&self, person: u32) -> Status {
        Status::infected_if(self.people[person as usize].class() == person::INFECTED)
    }

    pub fn sites_of(&self, person: u32) -> Range<u32> {
        person * self.capacity..(person + 1) * self.capacity
    }

    pub fn owner(&self, site: u32) -> u32 {
        site / self.capacity
    }

    /// The person at the other end of a bound site.
    pub fn partner_at(&self, site: u32) -> u32 {
        self.owner(self.sites[site as usize].mate)
    }

    fn mate(&self, site: u32) -> Option<u32> {
        Some(self.sites[site as usize].mate).filter(|&mate| mate != NOBODY)
    }

    fn owner_status(&self, site: u32) -> Status {
        site::owner_status(self.sites[site as usize].place.class())
    }

    /// Nobody partners themselves, or the same person twice.
    pub fn may_bind(&self, a: u32, b: u32) -> bool {
        let mut ours = self.sites_of(self.owner(a));
        let theirs = self.sites_of(self.owner(b));
        !ours.any(|own| own == b || theirs.contains(&self.sites[own as usize].mate))
    }

    pub fn bind(&mut self, a: u32, b: u32) {
        let status_a = self.owner_status(a);
        let status_b = self.owner_status(b);
        self.sites[a as usize].mate = b;
        self.sites[b as usize].mate = a;
        self.by_binding.shift(&mut self.sites, a, site::bound(status_a, status_b));
        self.by_binding.shift(&mut self.sites, b, site::bound(status_b, status_a));
    }

    /// Ends the partnership at a site, if it has one.
    pub fn release(&mut self, site: u32) {
        if let Some(mate) = self.mate(site) {
            self.free(mate);
            self.free(site);
        }
    }

    #[inline]
    fn free(&mut self, site: u32) {
        self.sites[site as usize].mate = NOBODY;
        let class = site::free(self.owner_status(site));
        self.by_binding.shift(&mut self.sites, site, class);
    }

    /// Adds a single person, under a vacant number if there is one.
    pub fn admit(&mut self, status: Status) -> u32 {
        if let Some(person) = self.by_status.last(person::VACANT) {
            self.set_status(person, status);
            return person;
        }
        let person = self.people.len() as u32;
        self.people.push(Place::default());
        self.by_status.insert(&mut self.people, person, person::with(status));
        for site in self.sites_of(person) {
            self.sites.push(Site { place: Place::default(), mate: NOBODY });
            self.by_binding.insert(&mut self.sites, site, site::free(status));
        }
        person
    }

    /// Ends a person's partnerships, and vacates their number.
    pub fn dismiss(&mut self, person: u32) {
        for site in self.sites_of(person) {
            self.release(site);
            self.by_binding.shift(&mut self.sites, site, site::UNOWNED);
        }
        self.by_status.shift(&mut self.people, person, person::VACANT);
    }

    pub fn set_status(&mut self, person: u32, status: Status) {
        self.by_status.shift(&mut self.people, person, person::with(status));
        for site in self.sites_of(person) {
            // The site takes the new status as a free one, and binding again classes both ends.
            self.by_binding.shift(&mut self.sites, site, site::free(status));
            if let Some(mate) = self.mate(site) {
                self.bind(site, mate);
            }
        }
    }

    pub fn snapshot(&self) -> Snapshot {
        let mut snapshot = Snapshot::default();
        for number in 0..self.people.len() as u32 {
            let person = Person::new(None, self.status(number) == Status::Infected);
            snapshot.people.push(self.is_present(number).then_some(person));
            for site in self.sites_of(number) {
                if self.mate(site).is_some_and(|mate| site < mate) {
                    snapshot.links.push((number, self.partner_at(site)));
                }
            }
        }
        snapshot
    }
}
