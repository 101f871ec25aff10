//! Why a solver gave no answer.

use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Copy, PartialEq, thiserror::Error, Serialize, Deserialize)]
pub enum Failure {
    #[error("{} did not converge: the rates may be too far apart for double precision", .0.name())]
    NoConvergence(Search),
    #[error("the equations could not be followed past time {0:.4e}")]
    Stalled(f64),
    #[error(
        "the start is “endemic”, but there is no endemic state: with the values at the start, the \
         infection does not persist"
    )]
    NoEndemicState,
    #[error(
        "the equations are wrong for a curable infection with concurrent partners, because they \
         let each reinfection reach new partners"
    )]
    NoEquations,
}

/// What an iteration was looking for.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Search {
    EndemicState,
    Extinction,
    Fluctuations,
    GrowthRate,
    NextGeneration,
    ReproductionNumber,
    Balance,
    Network,
}

impl Search {
    fn name(self) -> &'static str {
        match self {
            Self::EndemicState => "the search for the endemic state",
            Self::Extinction => "the probability of extinction",
            Self::Fluctuations => "the size of the fluctuations",
            Self::GrowthRate => "the growth rate",
            Self::NextGeneration => "the next-generation matrix",
            Self::ReproductionNumber => "R₀",
            Self::Network => "the infection-free network",
            Self::Balance => "the balance of free individuals and complexes",
        }
    }
}
