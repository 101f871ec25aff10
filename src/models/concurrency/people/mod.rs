//! The concurrency model, person by person. It shares only its parameters with the equations.

mod classes;
mod events;
mod population;
mod settle;

pub use events::Sites;
pub use settle::FirstCases;

#[cfg(test)]
mod tests;
