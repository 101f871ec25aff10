//! Tools for testing any simulator.

mod laws;
mod promises;
mod setup;
mod world;

pub use laws::{RUNS, SEED, advance_to, assert_law, choose, master};
pub use promises::*;
pub use setup::{schedule, with_values};
pub use world::{Individual, World};
