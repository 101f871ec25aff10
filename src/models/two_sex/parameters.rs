//! The parameters.

use crate::models::common::{lasting, percent};
use crate::schema::{BySex, IfAbsent::Opening, Parameter, TimeUnit, parameters, words};

parameters! {
    #[derive(Debug, Clone, Copy, PartialEq)]
    pub struct Rates {
        nu: BySex = Parameter {
            symbol: "ν",
            name: "Abstaining, susceptible",
            help: "The rate at which a sexually active susceptible person starts to abstain \
                   permanently, and so also stops having children.",
            usual: (0.001, 1.0),
            if_absent: Opening(&[0.005]),
            ..Parameter::RATE
        } => |rates, unit| abstaining(rates.nu, unit),

        alpha: BySex = Parameter {
            symbol: "α",
            name: "Abstaining, infected",
            help: "The rate at which a sexually active infected person starts to abstain \
                   permanently.",
            usual: (0.001, 1.0),
            if_absent: Opening(&[0.005]),
            ..Parameter::RATE
        } => |rates, unit| abstaining(rates.alpha, unit),

        lambda: BySex = Parameter {
            symbol: "λ",
            name: "Transmission",
            help: "An active susceptible person is infected at λ times the prevalence among active \
                   people of the other sex. When it is set by sex, the sex is that of the infected \
                   person.",
            usual: (0.01, 10.0),
            if_absent: Opening(&[0.076]),
            ..Parameter::RATE
        } => |rates, unit| lasting("infection takes at least", rates.lambda.mean(), unit),

        birth: f64 = Parameter {
            symbol: "β",
            name: "Births",
            help: "Children are born at the rate β·FM/(F + M), where F and M are the numbers of \
                   sexually active women and men.",
            usual: (0.01, 10.0),
            if_absent: Opening(&[0.4]),
            ..Parameter::RATE
        } => |rates, unit| {
            let children = words::short(rates.birth / 2.0, 2);
            format!("{children} children a {} for each couple", unit.name())
        },

        female_share: f64 = Parameter {
            symbol: "γ",
            name: "Girls among births",
            help: "The proportion of newborns who are girls.",
            if_absent: Opening(&[0.8]),
            ..Parameter::CHANCE
        } => |rates, _| format!("{} of children are girls", percent(rates.female_share)),

        mu: BySex = Parameter {
            symbol: "μ",
            name: "Mortality",
            help: "The death rate without crowding.",
            usual: (0.001, 1.0),
            if_absent: Opening(&[0.02]),
            ..Parameter::RATE
        } => |rates, unit| lasting("without crowding, life lasts", rates.mu.mean(), unit),

        crowding: f64 = Parameter {
            symbol: "b",
            name: "Crowding",
            help: "Density-dependent mortality: each person in the population adds b to everyone’s \
                   death rate.",
            usual: (1e-7, 1e-3),
            if_absent: Opening(&[1e-5]),
            ..Parameter::RATE
        } => |rates, _| match rates.mu.mean() / rates.crowding {
            people if people.is_normal() => {
                format!("mortality doubles at {} people", words::short(people, 2))
            }
            _ => String::new(),
        },
    }
}

fn abstaining(rate: BySex, unit: TimeUnit) -> String {
    match rate.mean() {
        0.0 => "none of them abstain".to_owned(),
        rate => lasting("they abstain after", rate, unit),
    }
}

impl Rates {
    /// The share of births that is of each sex.
    pub fn birth_shares(&self) -> BySex {
        BySex { men: 1.0 - self.female_share, women: self.female_share }
    }
}
