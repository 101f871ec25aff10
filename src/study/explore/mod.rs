//! One quantity at many values of the parameters. Nothing here knows a model: it reads their
//! tables.

mod exploration;
mod map;
mod probe;
mod range;
mod ranking;
mod sensitivity;
mod sweep;
mod uncertainty;

pub use exploration::Exploration;
pub use map::Map;
pub use probe::{Found, Points, Probe};
pub use range::{Family, Range};
pub use sensitivity::Elasticities;
pub use sweep::Sweep;
pub use uncertainty::Uncertainty;

#[cfg(test)]
mod tests;
