//! A rare infection, followed by binding site, for R₀ and the growth rate.
//!
//! The mean field hides who infects whom, so this process is written from the paper's (31) and
//! (32), and not derived from the event list.

use super::parameters::Rates;
use crate::engine::{
    Branching, Failure, Offspring,
    Process::{self, *},
};

/// The nodes of the process. The last three may be reached from any other.
struct Nodes {
    /// A: free.
    free: usize,
    /// C: bound to an infected partner.
    spent: usize,
    /// A choice among the B_j by Q.
    inherited: usize,
}

impl Nodes {
    const BORDER: usize = 3;

    fn of(capacity: usize) -> Self {
        Self { free: capacity, spent: capacity + 1, inherited: capacity + 2 }
    }

    /// B_j: bound to a susceptible who has j partners.
    fn bound(j: usize) -> usize {
        j - 1
    }
}

/// The sites of infected people: the paper's Σ and T.
pub fn sites(rates: &Rates) -> Branching {
    let Rates { capacity: n, sigma, mu, beta, .. } = *rates;
    let network = rates.network();
    let Nodes { free, spent, inherited } = Nodes::of(n);
    let becomes = |node| [Offspring::kept(node)];
    let mut sites = Branching::new(n + Nodes::BORDER, Nodes::BORDER);

    for (j, share) in (1..=n).zip(network.degree_of_new_partner()) {
        let bound = Nodes::bound(j);
        sites.step(Pairing, free, network.binding * share, becomes(bound));
        // The partner gains or loses another partner.
        if j < n {
            let rate = network.binding * (n - j) as f64;
            sites.step(Pairing, bound, rate, becomes(Nodes::bound(j + 1)));
        }
        if j > 1 {
            let rate = (sigma + mu) * (j - 1) as f64;
            sites.step(Separation, bound, rate, becomes(Nodes::bound(j - 1)));
        }
        sites.step(Separation, bound, sigma + mu, becomes(free));
        // All n sites of the partner are born into the next generation.
        let offspring = [
            Offspring::kept(spent),
            Offspring::born(free, n - j),
            Offspring::born(inherited, j - 1),
            Offspring::born(spent, 1),
        ];
        sites.step(Process::TRANSMISSION, bound, beta, offspring);
    }
    sites.step(Separation, spent, sigma + mu, becomes(free));
    for site in 0..inherited {
        sites.step(Exit, site, mu, []);
    }
    let odds = (1..=n).map(Nodes::bound).zip(network.degree_of_partner());
    sites.choice(Process::TRANSMISSION, inherited, odds);
    sites
}

pub fn r0(rates: &Rates) -> Result<f64, Failure> {
    Ok(sites(rates).reproduction_number()?.value)
}

pub fn growth_rate(rates: &Rates) -> Result<f64, Failure> {
    Ok(sites(rates).growth_rate()?.value)
}

/// K of (36): entry (x, y) is the number of sites in state x that one in state y gives rise to, for
/// the states A, B and C.
pub fn next_generation(rates: &Rates) -> Result<Vec<Vec<f64>>, Failure> {
    let n = rates.capacity;
    let sites = sites(rates);
    let Nodes { free, spent, inherited } = Nodes::of(n);
    let row = |born_from: &dyn Fn(usize) -> usize| {
        let mut births = vec![0.0; sites.size()];
        for j in 1..=n {
            births[Nodes::bound(j)] = rates.beta * born_from(j) as f64;
        }
        let totals = sites.collected(births)?;
        Ok(vec![totals[free], totals[inherited], totals[spent]])
    };
    Ok(vec![row(&|j| n - j)?, row(&|j| j - 1)?, row(&|_| 1)?])
}
