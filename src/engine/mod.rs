//! Methods that work on any list of events. Nothing here knows a model.

mod banded;
mod branching;
mod coupling;
mod equilibrium;
mod event;
mod failure;
mod fluctuation;
mod invasion;
mod jacobian;
mod ode;
pub mod roots;
mod system;
mod threshold;

pub use branching::{Branching, Offspring, Step};
pub use coupling::{Coupling, Weights};
pub use equilibrium::{endemic_state, endemic_state_near};
pub use event::Process;
pub use failure::{Failure, Search};
pub use fluctuation::variances;
pub use jacobian::Invariant;
#[cfg(feature = "solver-bench")]
pub use jacobian::Jacobian;
pub use ode::{Stride, integrate};
pub use system::{Census, System, Unit};

#[cfg(test)]
mod tests;
