//! The saturating contact rate (Heesterbeek and Metz). See docs/models/contact.md.

mod about;
mod charts;
mod complexes;
mod epidemic;
mod marriage;
mod meetings;
mod parameters;
mod presets;
mod results;
mod solution;

use super::{
    common,
    model::{Landmarks, Model},
};
use crate::schema::Role;
use parameters::IDS;
use results::Key;

pub static MODEL: Model = Model {
    key: "contact",
    name: "Saturating contact rate",
    about: about::ABOUT,
    settings: {
        let mut settings = common::settings(&[500.0], &[10.0]);
        let [population, _, first_cases, _] = &mut settings;
        population.role = Role::Unused;
        first_cases.role = Role::Unused;
        settings
    },
    parameters: parameters::TABLE,
    with_outline: None,
    meaning: parameters::meaning,
    check: parameters::check,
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
    survey: &[],
    hold: None,
    featured: [IDS.density, IDS.beta],
    intervention: IDS.beta,
    twins: None,
    solve: |inputs, _| Box::new(solution::Answers::new(inputs)),
    equations: epidemic::REDUCED,
    runs: None,
};
