//! Parameters, quantities and sentences that several models share.

use super::course::Equations;
use crate::engine::Failure;
use crate::schema::{
    Answer, IfAbsent, Inputs, Kind, Outlook, Parameter, ParameterId, Role, TimeUnit, Verdict, words,
};
use std::{cell::OnceCell, f64::consts::LN_2};

/// The settings, in the order of their keys in `ParameterId`, with the opening scenario's values.
pub const fn settings(
    population: &'static [f64],
    horizon: &'static [f64],
) -> [Parameter; ParameterId::SETTINGS] {
    const SETTING: Parameter =
        Parameter { role: Role::Setting, is_structural: true, ..Parameter::RATE };
    [
        Parameter {
            key: "population",
            symbol: "N",
            name: "Population",
            help: "The number of people at the start of a stochastic run.",
            kind: Kind::Count { unbounded: false },
            usual: (2.0, 1e6),
            if_absent: IfAbsent::OpeningOr(population, &[1000.0]),
            ..SETTING
        },
        Parameter {
            key: "initial_prevalence",
            name: "Initial prevalence",
            help: "The probability that each person is infected at the start.",
            kind: Kind::Chance,
            usual: (0.0, 1.0),
            if_absent: IfAbsent::OpeningOr(&[0.04], &[0.01]),
            ..SETTING
        },
        Parameter {
            key: "initial_infected",
            name: "First cases",
            help: "The exact number of people infected at the start, chosen at random.",
            kind: Kind::Count { unbounded: false },
            usual: (1.0, 1e6),
            if_absent: IfAbsent::Neutral(&[]),
            instead_of: Some(ParameterId::INITIAL_PREVALENCE),
            ..SETTING
        },
        Parameter {
            key: "horizon",
            name: "Time horizon",
            help: "The length of time for which the deterministic model and the stochastic runs \
                   are followed.",
            kind: Kind::Duration,
            usual: (0.1, 1000.0),
            positive: true,
            if_absent: IfAbsent::OpeningOr(horizon, &[30.0]),
            ..SETTING
        },
    ]
}

pub fn setting_meaning(setting: ParameterId, inputs: &Inputs) -> Option<String> {
    let value = inputs.get(setting);
    match setting {
        ParameterId::POPULATION => Some(format!("{} people", words::count(value))),
        ParameterId::INITIAL_PREVALENCE => Some(format!("{} start infected", percent(value))),
        ParameterId::INITIAL_INFECTED => {
            Some(format!("{} of the population", percent(inputs.initial_prevalence())))
        }
        ParameterId::HORIZON => {
            Some(format!("followed for {}", words::duration(value, inputs.unit)))
        }
        _ => None,
    }
}

pub const SEPARATION: Parameter = Parameter {
    symbol: "σ",
    name: "Separation",
    help: "The rate at which partners separate. A partnership also ends when either partner \
           leaves the population.",
    ..Parameter::RATE
};

pub const TURNOVER: Parameter = Parameter {
    symbol: "μ",
    name: "Turnover",
    help: "The rate at which each person leaves the sexually active population. Susceptible \
           single people enter to replace those who leave.",
    usual: (0.001, 1.0),
    ..Parameter::RATE
};

/// Such as "partnerships last 1.1 years", for something that ends at `rate`.
pub fn lasting(subject: &str, rate: f64, unit: TimeUnit) -> String {
    format!("{subject} {}", words::duration(1.0 / rate, unit)).replace("for for", "for")
}

/// A share that a user chose, with no trailing zeros.
pub fn percent(share: f64) -> String {
    format!("{}%", words::short(100.0 * share, 3))
}

pub mod quantities {
    use crate::schema::{Quantity, Unit::*};

    pub const PARTNERSHIP_LENGTH: Quantity = Quantity::new(
        "partnership_length",
        Time,
        "Partnership duration",
        "The mean time until the partners separate or one of them leaves the population: 1/(σ + \
         2μ).",
    );
    pub const LIFETIME_PARTNERS: Quantity = Quantity::new(
        "lifetime_partners",
        Number,
        "Lifetime partners",
        "The mean number of partnerships that a person forms while sexually active.",
    );
    pub const ACTIVE_LIFETIME: Quantity = Quantity::new(
        "active_lifetime",
        Time,
        "Sexually active lifetime",
        "The mean time from entering the population to leaving it: 1/μ.",
    );
    pub const GROWTH_RATE: Quantity = Quantity::new(
        "growth_rate",
        Rate,
        "Growth rate",
        "The exponential growth rate of prevalence while the infection is rare. It is 0 when R₀ \
         is 1.",
    );
    pub const DOUBLING_TIME: Quantity = Quantity::new(
        "doubling_time",
        Time,
        "Doubling time",
        "The time that prevalence takes to double while the infection is rare.",
    );
    pub const HALVING_TIME: Quantity = Quantity::new(
        "halving_time",
        Time,
        "Halving time",
        "The time that prevalence takes to halve once its decline has become exponential.",
    );
    pub const PREVALENCE: Quantity = Quantity::new(
        "prevalence",
        Share,
        "Endemic prevalence",
        "The proportion of people who are infected at the endemic equilibrium.",
    );
    pub const INCIDENCE: Quantity = Quantity::new(
        "incidence",
        Incidence,
        "Endemic incidence",
        "The rate of new infections at the endemic state, reinfections included, per person of \
         the whole population.",
    );
    pub const INFECTED_SD: Quantity = Quantity::new(
        "infected_sd",
        Number,
        "Standard deviation of the number infected",
        "The size of random fluctuations about the endemic equilibrium, from the \
         Ornstein-Uhlenbeck (diffusion) approximation.",
    )
    .slow();
}

