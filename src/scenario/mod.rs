//! A model with its values, and the file and link that carry them. See docs/scenarios.md.

mod fields;
mod file;
pub mod json;
pub mod link;

use crate::engine::Failure;
use crate::models::{MODELS, Model, Preset};
use crate::schema::{Inputs, ParameterId, TimeUnit};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

pub use fields::read_seed;
pub use file::LARGEST_FILE;

/// The version of the file and link format.
const FORMAT: u32 = 1;
/// Stamped on everything that is exported.
pub const MADE_WITH: &str = concat!("Liaison ", env!("CARGO_PKG_VERSION"));

/// Why a scenario could not be read or run.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A file, link or argument is not valid.
    #[error("{field}: {problem}")]
    #[non_exhaustive]
    Input {
        /// The key or argument at fault.
        field: String,
        /// What is wrong with it.
        problem: String,
    },
    /// A solver gave no answer.
    #[error("{0}")]
    Solver(String),
}

impl Error {
    pub(crate) fn input(field: impl Into<String>, problem: impl ToString) -> Self {
        Self::Input { field: field.into(), problem: problem.to_string() }
    }

    pub(crate) fn solver(failure: Failure) -> Self {
        Self::Solver(failure.to_string())
    }
}

/// A model, valid values for its parameters, and a seed for its stochastic runs.
#[derive(Clone)]
pub struct Scenario {
    pub(crate) model: &'static Model,
    pub(crate) inputs: Inputs,
    pub(crate) seed: u64,
    /// The user's own words, or nothing.
    pub(crate) name: String,
}

impl Scenario {
    /// Reads the contents of a scenario file, in UTF-8 or UTF-16.
    ///
    /// # Errors
    /// [`Error::Input`], naming the key at fault.
    pub fn from_json(contents: impl AsRef<[u8]>) -> Result<Self, Error> {
        file::read(contents.as_ref())
    }

    /// Reads a link to the page, or just the part after its `#`.
    ///
    /// # Errors
    /// [`Error::Input`], naming the key at fault.
    pub fn from_link(link: &str) -> Result<Self, Error> {
        link::read(link)
    }

    /// A scenario file that holds every value.
    pub fn to_json(&self) -> String {
        file::write(self).pretty()
    }

    /// The part of a link after its `#`. It holds every value.
    pub fn to_link(&self) -> String {
        link::write(self)
    }

    pub(crate) fn as_json(&self) -> json::Json {
        file::write(self)
    }

    pub(crate) fn opening(model: &'static Model) -> Self {
        Self { model, inputs: model.defaults(TimeUnit::Year), seed: 1, name: String::new() }
    }

    pub(crate) fn preset(model: &Model, preset: &Preset) -> Result<Self, Error> {
        Self::from_link(&format!("model={}&{}", model.key, preset.link))
    }

    /// The same with other values, if they are valid.
    pub(crate) fn with_inputs(&self, inputs: Inputs) -> Result<Self, Error> {
        for (row, entries) in inputs.values.iter().enumerate() {
            for (entry, &value) in entries.iter().enumerate() {
                let id = ParameterId { row, entry: (entries.len() > 1).then_some(entry) };
                inputs.table[row]
                    .check(value)
                    .map_err(|problem| Error::input(inputs.path(id), problem))?;
            }
        }
        (self.model.check)(&inputs).map_err(|(key, problem)| Error::input(key, problem))?;
        Ok(Self { inputs, name: self.name.clone(), ..*self })
    }

    pub(crate) fn with(&self, id: ParameterId, value: f64) -> Result<Self, Error> {
        self.inputs
            .parameter(id)
            .check(value)
            .map_err(|problem| Error::input(self.inputs.path(id), problem))?;
        self.with_inputs(self.inputs.with(id, value))
    }

    pub(crate) fn named(&self, name: &str) -> Result<Self, Error> {
        const LONGEST: usize = 200;
        if name.chars().nth(LONGEST).is_some() {
            return Err(Error::input("name", format!("may have {LONGEST} characters at most")));
        }
        // XML has no way to write these, so they could not stay text in an SVG.
        let name =
            name.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " ");
        Ok(Self { name: name.trim().to_owned(), ..self.clone() })
    }

    /// The parameter, or the entry of one, at a path such as `beta.men`.
    pub(crate) fn id(&self, path: &str) -> Result<ParameterId, Error> {
        self.inputs
            .find(path)
            .ok_or_else(|| Error::input(path, "is not a parameter of this scenario"))
    }

    pub(crate) fn horizon(&self) -> f64 {
        self.inputs.number("horizon")
    }

    pub(crate) fn population(&self) -> f64 {
        self.inputs.number("population")
    }

    /// Whether runs of this scenario can carry on under `other`'s rates.
    pub(crate) fn has_structure_of(&self, other: &Self) -> bool {
        let (mine, theirs) = (&self.inputs, &other.inputs);
        self.model == other.model
            && (self.seed, mine.unit) == (other.seed, theirs.unit)
            && (0..mine.table.len())
                .all(|row| !mine.table[row].restarts || mine.values[row] == theirs.values[row])
    }
}

/// The scenario that the page opens with.
impl Default for Scenario {
    fn default() -> Self {
        Self::opening(MODELS[0])
    }
}

impl PartialEq for Scenario {
    fn eq(&self, other: &Self) -> bool {
        self.inputs == other.inputs && self.seed == other.seed && self.name == other.name
    }
}

impl std::fmt::Debug for Scenario {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "Scenario({})", self.to_link())
    }
}

/// A scenario is serialised as its link.
impl Serialize for Scenario {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&self.to_link())
    }
}

impl<'de> Deserialize<'de> for Scenario {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::from_link(&String::deserialize(deserializer)?).map_err(serde::de::Error::custom)
    }
}
