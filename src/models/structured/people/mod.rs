//! The exact simulator, person by person. It is written from the rules, and uses no equation.

mod classes;
mod events;
mod population;
mod propensities;
mod start;

pub use events::Town;
pub use start::{Beginning, Census, time_to_settle};

#[cfg(test)]
mod tests;
