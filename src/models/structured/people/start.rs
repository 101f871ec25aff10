//! Draws the people and partnerships with which a run begins.

use super::{
    classes::{Kind, site},
    events::{Town, entry_status},
    population::Population,
};
use crate::models::structured::rules::{Mixing, Rules, SUSCEPTIBLE};
use crate::schema::Sex;
use crate::stochastic::{
    Random,
    draw::{Seeding, apportion},
};
use rand::{RngExt, seq::SliceRandom};

/// Settling takes at most so many events for each binding site.
const MOST_EVENTS_PER_SITE: f64 = 2000.0;

pub enum Beginning {
    /// In an infection-free network, with these pairs as shares of the population.
    Seeded(Mixing, Seeding),
    /// The same, after which this span of time passes before the run begins.
    Settled(Mixing, Seeding, f64),
    /// One single person of this sex is infected.
    Introduction(Mixing, Sex),
    Counted(Census),
}

/// Shares of the population.
pub struct Census {
    /// For each sex and group, by status.
    pub people: [Vec<Vec<f64>>; 2],
    /// By the group and status of the man, and then of the woman.
    pub pairs: Vec<([usize; 4], f64)>,
}

impl Town {
    pub fn new(rules: &Rules, size: u64, beginning: &Beginning, random: &mut Random) -> Self {
        let shares: Vec<f64> = rules.groups.iter().map(|group| group.share).collect();
        let sizes = [size.div_ceil(2), size / 2].map(|people| apportion(people, &shares, random));
        let mut people = Population::new(sizes, rules.rates.capacity);
        match *beginning {
            Beginning::Seeded(ref pairs, seeding) | Beginning::Settled(ref pairs, seeding, _) => {
                people = with_network(people, rules, pairs, random);
                seed(&mut people, rules, seeding, random);
            }
            Beginning::Introduction(ref pairs, sex) => {
                people = with_network(people, rules, pairs, random);
                introduce(&mut people, rules, sex, random);
            }
            Beginning::Counted(ref census) => arrange(&mut people, census, random),
        }
        let mut town = Self::of(rules, people);
        if let Beginning::Settled(.., span) = *beginning {
            town.settle(span, most_events(rules, size), random);
        }
        town
    }
}

fn most_events(rules: &Rules, size: u64) -> u64 {
    (MOST_EVENTS_PER_SITE * rules.rates.capacity.mean() * size as f64) as u64
}

/// An amount, rounded up or down without bias.
fn whole(amount: f64, random: &mut Random) -> u64 {
    (amount + random.random::<f64>()) as u64
}

/// How long the network is left to itself before a run.
///
/// Sites that are bound at random lack one thing: newcomers have had less time to find partners, so
/// numbers of partners vary more. That appears within a few partnerships' time.
pub fn time_to_settle(rules: &Rules) -> f64 {
    const PARTNERSHIPS: f64 = 3.0;
    const NEGLIGIBLE_TURNOVER: f64 = 1e-3;
    let mu = rules.rates.mu;
    let separation = (0..rules.groups.len()).map(|group| rules.separation(group, group));
    let ending = separation.fold(f64::INFINITY, f64::min) + 2.0 * mu;
    let matters = !rules.rates.is_monogamous() && mu > NEGLIGIBLE_TURNOVER * ending;
    if matters { PARTNERSHIPS / ending } else { 0.0 }
}

fn with_network(
    mut people: Population,
    rules: &Rules,
    pairs: &Mixing,
    random: &mut Random,
) -> Population {
    let size = people.size();
    for (g, row) in pairs.iter().enumerate() {
        for (h, share) in row.iter().enumerate() {
            let men = site::free(Sex::Man, g);
            let women = site::free(Sex::Woman, h);
            for _ in 0..whole(share * f64::from(size), random) {
                if people.count_sites(men) * people.count_sites(women) > 0.0 {
                    people.bind(people.pick_site(men, random), people.pick_site(women, random));
                }
            }
        }
    }
    let mut town = Town::of(rules, people);
    town.settle(time_to_settle(rules), most_events(rules, size.into()), random);
    town.into_people()
}

fn seed(people: &mut Population, rules: &Rules, mut seeding: Seeding, random: &mut Random) {
    for person in 0..people.size() {
        if seeding.infects_next(random) {
            people.set_status(person, entry_status(rules, people.kind(person).sex, random));
        }
    }
}

/// Someone chosen at random gives way to an infected single.
fn introduce(people: &mut Population, rules: &Rules, sex: Sex, random: &mut Random) {
    let groups = &people.members[sex as usize];
    let person = random.random_range(groups[0].start..groups[groups.len() - 1].end);
    for site in people.sites_of(person) {
        people.release(site);
    }
    people.set_status(person, entry_status(rules, sex, random));
}

/// Gives people their statuses, and then binds sites at random within each class of pair.
fn arrange(people: &mut Population, census: &Census, random: &mut Random) {
    let mut free_sites = vec![Vec::new(); Kind::CLASSES];
    for sex in Sex::BOTH {
        for (group, shares) in census.people[sex as usize].iter().enumerate() {
            let mut members = people.members[sex as usize][group].clone();
            for (status, count) in
                apportion(members.len() as u64, shares, random).into_iter().enumerate()
            {
                let sites = &mut free_sites[usize::from(Kind { sex, group, status }.class())];
                for person in members.by_ref().take(count as usize) {
                    if status != SUSCEPTIBLE {
                        people.set_status(person, status);
                    }
                    sites.extend(people.sites_of(person));
                }
                sites.shuffle(random);
            }
        }
    }
    for &([his_group, his_status, her_group, her_status], share) in &census.pairs {
        let men = usize::from(Kind { sex: Sex::Man, group: his_group, status: his_status }.class());
        let women =
            usize::from(Kind { sex: Sex::Woman, group: her_group, status: her_status }.class());
        let wanted = whole(share * f64::from(people.size()), random) as usize;
        for _ in 0..wanted.min(free_sites[men].len()).min(free_sites[women].len()) {
            if let Some((his, hers)) = free_sites[men].pop().zip(free_sites[women].pop()) {
                people.bind(his, hers);
            }
        }
    }
}
