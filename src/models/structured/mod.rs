//! Stages of infection, risk groups, and concurrency in both sexes. See docs/models/structured.md.

mod about;
mod charts;
pub mod editing;
mod epidemic;
mod equations;
mod estimate;
mod network;
mod parameters;
mod people;
mod presets;
mod reach;
mod results;
mod rules;
mod runs;
mod sites;
mod solution;
mod spread;
pub mod table;

use super::{
    common::{self, ceilings},
    model::{Calibration, Hold, Landmarks, Model, Runs},
};
use parameters::{IDS, Rates};
use results::Key;

pub static MODEL: Model = Model {
    key: "structured",
    name: "Stages and risk groups",
    about: about::ABOUT,
    settings: common::settings(&[1000.0], &[100.0]),
    parameters: parameters::TABLE,
    with_outline: Some(presets::with_opening_outline),
    meaning: |id, inputs| parameters::meaning(id, inputs).or_else(|| table::meaning(id, inputs)),
    check: table::check,
    presets: presets::PRESETS,
    results: results::RESULTS,
    landmarks: Landmarks {
        threshold: Key::R0.id(),
        prevalence: Key::Prevalence.id(),
        estimated_prevalence: Some(Key::PrevalenceByRuns.id()),
        growth_rate: Key::GrowthRate.id(),
        infected_sd: Some(Key::InfectedSd.id()),
        band: Some([Key::PrevalenceLow.id(), Key::PrevalenceHigh.id()]),
        endemic_population: None,
    },
    cards: results::CARDS,
    charts: charts::CHARTS,
    survey: &[
        Calibration::new(Key::ActiveLifetime.id(), IDS.mu, ceilings::NONE),
        Calibration::new(Key::PartnershipLength.id(), IDS.sigma, ceilings::PARTNERSHIP_LENGTH),
        Calibration::new(Key::NewPartners.id(), IDS.rho, ceilings::LIFETIME_PARTNERS),
        Calibration::new(Key::LifetimePartners.id(), IDS.rho, ceilings::LIFETIME_PARTNERS),
        Calibration::new(Key::Single.id(), IDS.rho, ceilings::SHARE),
        Calibration::new(Key::Prevalence.id(), IDS.beta, ceilings::PREVALENCE),
    ],
    hold: Some(Hold {
        by: Calibration::new(Key::MeanDegree.id(), IDS.rho, ceilings::PARTNERS_AT_ONCE),
        name: "the mean number of partners",
    }),
    featured: [IDS.beta, IDS.sigma],
    intervention: IDS.screening,
    twins: None,
    solve: |inputs, nearby| Box::new(solution::Answers::new(inputs, nearby)),
    equations: epidemic::EQUATIONS,
    runs: Some(Runs {
        plan: runs::plan,
        has_network: true,
        exact: |inputs| Rates::of(inputs).is_monogamous(),
        takeoff: epidemic::takeoff,
    }),
};
