//! How positions on a slider stand for values.

use crate::schema::{
    Kind, Parameter, TimeUnit,
    figure::{Axis, Scale},
    words,
};

/// The last position on a logarithmic track.
const NOTCHES: f64 = 240.0;
/// The step on a linear track, unless it counts something.
const LINEAR_STEP: f64 = 0.01;
/// The significant digits of the values on a logarithmic track.
const RATE_DIGITS: usize = 3;
const COUNT_DIGITS: usize = 2;

#[derive(Clone, Copy)]
pub struct Track {
    pub parameter: &'static Parameter,
    pub unit: TimeUnit,
}

impl Track {
    pub fn first(self) -> f64 {
        if self.parameter.is_logarithmic() { 0.0 } else { self.parameter.usual.0 }
    }

    pub fn last(self) -> f64 {
        let (_, high) = self.parameter.usual;
        match self.parameter.kind {
            _ if self.parameter.is_logarithmic() => NOTCHES,
            // One more position stands for no limit.
            Kind::Count { unbounded: true } => high + 1.0,
            _ => high,
        }
    }

    pub fn step(self) -> f64 {
        if self.parameter.is_logarithmic() || self.parameter.is_count() { 1.0 } else { LINEAR_STEP }
    }

    fn log_axis(self) -> Axis {
        let (low, high) = self.parameter.usual_range(self.unit);
        Axis::new("", low, high, Scale::Log)
    }

    /// Whether the first notch of a logarithmic track is exactly 0.
    fn starts_at_zero(self) -> bool {
        !self.parameter.is_count() && !self.parameter.positive
    }

    pub fn value(self, position: f64) -> f64 {
        if !self.parameter.is_logarithmic() {
            let (_, high) = self.parameter.usual;
            return if position > high { f64::INFINITY } else { position };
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
