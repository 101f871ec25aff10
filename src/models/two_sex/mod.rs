//! A logistic two-sex population with abstaining groups (Maxin and others). See docs/models/two-sex.md.

mod about;
mod charts;
mod equations;
mod equilibria;
mod solution;
mod tables;

use super::{Model, Runs};

pub static MODEL: Model = Model {
    key: "two-sex",
    name: "Abstaining groups",
    about: about::ABOUT,
    parameters: &tables::PARAMETERS,
    presets: tables::PRESETS,
    results: tables::RESULTS,
    threshold: "r0_squared",
    cards: tables::CARDS,
    charts: charts::CHARTS,
    quick: tables::QUICK,
    is_quick: |_| true,
    survey: &[],
    hold: None,
    featured: ["lambda", "birth"],
    twins: Some(("nu", "alpha")),
    check: |_| Ok(()),
    solve: |inputs, _| Box::new(solution::Answers::new(inputs)),
    course: |inputs| Ok(equations::course(inputs)),
    runs: Some(Runs {
        plan: equations::plan,
        has_network: false,
        has_sexes: true,
        exact: true,
        takeoff: solution::takeoff,
    }),
};
