//! A rare infection, followed by binding site (for R₀ and growth) and by person (for the chance of taking off).

use super::network::Network;
use crate::engine::{Branching, Failure, Offspring};

/// Nodes of the sites' process. B_j, a site bound to a susceptible who has j partners, is node j − 1.
struct Nodes {
    /// A: free.
    free: usize,
    /// C: bound to an infected partner.
    spent: usize,
    /// A choice among the B_j by Q.
    inherited: usize,
}

impl Nodes {
    fn of(network: &Network) -> Self {
        Self {
            free: network.capacity,
            spent: network.capacity + 1,
            inherited: network.capacity + 2,
        }
    }
}

/// The sites of infected people: Σ and T of (31) and (32).
pub fn sites(network: &Network) -> Branching {
    let &Network { capacity: n, sigma, mu, beta, .. } = network;
    let Nodes { free, spent, inherited } = Nodes::of(network);
    let mut sites = Branching::new(n + 3, 3);
    let mut step = |from, rate, to: &[Offspring]| sites.step(0, from, rate, to.iter().copied());
    for (j, share) in (1..=n).zip(network.degree_of_new_partner()) {
        let bound = j - 1;
        step(free, network.binding() * share, &[Offspring::kept(bound)]);
        step(bound, network.binding() * (n - j) as f64, &[Offspring::kept(bound + 1)]);
        step(bound, (sigma + mu) * (j - 1) as f64, &[Offspring::kept(bound.saturating_sub(1))]);
        step(bound, sigma + mu, &[Offspring::kept(free)]);
        let born = [(free, n - j), (inherited, j - 1), (spent, 1)]
            .map(|(node, count)| Offspring::born(node, count));
        step(bound, beta, &[Offspring::kept(spent), born[0], born[1], born[2]]);
    }
    step(spent, sigma + mu, &[Offspring::kept(free)]);
    (0..inherited).for_each(|site| step(site, mu, &[]));
    sites.choice(0, inherited, network.degree_of_partner().into_iter().enumerate());
    sites
}

/// K of (36): entry (x, y) is the number of sites in state x that one in state y gives rise to, for A, B and C.
pub fn next_generation(network: &Network) -> Result<Vec<Vec<f64>>, Failure> {
    let (n, sites, nodes) = (network.capacity, sites(network), Nodes::of(network));
    let row = |count: &dyn Fn(usize) -> usize| {
        let reward =
            (1..=sites.size()).map(|j| if j <= n { network.beta * count(j) as f64 } else { 0.0 });
        let totals = sites.collected(reward.collect())?;
        Ok([nodes.free, nodes.inherited, nodes.spent].map(|node| totals[node]).to_vec())
    };
    [row(&|j| n - j), row(&|j| j - 1), row(&|_| 1)].into_iter().collect()
}

/// The chance that one infected newcomer starts an epidemic.
///
/// A person's sites all end with them, so the unit here is the person: so many sites bound to susceptibles whom they
/// met while infected, so many to those they had already, and so many to infected partners. Whom they infect has the
/// degree that the mean field gives each of the two kinds, so this process has the paper's R₀.
pub fn takeoff(network: &Network) -> Result<f64, Failure> {
    if !sites(network).is_supercritical() {
        return Ok(0.0);
    }
    let &Network { capacity: n, sigma, mu, beta, .. } = network;
    let states: Vec<[usize; 3]> = (0..=n)
        .rev()
        .flat_map(|bound| {
            (0..=bound).flat_map(move |old| {
                (0..=bound - old).map(move |met| [met, old, bound - old - met])
            })
        })
        .collect();
    let place = |[met, old, spent]: [usize; 3]| (met * (n + 1) + old) * (n + 1) + spent;
    let mut index = vec![0; (n + 1).pow(3)];
    states.iter().enumerate().for_each(|(node, &state)| index[place(state)] = node);

    let mut people = Branching::new(states.len() + 2, 2);
    for (kind, start) in
        [network.degree_of_new_partner(), network.degree_of_partner()].iter().enumerate()
    {
        let degrees = degree_at_infection(network, start)?;
        people.choice(
            0,
            states.len() + kind,
            degrees
                .into_iter()
                .enumerate()
                .map(|(others, odds)| (index[place([0, others, 1])], odds)),
        );
    }
    for (node, &state) in states.iter().enumerate() {
        let shifted = |from: Option<usize>, to: Option<usize>| {
            let counts = [0, 1, 2].map(|kind| {
                state[kind] + usize::from(to == Some(kind)) - usize::from(from == Some(kind))
            });
            Offspring::kept(index[place(counts)])
        };
        if let room @ 1.. = n - state.iter().sum::<usize>() {
            people.step(0, node, network.binding() * room as f64, [shifted(None, Some(0))]);
        }
        for kind in (0..3).filter(|&kind| state[kind] > 0) {
            people.step(0, node, (sigma + mu) * state[kind] as f64, [shifted(Some(kind), None)]);
            if kind < 2 {
                let offspring =
                    [shifted(Some(kind), Some(2)), Offspring::born(states.len() + kind, 1)];
                people.step(0, node, beta * state[kind] as f64, offspring);
            }
        }
        people.step(0, node, mu, []);
    }
    Ok(people.survival()?[index[place([0, 0, 0])]])
}

/// The odds that a susceptible partner whose degree has the law `start` has each degree when infected.
fn degree_at_infection(network: &Network, start: &[f64]) -> Result<Vec<f64>, Failure> {
    let (n, losing) = (network.capacity, network.sigma + network.mu);
    let mut partner = Branching::new(n, 0);
    for others in 0..n {
        partner.step(
            0,
            others,
            network.binding() * (n - 1 - others) as f64,
            [Offspring::kept(others + 1)],
        );
        partner.step(
            0,
            others,
            losing * others as f64,
            [Offspring::kept(others.saturating_sub(1))],
        );
        partner.step(0, others, network.beta + losing + network.mu, []);
    }
    let time_at = |others| {
        let times = partner.collected((0..n).map(|node| f64::from(node == others)).collect())?;
        Ok(times.iter().zip(start).map(|(time, share)| time * share).sum())
    };
    (0..n).map(time_at).collect()
}
