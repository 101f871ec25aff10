//! Typed keys for a scenario's numbers. A path such as `beta.men` becomes one of these, once.

use serde::{Deserialize, Serialize};

/// A place in a scenario's table of parameters.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Slot {
    pub row: usize,
    /// One of the row's entries, such as that of one sex. `None` is the row as a whole.
    pub entry: Option<usize>,
}

/// One number that can be moved, swept or solved for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum ParameterId {
    /// A value at the start. That of a whole row is the mean of its entries.
    Initial(Slot),
    /// The value that a timed change, by its place in the list, gives to a slot.
    Changed(usize, Slot),
    /// The time of a change.
    ChangeTime(usize),
}

impl ParameterId {
    pub const POPULATION: Self = Self::of_row(0);
    pub const INITIAL_PREVALENCE: Self = Self::of_row(1);
    pub const INITIAL_INFECTED: Self = Self::of_row(2);
    pub const HORIZON: Self = Self::of_row(3);
    /// Every table begins with the settings above. A model's own parameters follow.
    pub const SETTINGS: usize = 4;

    pub const fn of_row(row: usize) -> Self {
        Self::Initial(Slot { row, entry: None })
    }

    /// The place in the table that this number sets. The time of a change has none.
    pub fn slot(self) -> Option<Slot> {
        match self {
            Self::Initial(slot) | Self::Changed(_, slot) => Some(slot),
            Self::ChangeTime(_) => None,
        }
    }

    pub fn is_setting(self) -> bool {
        self.slot().is_some_and(|slot| slot.row < Self::SETTINGS)
    }

    pub fn entry(self) -> Option<usize> {
        self.slot()?.entry
    }

    /// The timed change that this number belongs to.
    pub fn change(self) -> Option<usize> {
        match self {
            Self::Initial(_) => None,
            Self::Changed(change, _) | Self::ChangeTime(change) => Some(change),
        }
    }

    /// The parameter that this is an entry of, such as β for β in men.
    pub fn whole(self) -> Self {
        match self {
            Self::Initial(slot) => Self::of_row(slot.row),
            _ => self,
        }
    }

    /// Whether moving one of the two moves the other.
    pub fn overlaps(self, other: Self) -> bool {
        self == other || self == other.whole() || self.whole() == other
    }
}
