//! Methods that work on any list of events. Nothing here knows a model.

mod banded;
mod branching;
mod coupling;
mod equilibrium;
mod fluctuation;
mod jacobian;
mod ode;
pub mod roots;
mod system;
mod threshold;

pub use branching::{Branching, Offspring};
pub use coupling::{Coupling, Weights};
pub use equilibrium::{Invariant, endemic_state};
pub use fluctuation::variances;
#[cfg(feature = "solver-bench")]
pub use jacobian::Jacobian;
pub use ode::{integrate, state_after};
pub use system::{Event, System};

/// Why a solver gave no answer.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum Failure {
    #[error("{0} did not converge: the rates may be too far apart for double precision")]
    NoConvergence(&'static str),
    #[error("the equations could not be followed past time {0:.4e}")]
    Stalled(f64),
}

#[cfg(test)]
mod tests;
