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
        ["day", "week", "month", "year"][self as usize]
    }

    /// A year has 365 days and twelve equal months.
    pub fn days(self) -> f64 {
        [1.0, 7.0, 365.0 / 12.0, 365.0][self as usize]
    }

    /// Restates a value of dimension timeᵖᵒʷᵉʳ in another unit.
    pub fn convert(self, value: f64, power: i32, to: Self) -> f64 {
        let converted = match power {
            _ if self == to => return value,
            0 => return value,
            1.. => value * self.days() / to.days(),
            _ => value * to.days() / self.days(),
        };
        // There and back again must give 0.8, not 0.8000000000000002.
        let tidy = super::words::rounded(converted, 12);
        if (tidy - converted).abs() <= 4.0 * f64::EPSILON * converted.abs() {
            tidy
        } else {
            converted
        }
    }
}