/// Why a survey's figure cannot be as high as one likes.
pub mod ceilings {
    pub const NONE: &str = "It would need a rate too small to compute with.";
    pub const SHARE: &str = "It is a share of people.";
    pub const PARTNERSHIP_LENGTH: &str = "A partnership also ends when either partner leaves, so \
                                          on average it lasts at most half the active lifetime.";
    pub const LIFETIME_PARTNERS: &str = "The partnerships must fit into an active lifetime, and \
                                         each woman (or binding site) holds only one at a time.";
    pub const INFECTIOUS_PERIOD: &str =
        "An infection also ends when its host leaves, so it cannot outlast the active lifetime.";
    pub const PREVALENCE: &str =
        "Even instant transmission reaches only present partners, so the partnerships set a limit.";
    pub const PARTNERS_AT_ONCE: &str = "Nobody can have more partners at once than the capacity.";
}

pub fn doubling_time(growth_rate: f64) -> Answer {
    if growth_rate < 0.0 {
        return Answer::Inapplicable;
    }
    Answer::unless_infinite(LN_2 / growth_rate.abs(), "the growth rate is 0")
}

pub fn halving_time(growth_rate: f64) -> Answer {
    if growth_rate < 0.0 { doubling_time(-growth_rate) } else { Answer::Inapplicable }
}

pub const NOBODY_LEAVES: &str = "with μ = 0 nobody ever leaves";

pub fn partnership_length(sigma: f64, mu: f64) -> Answer {
    Answer::unless_infinite(1.0 / (sigma + 2.0 * mu), "with σ = μ = 0 no partnership ends")
}

pub fn active_lifetime(mu: f64) -> Answer {
    Answer::unless_infinite(1.0 / mu, NOBODY_LEAVES)
}

/// Given the mean number of `partners` at one time.
pub fn lifetime_partners(sigma: f64, mu: f64, partners: f64) -> Answer {
    if partners == 0.0 || sigma + mu == 0.0 {
        return Answer::Number(partners);
    }
    Answer::unless_infinite(partners * (sigma + 2.0 * mu) / mu, NOBODY_LEAVES)
}

/// A time course that overflows, or has no state to start from, has not failed: there is no such
/// number.
pub fn undefined_or(
    equations: &Equations,
    answer: Result<Answer, Failure>,
) -> Result<Answer, Failure> {
    const OVERFLOW: &str =
        "before the horizon, some compartments become too large or too small to compute";
    match answer {
        Err(Failure::Stalled(_)) if equations.may_overflow => {
            Ok(Answer::Undefined(OVERFLOW.to_owned()))
        }
        Err(failure @ (Failure::NoEndemicState | Failure::NoEquations)) => {
            Ok(Answer::Undefined(failure.to_string()))
        }
        other => other,
    }
}

/// Closer to 1 than this, R₀ is taken to be at the threshold.
pub const AT_THRESHOLD: f64 = 1e-9;

pub fn persists(prevalence: f64) -> Verdict {
    let share = words::percent(prevalence, 2);
    Verdict::new(Outlook::Persists, format!("The infection persists, at a prevalence of {share}."))
}

pub fn verdict(r0: f64, prevalence: f64, growth_rate: f64) -> Verdict {
    if prevalence > 0.0 {
        persists(prevalence)
    } else if (r0 - 1.0).abs() < AT_THRESHOLD {
        let sentence = "The infection is at its threshold: each case causes one more on average.";
        Verdict::new(Outlook::Other, sentence)
    } else if growth_rate == 0.0 {
        let sentence =
            "The infection cannot spread widely, but some people stay infected for ever.";
        Verdict::new(Outlook::Other, sentence)
    } else if r0 == 0.0 {
        Verdict::new(Outlook::Clears, "The infection dies out: there is no onward transmission.")
    } else {
        let cases = words::number(r0, words::digits_beside(1.0, r0, 2));
        let sentence = format!("The infection dies out: each case causes only {cases} new cases.");
        Verdict::new(Outlook::Clears, sentence)
    }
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
        self.0.get_or_init(work).as_ref().map_err(|failure| *failure)
    }
}
