//! The models. Each is one folder that fills in a `Model`; everything above reads only that.

pub mod chance;
mod common;
mod concurrency;
mod contact;
pub mod course;
mod lattice;
mod model;
mod nearby;
mod outcomes;
mod partnership;
mod structured;
mod two_sex;

pub use model::{Calibration, Card, Hold, MOST_WATCHED, Model, Preset, Runs, Solution, Start};
pub use nearby::Nearby;
pub use outcomes::Outcomes;
pub use structured::{editing, table};

pub static MODELS: [&Model; 5] = [
    &partnership::MODEL,
    &concurrency::MODEL,
    &structured::MODEL,
    &two_sex::MODEL,
    &contact::MODEL,
];

#[cfg(test)]
mod tests;
