//! The states of the equations: free sites by sex and type, and pairs by the types of their ends.

use super::rules::{Rules, SUSCEPTIBLE};
use crate::schema::Sex;

/// A group and a status.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Type {
    pub group: usize,
    pub status: usize,
}

impl Type {
    pub fn susceptible(group: usize) -> Self {
        Self { group, status: SUSCEPTIBLE }
    }
}

/// A binding site, as its owner sees it. A pair is two of these, one from each end.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Site {
    pub sex: Sex,
    pub own: Type,
    pub partner: Option<Type>,
}

impl Site {
    pub fn free(sex: Sex, own: Type) -> Self {
        Self { sex, own, partner: None }
    }

    pub fn freed(self) -> Self {
        Self { partner: None, ..self }
    }

    pub fn bound_to(self, partner: Type) -> Self {
        Self { partner: Some(partner), ..self }
    }

    pub fn with_status(self, status: usize) -> Self {
        Self { own: Type { status, ..self.own }, ..self }
    }

    pub fn with_partner_status(self, status: usize) -> Self {
        Self { partner: self.partner.map(|partner| Type { status, ..partner }), ..self }
    }

    pub fn other_end(self) -> Option<Self> {
        Some(Self { sex: self.sex.other(), own: self.partner?, partner: Some(self.own) })
    }

    /// The site's part in its owner's willingness to have casual contacts.
    pub fn willingness(self, rules: &Rules) -> f64 {
        let own = if self.partner.is_some() { rules.rates.r } else { 1.0 };
        own / rules.rates.capacity.of(self.sex)
    }
}

/// Numbers the states. The pairs of two groups come together, because only separation and exit
/// lead out of that block. The free sites come last, as the border.
#[derive(Debug, Clone, Copy)]
pub struct States {
    groups: usize,
    statuses: usize,
}

impl States {
    pub fn of(rules: &Rules) -> Self {
        Self { groups: rules.groups.len(), statuses: rules.statuses.len() }
    }

    pub fn type_count(self) -> usize {
        self.groups * self.statuses
    }

    pub fn pairs(self) -> usize {
        self.type_count().pow(2)
    }

    pub fn size(self) -> usize {
        self.pairs() + 2 * self.type_count()
    }

    /// Numbers each sex and type, from 0.
    pub fn kind(self, sex: Sex, own: Type) -> usize {
        (sex as usize * self.groups + own.group) * self.statuses + own.status
    }

    pub fn index(self, site: Site) -> usize {
        let (man, woman) = match (site.sex, site.partner) {
            (sex, None) => return self.pairs() + self.kind(sex, site.own),
            (Sex::Man, Some(partner)) => (site.own, partner),
            (Sex::Woman, Some(partner)) => (partner, site.own),
        };
        let block = man.group * self.groups + woman.group;
        (block * self.statuses + man.status) * self.statuses + woman.status
    }

    pub fn types(self) -> impl Iterator<Item = Type> + Clone {
        let of_group = move |group| (0..self.statuses).map(move |status| Type { group, status });
        (0..self.groups).flat_map(of_group)
    }

    /// Each sex and type, in the order of `kind`.
    pub fn kinds(self) -> impl Iterator<Item = (Sex, Type)> {
        Sex::BOTH.into_iter().flat_map(move |sex| self.types().map(move |own| (sex, own)))
    }

    /// The sites that someone of one sex and type can have.
    pub fn sites_of(self, sex: Sex, own: Type) -> impl Iterator<Item = Site> + Clone {
        let partners = self.types().map(Some).chain([None]);
        partners.map(move |partner| Site { sex, own, partner })
    }

    pub fn sites(self) -> impl Iterator<Item = Site> {
        self.kinds().flat_map(move |(sex, own)| self.sites_of(sex, own))
    }
}
