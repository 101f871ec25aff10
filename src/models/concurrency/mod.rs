//! Overlapping partnerships through binding sites (Leung, Kretzschmar and Diekmann).
//! See docs/models/concurrency.md.

mod about;
mod charts;
mod equations;
mod network;
mod parameters;
mod people;
mod presets;
mod results;
mod runs;
mod solution;
mod spread;
mod takeoff;

use super::{
    common::{self, ceilings},
    model::{Calibration, Hold, Landmarks, Model, Runs},
};
use parameters::{IDS, Rates};
use results::Key;

pub static MODEL: Model = Model {
    key: "concurrency",
    name: "Concurrency",
    about: about::ABOUT,
    settings: common::settings(&[500.0], &[120.0]),
    parameters: parameters::TABLE,
    with_outline: None,
    meaning: parameters::meaning,
    check: |_| Ok(()),
    presets: presets::PRESETS,
    results: results::RESULTS,
    landmarks: Landmarks {
        threshold: Key::R0.id(),
        prevalence: Key::Prevalence.id(),
        estimated_prevalence: None,
        growth_rate: Key::GrowthRate.id(),
        infected_sd: None,
        band: None,
        endemic_population: None,
    },
    cards: results::CARDS,
    charts: charts::CHARTS,
    survey: &[
        Calibration::new(Key::ActiveLifetime.id(), IDS.mu, ceilings::NONE),
        Calibration::new(Key::PartnershipLength.id(), IDS.sigma, ceilings::PARTNERSHIP_LENGTH),
        Calibration::new(Key::LifetimePartners.id(), IDS.rho, ceilings::LIFETIME_PARTNERS),
        Calibration::new(Key::Single.id(), IDS.rho, ceilings::SHARE),
    ],
    hold: Some(Hold {
        by: Calibration::new(Key::MeanDegree.id(), IDS.rho, ceilings::PARTNERS_AT_ONCE),
        name: "the mean number of partners",
    }),
    featured: [IDS.beta, IDS.rho],
    intervention: IDS.beta,
    twins: None,
    solve: |inputs, nearby| Box::new(solution::Answers::new(inputs, nearby)),
    equations: equations::EQUATIONS,
    runs: Some(Runs {
        plan: runs::plan,
        has_network: true,
        exact: |_| false,
        takeoff: |inputs, _| takeoff::probability(&Rates::of(inputs)),
    }),
};
