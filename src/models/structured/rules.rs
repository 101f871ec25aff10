//! A scenario's numbers, in the terms of the model's rules.

use super::{
    parameters::Rates,
    table::{self, Cell},
};
use crate::schema::{BySex, Destination, Inputs, Outline, Sex};

/// The first status. The stages follow it.
pub const SUSCEPTIBLE: usize = 0;

/// A number for each group of a man, and then each group of a woman.
pub type Mixing = [[f64; Outline::MOST_GROUPS]; Outline::MOST_GROUPS];

#[derive(Debug, Clone, PartialEq)]
pub struct Rules {
    pub rates: Rates,
    pub groups: Vec<Group>,
    pub statuses: Vec<Status>,
}

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Group {
    pub share: f64,
    pub pairing: f64,
    pub separation: f64,
    pub casual: f64,
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Status {
    /// Its place in the outline. The susceptible have none.
    pub stage: Option<usize>,
    pub is_infected: bool,
    /// The proportion of new infections that start here.
    pub entry: BySex,
    pub infectivity: f64,
    /// The status after treatment, if there is any.
    pub treated: Option<usize>,
    pub diagnosis: BySex,
    /// Other statuses, and the rates of moving to them.
    pub moves: Vec<(usize, BySex)>,
    /// The rate of leaving the population, μ included.
    pub exit: BySex,
}

fn status_at(destination: Destination) -> usize {
    match destination {
        Destination::Stage(stage) => stage + 1,
        Destination::Susceptible | Destination::Exit => SUSCEPTIBLE,
    }
}

impl Rules {
    pub fn of(inputs: &Inputs) -> Self {
        let rates = Rates::of(inputs);
        let outline = table::outline_of(inputs);
        let susceptible = Status { exit: BySex::both(rates.mu), ..Status::default() };
        let mut stages = Vec::new();
        for (place, stage) in outline.stages.iter().enumerate() {
            let treated = stage.treated.map(status_at);
            stages.push(Status {
                stage: Some(place),
                is_infected: !stage.is_immune,
                treated,
                ..susceptible.clone()
            });
        }
        let mut groups = vec![Group::default(); outline.groups.len()];
        for (cell, _, value) in table::values(inputs) {
            match cell {
                Cell::Share(group) => groups[group].share = value.mean(),
                Cell::Pairing(group) => groups[group].pairing = value.mean(),
                Cell::Separation(group) => groups[group].separation = value.mean(),
                Cell::Casual(group) => groups[group].casual = value.mean(),
                Cell::Entry(stage) => stages[stage].entry = value,
                Cell::Infectivity(stage) if stages[stage].is_infected => {
                    stages[stage].infectivity = value.mean()
                }
                Cell::Symptoms(stage) if stages[stage].treated.is_some() => {
                    let diagnosis =
                        |sex| rates.gamma.of(sex) * value.of(sex) + rates.screening.of(sex);
                    stages[stage].diagnosis = BySex::from_fn(diagnosis);
                }
                Cell::Infectivity(_) | Cell::Symptoms(_) => {}
                Cell::Arrow(stage, Destination::Exit) => {
                    stages[stage].exit = BySex::from_fn(|sex| rates.mu + value.of(sex));
                }
                Cell::Arrow(stage, to) => stages[stage].moves.push((status_at(to), value)),
            }
        }
        let mut rules = Self { rates, groups, statuses: [vec![susceptible], stages].concat() };
        rules.scale_to_1();
        rules
    }

    fn scale_to_1(&mut self) {
        let shares: f64 = self.groups.iter().map(|group| group.share).sum();
        for group in &mut self.groups {
            group.share /= shares;
        }
        let weights =
            BySex::from_fn(|sex| self.statuses.iter().map(|status| status.entry.of(sex)).sum());
        for status in &mut self.statuses {
            let weight = status.entry;
            status.entry = BySex::from_fn(|sex| {
                if weight.of(sex) > 0.0 { weight.of(sex) / weights.of(sex) } else { 0.0 }
            });
        }
    }

    /// The statuses in which a new infection can start, with their probabilities.
    pub fn entries(&self, sex: Sex) -> impl Iterator<Item = (usize, f64)> {
        let all = self.statuses.iter().map(move |status| status.entry.of(sex)).enumerate();
        all.filter(|&(_, probability)| probability > 0.0)
    }

    /// K(c), for the multipliers c that `activity` reads.
    fn mixing(&self, activity: fn(&Group) -> f64) -> Mixing {
        let like_with_like = self.rates.assortativity;
        let mean: f64 = self.groups.iter().map(|group| group.share * activity(group)).sum();
        let mut mixing = Mixing::default();
        for (g, own) in
            self.groups.iter().enumerate().filter(|(_, own)| own.share * activity(own) > 0.0)
        {
            for (h, other) in self.groups.iter().enumerate() {
                mixing[g][h] = (1.0 - like_with_like) * activity(own) * activity(other) / mean;
            }
            mixing[g][g] += like_with_like * activity(own) / own.share;
        }
        mixing
    }

    /// ρ·K(pairing).
    pub fn pairing(&self) -> Mixing {
        self.mixing(|group| group.pairing).map(|row| row.map(|mixing| self.rates.rho * mixing))
    }

    pub fn casual_mixing(&self) -> Mixing {
        self.mixing(|group| group.casual)
    }

    pub fn separation(&self, g: usize, h: usize) -> f64 {
        self.rates.sigma * self.groups[g].separation.midpoint(self.groups[h].separation)
    }

    /// Whether people of a group have any partners or casual contacts.
    pub fn is_active(&self, group: usize) -> bool {
        let Group { pairing, casual, .. } = self.groups[group];
        self.rates.rho * pairing + self.rates.omega.mean() * casual > 0.0
    }
}
