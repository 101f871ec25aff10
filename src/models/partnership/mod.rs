//! Stars and couples: Leung's polygynous network and Theparod's couples as one model.
//! See docs/models/partnership.md.

mod about;
mod charts;
mod course;
mod epidemic;
mod equations;
mod generations;
mod network;
mod parameters;
mod people;
mod presets;
mod results;
mod runs;
mod solution;
mod thresholds;

use super::{
    common::{self, ceilings},
    model::{Calibration, Hold, Landmarks, Model, Runs},
};
use parameters::IDS;
use results::Key;

const SINGLE_WOMEN: Calibration = Calibration::new(Key::SingleWomen.id(), IDS.rho, ceilings::SHARE);

pub static MODEL: Model = Model {
    key: "partnership",
    name: "Stars and couples",
    about: about::ABOUT,
    settings: common::settings(&[500.0], &[30.0]),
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
        infected_sd: Some(Key::InfectedSd.id()),
        band: Some([Key::PrevalenceLow.id(), Key::PrevalenceHigh.id()]),
        endemic_population: None,
    },
    cards: results::CARDS,
    charts: charts::CHARTS,
    survey: &[
        Calibration::new(Key::ActiveLifetime.id(), IDS.mu, ceilings::NONE),
        Calibration::new(Key::PartnershipLength.id(), IDS.sigma, ceilings::PARTNERSHIP_LENGTH),
        Calibration::new(Key::LifetimePartners.id(), IDS.rho, ceilings::LIFETIME_PARTNERS),
        SINGLE_WOMEN,
        Calibration::new(Key::InfectiousPeriod.id(), IDS.gamma, ceilings::INFECTIOUS_PERIOD),
    ],
    hold: Some(Hold { by: SINGLE_WOMEN, name: "the proportion partnered" }),
    featured: [IDS.beta, IDS.sigma],
    intervention: IDS.v,
    twins: None,
    solve: |inputs, nearby| Box::new(solution::Answers::new(inputs, nearby)),
    equations: course::EQUATIONS,
    runs: Some(Runs {
        plan: runs::plan,
        has_network: true,
        exact: |_| true,
        takeoff: runs::takeoff,
    }),
};
