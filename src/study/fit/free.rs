//! The numbers that a fit may move, and the scales on which it moves them.

use super::error::{FitError, MOST_FREE};
use crate::scenario::Scenario;
use crate::schema::{Inputs, Kind, Parameter, ParameterId};
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Free {
    Number(ParameterId),
    /// The share of infections or diagnoses that the counts include.
    Reported,
}

/// A number's values as the whole line: by their logarithm, or by their logit where they have a
/// top.
#[derive(Debug, Clone, Copy)]
pub struct Scale {
    pub top: Option<f64>,
    /// The ends of the search, on the line.
    pub low: f64,
    pub high: f64,
}

impl Scale {
    pub fn position(self, value: f64) -> f64 {
        libm::log(self.top.map_or(value, |top| value / (top - value).max(0.0)))
            .clamp(self.low, self.high)
    }

    pub fn value(self, position: f64) -> f64 {
        let odds = libm::exp(position.clamp(self.low, self.high));
        self.top.map_or(odds, |top| top * odds / (1.0 + odds))
    }
}

impl Free {
    const REPORTED: &str = "reported";

    fn is_possible(inputs: &Inputs, id: ParameterId) -> bool {
        !inputs.parameter(id).is_count() && id != ParameterId::HORIZON
    }

    /// Every number of a scenario that can be freed.
    pub fn all(inputs: &Inputs) -> impl Iterator<Item = Self> {
        inputs.ids().filter(|&id| Self::is_possible(inputs, id)).map(Self::Number)
    }

    /// From paths between commas.
    pub fn read_all(scenario: &Scenario, paths: &str) -> Result<Vec<Self>, FitError> {
        let mut all: Vec<Self> = Vec::new();
        for path in paths.split(',').map(str::trim).filter(|path| !path.is_empty()) {
            let free = if path.eq_ignore_ascii_case(Self::REPORTED) {
                Self::Reported
            } else {
                Self::Number(scenario.find(path)?)
            };
            if matches!(free, Self::Number(id) if !Self::is_possible(&scenario.inputs, id)) {
                return Err(FitError::NotFreeable(path.to_owned()));
            } else if all.iter().any(|other| other.overlaps(free)) {
                return Err(FitError::FreedTwice(path.to_owned()));
            }
            all.push(free);
        }
        if all.len() > MOST_FREE { Err(FitError::HowManyFree) } else { Ok(all) }
    }

    pub fn write_all(all: &[Self], inputs: &Inputs) -> String {
        all.iter().map(|free| free.path(inputs)).collect::<Vec<_>>().join(",")
    }

    pub fn overlaps(self, other: Self) -> bool {
        match (self, other) {
            (Self::Number(own), Self::Number(other)) => own.overlaps(other),
            _ => self == other,
        }
    }

    pub fn path(self, inputs: &Inputs) -> String {
        match self {
            Self::Number(id) => inputs.path(id),
            Self::Reported => Self::REPORTED.to_owned(),
        }
    }

    /// With its unit.
    pub fn label(self, inputs: &Inputs) -> String {
        match self {
            Self::Number(id) => inputs.axis_label(id),
            Self::Reported => "Share reported".to_owned(),
        }
    }

    pub fn symbol(self, inputs: &Inputs) -> String {
        match self {
            Self::Number(id) => inputs.symbol(id),
            Self::Reported => "the share reported".to_owned(),
        }
    }

    /// The search reaches far past the slider, and past the present value.
    pub fn scale(self, inputs: &Inputs) -> Scale {
        const BEYOND: f64 = 1e3;
        const GREATEST_ODDS: f64 = 1e8;
        let up_to = |top| Scale {
            top: Some(top),
            low: -libm::log(GREATEST_ODDS),
            high: libm::log(GREATEST_ODDS),
        };
        let Self::Number(id) = self else { return up_to(1.0) };
        if inputs.parameter(id).kind == Kind::Chance {
            return up_to(1.0);
        } else if let ParameterId::ChangeTime(_) = id {
            return up_to(inputs.horizon());
        }
        let (low, high) = inputs.usual_range(id);
        let low = if low > 0.0 { low } else { high / BEYOND };
        let present = Some(inputs.get(id)).filter(|&value| value > 0.0).unwrap_or(low);
        let low = (low.min(present) / BEYOND).max(Parameter::SMALLEST);
        let high = (high.max(present) * BEYOND).min(Parameter::LARGEST);
        Scale { top: None, low: libm::log(low), high: libm::log(high) }
    }
}
