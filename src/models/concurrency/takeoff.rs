//! The probability that one infected newcomer starts an epidemic.
//!
//! A person's sites all end with them, so the unit of this branching process is the person. Whom
//! they infect has the degree that the mean field gives to a new or to an older partner, so the
//! process has the paper's R₀.

use super::{parameters::Rates, spread};
use crate::engine::{
    Branching, Failure, Offspring,
    Process::{self, *},
};

/// Kinds of partner that an infected person has: susceptibles whom they met while infected,
const MET: usize = 0;
/// susceptibles whom they had already,
const OLD: usize = 1;
/// and the infected.
const SPENT: usize = 2;

/// How many partners of each kind.
type Partners = [usize; 3];

/// Numbers every way to have up to n partners, from the most down, so that steps join nearby nodes.
struct Nodes {
    capacity: usize,
    all: Vec<Partners>,
    by_place: Vec<usize>,
}

impl Nodes {
    fn new(capacity: usize) -> Self {
        let mut nodes =
            Self { capacity, all: Vec::new(), by_place: vec![0; (capacity + 1).pow(3)] };
        for bound in (0..=capacity).rev() {
            for old in 0..=bound {
                for met in 0..=bound - old {
                    let partners = [met, old, bound - old - met];
                    let place = nodes.place(partners);
                    nodes.by_place[place] = nodes.all.len();
                    nodes.all.push(partners);
                }
            }
        }
        nodes
    }

    fn place(&self, partners: Partners) -> usize {
        partners.iter().fold(0, |place, count| place * (self.capacity + 1) + count)
    }

    fn of(&self, partners: Partners) -> usize {
        self.by_place[self.place(partners)]
    }

    /// The choice of who is infected, by the kind of partner that they were.
    fn infectee(&self, kind: usize) -> usize {
        self.all.len() + kind
    }
}

fn gaining(mut partners: Partners, kind: usize) -> Partners {
    partners[kind] += 1;
    partners
}

fn losing(mut partners: Partners, kind: usize) -> Partners {
    partners[kind] -= 1;
    partners
}

pub fn probability(rates: &Rates) -> Result<f64, Failure> {
    const CHOICES: usize = 2;
    if !spread::sites(rates).is_supercritical() {
        return Ok(0.0);
    }
    let Rates { capacity, sigma, mu, beta, .. } = *rates;
    let network = rates.network();
    let nodes = Nodes::new(capacity);
    let becomes = |partners| Offspring::kept(nodes.of(partners));
    let mut people = Branching::new(nodes.all.len() + CHOICES, CHOICES);

    for (kind, degree) in
        [(MET, network.degree_of_new_partner()), (OLD, network.degree_of_partner())]
    {
        let by_others = others_at_infection(rates, &degree)?.into_iter().enumerate();
        let odds = by_others.map(|(others, odds)| (nodes.of([0, others, 1]), odds));
        people.choice(Process::TRANSMISSION, nodes.infectee(kind), odds);
    }
    for (node, &partners) in nodes.all.iter().enumerate() {
        let free_sites = capacity - partners.iter().sum::<usize>();
        if free_sites > 0 {
            let rate = network.binding * free_sites as f64;
            people.step(Pairing, node, rate, [becomes(gaining(partners, MET))]);
        }
        for kind in [MET, OLD, SPENT].into_iter().filter(|&kind| partners[kind] > 0) {
            let count = partners[kind] as f64;
            let rest = losing(partners, kind);
            people.step(Separation, node, (sigma + mu) * count, [becomes(rest)]);
            if kind != SPENT {
                let infectee = Offspring::born(nodes.infectee(kind), 1);
                let offspring = [becomes(gaining(rest, SPENT)), infectee];
                people.step(Process::TRANSMISSION, node, beta * count, offspring);
            }
        }
        people.step(Exit, node, mu, []);
    }
    Ok(people.survival()?[nodes.of([0, 0, 0])])
}

/// The odds that a susceptible partner has each number of other partners when infected, if their
/// degree starts with the law `start`. They are in proportion to the time spent with that many.
fn others_at_infection(rates: &Rates, start: &[f64]) -> Result<Vec<f64>, Failure> {
    let Rates { capacity: n, sigma, mu, beta, .. } = *rates;
    let binding = rates.network().binding;
    let mut partner = Branching::new(n, 0);
    for others in 0..n {
        let gain = binding * (n - 1 - others) as f64;
        let loss = (sigma + mu) * others as f64;
        partner.step(Pairing, others, gain, [Offspring::kept(others + 1)]);
        partner.step(Separation, others, loss, [Offspring::kept(others.saturating_sub(1))]);
        // They are infected, or the partnership ends.
        partner.step(Exit, others, beta + (sigma + mu) + mu, []);
    }
    let time_with = |others| {
        let times = partner.collected((0..n).map(|node| f64::from(node == others)).collect())?;
        Ok(times.iter().zip(start).map(|(time, share)| time * share).sum())
    };
    (0..n).map(time_with).collect()
}
