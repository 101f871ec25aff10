//! How positions on a slider stand for values.

use crate::schema::{
    Inputs, Kind, Parameter, ParameterId,
    figure::{Axis, Scale},
    words,
};

/// The last position on a logarithmic track.
const NOTCHES: f64 = 240.0;
/// A linear track has at least so many steps, unless it counts something.
const LEAST_STEPS: f64 = 100.0;
/// The significant digits of the values on a logarithmic track.
const RATE_DIGITS: usize = 3;
const COUNT_DIGITS: usize = 2;

#[derive(Clone, Copy, PartialEq)]
pub struct Track {
    parameter: &'static Parameter,
    low: f64,
    high: f64,
}

impl Track {
    pub fn of(inputs: &Inputs, id: ParameterId) -> Self {
        let (low, high) = inputs.usual_range(id);
        Self { parameter: inputs.parameter(id), low, high }
    }

    pub fn first(self) -> f64 {
        if self.parameter.is_logarithmic() { 0.0 } else { self.low }
    }

    pub fn last(self) -> f64 {
        match self.parameter.kind {
            _ if self.parameter.is_logarithmic() => NOTCHES,
            // One more position stands for no limit.
            Kind::Count { unbounded: true } => self.high + 1.0,
            _ => self.high,
        }
    }

    pub fn step(self) -> f64 {
        if self.parameter.is_logarithmic() || self.parameter.is_count() {
            return 1.0;
        }
        let decade = ((self.high - self.low) / LEAST_STEPS).log10().floor();
        words::rounded(10f64.powf(decade), 1)
    }

    fn log_axis(self) -> Axis {
        Axis::new("", self.low, self.high, Scale::Log)
    }

    /// Whether the first notch of a logarithmic track is exactly 0.
    fn starts_at_zero(self) -> bool {
        !self.parameter.is_count() && !self.parameter.positive
    }

    pub fn value(self, position: f64) -> f64 {
        if !self.parameter.is_logarithmic() {
            return if position > self.high { f64::INFINITY } else { position };
        }
        let exact = self.log_axis().at(position / NOTCHES);
        if self.parameter.is_count() {
            words::rounded(exact, COUNT_DIGITS).round()
        } else if position == 0.0 && self.starts_at_zero() {
            0.0
        } else {
            words::rounded(exact, RATE_DIGITS)
        }
    }

    pub fn position(self, value: f64) -> f64 {
        if self.parameter.is_logarithmic() && value > 0.0 {
            let first_positive = if self.starts_at_zero() { 1.0 } else { 0.0 };
            (self.log_axis().share(value) * NOTCHES).round().clamp(first_positive, NOTCHES)
        } else {
            value.clamp(self.first(), self.last())
        }
    }

    /// How much of the track lies before a value.
    pub fn share(self, value: f64) -> f64 {
        (self.position(value) - self.first()) / (self.last() - self.first())
    }
}
