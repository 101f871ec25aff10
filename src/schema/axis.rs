//! A range of values with its scale: for a chart, a slider or a sweep.

use super::{
    id::ParameterId,
    inputs::Inputs,
    quantity::{Quantity, Unit},
    time::TimeUnit,
    words,
};
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, PartialEq, Default, Serialize, Deserialize)]
pub struct Axis {
    pub label: String,
    pub low: f64,
    pub high: f64,
    pub scale: Scale,
}

#[derive(Debug, Clone, PartialEq, Default, Serialize, Deserialize)]
pub enum Scale {
    #[default]
    Linear,
    /// Linear, with shares shown as percentages.
    Percent,
    Log,
    LogPercent,
    /// Linear, from the start of a scenario.
    Time,
    /// Linear, in calendar years.
    Year,
    Whole,
    /// Names for 0, 1, 2 and so on.
    Named(Vec<String>),
    /// Not drawn. With both axes hidden, a unit is equally long on each.
    Hidden,
}

impl Axis {
    pub fn new(label: impl Into<String>, low: f64, high: f64, scale: Scale) -> Self {
        Self { label: label.into(), low, high, scale }
    }

    /// An axis whose ends `Figure::fitted` will choose.
    pub fn open(label: impl Into<String>, scale: Scale) -> Self {
        Self::new(label, 0.0, 0.0, scale)
    }

    pub fn time(horizon: f64, unit: TimeUnit) -> Self {
        Self::new(format!("Time ({}s)", unit.name()), 0.0, horizon, Scale::Time)
    }

    /// For bars at the whole numbers from `first` to `last`.
    pub fn whole(label: impl Into<String>, first: usize, last: usize) -> Self {
        const MARGIN: f64 = 0.6;
        Self::new(label, first as f64 - MARGIN, last as f64 + MARGIN, Scale::Whole)
    }

    pub fn named(label: &str, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        let names: Vec<String> = names.into_iter().map(Into::into).collect();
        Self::new(label, -0.5, names.len() as f64 - 0.5, Scale::Named(names))
    }

    pub fn of_quantity(quantity: &Quantity, unit: TimeUnit) -> Self {
        let scale = if quantity.unit == Unit::Share { Scale::Percent } else { Scale::Linear };
        Self::open(quantity.axis_label(unit), scale)
    }

    /// The slider's range, widened to hold the present value.
    pub fn of_parameter(inputs: &Inputs, id: ParameterId) -> Self {
        // A widened range reaches this many times beyond the value.
        const HEADROOM: f64 = 3.0;
        let parameter = inputs.parameter(id);
        let value = inputs.get(id);
        let (mut low, mut high) = inputs.usual_range(id);
        if parameter.is_logarithmic() && value > 0.0 {
            if value < low {
                low = value / HEADROOM;
            }
            if value > high {
                high = value * HEADROOM;
            }
        }
        let scale = if parameter.is_logarithmic() {
            Scale::Log
        } else if parameter.is_count() {
            Scale::Whole
        } else {
            Scale::Linear
        };
        Self::new(inputs.axis_label(id), low, high, scale)
    }

    pub fn is_logarithmic(&self) -> bool {
        matches!(self.scale, Scale::Log | Scale::LogPercent)
    }

    pub fn is_numeric(&self) -> bool {
        !matches!(self.scale, Scale::Named(_) | Scale::Hidden)
    }

    /// How far along the axis `value` lies, from 0 to 1.
    pub fn share(&self, value: f64) -> f64 {
        match self.scale {
            Scale::Log | Scale::LogPercent => (value / self.low).ln() / (self.high / self.low).ln(),
            _ => (value - self.low) / (self.high - self.low),
        }
    }

    /// The value a `share` of the way along. The far end is exact.
    pub fn at(&self, share: f64) -> f64 {
        match self.scale {
            _ if share == 1.0 => self.high,
            Scale::Log | Scale::LogPercent => self.low * libm::pow(self.high / self.low, share),
            _ => self.low + share * (self.high - self.low),
        }
    }

    /// `count` evenly spaced values from end to end.
    pub fn grid(&self, count: usize) -> Vec<f64> {
        // Rounding to these makes 0.30000000000000004 into 0.3.
        const DIGITS: usize = 13;
        let intervals = count.max(2) - 1;
        let point = |i: usize| {
            let value = self.at(i as f64 / intervals as f64);
            let is_end = i == 0 || i + 1 == count;
            if is_end { value } else { words::rounded(value, DIGITS) }
        };
        (0..count).map(point).collect()
    }

    pub fn show(&self, value: f64) -> String {
        const DIGITS: usize = 4;
        match &self.scale {
            _ if value.is_nan() => "no value".to_owned(),
            Scale::Percent | Scale::LogPercent => {
                format!("{}%", words::short(100.0 * value, DIGITS))
            }
            Scale::Year => words::year(value),
            Scale::Named(names) => names.get(value.round() as usize).cloned().unwrap_or_default(),
            _ => words::short(value, DIGITS),
        }
    }

    /// Widens the axis to round ends that hold 0 and all finite `values`.
    pub fn fit(&mut self, values: impl IntoIterator<Item = f64>) {
        let mut least = 0.0_f64;
        let mut greatest = 0.0_f64;
        for value in values.into_iter().filter(|value| value.is_finite()) {
            least = least.min(value);
            greatest = greatest.max(value);
        }
        // Subtracted from 0, because negating would give an end of −0.
        self.low = self.low.min(0.0 - round_up(-least));
        self.high = self.high.max(round_up(greatest));
        if self.high <= self.low {
            self.high = self.low + 1.0;
        }
    }
}

/// The least round number that is, but for rounding, at least `size`.
fn round_up(size: f64) -> f64 {
    const MANTISSAS: [f64; 9] = [1.0, 1.5, 2.0, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0];
    const NEGLIGIBLE: f64 = 1e-300;
    const ROUNDING: f64 = 1e-9;
    if size <= NEGLIGIBLE {
        return 0.0;
    }
    let decade = 10f64.powf(size.log10().floor());
    let mut ends = MANTISSAS.into_iter().map(|mantissa| mantissa * decade);
    ends.find(|&end| end >= size * (1.0 - ROUNDING)).unwrap_or(size)
}
