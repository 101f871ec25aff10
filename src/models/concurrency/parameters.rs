//! The parameters.

use super::network::Network;
use crate::models::common::{SEPARATION, TURNOVER, lasting};
use crate::schema::{IfAbsent::Opening, Kind, Parameter, parameters, words};

parameters! {
    #[derive(Debug, Clone, Copy, PartialEq)]
    pub struct Rates {
        capacity: usize = Parameter {
            symbol: "n",
            name: "Capacity",
            help: "The maximum number of partners that a person can have at the same time, which \
                   is their number of binding sites.",
            kind: Kind::Count { unbounded: false },
            usual: (1.0, 20.0),
            if_absent: Opening(&[3.0]),
            is_structural: true,
            ..Parameter::RATE
        } => |rates, _| {
            format!("up to {} at a time", words::plural(&rates.capacity.to_string(), "partner"))
        },

        rho: f64 = Parameter {
            symbol: "ρ",
            name: "Pairing",
            help: "Each free binding site gains a partner at the rate ρF, where F is the \
                   proportion of all sites that are free.",
            if_absent: Opening(&[0.25]),
            ..Parameter::RATE
        } => |rates, _| {
            format!("{} of people are single", words::percent(rates.network().degree[0], 2))
        },

        sigma: f64 = Parameter { if_absent: Opening(&[0.5]), ..SEPARATION }
            => |rates, unit| lasting("partnerships last", rates.sigma + 2.0 * rates.mu, unit),

        mu: f64 = Parameter { if_absent: Opening(&[0.04]), ..TURNOVER }
            => |rates, unit| lasting("sexually active for", rates.mu, unit),

        beta: f64 = Parameter {
            symbol: "β",
            name: "Transmission",
            help: "The rate at which an infected person infects each susceptible partner.",
            if_absent: Opening(&[0.2]),
            ..Parameter::RATE
        } => |rates, unit| lasting("infecting a partner takes", rates.beta, unit),
    }
}

impl Rates {
    pub fn network(&self) -> Network {
        Network::new(self.capacity, self.rho, self.sigma, self.mu)
    }

    /// The rates that give the same partnership length and lifetime partners at another capacity,
    /// if any do.
    pub fn with_capacity(&self, capacity: usize) -> Option<Self> {
        if capacity == self.capacity {
            return Some(*self);
        }
        let network = self.network();
        let bound = network.mean_degree() / capacity as f64;
        let rho = (self.sigma + 2.0 * self.mu) * bound / (1.0 - bound).powi(2);
        (bound < 1.0 && network.free > 0.0).then_some(Self { capacity, rho, ..*self })
    }
}
