//! Setting rates so that cheap quantities take given values.

use super::value_of;
use crate::engine::roots;
use crate::models::{Model, Nearby};
use crate::scenario::Scenario;
use crate::schema::{Inputs, Parameter, words};

/// Sets the rate `key` so that `quantity`, which is cheap and only rises or only falls with it, equals `target`.
fn adjust(
    model: &Model,
    inputs: &mut Inputs,
    (quantity, key): (&str, &str),
    target: f64,
) -> Result<(), String> {
    let (id, nearby) = (inputs.whole(key), Nearby::default());
    let at = |rate| value_of(model, &inputs.with(id, rate), quantity, &nearby).unwrap_or(f64::NAN);
    let (least, most) = Parameter::LIMITS;
    let (first, last) = (at(0.0), at(most / 2.0));
    let about = model.quantity(quantity).ok_or("there is no such quantity")?;
    let (name, symbol, show) =
        (about.name.to_ascii_lowercase(), inputs.parameter(id).symbol, |value| {
            about.show(value, inputs.unit)
        });
    let meets = |value: f64| value == target || (value / target - 1.0).abs() < 1e-8;
    let rate = if meets(first) {
        0.0
    } else if first.min(last) < target && target < first.max(last) {
        words::rounded(
            roots::first_where(least, most / 2.0, |rate| (at(rate) >= target) == (last > first)),
            12,
        )
    } else {
        let limit = if (target > first) == (last > first) { last } else { first };
        let (side, target, limit) =
            (if target > limit { "more" } else { "less" }, show(target), show(limit));
        return Err(format!(
            "No {symbol} gives {name} of {target}: with the other figures it cannot be {side} than {limit}."
        ));
    };
    if !meets(at(rate)) {
        return Err(format!("No {symbol} gives {name} of {}: it jumps past that.", show(target)));
    }
    inputs.set(id, rate);
    Ok(())
}

/// Adjusts `inputs` so that the model's `hold` quantity is as it was `before`.
pub fn hold(model: &Model, before: &Inputs, inputs: &mut Inputs) -> Result<(), String> {
    let held = model
        .hold
        .and_then(|pair| Some((pair, value_of(model, before, pair.0, &Nearby::default())?)));
    held.map_or(Ok(()), |(pair, target)| adjust(model, inputs, pair, target))
}

/// The rates that give what a survey measured (Leung 2.4.3). `figures` are keyed by the model's survey quantities.
pub fn from_survey(scenario: &Scenario, figures: &[(&str, f64)]) -> Result<Scenario, String> {
    let mut inputs = scenario.inputs.clone();
    for &pair in scenario.model.survey {
        if let Some(&(_, target)) = figures.iter().find(|figure| figure.0 == pair.0) {
            adjust(scenario.model, &mut inputs, pair, target)?;
        }
    }
    scenario.with_inputs(inputs).map_err(|error| error.to_string())
}
