//! The results that come from the time course, which are the same for every model.

use super::{
    common::{Once, overflow_or},
    course::{Equations, Measure},
};
use crate::engine::Failure;
use crate::schema::{Answer, Inputs, Outcome, Quantity, QuantityId, Unit};

const fn outcome(outcome: Outcome, about: Quantity) -> Quantity {
    Quantity { id: QuantityId::Course(outcome), ..about.slow() }
}

pub const GROUP: (&str, &[Quantity]) = (
    "Over time",
    &[outcome(
        Outcome::PrevalenceAtHorizon,
        Quantity::new(
            "prevalence_at_horizon",
            Unit::Share,
            "Prevalence at the horizon",
            "The prevalence at the time horizon in the deterministic model, starting from the \
             initial prevalence.",
        ),
    )],
);

pub struct Outcomes<'a> {
    equations: Equations,
    inputs: &'a Inputs,
    prevalence: Once<f64>,
}

impl<'a> Outcomes<'a> {
    pub fn new(equations: Equations, inputs: &'a Inputs) -> Self {
        Self { equations, inputs, prevalence: Once::default() }
    }

    pub fn answer(&self, outcome: Outcome) -> Result<Answer, Failure> {
        let found = match outcome {
            Outcome::PrevalenceAtHorizon => self
                .prevalence
                .get(|| self.equations.at_horizon(self.inputs, Measure::Prevalence(None))),
        };
        overflow_or(&self.equations, found.copied().map(Answer::Number))
    }
}
