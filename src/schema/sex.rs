//! The two sexes, and a number for each.

use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Sex {
    Man,
    Woman,
}

impl Sex {
    pub const BOTH: [Self; 2] = [Self::Man, Self::Woman];
    pub const KEYS: [&str; 2] = ["men", "women"];

    pub const fn other(self) -> Self {
        match self {
            Self::Man => Self::Woman,
            Self::Woman => Self::Man,
        }
    }

    pub fn singular(self) -> &'static str {
        match self {
            Self::Man => "man",
            Self::Woman => "woman",
        }
    }

    pub fn key(self) -> &'static str {
        Self::KEYS[self as usize]
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub struct BySex {
    pub men: f64,
    pub women: f64,
}

impl BySex {
    pub fn both(value: f64) -> Self {
        Self { men: value, women: value }
    }

    pub fn from_fn(value: impl Fn(Sex) -> f64) -> Self {
        Self { men: value(Sex::Man), women: value(Sex::Woman) }
    }

    pub fn of(self, sex: Sex) -> f64 {
        match sex {
            Sex::Man => self.men,
            Sex::Woman => self.women,
        }
    }

    pub fn mean(self) -> f64 {
        self.men.midpoint(self.women)
    }
}
