//! Stars and couples: Leung's polygynous network and Theparod's couples as one model. See docs/models/partnership.md.

mod about;
mod charts;
mod epidemic;
mod equations;
mod generations;
mod network;
mod parameters;
mod presets;
mod results;
mod runs;
mod solution;

use super::{Model, Runs};

pub static MODEL: Model = Model {
    key: "partnership",
    name: "Stars and couples",
    about: about::ABOUT,
    parameters: &parameters::PARAMETERS,
    presets: presets::PRESETS,
    results: results::RESULTS,
    threshold: "r0",
    cards: results::CARDS,
    charts: charts::CHARTS,
    quick: results::QUICK,
    is_quick: |_| true,
    survey: &[
        ("active_lifetime", "mu"),
        ("partnership_length", "sigma"),
        ("lifetime_partners", "rho"),
        ("single_women", "rho"),
        ("infectious_period", "gamma"),
    ],
    hold: Some(("single_women", "rho")),
    featured: ["beta", "sigma"],
    twins: None,
    check: |_| Ok(()),
    solve: |inputs, nearby| Box::new(solution::Answers::new(inputs, nearby)),
    course: |inputs| Ok(equations::course(inputs)),
    runs: Some(Runs {
        plan: runs::plan,
        has_network: true,
        has_sexes: true,
        exact: true,
        takeoff: runs::takeoff,
    }),
};
