//! The parameters that every scenario has. Those of its groups and stages are in `table.rs`.

use crate::models::common::{SEPARATION, TURNOVER, lasting, percent};
use crate::schema::{
    BySex,
    IfAbsent::{Neutral, Opening},
    Kind, Parameter, Sex, parameters, words,
};

parameters! {
    #[derive(Debug, Clone, Copy, PartialEq)]
    pub struct Rates {
        rho: f64 = Parameter {
            symbol: "ρ",
            name: "Pairing",
            help: "Each free binding site of a man binds each free site of a woman at the rate \
                   ρ/N, times the mixing of their groups.",
            if_absent: Opening(&[100.0]),
            usual: (0.01, 1000.0),
            ..Parameter::RATE
        } => |rates, _| {
            if rates.rho > 0.0 { "how quickly partners are found" } else { "nobody has partners" }
                .to_owned()
        },
        sigma: f64 = Parameter { if_absent: Opening(&[2.0]), ..SEPARATION }
            => |rates, unit| lasting("partnerships last", rates.sigma + 2.0 * rates.mu, unit),
        mu: f64 = Parameter { if_absent: Opening(&[0.0286]), ..TURNOVER }
            => |rates, unit| lasting("sexually active for", rates.mu, unit),
        beta: BySex = Parameter {
            symbol: "β",
            name: "Transmission",
            help: "The rate at which an infected person infects each susceptible partner, times \
                   the infectivity of their stage. It goes by the sex of the infected person.",
            if_absent: Opening(&[0.2]),
            ..Parameter::RATE
        } => |rates, unit| lasting("at infectivity 1, it takes", rates.beta.mean(), unit),
        omega: BySex = Parameter {
            symbol: "ω",
            name: "Casual contact",
            help: "A single infected person infects each single person of the other sex at the \
                   rate ω/N, times their infectivity and the mixing of their groups.",
            ..Parameter::RATE
        } => |rates, unit| match rates.omega.mean() {
            0.0 => "no casual transmission".to_owned(),
            omega => lasting("if single, transmits every", omega / 2.0, unit),
        },
        r: f64 = Parameter {
            symbol: "r",
            name: "Casual while partnered",
            help: "How willing someone with a full set of partners is to have casual contacts, \
                   relative to a single person.",
            ..Parameter::CHANCE
        } => |rates, _| format!("{} as willing as a single person", percent(rates.r)),
        v: BySex = Parameter {
            symbol: "v",
            name: "Partner treatment",
            help: "The probability that each partner in a treatable stage is treated too when \
                   someone is diagnosed. It goes by the sex of the person diagnosed.",
            ..Parameter::CHANCE
        } => |rates, _| {
            if rates.gamma.mean() + rates.screening.mean() == 0.0 {
                return "no effect until someone is diagnosed".to_owned();
            }
            format!("{} of partners are treated too", percent(rates.v.mean()))
        },
        gamma: BySex = Parameter {
            symbol: "γ",
            name: "Seeking care",
            help: "People in a treatable stage are diagnosed at γ times that stage’s symptoms, on \
                   top of screening.",
            ..Parameter::RATE
        } => |rates, unit| match rates.gamma.mean() {
            0.0 => "symptoms lead to no diagnosis".to_owned(),
            gamma => lasting("with symptoms, it takes", gamma, unit),
        },
        screening: BySex = Parameter {
            name: "Screening",
            help: "The rate at which everyone is tested. Those in a treatable stage are diagnosed.",
            usual: (0.01, 10.0),
            ..Parameter::RATE
        } => |rates, unit| match rates.screening.mean() {
            0.0 => "nobody is screened".to_owned(),
            screening => lasting("tested every", screening, unit),
        },
        capacity: BySex = Parameter {
            symbol: "n",
            name: "Capacity",
            help: "The most partners that a person can have at the same time, which is their \
                   number of binding sites.",
            kind: Kind::Count { unbounded: false },
            usual: (1.0, 20.0),
            if_absent: Neutral(&[1.0]),
            is_structural: true,
            ..Parameter::RATE
        } => |rates, _| {
            let most = rates.capacity.men.max(rates.capacity.women);
            format!("up to {} at a time", words::plural(&words::count(most), "partner"))
        },
        assortativity: f64 = Parameter {
            symbol: "ε",
            name: "Like-with-like mixing",
            help: "The weight of mixing within one’s own risk group. At 0, people mix in \
                   proportion to their activity. At 1, the groups never meet.",
            ..Parameter::CHANCE
        } => |rates, _| format!("{} of mixing is kept within groups", percent(rates.assortativity)),
    }
}

impl Rates {
    pub fn is_monogamous(&self) -> bool {
        self.capacity == BySex::both(1.0)
    }

    /// A person's binding sites beside any one of them.
    pub fn other_sites(&self, sex: Sex) -> f64 {
        self.capacity.of(sex) - 1.0
    }
}
