//! The parameters.

use super::network::{Network, Pairing};
use crate::models::common::{SEPARATION, TURNOVER, lasting, percent};
use crate::schema::{BySex, IfAbsent::*, Kind, Parameter, TimeUnit, parameters, words};

parameters! {
    #[derive(Debug, Clone, Copy, PartialEq)]
    pub struct Rates {
        rho: f64 = Parameter {
            symbol: "ρ",
            name: "Pairing",
            help: "Each single woman forms a partnership at the rate ρ/N with each man who is \
                   below the partner limit.",
            usual: (0.1, 1000.0),
            if_absent: Opening(&[6.0]),
            ..Parameter::RATE
        } => |rates, _| {
            format!("{} of women are single", words::percent(rates.network().single, 2))
        },

        sigma: f64 = Parameter { if_absent: Opening(&[0.8]), ..SEPARATION }
            => |rates, unit| lasting("partnerships last", rates.sigma + 2.0 * rates.mu, unit),

        mu: f64 = Parameter { if_absent: Opening(&[0.04]), ..TURNOVER }
            => |rates, unit| lasting("sexually active for", rates.mu, unit),

        beta: BySex = Parameter {
            symbol: "β",
            name: "Transmission",
            help: "The rate at which an infected person infects each susceptible partner. When it \
                   is set by sex, the sex is that of the infected person.",
            usual: (0.1, 100.0),
            if_absent: Opening(&[5.0]),
            ..Parameter::RATE
        } => |rates, unit| match rates.beta.mean() {
            0.0 => "partners never infect each other".to_owned(),
            beta => lasting("infecting a partner takes", beta, unit),
        },

        omega: BySex = Parameter {
            symbol: "ω",
            name: "Casual contact",
            help: "An infected person infects each susceptible person of the other sex at the rate \
                   ω·c·c′/N. The willingness of each, c and c′, is 1 if single and r if partnered.",
            usual: (0.1, 100.0),
            if_absent: OpeningOr(&[1.5], &[0.0]),
            ..Parameter::RATE
        } => casual_pace,

        r: f64 = Parameter {
            symbol: "r",
            name: "Casual while partnered",
            help: "The willingness of a partnered person to have casual contacts, relative to that \
                   of a single person.",
            if_absent: OpeningOr(&[0.3], &[0.0]),
            ..Parameter::CHANCE
        } => |rates, _| format!("{} as willing as a single person", percent(rates.r)),

        v: BySex = Parameter {
            symbol: "v",
            name: "Partner treatment",
            help: "When someone is diagnosed, each infected partner is also cured with this \
                   probability. When it is set by sex, the sex is that of the diagnosed person.",
            if_absent: OpeningOr(&[0.1], &[0.0]),
            ..Parameter::CHANCE
        } => |rates, _| format!("{} of infected partners are cured too", percent(rates.v.mean())),

        gamma: BySex = Parameter {
            symbol: "γ",
            name: "Recovery",
            help: "The rate at which an infected person is diagnosed and cured, and so becomes \
                   susceptible again.",
            if_absent: OpeningOr(&[0.75], &[0.0]),
            ..Parameter::RATE
        } => |rates, unit| lasting("an infection lasts", rates.gamma.mean() + rates.mu, unit),

        max_partners: Option<usize> = Parameter {
            name: "Partner limit for men",
            help: "The maximum number of partners that a man can have at the same time. A woman \
                   has at most one.",
            kind: Kind::Count { unbounded: true },
            usual: (1.0, 20.0),
            if_absent: Opening(&[f64::INFINITY]),
            is_structural: true,
            ..Parameter::RATE
        } => |rates, _| match rates.max_partners {
            None => "a man may have any number of partners".to_owned(),
            Some(1) => "couples only".to_owned(),
            Some(most) => format!("a man may have up to {most} partners"),
        },
    }
}

fn casual_pace(rates: &Rates, unit: TimeUnit) -> String {
    let network = rates.network();
    let single = network.single.midpoint(network.sizes[0]);
    let willing = single + rates.r * (1.0 - single);
    match rates.omega.mean() * willing / 2.0 {
        0.0 => "no casual transmission".to_owned(),
        rate => lasting("if single, transmits every", rate, unit),
    }
}

impl Rates {
    pub fn pairing(&self) -> Pairing {
        Pairing { rho: self.rho, sigma: self.sigma, mu: self.mu }
    }

    pub fn network(&self) -> Network {
        self.pairing().equilibrium(self.max_partners)
    }

    pub fn has_couples_only(&self) -> bool {
        self.max_partners == Some(1)
    }

    /// The monogamous population with as many partnerships (Leung 3.6).
    pub fn monogamous(&self) -> Self {
        let couples = Self { max_partners: Some(1), ..*self };
        if self.pairing().is_frozen() {
            return couples;
        }
        let network = self.network();
        let rho = 2.0 * (self.sigma + 2.0 * self.mu) * network.mean() / network.single.powi(2);
        Self { rho, ..couples }
    }
}
