//! The network's equilibrium, which the infection does not affect.

use super::parameters::Rates;
use crate::engine::roots::{crossing, first_where};
use crate::models::lattice::{moments, partner_law};
use std::convert::Infallible;

/// Beyond any size that double precision can see: sizes mix Poisson laws with means under 2.
const BEYOND_ALL: usize = 26;

#[derive(Debug, Clone)]
pub struct Network {
    /// The share of women who are single.
    pub single: f64,
    /// The share of men with each number of partners.
    pub sizes: Vec<f64>,
}

impl Network {
    pub fn of(rates: &Rates) -> Self {
        Self::up_to(rates.max_partners.unwrap_or(BEYOND_ALL), rates)
    }

    /// The equilibrium when no man has more than `largest` partners.
    pub fn up_to(largest: usize, rates: &Rates) -> Self {
        let &Rates { rho, sigma, mu, .. } = rates;
        if rho == 0.0 || largest == 0 {
            return Self { single: 1.0, sizes: partner_law(largest, |_| 0.0, 1.0, 0.0) };
        }
        // Single women are as many as single men, less the women who are not a man's first partner.
        let single = |sizes: &[f64]| {
            sizes.iter().enumerate().map(|(k, share)| (1.0 - k as f64) * share).sum::<f64>()
        };
        if rates.is_frozen() {
            // Many networks are at rest. This is the limit of ever longer partnerships.
            let sizes = |gain| partner_law(largest, |_| gain, 1.0, 0.0);
            let sizes = if largest == 1 {
                vec![0.0, 1.0]
            } else {
                sizes(first_where(0.5, 2.0, |g| single(&sizes(g)) <= 0.0))
            };
            return Self { single: 0.0, sizes };
        }
        let (sizes, pairing) = (
            |share: f64| partner_law(largest, |_| rho * share / 2.0, sigma + mu, mu),
            rho / (sigma + 2.0 * mu),
        );
        let share = if largest == 1 {
            2.0 / (1.0 + (1.0 + 2.0 * pairing).sqrt())
        } else {
            // With room for all, the share has a closed form. With room for two or more it is under ten times that.
            let least = 2.0 / (2.0 + pairing);
            let (most, excess) =
                ((10.0 * least).min(1.0), |share: f64| share - single(&sizes(share)));
            let Ok::<_, Infallible>(share) = match excess(least) {
                low if low < 0.0 => {
                    crossing((least, low), (most, excess(most)), |share| Ok(excess(share)))
                }
                _ => Ok(least),
            };
            share
        };
        Self { single: share, sizes: sizes(share) }
    }

    pub fn mean(&self) -> f64 {
        moments(0, &self.sizes).0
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
        let length = self.sizes.iter().rposition(|&share| share > 1e-12).map_or(0, |last| last + 1);
        self.sizes.iter().copied().take(length.max(8)).collect()
    }
}
