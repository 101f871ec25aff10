//! Parameters, results and presets.

use super::network::Network;
use crate::models::{
    Card, Preset,
    common::{
        HORIZON, INITIAL_PREVALENCE, PACE, POPULATION, SEPARATION, TURNOVER, lasting, quantities::*,
    },
};
use crate::schema::{Kind, Parameter, Quantity, Unit::*, words};

pub static PARAMETERS: [Parameter; 8] = [
    Parameter {
        key: "capacity",
        symbol: "n",
        name: "Capacity",
        help: "The most partners that anyone can have at one time: their number of binding sites.",
        kind: Kind::Count { unbounded: false },
        usual: (1.0, 20.0),
        default: &[3.0],
        restarts: true,
        meaning: |inputs| {
            format!(
                "up to {} at a time",
                words::plural(&inputs.number("capacity").to_string(), "partner")
            )
        },
        ..Parameter::RATE
    },
    Parameter {
        key: "rho",
        symbol: "ρ",
        name: "Pairing",
        help: "A free site binds at the rate ρF, where F is the share of all sites that are free.",
        default: &[0.25],
        meaning: |inputs| {
            format!("{} of people are single", words::percent(Network::of(inputs).degree[0], 2))
        },
        ..Parameter::RATE
    },
    Parameter { default: &[0.5], ..SEPARATION },
    Parameter { default: &[0.04], ..TURNOVER },
    Parameter {
        key: "beta",
        symbol: "β",
        name: "Transmission",
        help: "The rate at which an infected person infects each susceptible partner.",
        default: &[0.2],
        meaning: |inputs| lasting("infecting a partner takes", inputs.number("beta"), inputs),
        ..Parameter::RATE
    },
    POPULATION,
    INITIAL_PREVALENCE,
    Parameter { default: &[120.0], ..HORIZON },
];

#[rustfmt::skip]
pub const RESULTS: &[(&str, &[Quantity])] = &[
    ("The infection", &[
        Quantity::new("r0", Reproduction, "R₀", "People infected by a typical new case: the dominant eigenvalue of the matrix below."),
        Quantity::new("r0_monogamy", Reproduction, "R₀ at capacity 1", "With the same partnership length and lifetime partners."),
        Quantity::new("next_generation", Several, "Next-generation matrix", "Sites that are free (A), with a susceptible (B) or with an infected partner (C), by row, that one such site, by column, gives rise to."),
        GROWTH_RATE,
        DOUBLING_TIME,
        HALVING_TIME,
        PREVALENCE,
        Quantity::new("prevalence_monogamy", Share, "Endemic level at capacity 1", "With the same partnership length and lifetime partners."),
        PREVALENCE_AT_HORIZON,
    ]),
    ("The network", &[
        Quantity::new("free_sites", Share, "Free sites", "F, the share of binding sites with no partner."),
        Quantity::new("single", Share, "People who are single", "The share with no partner."),
        Quantity::new("overlapping", Share, "People with overlapping partners", "The share with two or more."),
        Quantity::new("mean_degree", Number, "Mean number of partners", "At one time."),
        Quantity::new("concurrency_index", Number, "Concurrency index", "The mean number of other partners that a partner has."),
        Quantity::new("degree_correlation", Number, "Correlation of partners’ degrees", "Positive only because both have aged as long as their partnership."),
        Quantity::new("degree", Law, "Anyone’s partners, P", "The shares of people with no partner, with one, with two, and so on."),
        Quantity::new("degree_of_new_partner", Law, "A new partner’s partners, q", "The same, from 1 up, for someone who has just gained a partner."),
        Quantity::new("degree_of_partner", Law, "Any partner’s partners, Q", "The same, from 1 up, for someone in a random partnership."),
        PARTNERSHIP_LENGTH,
        LIFETIME_PARTNERS,
        ACTIVE_LIFETIME,
    ]),
];

pub const CARDS: &[Card] = &[
    Card { main: &[("r0", "R₀")], beside: &[("r0_monogamy", "one at a time")] },
    Card {
        main: &[("prevalence", "Endemic level")],
        beside: &[("prevalence_monogamy", "one at a time")],
    },
    PACE,
    Card {
        main: &[("overlapping", "Overlapping partners")],
        beside: &[("concurrency_index", "concurrency index")],
    },
    Card {
        main: &[("lifetime_partners", "Lifetime partners")],
        beside: &[("partnership_length", "each for")],
    },
];

#[rustfmt::skip]
pub const QUICK: &[&str] = &[
    "r0", "r0_monogamy", "next_generation", "growth_rate", "doubling_time", "halving_time", "prevalence",
    "prevalence_monogamy", "free_sites", "single", "overlapping", "mean_degree", "concurrency_index",
    "degree_correlation", "degree", "degree_of_new_partner", "degree_of_partner",
    "partnership_length", "lifetime_partners", "active_lifetime",
];

pub const PRESETS: &[Preset] = &[
    Preset {
        name: "Three at a time",
        source: "People may have several partners at once",
        notice: "The curve is a mean-field approximation. The runs follow each person.",
        link: "",
    },
    Preset {
        name: "Overlap tips the balance",
        source: "Ours, on the paper’s open question",
        notice: "With the same lifetime partners, R₀ is under 1 at capacity 1 and over 1 at capacity 2.",
        link: "capacity=2&rho=0.125&sigma=0.1&mu=0.05&beta=0.2&horizon=400&population=1000&initial_prevalence=0.1",
    },
    Preset {
        name: "One partner at a time",
        source: "Leung, Kretzschmar and Diekmann, section 5.1; the rates are ours",
        notice: "At capacity 1 the equations are exact, and R₀ has the closed form (30).",
        link: "capacity=1&rho=1&sigma=0.5&mu=1/30&beta=0.12&horizon=600&population=1000",
    },
    Preset {
        name: "A dense network",
        source: "Ours",
        notice: "Most people overlap. Fewer than three sites could not hold so many partnerships, so there is no comparison with one at a time.",
        link: "capacity=6&rho=1&sigma=0.5&mu=1/30&beta=0.12&horizon=40&population=200",
    },
];
