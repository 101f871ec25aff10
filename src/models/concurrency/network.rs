//! The rates, and the network's equilibrium. Numbers in brackets are the paper's equations.

use crate::models::lattice::{moments, partner_law};
use crate::schema::Inputs;

#[derive(Debug, Clone)]
pub struct Network {
    pub capacity: usize,
    pub rho: f64,
    pub sigma: f64,
    pub mu: f64,
    pub beta: f64,
    /// F, the share of sites that are free (5).
    pub free: f64,
    /// P, from 0 partners up.
    pub degree: Vec<f64>,
}

impl Network {
    pub fn of(inputs: &Inputs) -> Self {
        let [capacity, rho, sigma, mu, beta] =
            ["capacity", "rho", "sigma", "mu", "beta"].map(|key| inputs.number(key));
        Self::new(capacity as usize, rho, sigma, mu, beta)
    }

    fn new(capacity: usize, rho: f64, sigma: f64, mu: f64, beta: f64) -> Self {
        let free = if rho == 0.0 {
            1.0
        } else {
            2.0 / (1.0 + (1.0 + 4.0 * rho / (sigma + 2.0 * mu)).sqrt())
        };
        let degree = match free {
            0.0 => only(capacity, capacity + 1),
            _ if rho == 0.0 => only(0, capacity + 1),
            _ => partner_law(capacity, |k| rho * free * (capacity - k) as f64, sigma + mu, mu),
        };
        Self { capacity, rho, sigma, mu, beta, free, degree }
    }

    /// The network of another capacity with the same partnership length and lifetime partners, if there is one.
    pub fn with_capacity(&self, capacity: usize) -> Option<Self> {
        let bound = self.mean_degree() / capacity as f64;
        let rho = (self.sigma + 2.0 * self.mu) * bound / (1.0 - bound).powi(2);
        match capacity == self.capacity {
            true => Some(self.clone()),
            false => (bound < 1.0 && self.free > 0.0)
                .then(|| Self::new(capacity, rho, self.sigma, self.mu, self.beta)),
        }
    }

    /// The rate at which a free site binds.
    pub fn binding(&self) -> f64 {
        self.rho * self.free
    }

    pub fn mean_degree(&self) -> f64 {
        moments(0, &self.degree).0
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
            only(limit - 1, self.capacity)
        }
    }

    /// The correlation between two partners' degrees, unless those never vary.
    ///
    /// Given a partnership's age s the two are independent, and each one's mean degree is short of its limit by
    /// (n − 1)·Y·e^(−κs), with Y from (63). The covariance is the variance of that over s, which extends appendix B.
    pub fn degree_correlation(&self) -> Option<f64> {
        let (binding, ending) = (self.binding(), self.sigma + 2.0 * self.mu);
        let kappa = binding + self.sigma + self.mu;
        let y = binding * self.mu * (kappa + ending) / (ending * kappa * (2.0 * kappa + self.mu));
        let varying = ending * kappa * kappa / ((ending + 2.0 * kappa) * (ending + kappa).powi(2));
        let variance = moments(1, &self.degree_of_partner()).1;
        (variance > 0.0).then(|| ((self.capacity - 1) as f64 * y).powi(2) * varying / variance)
    }
}

fn only(place: usize, length: usize) -> Vec<f64> {
    (0..length).map(|k| f64::from(k == place)).collect()
}
