//! Any result of a scenario, by its key.

use super::error::{Flaw, StudyError};
use crate::engine::Failure;
use crate::models::{Model, Nearby, Outcomes, Solution};
use crate::scenario::{Hint, Scenario};
use crate::schema::{Answer, Inputs, Quantity, QuantityId};

/// The results for one set of inputs. What several of them need is worked out once.
pub struct Answers<'a> {
    pub solution: Box<dyn Solution + 'a>,
    outcomes: Outcomes<'a>,
}

impl<'a> Answers<'a> {
    pub fn new(model: &Model, inputs: &'a Inputs, nearby: &'a Nearby) -> Self {
        let solution = (model.solve)(inputs, nearby);
        Self { solution, outcomes: Outcomes::new(model.equations, inputs, model.runs.is_some()) }
    }

    pub fn get(&self, quantity: QuantityId) -> Answer {
        let found = match quantity {
            QuantityId::Own(place) => self.solution.answer(place),
            QuantityId::Course(outcome) => self.outcomes.answer(outcome),
        };
        match found {
            Ok(Answer::Number(value)) if !value.is_finite() => {
                Answer::Failed("the result is beyond double precision".to_owned())
            }
            Ok(answer) => answer,
            Err(failure) => Answer::Failed(failure.to_string()),
        }
    }

    /// The endemic prevalence, by the equations or else by runs.
    pub fn level(&self, model: &Model) -> Option<f64> {
        let landmarks = &model.landmarks;
        self.number(landmarks.prevalence).or_else(|| self.number(landmarks.estimated_prevalence?))
    }

    /// A result that is one number, which may be infinite.
    pub fn number(&self, quantity: QuantityId) -> Option<f64> {
        self.get(quantity).number()
    }
}

pub fn value_of(
    model: &Model,
    inputs: &Inputs,
    quantity: QuantityId,
    nearby: &Nearby,
) -> Option<f64> {
    Answers::new(model, inputs, nearby).number(quantity)
}

/// The result that a user means by a key such as `r0`, among those that are one number.
pub fn find_number(model: &Model, key: &str) -> Result<&'static Quantity, StudyError> {
    let numbers = || model.quantities().filter(|quantity| quantity.can_be_explored());
    numbers().find(|quantity| quantity.key == key).ok_or_else(|| {
        let hint = Hint::among(key, numbers().map(|quantity| quantity.key));
        Flaw::UnknownQuantity { found: key.to_owned(), hint }.of("quantity")
    })
}

/// Refuses a scenario for which the equations do not hold.
pub fn check_equations(scenario: &Scenario) -> Result<(), StudyError> {
    if (scenario.model.equations.hold_for)(&scenario.inputs) {
        Ok(())
    } else {
        Err(Failure::NoEquations.into())
    }
}
