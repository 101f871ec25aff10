//! Who has which status, and which sites are bound. Every change keeps the classes up to date.
//!
//! Whoever leaves is replaced at once, so a number always stands for one sex and group. The men
//! come first, group by group, and each person's sites stand together.

use super::classes::{Kind, site};
use crate::models::structured::rules::SUSCEPTIBLE;
use crate::schema::{BySex, Sex};
use crate::stochastic::{Class, Partition, Place, Placed, Random, people::NOBODY};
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
    /// The numbers of the people of each sex and group.
    pub members: [Vec<Range<u32>>; 2],
    capacity: [u32; 2],
    men: u32,
    people: Vec<Place>,
    by_kind: Partition<{ Kind::CLASSES }>,
    sites: Vec<Site>,
    by_binding: Partition<{ site::CLASSES }>,
}

impl Population {
    /// Susceptible singles, so many of each sex and group.
    pub fn new(sizes: [Vec<u64>; 2], capacity: BySex) -> Self {
        let [men, women] = sizes.each_ref().map(|sizes| sizes.iter().sum::<u64>() as usize);
        let capacity = Sex::BOTH.map(|sex| capacity.of(sex) as u32);
        let sites = men * capacity[0] as usize + women * capacity[1] as usize;
        let mut all = Self {
            members: Default::default(),
            capacity,
            men: men as u32,
            people: vec![Place::default(); men + women],
            by_kind: Partition::new(),
            sites: vec![Site { place: Place::default(), mate: NOBODY }; sites],
            by_binding: Partition::new(),
        };
        let mut first = 0;
        for (sex, sizes) in Sex::BOTH.into_iter().zip(sizes) {
            for (group, size) in sizes.into_iter().enumerate() {
                let members = first..first + size as u32;
                first = members.end;
                for person in members.clone() {
                    all.by_kind.insert(
                        &mut all.people,
                        person,
                        Kind { sex, group, status: SUSCEPTIBLE }.class(),
                    );
                    for own in all.sites_of(person) {
                        all.by_binding.insert(&mut all.sites, own, site::free(sex, group));
                    }
                }
                all.members[sex as usize].push(members);
            }
        }
        all
    }

    pub fn size(&self) -> u32 {
        self.people.len() as u32
    }

    #[inline(always)]
    pub fn count_people(&self, class: Class) -> f64 {
        f64::from(self.by_kind.count([class]))
    }

    #[inline(always)]
    pub fn count_sites(&self, class: Class) -> f64 {
        f64::from(self.by_binding.count([class]))
    }

    pub fn pick_person(&self, class: Class, random: &mut Random) -> u32 {
        self.by_kind.pick([class], random)
    }

    #[inline]
    pub fn pick_site(&self, class: Class, random: &mut Random) -> u32 {
        self.by_binding.pick([class], random)
    }

    #[inline]
    pub fn kind(&self, person: u32) -> Kind {
        Kind::of(self.people[person as usize].class())
    }

    #[inline]
    fn mens_sites(&self) -> u32 {
        self.men * self.capacity[0]
    }

    #[inline]
    pub fn sites_of(&self, person: u32) -> Range<u32> {
        let [of_man, of_woman] = self.capacity;
        match person.checked_sub(self.men) {
            None => person * of_man..(person + 1) * of_man,
            Some(woman) => {
                let first = self.mens_sites() + woman * of_woman;
                first..first + of_woman
            }
        }
    }

    #[inline]
    pub fn owner(&self, site: u32) -> u32 {
        match site.checked_sub(self.mens_sites()) {
            None => site / self.capacity[0],
            Some(among_women) => self.men + among_women / self.capacity[1],
        }
    }

    #[inline]
    pub fn mate(&self, site: u32) -> Option<u32> {
        Some(self.sites[site as usize].mate).filter(|&mate| mate != NOBODY)
    }

    #[inline]
    pub fn partner_at(&self, site: u32) -> Option<u32> {
        self.mate(site).map(|mate| self.owner(mate))
    }

    pub fn partners(&self, person: u32) -> impl Iterator<Item = u32> {
        self.sites_of(person).filter_map(|site| self.partner_at(site))
    }

    /// Binds two free sites, unless their owners are partners already.
    #[inline]
    pub fn bind(&mut self, his: u32, hers: u32) -> Option<(u32, u32)> {
        let man = self.owner(his);
        let woman = self.owner(hers);
        let her_sites = self.sites_of(woman);
        if self.sites_of(man).any(|site| her_sites.contains(&self.sites[site as usize].mate)) {
            return None;
        }
        self.sites[his as usize].mate = hers;
        self.sites[hers as usize].mate = his;
        let he = self.kind(man);
        let she = self.kind(woman);
        self.by_binding.shift(&mut self.sites, his, site::pair(he.group, she.group));
        self.by_binding.shift(&mut self.sites, hers, risk(he, she));
        Some((man, woman))
    }

    /// Ends the partnership at a site, if it has one.
    #[inline]
    pub fn release(&mut self, site: u32) {
        let Some(mate) = self.mate(site) else { return };
        let his = site.min(mate);
        let hers = site.max(mate);
        let (his_group, her_group) = site::groups_of(self.sites[his as usize].place.class());
        self.sites[his as usize].mate = NOBODY;
        self.sites[hers as usize].mate = NOBODY;
        self.by_binding.shift(&mut self.sites, his, site::free(Sex::Man, his_group));
        self.by_binding.shift(&mut self.sites, hers, site::free(Sex::Woman, her_group));
    }

    pub fn set_status(&mut self, person: u32, status: usize) {
        let kind = Kind { status, ..self.kind(person) };
        self.by_kind.shift(&mut self.people, person, kind.class());
        for site in self.sites_of(person) {
            if let Some(mate) = self.mate(site) {
                let class = risk(kind, self.kind(self.owner(mate)));
                self.by_binding.shift(&mut self.sites, site.max(mate), class);
            }
        }
    }
}

/// The class of the woman's site in a partnership of these two.
#[inline]
fn risk(a: Kind, b: Kind) -> Class {
    match (a.status, b.status) {
        (SUSCEPTIBLE, SUSCEPTIBLE) => site::SAFE,
        (SUSCEPTIBLE, status) => site::risk_from(b.sex, status),
        (status, SUSCEPTIBLE) => site::risk_from(a.sex, status),
        _ => site::SAFE,
    }
}
