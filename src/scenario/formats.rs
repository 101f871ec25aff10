//! A scenario to and from text.

use super::{
    error::{Error, Refusal},
    file,
    json::Json,
    link,
    valid::Scenario,
};
use crate::models::{Model, Preset};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

impl Scenario {
    /// Reads the contents of a scenario file, in UTF-8, UTF-16 or Windows-1252.
    ///
    /// # Errors
    /// [`Error::Input`], naming the key at fault.
    pub fn from_json(contents: impl AsRef<[u8]>) -> Result<Self, Error> {
        Ok(Self::read_file(contents.as_ref())?)
    }

    /// Reads a link to the page, or just the part after its `#`.
    ///
    /// # Errors
    /// [`Error::Input`], naming the key at fault.
    pub fn from_link(link: &str) -> Result<Self, Error> {
        Ok(link::read(link)?)
    }

    /// A scenario file that holds every value.
    pub fn to_json(&self) -> String {
        self.as_json().pretty()
    }

    /// The part of a link after its `#`. It holds every value.
    pub fn to_link(&self) -> String {
        link::write(self)
    }

    pub(crate) fn read_file(contents: &[u8]) -> Result<Self, Refusal> {
        file::read(contents)
    }

    pub(crate) fn as_json(&self) -> Json {
        file::write(self)
    }

    pub(crate) fn preset(model: &Model, preset: &Preset) -> Result<Self, Refusal> {
        link::read(&format!("model={}&{}", model.key, preset.link))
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
        link::read(&String::deserialize(deserializer)?).map_err(serde::de::Error::custom)
    }
}
