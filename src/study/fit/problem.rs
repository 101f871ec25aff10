//! A scenario, some data and the numbers to free, as a function from a point to residuals.

use super::{
    comparison::{Curves, Rows},
    error::FitError,
    free::{Free, Scale},
    likelihood::Likelihood,
};
use crate::data::{Data, Kind};
use crate::engine::Failure;
use crate::scenario::Scenario;
use crate::schema::Inputs;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Problem {
    pub scenario: Scenario,
    pub data: Arc<Data>,
    pub free: Vec<Free>,
    /// The share of counts that is reported, or where that is free, its first value.
    pub reported: f64,
}

/// A position on each free number's scale, with the deviance there.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Point {
    pub at: Vec<f64>,
    pub deviance: f64,
}

/// A problem that has been checked, and is ready to be evaluated.
pub struct Objective<'a> {
    pub problem: &'a Problem,
    pub rows: Rows<'a>,
    pub likelihood: Likelihood<'a>,
    pub scales: Vec<Scale>,
}

impl Problem {
    pub fn objective(&self) -> Result<Objective<'_>, FitError> {
        let Scenario { model, inputs, .. } = &self.scenario;
        let rows = self.data.rows.len();
        if self.free.is_empty() {
            return Err(FitError::HowManyFree);
        } else if rows < self.free.len() {
            return Err(FitError::TooFewRows { rows, free: self.free.len() });
        } else if !(model.equations.hold_for)(inputs) {
            return Err(Failure::NoEquations.into());
        } else if self.data.kind == Kind::Prevalence && self.free.contains(&Free::Reported) {
            return Err(FitError::NotFreeable(Free::Reported.path(inputs)));
        }
        Ok(Objective {
            problem: self,
            rows: Rows::of(&self.scenario, &self.data)?,
            likelihood: Likelihood::of(&self.data),
            scales: self.free.iter().map(|free| free.scale(inputs)).collect(),
        })
    }

    pub fn freedom(&self) -> usize {
        self.data.rows.len() - self.free.len()
    }
}

impl Objective<'_> {
    /// Where the sliders are.
    pub fn present(&self) -> Vec<f64> {
        let value = |free: &Free| match *free {
            Free::Number(id) => self.problem.scenario.inputs.get(id),
            Free::Reported => self.problem.reported,
        };
        self.problem
            .free
            .iter()
            .zip(&self.scales)
            .map(|(free, scale)| scale.position(value(free)))
            .collect()
    }

    /// The inputs, and the share reported.
    pub fn values_at(&self, at: &[f64]) -> (Inputs, f64) {
        let mut inputs = self.problem.scenario.inputs.clone();
        let mut reported =
            if self.problem.data.kind == Kind::Prevalence { 1.0 } else { self.problem.reported };
        for ((free, scale), &position) in self.problem.free.iter().zip(&self.scales).zip(at) {
            match *free {
                Free::Number(id) => inputs.set(id, scale.value(position)),
                Free::Reported => reported = scale.value(position),
            }
        }
        (inputs, reported)
    }

    /// `None` where the equations cannot be followed.
    pub fn expected(&self, at: &[f64]) -> Option<Vec<f64>> {
        let (inputs, reported) = self.values_at(at);
        let expected = match self.rows.expected(&inputs) {
            Err(Failure::NoEndemicState) => vec![0.0; self.rows.whom.len()],
            found => found.ok()?,
        };
        expected.into_iter().map(|value| value.is_finite().then_some(reported * value)).collect()
    }

    pub fn residuals(&self, at: &[f64]) -> Option<Vec<f64>> {
        Some(self.likelihood.residuals(&self.expected(at)?))
    }

    /// The deviance is infinite where the equations cannot be followed.
    pub fn point(&self, at: &[f64]) -> Point {
        let at: Vec<f64> = at
            .iter()
            .zip(&self.scales)
            .map(|(position, scale)| position.clamp(scale.low, scale.high))
            .collect();
        let deviance = self
            .expected(&at)
            .map_or(f64::INFINITY, |expected| self.likelihood.deviance(&expected));
        Point { at, deviance }
    }

    /// For each number that is at an end of its search, the same point with it a little further in.
    pub fn steps_back(&self, at: &[f64]) -> impl Iterator<Item = Vec<f64>> {
        const STEP: f64 = 0.1;
        self.scales.iter().enumerate().filter_map(move |(place, scale)| {
            let is_near = |end: f64| (at[place] - end).abs() < STEP;
            let mut back = at.to_vec();
            back[place] += if is_near(scale.low) { STEP } else { -STEP };
            (is_near(scale.low) || is_near(scale.high)).then_some(back)
        })
    }

    pub fn curves(&self, at: &[f64]) -> Result<Curves, Failure> {
        let (inputs, reported) = self.values_at(at);
        self.rows.curves(&inputs, reported)
    }

    pub fn scenario_at(&self, at: &[f64]) -> Result<Scenario, FitError> {
        Ok(self.problem.scenario.with_inputs(self.values_at(at).0)?)
    }
}
