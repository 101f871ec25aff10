//! Why a command stopped.

use crate::scenario::{Error, Refusal};
use crate::study::StudyError;
use std::io;

#[derive(Debug, thiserror::Error)]
pub enum Stop {
    #[error(transparent)]
    Refused(#[from] Error),
    #[error("{place} could not be written: {error}")]
    Output { place: String, error: io::Error },
}

impl Stop {
    pub fn flag(flag: &str, problem: impl ToString) -> Self {
        Error::Input { field: flag.to_owned(), problem: problem.to_string() }.into()
    }

    /// As when the output goes to `head`.
    pub fn is_closed_pipe(&self) -> bool {
        matches!(self, Self::Output { error, .. } if error.kind() == io::ErrorKind::BrokenPipe)
    }

    pub fn status(&self) -> u8 {
        if matches!(self, Self::Refused(Error::Input { .. })) { 2 } else { 1 }
    }
}

impl From<Refusal> for Stop {
    fn from(refusal: Refusal) -> Self {
        Self::Refused(refusal.into())
    }
}

impl From<StudyError> for Stop {
    fn from(error: StudyError) -> Self {
        Self::Refused(error.into())
    }
}
