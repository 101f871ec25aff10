//! The network's equilibrium. Numbers in brackets are the paper's equations.

use crate::models::lattice::{mean, partner_law, variance};

#[derive(Debug, Clone)]
pub struct Network {
    capacity: usize,
    sigma: f64,
    mu: f64,
    /// F, the share of sites that are free (5).
    pub free: f64,
    /// ρF, the rate at which a free site binds.
    pub binding: f64,
    /// P, from 0 partners up.
    pub degree: Vec<f64>,
}

impl Network {
    pub fn new(capacity: usize, rho: f64, sigma: f64, mu: f64) -> Self {
        if rho == 0.0 {
            let degree = all_at(0, capacity + 1);
            return Self { capacity, sigma, mu, free: 1.0, binding: 0.0, degree };
        }
        let free = 2.0 / (1.0 + (1.0 + 4.0 * rho / (sigma + 2.0 * mu)).sqrt());
        let binding = rho * free;
        let degree = if free == 0.0 {
            all_at(capacity, capacity + 1)
        } else {
            partner_law(capacity, |k| binding * (capacity - k) as f64, sigma + mu, mu)
        };
        Self { capacity, sigma, mu, free, binding, degree }
    }

    pub fn mean_degree(&self) -> f64 {
        mean(0, &self.degree)
    }

    /// The share of people with two or more partners.
    pub fn overlapping(&self) -> f64 {
        self.degree[2..].iter().fold(0.0, |sum, share| sum + share).min(1.0)
    }

    /// The mean number of other partners that a partner has.
    pub fn concurrency_index(&self) -> f64 {
        mean(0, &self.degree_of_partner())
    }

    /// q, from 1 partner up: the degree of someone who has just gained one (7).
    pub fn degree_of_new_partner(&self) -> Vec<f64> {
        self.reweighted(|k| (self.capacity - k + 1) as f64 * self.degree[k - 1], self.capacity)
    }

    /// Q, from 1 partner up: the degree of someone in a random partnership (8).
    pub fn degree_of_partner(&self) -> Vec<f64> {
        self.reweighted(|k| k as f64 * self.degree[k], 1)
    }

    /// Normalises weights on 1 to n. Where all vanish, the law's limit is all at `limit`.
    fn reweighted(&self, weight: impl Fn(usize) -> f64, limit: usize) -> Vec<f64> {
        let total: f64 = (1..=self.capacity).map(&weight).sum();
        if total > 0.0 {
            (1..=self.capacity).map(|k| weight(k) / total).collect()
        } else {
            all_at(limit - 1, self.capacity)
        }
    }

    /// The correlation between two partners' degrees, unless those never vary.
    ///
    /// Given a partnership's age s the two are independent, and each one's mean degree is short of
    /// its limit by (n − 1)·Y·e^(−κs), with Y from (63). The covariance is the variance of that
    /// over s, which extends appendix B.
    pub fn degree_correlation(&self) -> Option<f64> {
        let Self { capacity, sigma, mu, binding, .. } = *self;
        let ending = sigma + 2.0 * mu;
        let kappa = binding + sigma + mu;
        let y = binding * mu * (kappa + ending) / (ending * kappa * (2.0 * kappa + mu));
        let variance_of_decay =
            ending * kappa * kappa / ((ending + 2.0 * kappa) * (ending + kappa).powi(2));
        let covariance = ((capacity - 1) as f64 * y).powi(2) * variance_of_decay;
        let variance = variance(1, &self.degree_of_partner());
        (variance > 0.0).then(|| covariance / variance)
    }
}

fn all_at(place: usize, length: usize) -> Vec<f64> {
    (0..length).map(|k| f64::from(k == place)).collect()
}
