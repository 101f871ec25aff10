//! What an ensemble shows so far.

use crate::schema::{Figure, Unit};

#[derive(Debug, Clone, PartialEq)]
pub struct Summary {
    pub figure: Figure,
    pub sentence: String,
    pub numbers: Vec<Statistic>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Statistic {
    pub key: &'static str,
    pub unit: Unit,
    pub name: &'static str,
    pub value: f64,
}

impl Statistic {
    pub fn number(key: &'static str, name: &'static str, value: f64) -> Self {
        Self { key, unit: Unit::Number, name, value }
    }

    pub fn share(key: &'static str, name: &'static str, value: f64) -> Self {
        Self { key, unit: Unit::Share, name, value }
    }

    pub fn time(key: &'static str, name: &'static str, value: f64) -> Self {
        Self { key, unit: Unit::Time, name, value }
    }
}
