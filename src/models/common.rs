//! Parameters, quantities and sentences that several models share.

use super::Card;
use crate::engine::Failure;
use crate::schema::{
    Answer, Inputs, Kind, Outlook, Parameter, Quantity, Role,
    Unit::{Number, Rate, Share, Time},
    Verdict, words,
};
use std::cell::OnceCell;

pub const POPULATION: Parameter = Parameter {
    key: "population",
    symbol: "N",
    name: "Population",
    help: "People at the start of a stochastic run.",
    kind: Kind::Count { unbounded: false },
    role: Role::Setting,
    usual: (2.0, 1e6),
    default: &[500.0],
    if_absent: Some(&[1000.0]),
    restarts: true,
    meaning: |inputs| format!("{} people", words::count(inputs.number("population"))),
    ..Parameter::RATE
};

pub const INITIAL_PREVALENCE: Parameter = Parameter {
    key: "initial_prevalence",
    name: "Initial prevalence",
    help: "The chance that each person is infected at the start.",
    role: Role::Setting,
    default: &[0.04],
    if_absent: Some(&[0.01]),
    restarts: true,
    meaning: |inputs| {
        format!("{}% start infected", words::short(100.0 * inputs.number("initial_prevalence"), 3))
    },
    ..Parameter::CHANCE
};

pub const HORIZON: Parameter = Parameter {
    key: "horizon",
    name: "Horizon",
    help: "How long the equations and the runs are followed.",
    kind: Kind::Duration,
    role: Role::Setting,
    usual: (0.1, 1000.0),
    positive: true,
    default: &[30.0],
    if_absent: Some(&[30.0]),
    restarts: true,
    meaning: |inputs| {
        format!("followed for {}", words::duration(inputs.number("horizon"), inputs.unit))
    },
    ..Parameter::RATE
};

pub const SEPARATION: Parameter = Parameter {
    key: "sigma",
    symbol: "σ",
    name: "Separation",
    help: "The rate at which each partnership ends. It also ends when either partner leaves.",
    meaning: |inputs| {
        lasting("partnerships last", inputs.number("sigma") + 2.0 * inputs.number("mu"), inputs)
    },
    ..Parameter::RATE
};

pub const TURNOVER: Parameter = Parameter {
    key: "mu",
    symbol: "μ",
    name: "Turnover",
    help: "The rate at which each person leaves. Susceptible singles enter to replace them.",
    usual: (0.001, 1.0),
    meaning: |inputs| lasting("people are active for", inputs.number("mu"), inputs),
    ..Parameter::RATE
};

/// Such as "partnerships last 1.1 years", for something that ends at `rate`.
pub fn lasting(subject: &str, rate: f64, inputs: &Inputs) -> String {
    format!("{subject} {}", words::duration(1.0 / rate, inputs.unit)).replace("for for", "for")
}

#[rustfmt::skip]
pub mod quantities {
    use super::*;

    pub const PARTNERSHIP_LENGTH: Quantity = Quantity::new("partnership_length", Time, "Partnership length", "The mean time until partners separate or one leaves: 1/(σ + 2μ).");
    pub const LIFETIME_PARTNERS: Quantity = Quantity::new("lifetime_partners", Number, "Lifetime partners", "The mean number of partnerships that a person forms while active.");
    pub const ACTIVE_LIFETIME: Quantity = Quantity::new("active_lifetime", Time, "Active lifetime", "The mean time from entering the population to leaving it: 1/μ.");
    pub const GROWTH_RATE: Quantity = Quantity::new("growth_rate", Rate, "Growth rate", "The exponential rate at which a rare infection grows. It is 0 where R₀ is 1.");
    pub const DOUBLING_TIME: Quantity = Quantity::new("doubling_time", Time, "Doubling time", "The time in which a rare infection doubles.");
    pub const HALVING_TIME: Quantity = Quantity::new("halving_time", Time, "Halving time", "The time in which a rare infection halves, in the long run.");
    pub const PREVALENCE: Quantity = Quantity::new("prevalence", Share, "Endemic level", "The share of people infected once the infection has settled.");
    pub const PREVALENCE_AT_HORIZON: Quantity = Quantity::new("prevalence_at_horizon", Share, "Prevalence at the horizon", "The share infected at the horizon, by the equations, from the initial prevalence.");
    pub const INFECTED_SD: Quantity = Quantity::new("infected_sd", Number, "Standard deviation of the number infected", "How far the count wanders at the endemic level, in the Ornstein-Uhlenbeck limit.");
}

pub const PACE: Card = Card {
    main: &[("doubling_time", "Doubles in"), ("halving_time", "Halves in")],
    beside: &[("growth_rate", "rate")],
};

/// Answers `growth_rate`, `doubling_time` or `halving_time`.
pub fn pace(key: &str, growth_rate: f64) -> Answer {
    match key {
        "growth_rate" => Answer::Number(growth_rate),
        _ if (key == "doubling_time") != (growth_rate >= 0.0) => Answer::Inapplicable,
        _ => Answer::unless_infinite(
            std::f64::consts::LN_2 / growth_rate.abs(),
            "the growth rate is 0",
        ),
    }
}

/// Answers `partnership_length`, `active_lifetime` or `lifetime_partners`, given the mean number of partners.
pub fn lifetimes(key: &str, sigma: f64, mu: f64, partners: f64) -> Answer {
    let nobody_leaves = "with μ = 0 nobody ever leaves";
    match key {
        "partnership_length" => {
            Answer::unless_infinite(1.0 / (sigma + 2.0 * mu), "with σ = μ = 0 no partnership ends")
        }
        "active_lifetime" => Answer::unless_infinite(1.0 / mu, nobody_leaves),
        _ if partners == 0.0 || sigma + mu == 0.0 => Answer::Number(partners),
        _ => Answer::unless_infinite(partners * (sigma + 2.0 * mu) / mu, nobody_leaves),
    }
}

pub fn verdict(r0: f64, prevalence: f64, growth_rate: f64) -> Verdict {
    let (outlook, sentence) = if prevalence > 0.0 {
        (
            Outlook::Persists,
            format!(
                "The infection persists: {} of people carry it.",
                words::percent(prevalence, 2)
            ),
        )
    } else if (r0 - 1.0).abs() < 1e-9 {
        (
            Outlook::Other,
            "The infection is at its threshold: each case just replaces itself.".to_owned(),
        )
    } else if growth_rate == 0.0 {
        (
            Outlook::Other,
            "The infection cannot spread far, but some who have it never lose it.".to_owned(),
        )
    } else if r0 == 0.0 {
        (Outlook::Clears, "The infection dies out: no chain of transmission can go on.".to_owned())
    } else {
        let cases = words::number(r0, words::digits_beside(1.0, r0, 2));
        (Outlook::Clears, format!("The infection dies out: each case leads to only {cases} more."))
    };
    Verdict { outlook, sentence }
}

/// A result that is worked out at most once.
pub struct Once<T>(OnceCell<Result<T, Failure>>);

impl<T> Default for Once<T> {
    fn default() -> Self {
        Self(OnceCell::new())
    }
}

impl<T> Once<T> {
    pub fn get(&self, work: impl FnOnce() -> Result<T, Failure>) -> Result<&T, Failure> {
        self.0.get_or_init(work).as_ref().map_err(Failure::clone)
    }
}
