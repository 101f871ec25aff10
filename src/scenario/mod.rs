//! A model with its values, and the file and link that carry them. See docs/scenarios.md.

mod changes;
mod error;
mod fields;
mod file;
mod formats;
mod fragment;
pub mod json;
pub mod link;
mod outline;
mod settings;
mod valid;
mod values;

pub use error::{Error, Hint, Problem, Refusal};
#[cfg(not(target_arch = "wasm32"))]
pub use file::LARGEST_FILE;
pub use file::MADE_WITH;
pub use settings::{Setting, Settings};
pub use valid::Scenario;
pub use values::read_seed;

#[cfg(test)]
mod tests;
