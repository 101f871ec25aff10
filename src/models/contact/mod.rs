//! The saturating contact rate (Heesterbeek and Metz). See docs/models/contact.md.

mod about;
mod charts;
mod complexes;
mod epidemic;
mod marriage;
mod solution;
mod tables;

use super::Model;

pub static MODEL: Model = Model {
    key: "contact",
    name: "Saturating contact rate",
    about: about::ABOUT,
    parameters: &tables::PARAMETERS,
    presets: tables::PRESETS,
    results: tables::RESULTS,
    threshold: "r0",
    cards: tables::CARDS,
    charts: charts::CHARTS,
    quick: tables::QUICK,
    is_quick: |_| true,
    survey: &[],
    hold: None,
    featured: ["density", "beta"],
    twins: None,
    check: complexes::check,
    solve: |inputs, _| Box::new(solution::Answers::new(inputs)),
    course: epidemic::full,
    runs: None,
};
