//! A range of values with its scale: for a chart, a slider or a sweep.

use super::{Inputs, ParameterId, Quantity, TimeUnit, Unit, words};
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
        Self::new(format!("Time ({}s)", unit.name()), 0.0, horizon, Scale::Linear)
    }

    /// For bars at the whole numbers from `first` to `last`.
    pub fn whole(label: impl Into<String>, first: usize, last: usize) -> Self {
        Self::new(label, first as f64 - 0.6, last as f64 + 0.6, Scale::Whole)
    }

    pub fn named(label: &str, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        let names: Vec<String> = names.into_iter().map(Into::into).collect();
        Self::new(label, -0.5, names.len() as f64 - 0.5, Scale::Named(names))
    }

    pub fn of_quantity(quantity: &Quantity, unit: TimeUnit) -> Self {
        Self::open(
            quantity.axis_label(unit),
            if quantity.unit == Unit::Share { Scale::Percent } else { Scale::Linear },
        )
    }

    /// The slider's range, widened to hold the present value.
    pub fn of_parameter(inputs: &Inputs, id: ParameterId) -> Self {
        let (parameter, now) = (inputs.parameter(id), inputs.get(id));
        let (mut low, mut high) = parameter.usual_range(inputs.unit);
        if parameter.is_logarithmic() && now > 0.0 {
            low = if now < low { now / 3.0 } else { low };
            high = if now > high { now * 3.0 } else { high };
        }
        let scale = match parameter {
            _ if parameter.is_logarithmic() => Scale::Log,
            _ if parameter.is_count() => Scale::Whole,
            _ => Scale::Linear,
        };
        Self::new(inputs.axis_label(id), low, high, scale)
    }

    /// How far along the axis `value` lies, from 0 to 1.
    pub fn share(&self, value: f64) -> f64 {
        match self.scale {
            Scale::Log => (value / self.low).ln() / (self.high / self.low).ln(),
            _ => (value - self.low) / (self.high - self.low),
        }
    }

    pub fn at(&self, share: f64) -> f64 {
        match self.scale {
            _ if share == 1.0 => self.high,
            Scale::Log => self.low * libm::pow(self.high / self.low, share),
            _ => self.low + share * (self.high - self.low),
        }
    }

    /// `count` evenly spaced values from end to end.
    pub fn grid(&self, count: usize) -> Vec<f64> {
        let value = |i: usize| self.at(i as f64 / (count.max(2) - 1) as f64);
        (0..count)
            .map(|i| if i == 0 || i + 1 == count { value(i) } else { words::rounded(value(i), 13) })
            .collect()
    }

    pub fn show(&self, value: f64) -> String {
        match &self.scale {
            _ if value.is_nan() => "no value".to_owned(),
            Scale::Percent => format!("{}%", words::short(100.0 * value, 4)),
            Scale::Named(names) => names.get(value.round() as usize).cloned().unwrap_or_default(),
            _ => words::short(value, 4),
        }
    }

    /// Widens the axis to round ends that hold 0 and all finite `values`.
    pub fn fit(&mut self, values: impl IntoIterator<Item = f64>) {
        let finite = values.into_iter().filter(|value| value.is_finite());
        let (low, high) =
            finite.fold((0.0_f64, 0.0_f64), |(low, high), value| (low.min(value), high.max(value)));
        let round_up = |size: f64| {
            let decade = 10f64.powf(size.log10().floor());
            let steps = [1.0, 1.5, 2.0, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0].map(|step| step * decade);
            if size > 1e-300 {
                steps.into_iter().find(|&end| end >= size * (1.0 - 1e-9)).unwrap_or(size)
            } else {
                0.0
            }
        };
        (self.low, self.high) = (self.low.min(0.0 - round_up(-low)), self.high.max(round_up(high)));
        if self.high <= self.low {
            self.high = self.low + 1.0;
        }
    }
}
