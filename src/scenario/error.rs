//! Why a scenario was refused.

use crate::schema::{Invalid, Parameter, numeral::Unreadable, words::quoted};
use serde::{Deserialize, Serialize};

/// The version of the file and link format.
pub const FORMAT: u32 = 1;
pub const MOST_KEYS: usize = 10_000;
pub const MOST_CHANGES: usize = 100;
pub const LATEST_YEAR: f64 = 9999.0;
pub const LONGEST_NAME: usize = 200;
/// For a group or a stage.
pub const LONGEST_LABEL: usize = 40;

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

/// The typed form of `Error::Input`. It is not public, so that problems can be added and reworded.
#[derive(Debug, Clone, PartialEq, thiserror::Error, Serialize, Deserialize)]
#[error("{field}: {problem}")]
pub struct Refusal {
    pub field: String,
    pub problem: Problem,
}

impl From<Refusal> for Error {
    fn from(Refusal { field, problem }: Refusal) -> Self {
        Self::Input { field, problem: problem.to_string() }
    }
}

impl Refusal {
    pub fn new(field: impl Into<String>, problem: impl Into<Problem>) -> Self {
        Self { field: field.into(), problem: problem.into() }
    }
}

#[derive(Debug, Clone, PartialEq, thiserror::Error, Serialize, Deserialize)]
pub enum Problem {
    #[error("cannot be read: {0}")]
    Inaccessible(String),
    #[error("is over 2 MB, which is too large for a scenario")]
    TooLarge,
    #[error("is not text. A scenario is a JSON file")]
    NotText,
    #[error("is empty")]
    Empty,
    #[error(
        "looks like a table, not a scenario. A scenario is a JSON file, such as “Save scenario \
         file” writes"
    )]
    Table,
    #[error("is not valid JSON: {0}")]
    NotJson(String),
    #[error("must be an object, in {{ and }}")]
    NotAnObject,
    #[error("has more than {MOST_KEYS} keys")]
    TooManyKeys,
    #[error("format {0} is from a newer Liaison. This one reads format {FORMAT}")]
    NewerFormat(f64),
    #[error("must be {FORMAT}")]
    UnknownFormat,

    #[error("is not a key of this scenario. {0}")]
    UnknownKey(Hint),
    #[error("is not a parameter of this scenario. {0}")]
    UnknownParameter(Hint),
    #[error("is given twice")]
    Repeated,
    #[error("is missing, as in {example}.{}", meant_for_it(slip))]
    MissingHeading { example: String, slip: Option<String> },
    #[error("is missing from \"parameters\"")]
    MissingParameter,
    #[error("is missing: give both sexes")]
    MissingSex,
    #[error("belongs {} \"parameters\"", if *inside { "inside" } else { "outside" })]
    Misplaced { inside: bool },
    #[error("cannot be given by sex or in named parts")]
    HasNoParts,
    #[error("stands in for {0}: give only one")]
    Replaces(String),
    #[error("must be a list, as in [{{\"time\": 2, \"parameters\": {{\"v\": 0.6}}}}]")]
    NotChanges,
    #[error("may be {MOST_CHANGES} at most")]
    TooManyChanges,
    #[error("is part of the structure or the start, which cannot change during a run")]
    Structural,
    #[error("has {found} entries, but the number of types cannot change from {types}")]
    OtherTypes { types: usize, found: usize },
    #[error("would no longer exist: remove that change first")]
    Orphaned,
    #[error("cannot be combined with an endemic start: give only one")]
    AgainstEndemicStart,
    #[error("must be a year from 0 to {LATEST_YEAR}")]
    NotAYear,

    #[error("{} is not allowed. {hint}", quoted(found))]
    NotAChoice { found: String, hint: Hint },
    #[error("must be as in beta, beta:1:10 or beta:1:10:log")]
    NotARange,
    #[error("must be as in v=0,0.5,1")]
    NotAFamily,
    #[error("must be 1 to {most} in number, not {found}")]
    Count { most: usize, found: usize },
    #[error("a name must have 1 to {LONGEST_LABEL} characters, and no full stop, comma or @")]
    NotAName,
    #[error("is a reserved name. Choose another")]
    Reserved,
    #[error("there is no stage called {}. {hint}", quoted(found))]
    NoSuchStage { found: String, hint: Hint },
    #[error("must be a stage, or susceptible")]
    TreatedToExit,
    #[error("must be true or false")]
    NotAFlag,
    #[error("must be text in quotes")]
    NotAText,
    #[error("may have {LONGEST_NAME} characters at most")]
    TooLong,
    #[error("must be a number")]
    NotANumber,
    #[error("must be a whole number, 0 or more")]
    NotASeed,
    #[error("must have 1 to {most} types, not {0}", most = Parameter::MOST_TYPES)]
    Types(usize),
    #[error("must be square, but its number of rows is {rows} and row {row} has {entries} entries")]
    NotSquare { rows: usize, row: usize, entries: usize },
    #[error(transparent)]
    Unreadable(#[from] Unreadable),
    #[error(transparent)]
    Invalid(#[from] Invalid),
}

fn meant_for_it(slip: &Option<String>) -> String {
    slip.as_ref().map_or(String::new(), |slip| format!(" Is {} meant for it?", quoted(slip)))
}

/// The way on from a name that is not known.
#[derive(Debug, Clone, PartialEq, thiserror::Error, Serialize, Deserialize)]
pub enum Hint {
    #[error("The nearest is “{0}”")]
    Nearest(String),
    #[error("Choose from {}", some_of(.0))]
    Choices(Vec<String>),
}

fn some_of(names: &[String]) -> String {
    const MOST: usize = 16;
    let rest = if names.len() > MOST { " and others" } else { "" };
    names[..names.len().min(MOST)].join(", ") + rest
}

impl Hint {
    /// The name that `typed` is likely a slip for, or else all of them but the parts of others.
    pub fn among(typed: &str, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        /// More edits than this for each letter make it another word.
        const MOST_EDITS_PER_LETTER: f64 = 0.45;
        const MOST_COMPARED: usize = 60;
        let typed: String = typed.trim().to_lowercase().chars().take(MOST_COMPARED).collect();
        let mut names: Vec<String> = names.into_iter().map(Into::into).collect();
        let edits_per_letter = |name: &str| {
            let letters = name.chars().count().max(typed.chars().count()).max(1);
            strsim::osa_distance(&typed, name) as f64 / letters as f64
        };
        let shared_start =
            |name: &str| name.chars().zip(typed.chars()).take_while(|(a, b)| a == b).count();
        let nearest = names.iter().min_by(|a, b| {
            let by_edits = edits_per_letter(a).total_cmp(&edits_per_letter(b));
            by_edits.then(shared_start(b).cmp(&shared_start(a)))
        });
        let is_close = |name: &&String| {
            let is_cut_short = typed.len() > 2 && name.starts_with(&typed);
            edits_per_letter(name) <= MOST_EDITS_PER_LETTER || is_cut_short
        };
        if let Some(nearest) = nearest.filter(is_close) {
            return Self::Nearest(nearest.clone());
        }
        let wholes = names.clone();
        names.retain(|name| {
            name.split_once('.').is_none_or(|(whole, _)| wholes.iter().all(|other| other != whole))
        });
        Self::Choices(names)
    }
}
