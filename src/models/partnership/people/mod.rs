//! The partnership model, person by person. It shares only its parameters with the equations.

mod classes;
mod events;
mod population;

pub use events::Stars;
pub use population::{Crowd, Household};

#[cfg(test)]
mod tests;
