//! Parameters, results and presets.

use crate::models::{
    Card, Preset,
    common::{HORIZON, INITIAL_PREVALENCE, PACE, POPULATION, lasting, quantities::*},
};
use crate::schema::{Inputs, Parameter, Quantity, Shape, Unit::*, words};

const BY_SEX: Parameter = Parameter { shape: Shape::BySex, usual: (0.001, 1.0), ..Parameter::RATE };

fn abstaining(key: &str, inputs: &Inputs) -> String {
    match inputs.number(key) {
        0.0 => "none of them abstain".to_owned(),
        rate => lasting("they abstain after", rate, inputs),
    }
}

pub static PARAMETERS: [Parameter; 10] = [
    Parameter {
        key: "nu",
        symbol: "ν",
        name: "Abstaining, susceptible",
        help: "The rate at which an active susceptible person stops having sex, and so children, for good.",
        default: &[0.005],
        meaning: |inputs| abstaining("nu", inputs),
        ..BY_SEX
    },
    Parameter {
        key: "alpha",
        symbol: "α",
        name: "Abstaining, infected",
        help: "The same rate for an infected person.",
        default: &[0.005],
        meaning: |inputs| abstaining("alpha", inputs),
        ..BY_SEX
    },
    Parameter {
        key: "lambda",
        symbol: "λ",
        name: "Transmission",
        help: "An active susceptible is infected at λ times the share of the other sex’s active people who are infected. By sex, it is the infected one’s.",
        usual: (0.01, 10.0),
        default: &[0.076],
        meaning: |inputs| lasting("at most, infection takes", inputs.number("lambda"), inputs),
        ..BY_SEX
    },
    Parameter {
        key: "birth",
        symbol: "β",
        name: "Births",
        help: "Children are born at β·FM/(F + M), for F active women and M active men.",
        usual: (0.01, 10.0),
        default: &[0.4],
        meaning: |inputs| {
            format!(
                "{} children a {} for each couple",
                words::short(inputs.number("birth") / 2.0, 2),
                inputs.unit.name()
            )
        },
        ..Parameter::RATE
    },
    Parameter {
        key: "female_share",
        symbol: "γ",
        name: "Girls among births",
        help: "The share of children who are girls.",
        default: &[0.8],
        meaning: |inputs| {
            format!(
                "{}% of children are girls",
                words::short(100.0 * inputs.number("female_share"), 3)
            )
        },
        ..Parameter::CHANCE
    },
    Parameter {
        key: "mu",
        symbol: "μ",
        name: "Mortality",
        help: "The death rate without crowding.",
        default: &[0.02],
        meaning: |inputs| lasting("uncrowded, people live for", inputs.number("mu"), inputs),
        ..BY_SEX
    },
    Parameter {
        key: "crowding",
        symbol: "b",
        name: "Crowding",
        help: "Each person in the population adds this to everyone’s death rate.",
        usual: (1e-7, 1e-3),
        default: &[1e-5],
        meaning: |inputs| match inputs.number("mu") / inputs.number("crowding") {
            people if people.is_normal() => {
                format!("mortality doubles at {} people", words::short(people, 2))
            }
            _ => String::new(),
        },
        ..Parameter::RATE
    },
    Parameter { default: &[3900.0], ..POPULATION },
    INITIAL_PREVALENCE,
    Parameter { default: &[400.0], ..HORIZON },
];

#[rustfmt::skip]
pub const RESULTS: &[(&str, &[Quantity])] = &[
    ("The infection", &[
        Quantity::new("r0_squared", Reproduction, "R₀ squared", "Women infected by one man, times men infected by one woman: the paper’s ℒ₀ⁿ."),
        Quantity::new("r0_squared_without_abstinence", Reproduction, "R₀ squared without abstinence", "The same with ν = α = 0."),
        GROWTH_RATE,
        DOUBLING_TIME,
        HALVING_TIME,
        PREVALENCE,
        INFECTED_SD,
        PREVALENCE_AT_HORIZON,
    ]),
    ("The population", &[
        Quantity::new("net_reproduction", Reproduction, "Net reproduction ℛⁿ", "New couples that one couple can give, beyond itself. The population persists above 1."),
        Quantity::new("disease_free_population", Number, "Population without infection", "Where crowding balances births."),
        Quantity::new("endemic_population", Number, "Population with infection", "It differs only if the infected abstain at another rate."),
        Quantity::new("abstaining", Share, "People who abstain", "Their share once the population has settled."),
        Quantity::new("population_at_horizon", Number, "Population at the horizon", "By the equations, from the starting population."),
    ]),
];

pub const CARDS: &[Card] = &[
    Card {
        main: &[("r0_squared", "R₀ squared")],
        beside: &[("r0_squared_without_abstinence", "without abstinence")],
    },
    Card { main: &[("prevalence", "Endemic level")], beside: &[("abstaining", "abstaining")] },
    PACE,
    Card { main: &[("net_reproduction", "Net reproduction ℛⁿ")], beside: &[] },
    Card {
        main: &[
            ("endemic_population", "Settled population"),
            ("disease_free_population", "Settled population"),
        ],
        beside: &[("disease_free_population", "without infection")],
    },
];

#[rustfmt::skip]
pub const QUICK: &[&str] = &[
    "r0_squared", "r0_squared_without_abstinence", "growth_rate", "doubling_time", "halving_time", "prevalence",
    "net_reproduction", "disease_free_population", "endemic_population", "abstaining",
];

pub const PRESETS: &[Preset] = &[
    Preset {
        name: "A few abstain",
        source: "Some people withdraw from sex for good",
        notice: "Here most births are girls, and only women’s abstinence can end the infection.",
        link: "",
    },
    Preset {
        name: "No abstinence: endemic",
        source: "Maxin and others, section 5; the rates are ours",
        notice: "R₀ is barely above 1, so the level is low and chance can end it.",
        link: "female_share=0.6&nu=0&alpha=0&lambda=0.097&population=7600&initial_prevalence=0.05&horizon=1000",
    },
    Preset {
        name: "Women abstain: eliminated",
        source: "Maxin and others, section 5; the rates are ours",
        notice: "Abstinence in one sex alone takes R₀ below 1, and the population lives on.",
        link: "female_share=0.6&nu.men=0&nu.women=0.04&alpha.men=0&alpha.women=0.04&lambda=0.097&population=6000&initial_prevalence=0.05&horizon=1000",
    },
    Preset {
        name: "The infected abstain more",
        source: "Ours, for the paper’s case α ≠ ν",
        notice: "The infection lowers the birth rate, so the population settles lower.",
        link: "female_share=0.6&nu=0.01&alpha.men=0.03&alpha.women=0.05&lambda.men=0.3&lambda.women=0.2&population=6600&horizon=150",
    },
    Preset {
        name: "The population dies out",
        source: "Maxin and others, theorem 3.1; the rates are ours",
        notice: "Too few stay active for births to replace deaths.",
        link: "female_share=0.6&nu=0.09&alpha=0.09&lambda=0.097&population=2000&horizon=300",
    },
];
