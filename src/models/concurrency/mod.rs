//! Overlapping partnerships through binding sites (Leung, Kretzschmar and Diekmann). See docs/models/concurrency.md.

mod about;
mod charts;
mod equations;
mod network;
mod solution;
mod spread;
mod tables;

use super::{Model, Nearby, Runs, Start};
use crate::engine::Failure;
use crate::schema::Inputs;
use crate::stochastic::{
    Plan,
    people::{Seeding, SiteRules},
};
use network::Network;

pub static MODEL: Model = Model {
    key: "concurrency",
    name: "Concurrency",
    about: about::ABOUT,
    parameters: &tables::PARAMETERS,
    presets: tables::PRESETS,
    results: tables::RESULTS,
    threshold: "r0",
    cards: tables::CARDS,
    charts: charts::CHARTS,
    quick: tables::QUICK,
    is_quick: |inputs| inputs.number("capacity") <= 10.0,
    survey: &[
        ("active_lifetime", "mu"),
        ("partnership_length", "sigma"),
        ("lifetime_partners", "rho"),
        ("single", "rho"),
    ],
    hold: Some(("mean_degree", "rho")),
    featured: ["beta", "rho"],
    twins: None,
    check: |_| Ok(()),
    solve: |inputs, nearby| Box::new(solution::Answers::new(inputs, nearby)),
    course: |inputs| Ok(equations::course(inputs)),
    runs: Some(Runs {
        plan,
        has_network: true,
        has_sexes: false,
        exact: false,
        takeoff: |inputs, _| spread::takeoff(&Network::of(inputs)),
    }),
};

fn plan(inputs: &Inputs, start: Start) -> Result<Plan, Failure> {
    let network = Network::of(inputs);
    let start = match start {
        Start::Scenario => Seeding::Chance(inputs.number("initial_prevalence")),
        Start::Introduction(_) => Seeding::Newcomer,
        Start::Endemic => Seeding::Chance(equations::prevalence(&network, &Nearby::default())?),
    };
    let Network { capacity, rho, sigma, mu, beta, .. } = network;
    let population = inputs.number("population") as u32;
    Ok(Plan::Sites {
        rules: SiteRules { population, capacity: capacity as u32, rho, sigma, mu, beta },
        start,
    })
}
