//! Setting rates so that cheap quantities take given values.

use super::{
    answers::value_of,
    error::{Obstacle, StudyError, Unattainable},
    job::Job,
};
use crate::engine::roots::first_where;
use crate::models::{Calibration, Model, Nearby};
use crate::scenario::Scenario;
use crate::schema::{Inputs, Parameter, QuantityId, words};
use serde::{Deserialize, Serialize};

/// The rates that are searched stay inside what a scenario may hold.
const FASTEST: f64 = Parameter::LARGEST / 2.0;
const TOLERANCE: f64 = 1e-8;
/// A rate is rounded to these digits, so that 0.1 does not show as 0.09999999999999999.
const DIGITS: usize = 12;

/// Sets a rate so that its quantity, which only rises or only falls with it, equals `target`.
fn adjust(
    model: &Model,
    inputs: &mut Inputs,
    calibration: &Calibration,
    target: f64,
) -> Result<(), Box<Unattainable>> {
    let &Calibration { quantity, parameter, ceiling } = calibration;
    let nearby = Nearby::default();
    let at = |rate| {
        value_of(model, &inputs.with(parameter, rate), quantity, &nearby).unwrap_or(f64::NAN)
    };
    let meets = |value: f64| value == target || (value / target - 1.0).abs() < TOLERANCE;
    let about = model.quantity(quantity);
    let show = |value| about.show(value, inputs.unit);
    let unattainable = |obstacle| {
        let quantity = about.name.to_owned();
        Box::new(Unattainable { quantity, target: show(target), obstacle, remedies: Vec::new() })
    };

    let at_rest = at(0.0);
    // An endemic state may be beyond double precision at the fastest rates.
    let mut limits = [FASTEST, 1e6, 1e3].into_iter().map(|rate| (rate, at(rate)));
    let Some((fastest, at_fastest)) = limits.find(|(_, value)| !value.is_nan()) else {
        return Err(unattainable(Obstacle::NoValue));
    };
    let least = at_rest.min(at_fastest);
    let most = at_rest.max(at_fastest);
    let rate = if meets(at_rest) {
        0.0
    } else if target >= most {
        return Err(unattainable(Obstacle::Above {
            limit: show(most),
            reason: ceiling.to_owned(),
        }));
    } else if target <= least {
        return Err(unattainable(Obstacle::Below { limit: show(least) }));
    } else {
        let rises = at_fastest > at_rest;
        let found = first_where(Parameter::SMALLEST, fastest, |rate| (at(rate) >= target) == rises);
        words::rounded(found, DIGITS)
    };
    if !meets(at(rate)) {
        return Err(unattainable(Obstacle::Jump { symbol: inputs.symbol(parameter) }));
    }
    inputs.set(parameter, rate);
    Ok(())
}

/// Adjusts `inputs` so that the model's `hold` quantity is as it was `before`.
pub fn hold(model: &Model, before: &Inputs, inputs: &mut Inputs) -> Result<(), StudyError> {
    if let Some(held) = &model.hold
        && let Some(target) = value_of(model, before, held.by.quantity, &Nearby::default())
    {
        adjust(model, inputs, &held.by, target)?;
    }
    Ok(())
}

/// Asks for the rates that give what a survey measured (Leung 2.4.3).
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Survey {
    pub scenario: Scenario,
    pub figures: Vec<(QuantityId, f64)>,
}

impl Job for Survey {
    type Output = Result<Scenario, StudyError>;

    fn run(&self) -> Self::Output {
        from_survey(&self.scenario, &self.figures)
    }
}

fn from_survey(scenario: &Scenario, figures: &[(QuantityId, f64)]) -> Result<Scenario, StudyError> {
    match rates_for(scenario, figures) {
        Ok(inputs) => Ok(scenario.with_inputs(inputs)?),
        Err(mut unattainable) => {
            // The prevalence comes last, and makes no room for the others.
            let is_needed =
                |(id, _): &(QuantityId, f64)| *id != scenario.model.landmarks.prevalence;
            let figures: &[_] = &figures.iter().copied().filter(is_needed).collect::<Vec<_>>();
            if rates_for(scenario, figures).is_ok() {
                return Err(unattainable.into());
            }
            let others = (0..figures.len()).filter(|&figure| {
                scenario.model.quantity(figures[figure].0).name != unattainable.quantity
            });
            let remedies = others.filter_map(|other| remedy(scenario, figures, other)).collect();
            unattainable.remedies = remedies;
            Err(unattainable.into())
        }
    }
}

fn rates_for(
    scenario: &Scenario,
    figures: &[(QuantityId, f64)],
) -> Result<Inputs, Box<Unattainable>> {
    let mut inputs = scenario.inputs.clone();
    for calibration in scenario.model.survey {
        if let Some(&(_, target)) = figures.iter().find(|(own, _)| *own == calibration.quantity) {
            adjust(scenario.model, &mut inputs, calibration, target)?;
        }
    }
    Ok(inputs)
}

/// The least change to one figure that lets some rates give them all, in words.
fn remedy(scenario: &Scenario, figures: &[(QuantityId, f64)], figure: usize) -> Option<String> {
    const FACTORS: [f64; 6] = [2.0, 0.5, 8.0, 0.125, 100.0, 0.01];
    const HALVINGS: usize = 14;
    let (quantity, given) = figures[figure];
    let works = |value: f64| {
        let mut changed = figures.to_vec();
        changed[figure] = (quantity, value);
        rates_for(scenario, &changed).is_ok()
    };
    let mut fails = given;
    let mut enough =
        FACTORS.into_iter().map(|factor| factor * given).find(|&value| works(value))?;
    for _ in 0..HALVINGS {
        let middle = (fails * enough).sqrt();
        if works(middle) { enough = middle } else { fails = middle }
    }
    let about = scenario.model.quantity(quantity);
    let name = about.name.to_lowercase();
    let bound = about.show(enough, scenario.inputs.unit);
    Some(if enough > given {
        format!("raise the {name} above {bound}")
    } else {
        format!("lower the {name} below {bound}")
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn refusal(figures: &[(&str, f64)]) -> Unattainable {
        let scenario = Scenario::default();
        let typed = |&(key, value)| (scenario.model.find_quantity(key).unwrap().id, value);
        match from_survey(&scenario, &figures.iter().map(typed).collect::<Vec<_>>()) {
            Err(StudyError::Unattainable(unattainable)) => *unattainable,
            other => panic!("{other:?}"),
        }
    }

    #[test]
    fn a_partnership_cannot_outlast_half_the_active_lifetime() {
        let found = refusal(&[("active_lifetime", 10.0), ("partnership_length", 8.0)]);
        assert!(matches!(found.obstacle, Obstacle::Above { limit, .. } if limit == "5 years"));
        assert_eq!(found.remedies, ["raise the sexually active lifetime above 16 years"]);
    }

    #[test]
    fn lifetime_partners_must_fit_into_the_active_lifetime() {
        let figures =
            [("active_lifetime", 9.0), ("partnership_length", 1.5), ("lifetime_partners", 7.0)];
        let found = refusal(&figures);
        assert!(matches!(found.obstacle, Obstacle::Above { limit, .. } if limit == "6.00"));
        let remedies = [
            "raise the sexually active lifetime above 11 years",
            "lower the partnership duration below 1.3 years",
        ];
        assert_eq!(found.remedies, remedies);
    }
}
