//! Units of time.

use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum TimeUnit {
    Day,
    Week,
    Month,
    Year,
}

impl TimeUnit {
    pub const ALL: [Self; 4] = [Self::Day, Self::Week, Self::Month, Self::Year];

    pub fn name(self) -> &'static str {
        match self {
            Self::Day => "day",
            Self::Week => "week",
            Self::Month => "month",
            Self::Year => "year",
        }
    }

    /// A year has 365 days and twelve equal months.
    pub fn days(self) -> f64 {
        match self {
            Self::Day => 1.0,
            Self::Week => 7.0,
            Self::Month => 365.0 / 12.0,
            Self::Year => 365.0,
        }
    }

    /// Restates a value of dimension timeᵖᵒʷᵉʳ in another unit.
    pub fn convert(self, value: f64, power: i32, to: Self) -> f64 {
        const TIDY_DIGITS: usize = 12;
        // The relative error of a conversion there and back.
        const ROUNDING: f64 = 4.0 * f64::EPSILON;
        if self == to || power == 0 {
            return value;
        }
        let converted = if power > 0 {
            value * self.days() / to.days()
        } else {
            value * to.days() / self.days()
        };
        // There and back again must give 0.8, not 0.8000000000000002.
        let tidy = super::words::rounded(converted, TIDY_DIGITS);
        if (tidy - converted).abs() <= ROUNDING * converted.abs() { tidy } else { converted }
    }
}
