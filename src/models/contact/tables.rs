//! Parameters, results and presets.

use super::complexes::Mixture;
use crate::models::{
    Card, Preset,
    common::{HORIZON, INITIAL_PREVALENCE, PACE, POPULATION, lasting, quantities::*},
};
use crate::schema::{Inputs, Kind, Parameter, Quantity, Role, Shape, Unit::*, words};

/// A rate that a file may leave out.
const fn optional(default: &'static [f64]) -> Parameter {
    Parameter { default, if_absent: Some(default), ..Parameter::RATE }
}

fn in_contact(inputs: &Inputs) -> String {
    let balance = Mixture::of(inputs).balance();
    balance.map_or(String::new(), |balance| {
        format!("{} are in contact", words::percent(balance.contact_fraction, 2))
    })
}

pub static PARAMETERS: [Parameter; 12] = [
    Parameter {
        key: "theta",
        symbol: "θ",
        name: "Affinity",
        help: "For each two types, the rate constant for meeting over that for parting. The slider moves the mean entry.",
        kind: Kind::Amount,
        shape: Shape::Matrix,
        default: &[0.2, 1.5, 1.5, 0.4],
        meaning: in_contact,
        ..Parameter::RATE
    },
    Parameter {
        key: "activity",
        symbol: "a",
        name: "Activity",
        help: "A level for each type, in place of the matrix: θ for two types is the product of their levels.",
        kind: Kind::Amount,
        shape: Shape::List,
        instead_of: Some("theta"),
        meaning: in_contact,
        ..optional(&[])
    },
    Parameter {
        key: "density",
        symbol: "ξ",
        name: "Density",
        help: "The density of each type, free or not. The slider moves the mean.",
        kind: Kind::Amount,
        shape: Shape::List,
        default: &[2.5, 1.5],
        meaning: |inputs| format!("N = {} in all", words::short(Mixture::of(inputs).total(), 3)),
        ..Parameter::RATE
    },
    Parameter {
        key: "beta",
        symbol: "β",
        name: "Transmission",
        help: "The rate of transmission within a complex of an infected and a susceptible individual.",
        meaning: |inputs| lasting("in contact, infection takes", inputs.number("beta"), inputs),
        ..optional(&[5.0])
    },
    Parameter {
        key: "gamma",
        symbol: "γ",
        name: "Recovery",
        help: "The rate at which an infected individual is susceptible again.",
        meaning: |inputs| lasting("an infection lasts", inputs.number("gamma"), inputs),
        ..optional(&[1.0])
    },
    Parameter {
        key: "epsilon",
        symbol: "ε",
        name: "Length of a contact",
        help: "The mean life of a complex in the full system. The reduced system is its limit at 0.",
        kind: Kind::Duration,
        usual: (1e-4, 1.0),
        positive: true,
        meaning: |inputs| lasting("a contact lasts", 1.0 / inputs.number("epsilon"), inputs),
        ..optional(&[0.03])
    },
    Parameter {
        key: "marriage",
        name: "Marriage",
        help: "The rate at which a complex of a woman (type 1) and a man (type 2) marries.",
        meaning: |inputs| lasting("courtship adds up to", inputs.number("marriage"), inputs),
        ..optional(&[2.0])
    },
    Parameter {
        key: "divorce",
        name: "Divorce",
        help: "The rate at which a married couple parts.",
        meaning: |inputs| {
            lasting("marriages last", inputs.number("divorce") + 2.0 * inputs.number("mu"), inputs)
        },
        ..optional(&[0.1])
    },
    Parameter {
        key: "mu",
        symbol: "μ",
        name: "Turnover",
        help: "The death rate in the marriage model. Births replace each sex.",
        usual: (0.001, 1.0),
        meaning: |inputs| lasting("people live for", inputs.number("mu"), inputs),
        ..optional(&[0.02])
    },
    Parameter { role: Role::Unused, ..POPULATION },
    INITIAL_PREVALENCE,
    Parameter { default: &[10.0], ..HORIZON },
];

#[rustfmt::skip]
pub const RESULTS: &[(&str, &[Quantity])] = &[
    ("Contacts and marriage", &[
        Quantity::new("contact_fraction", Share, "In contact, C(N)", "The share of individuals who are in a complex at any moment."),
        Quantity::new("total_density", Number, "Total density N", "The sum over the types."),
        Quantity::new("free", Several, "Free individuals", "X*, the density of each type that is in no complex."),
        Quantity::new("complexes", Several, "Complexes", "K*. Complexes of two unlike types number twice their entry."),
        Quantity::new("courting", Number, "Mixed complexes before any marry", "The marriage function, per unit of the marriage rate, at the densities of types 1 and 2."),
        Quantity::new("married_share", Share, "Married", "The share of women (type 1) and men (type 2) who are married at equilibrium."),
    ]),
    ("The epidemic", &[
        Quantity::new("r0", Reproduction, "R₀", "βC(N)/γ. It treats all types as alike, with the mixture’s share of contact."),
        Quantity::new("threshold_density", Number, "Threshold density", "The total density, in this mix of types, at which R₀ is 1."),
        GROWTH_RATE,
        DOUBLING_TIME,
        HALVING_TIME,
        PREVALENCE,
        PREVALENCE_AT_HORIZON,
        Quantity::new("fast_slow_gap", Share, "Gap between full and reduced", "Their greatest difference in prevalence up to the horizon. It shrinks in step with ε."),
    ]),
];

pub const CARDS: &[Card] = &[
    Card {
        main: &[("contact_fraction", "In contact, C(N)")],
        beside: &[("total_density", "at N =")],
    },
    Card { main: &[("r0", "R₀")], beside: &[("threshold_density", "threshold density")] },
    Card {
        main: &[("prevalence", "Endemic level")],
        beside: &[("prevalence_at_horizon", "at the horizon")],
    },
    PACE,
    Card { main: &[("married_share", "Married")], beside: &[] },
];

#[rustfmt::skip]
pub const QUICK: &[&str] = &[
    "contact_fraction", "total_density", "free", "complexes", "courting", "married_share", "r0", "threshold_density",
    "growth_rate", "doubling_time", "halving_time", "prevalence",
];

pub const PRESETS: &[Preset] = &[
    Preset {
        name: "Two sexes",
        source: "Contacts take time, so their rate levels off in a crowd",
        notice: "Lower ε, and the full epidemic closes on the reduced one.",
        link: "",
    },
    Preset {
        name: "One type",
        source: "Heesterbeek and Metz, corollary 2; the values are ours",
        notice: "C(N) has a closed form, and nears 1 much more slowly than a Holling curve.",
        link: "theta=2&density=3",
    },
    Preset {
        name: "Three activity classes",
        source: "Heesterbeek and Metz, corollary 3; the values are ours",
        notice: "The few most active individuals are almost never free.",
        link: "activity=0.1,1,5&density=100,10,0.5",
    },
];
