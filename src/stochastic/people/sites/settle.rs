//! The network at the start of a run.

use super::{SiteRules, Sites};
use crate::stochastic::Random;
use libm::{exp, expm1, log1p};
use rand::RngExt;

impl Sites {
    /// Draws the network's equilibrium. Two partners have only their partnership's age in common, so each site draws
    /// that age from its owner's history, and sites of like age are joined. This gives the degree correlation too.
    pub(super) fn settle(&mut self, random: &mut Random) {
        let SiteRules { rho, sigma, mu, .. } = self.rules;
        let (ending, lasting) = (sigma + mu, sigma + 2.0 * mu);
        if rho == 0.0 {
            return;
        }
        let binding = ((lasting * (lasting + 4.0 * rho)).sqrt() - lasting).max(0.0) / 2.0;
        let mixing = binding + ending;
        // A wait at `rate` that is known to be over within `limit`.
        let wait =
            |rate: f64, limit: f64, uniform: f64| -log1p(uniform * expm1(-rate * limit)) / rate;

        let mut bound: Vec<(f32, u32)> = Vec::new();
        for person in 0..self.people.len() as u32 {
            let age =
                if mu > 0.0 { wait(mu, f64::INFINITY, random.random()) } else { f64::INFINITY };
            let occupied =
                if mixing > 0.0 { -binding / mixing * expm1(-mixing * age) } else { 1.0 };
            // The part of that chance which is due to the site having started free.
            let early = -binding / mixing * exp(-ending * age) * expm1(-binding * age);
            for site in self.sites_of(person) {
                let (chance, uniform) = (random.random::<f64>(), random.random::<f64>());
                if chance < occupied {
                    let together = match mu {
                        0.0 => uniform,
                        _ if chance < early => age - wait(binding, age, uniform),
                        _ => wait(ending, age, uniform),
                    };
                    bound.push((together as f32, site));
                }
            }
        }
        bound.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        for first in (0..bound.len()).step_by(2) {
            let near = first + 1..bound.len().min(first + 64);
            if let Some(second) =
                near.into_iter().find(|&second| self.may_bind(bound[first].1, bound[second].1))
            {
                bound.swap(first + 1, second);
                self.bind(bound[first].1, bound[first + 1].1);
            }
        }
    }
}
