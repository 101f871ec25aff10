//! Exact stochastic runs. Nothing here knows a model.
//!
//! Any event list can be run by counts, with a [`CountPlan`]. To follow people one by one, a model
//! writes a [`Chain`] from a [`Partition`] and [`Propensities`], and [`clocked`] makes it a
//! [`Run`].
//!
//! A run's history depends on its seed and number alone. The time of the next event is drawn as
//! soon as the last has happened, so stopping to look changes nothing. Saved links replay their
//! runs, so the order of the random draws and of floating-point sums must never change.

mod clock;
mod counts;
pub mod draw;
mod partition;
pub mod people;
mod propensities;
mod run;

pub use clock::{Chain, clocked};
pub use counts::CountPlan;
pub use draw::Random;
pub use partition::{Class, Partition, Place, Placed};
pub use propensities::Propensities;
pub use run::{ANY_INFECTED, Halt, Plan, Run, Tally};

#[cfg(test)]
pub mod testing;
#[cfg(test)]
mod tests;
