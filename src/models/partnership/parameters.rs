use super::network::Network;
use crate::models::common::{
    HORIZON, INITIAL_PREVALENCE, POPULATION, SEPARATION, TURNOVER, lasting,
};
use crate::schema::{BySex, Inputs, Kind, Parameter, Shape, words};

pub static PARAMETERS: [Parameter; 12] = [
    Parameter {
        key: "rho",
        symbol: "ρ",
        name: "Pairing",
        help: "Each single woman pairs with each man who has room at the rate ρ/N.",
        usual: (0.1, 1000.0),
        default: &[6.0],
        meaning: |inputs| {
            format!(
                "{} of women are single",
                words::percent(Network::of(&Rates::of(inputs)).single, 2)
            )
        },
        ..Parameter::RATE
    },
    Parameter { default: &[0.8], ..SEPARATION },
    Parameter { default: &[0.04], ..TURNOVER },
    Parameter {
        key: "beta",
        symbol: "β",
        name: "Transmission",
        help: "The rate at which an infected person infects each susceptible partner. By sex, it is the infected one's.",
        shape: Shape::BySex,
        usual: (0.1, 100.0),
        default: &[5.0],
        meaning: |inputs| match inputs.number("beta") {
            0.0 => "partners never infect each other".to_owned(),
            beta => lasting("infecting a partner takes", beta, inputs),
        },
        ..Parameter::RATE
    },
    Parameter {
        key: "omega",
        symbol: "ω",
        name: "Casual contact",
        help: "An infected person infects each susceptible of the other sex at ω·c·c′/N, where c is 1 for a single person and r otherwise.",
        shape: Shape::BySex,
        usual: (0.1, 100.0),
        default: &[1.5],
        if_absent: Some(&[0.0]),
        meaning: |inputs| {
            let rates = Rates::of(inputs);
            let network = Network::of(&rates);
            let single = network.single.midpoint(network.sizes[0]);
            match inputs.number("omega") * (single + rates.r * (1.0 - single)) / 2.0 {
                0.0 => "no casual transmission".to_owned(),
                rate => lasting("a single infects someone every", rate, inputs),
            }
        },
        ..Parameter::RATE
    },
    Parameter {
        key: "r",
        symbol: "r",
        name: "Casual while partnered",
        help: "How willing a partnered person is to have a casual contact, beside a single one.",
        default: &[0.3],
        if_absent: Some(&[0.0]),
        meaning: |inputs| {
            format!(
                "{}% as willing as a single person",
                words::short(100.0 * inputs.number("r"), 3)
            )
        },
        ..Parameter::CHANCE
    },
    Parameter {
        key: "v",
        symbol: "v",
        name: "Partner treatment",
        help: "When someone is diagnosed, each infected partner is cured too with this chance. By sex, it is the diagnosed one's.",
        shape: Shape::BySex,
        default: &[0.1],
        if_absent: Some(&[0.0]),
        meaning: |inputs| {
            format!(
                "{}% of infected partners are cured too",
                words::short(100.0 * inputs.number("v"), 3)
            )
        },
        ..Parameter::CHANCE
    },
    Parameter {
        key: "gamma",
        symbol: "γ",
        name: "Recovery",
        help: "The rate at which an infected person is diagnosed and is susceptible again.",
        shape: Shape::BySex,
        default: &[0.75],
        if_absent: Some(&[0.0]),
        meaning: |inputs| {
            lasting("an infection lasts", inputs.number("gamma") + inputs.number("mu"), inputs)
        },
        ..Parameter::RATE
    },
    Parameter {
        key: "max_partners",
        name: "Most partners for a man",
        help: "A woman has at most one partner, and a man at most this many.",
        kind: Kind::Count { unbounded: true },
        usual: (1.0, 20.0),
        default: &[f64::INFINITY],
        restarts: true,
        meaning: |inputs| match Rates::of(inputs).max_partners {
            None => "stars of any size".to_owned(),
            Some(1) => "couples only".to_owned(),
            Some(most) => format!("stars of up to {most} women"),
        },
        ..Parameter::RATE
    },
    POPULATION,
    INITIAL_PREVALENCE,
    HORIZON,
];

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Rates {
    pub rho: f64,
    pub sigma: f64,
    pub mu: f64,
    pub beta: BySex,
    pub gamma: BySex,
    pub omega: BySex,
    pub r: f64,
    pub v: BySex,
    pub max_partners: Option<usize>,
}

impl Rates {
    pub fn of(inputs: &Inputs) -> Self {
        let [rho, sigma, mu, r, most] =
            ["rho", "sigma", "mu", "r", "max_partners"].map(|key| inputs.number(key));
        let [beta, gamma, omega, v] = ["beta", "gamma", "omega", "v"].map(|key| inputs.by_sex(key));
        Self {
            rho,
            sigma,
            mu,
            beta,
            gamma,
            omega,
            r,
            v,
            max_partners: most.is_finite().then_some(most as usize),
        }
    }

    /// Whether no partnership ever ends.
    pub fn is_frozen(&self) -> bool {
        self.sigma + self.mu == 0.0
    }

    /// The monogamous population with as many partnerships (Leung 3.6).
    pub fn monogamous(&self) -> Self {
        let network = Network::of(self);
        let rho = 2.0 * (self.sigma + 2.0 * self.mu) * network.mean() / network.single.powi(2);
        Self { rho: if self.is_frozen() { self.rho } else { rho }, max_partners: Some(1), ..*self }
    }
}
