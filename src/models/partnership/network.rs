//! The network's equilibrium, which the infection does not affect.

use crate::engine::roots::{crossing, first_where};
use crate::models::lattice::{self, partner_law};
use std::convert::Infallible;

/// Beyond any size that double precision can see: sizes mix Poisson laws with means under 2.
const BEYOND_ALL: usize = 26;

/// The rates that make and end partnerships.
#[derive(Debug, Clone, Copy)]
pub struct Pairing {
    pub rho: f64,
    pub sigma: f64,
    pub mu: f64,
}

#[derive(Debug, Clone)]
pub struct Network {
    /// The share of women who are single.
    pub single: f64,
    /// The share of men with each number of partners.
    pub sizes: Vec<f64>,
}

/// Single women are as many as single men, less the women who are not a man's first partner.
fn single_women(sizes: &[f64]) -> f64 {
    sizes.iter().enumerate().map(|(size, share)| (1.0 - size as f64) * share).sum()
}

impl Pairing {
    /// Whether no partnership ever ends.
    pub fn is_frozen(self) -> bool {
        self.sigma + self.mu == 0.0
    }

    /// The equilibrium when no man has more than `most` partners.
    pub fn equilibrium(self, most: Option<usize>) -> Network {
        let largest = most.unwrap_or(BEYOND_ALL);
        if self.rho == 0.0 || largest == 0 {
            return Network { single: 1.0, sizes: partner_law(largest, |_| 0.0, 1.0, 0.0) };
        }
        if self.is_frozen() {
            return Network { single: 0.0, sizes: frozen_sizes(largest) };
        }
        let single = self.single_share(largest);
        Network { single, sizes: self.sizes(largest, single) }
    }

    /// The law of star sizes when this share of women is single (Leung 2.4).
    fn sizes(self, largest: usize, single: f64) -> Vec<f64> {
        partner_law(largest, |_| self.rho * single / 2.0, self.sigma + self.mu, self.mu)
    }

    /// The share of single women that gives star sizes which leave just so many single.
    fn single_share(self, largest: usize) -> f64 {
        let pairing = self.rho / (self.sigma + 2.0 * self.mu);
        if largest == 1 {
            return 2.0 / (1.0 + (1.0 + 2.0 * pairing).sqrt());
        }
        // With room for all, the share has a closed form. With room for two or more it is under ten
        // times that.
        let least = 2.0 / (2.0 + pairing);
        let most = (10.0 * least).min(1.0);
        let excess = |single: f64| single - single_women(&self.sizes(largest, single));
        let least_excess = excess(least);
        if least_excess >= 0.0 {
            return least;
        }
        let Ok::<_, Infallible>(single) =
            crossing((least, least_excess), (most, excess(most)), |single| Ok(excess(single)));
        single
    }
}

/// Where no partnership ends, many networks are at rest. This is the limit of ever longer
/// partnerships: a Poisson law, cut off at `largest`, that leaves no woman single.
fn frozen_sizes(largest: usize) -> Vec<f64> {
    if largest == 1 {
        return vec![0.0, 1.0];
    }
    let sizes = |gain| partner_law(largest, |_| gain, 1.0, 0.0);
    sizes(first_where(0.5, 2.0, |gain| single_women(&sizes(gain)) <= 0.0))
}

impl Network {
    pub fn mean(&self) -> f64 {
        lattice::mean(0, &self.sizes)
    }

    pub fn variance(&self) -> f64 {
        lattice::variance(0, &self.sizes)
    }

    /// The weight in an infection's spread of the stars just larger than `largest`.
    pub fn neglected(&self, largest: usize) -> f64 {
        let next = self.sizes.get(largest + 1).filter(|&&share| share > 0.0);
        next.map_or(0.0, |share| share * ((largest + 1) as f64).powi(2) / self.mean())
    }

    /// The least size at which the equations can stop and be wrong by about `error` at most.
    pub fn cut_off(&self, error: f64) -> usize {
        (0..self.sizes.len()).find(|&largest| self.neglected(largest) <= error).unwrap_or(0)
    }

    /// The sizes worth listing.
    pub fn listed(&self) -> Vec<f64> {
        const SMALLEST_SHARE: f64 = 1e-12;
        const FEWEST: usize = 8;
        let last = self.sizes.iter().rposition(|&share| share > SMALLEST_SHARE);
        let length = last.map_or(0, |last| last + 1);
        self.sizes.iter().copied().take(length.max(FEWEST)).collect()
    }
}
