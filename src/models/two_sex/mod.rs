//! A logistic two-sex population with abstaining groups (Maxin and others).
//! See docs/models/two-sex.md.

mod about;
mod charts;
mod classes;
mod equations;
mod equilibria;
mod parameters;
mod presets;
mod results;
mod runs;
mod solution;

use super::{
    common,
    model::{Landmarks, Model, Runs},
};
use parameters::IDS;
use results::Key;

pub static MODEL: Model = Model {
    key: "two-sex",
    name: "Abstaining groups",
    about: about::ABOUT,
    settings: common::settings(&[3900.0], &[400.0]),
    parameters: parameters::TABLE,
    with_outline: None,
    meaning: parameters::meaning,
    check: |_| Ok(()),
    presets: presets::PRESETS,
    results: results::RESULTS,
    landmarks: Landmarks {
        threshold: Key::R0Squared.id(),
        prevalence: Key::Prevalence.id(),
        estimated_prevalence: None,
        growth_rate: Key::GrowthRate.id(),
        infected_sd: Some(Key::InfectedSd.id()),
        band: None,
        endemic_population: Some(Key::EndemicPopulation.id()),
    },
    cards: results::CARDS,
    charts: charts::CHARTS,
    survey: &[],
    hold: None,
    featured: [IDS.lambda, IDS.birth],
    intervention: IDS.nu,
    twins: Some([IDS.nu, IDS.alpha]),
    solve: |inputs, _| Box::new(solution::Answers::new(inputs)),
    equations: equations::EQUATIONS,
    runs: Some(Runs {
        plan: runs::plan,
        has_network: false,
        exact: |_| true,
        takeoff: solution::takeoff,
    }),
};
