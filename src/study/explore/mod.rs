//! One quantity at many values of the parameters. Nothing here knows a model: it reads their tables.

mod map;
mod sensitivity;
mod sweep;
mod uncertainty;

pub use map::Map;
pub use sensitivity::Elasticities;
pub use sweep::Sweep;
pub use uncertainty::Uncertainty;

use super::{Finding, Job, answer, calibrate::hold};
use crate::models::Nearby;
use crate::scenario::{Error, Scenario};
use crate::schema::{Answer, Inputs, ParameterId, Quantity, figure::*, words};
use serde::{Deserialize, Serialize};

/// A question that splits into pieces, and can be answered in part while some are still out.
pub trait Exploration {
    fn pieces(&self) -> Vec<Points>;
    /// How many of the first pieces make a picture worth showing.
    fn preview(&self) -> usize {
        8
    }
    /// `found` has a place for each piece.
    fn finding(&self, found: &[Option<Found>]) -> Finding;
}

/// A quantity of a scenario, to be read as parameters move.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Probe {
    pub scenario: Scenario,
    quantity: String,
    /// Whether the model's `hold` quantity keeps its present value.
    hold: bool,
}

impl Probe {
    pub fn new(scenario: &Scenario, quantity: &str, hold: bool) -> Result<Self, Error> {
        let keys = || {
            scenario
                .model
                .quantities()
                .filter(|quantity| quantity.is_one_number())
                .map(|quantity| quantity.key)
        };
        if !keys().any(|key| key == quantity) {
            let (typed, nearest) =
                (words::quoted(quantity), words::nearest(quantity, keys()).unwrap_or_default());
            return Err(Error::input(
                "quantity",
                format!("{typed} is not a number of this model. The nearest is “{nearest}”"),
            ));
        } else if hold && scenario.model.hold.is_none() {
            return Err(Error::input("hold", "this model has no share partnered to hold fixed"));
        }
        Ok(Self { scenario: scenario.clone(), quantity: quantity.to_owned(), hold })
    }

    pub fn about(&self) -> &'static Quantity {
        self.scenario
            .model
            .quantity(&self.quantity)
            .expect("a probe is made only for a quantity that exists")
    }

    fn axis(&self) -> Axis {
        Axis::of_quantity(self.about(), self.scenario.inputs.unit)
    }

    fn points(&self, ids: &[ParameterId], values: impl IntoIterator<Item = f64>) -> Points {
        Points { probe: self.clone(), ids: ids.to_vec(), values: values.into_iter().collect() }
    }

    fn inputs_at(&self, ids: &[ParameterId], point: &[f64]) -> Result<Inputs, String> {
        let mut inputs = self.scenario.inputs.clone();
        ids.iter().zip(point).for_each(|(&id, &value)| inputs.set(id, value));
        if self.hold {
            hold(self.scenario.model, &self.scenario.inputs, &mut inputs)?;
        }
        Ok(inputs)
    }

    /// Checks that `id` can be moved to each of `values`.
    fn check_values(&self, id: ParameterId, values: &[f64]) -> Result<(), Error> {
        let inputs = &self.scenario.inputs;
        if self.hold
            && self.scenario.model.hold.is_some_and(|(_, key)| inputs.whole(key).row == id.row)
        {
            return Err(Error::input(
                inputs.path(id),
                "is what holds the share partnered, so it cannot be varied too",
            ));
        }
        values.iter().try_for_each(|&value| self.scenario.with(id, value).map(drop))
    }

    fn check(&self, id: ParameterId, axis: &Axis) -> Result<(), Error> {
        self.check_values(id, &[axis.low, axis.high])?;
        let problem = match axis {
            _ if !(axis.low < axis.high && axis.high.is_finite()) => {
                "the range must run from a lower to a higher number"
            }
            Axis { scale: Scale::Log, low: 0.0, .. } => "a logarithmic range must start above 0",
            _ => return Ok(()),
        };
        Err(Error::input(self.scenario.inputs.path(id), problem))
    }

    fn caption(&self) -> &'static str {
        if self.hold {
            "The pairing rate is adjusted to keep the share partnered as it is now."
        } else {
            ""
        }
    }

    /// Evenly spaced values of `id`, made whole if it is a count.
    fn grid(&self, id: ParameterId, axis: &Axis, count: usize) -> Vec<f64> {
        let whole = self.scenario.inputs.parameter(id).is_count();
        axis.grid(count)
            .into_iter()
            .map(|value| if whole { value.round() } else { value })
            .collect()
    }
}

/// A probe's readings at neighbouring points, each solved from the last.
#[derive(Serialize, Deserialize)]
pub struct Points {
    probe: Probe,
    ids: Vec<ParameterId>,
    /// One value for each id, point after point.
    values: Vec<f64>,
}

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct Found {
    /// NaN where a point has no value.
    pub readings: Vec<f64>,
    /// Why the first such point has none.
    pub gap: Option<String>,
}

impl Job for Points {
    type Output = Found;

    fn run(&self) -> Found {
        let (model, nearby) = (self.probe.scenario.model, Nearby::default());
        let read = |point: &[f64]| {
            let inputs = self.probe.inputs_at(&self.ids, point)?;
            match answer(&*(model.solve)(&inputs, &nearby), &self.probe.quantity) {
                Answer::Number(number) => Ok(number),
                Answer::Infinite(_) => Ok(f64::INFINITY),
                other => {
                    Err(other.reason().unwrap_or("the quantity does not apply there").to_owned())
                }
            }
        };
        let mut found = Found::default();
        for point in self.values.chunks(self.ids.len()) {
            let reading = read(point);
            found.readings.push(*reading.as_ref().unwrap_or(&f64::NAN));
            found.gap = found.gap.or(reading.err());
        }
        found
    }
}

/// A sentence on the points that have no finite value, or nothing.
fn gaps(found: &[Option<Found>]) -> String {
    let pieces = || found.iter().flatten();
    let count =
        pieces().flat_map(|piece| &piece.readings).filter(|reading| !reading.is_finite()).count();
    let reason = pieces()
        .find_map(|piece| piece.gap.as_deref())
        .unwrap_or("the quantity is infinite")
        .trim_end_matches('.');
    if count == 0 {
        String::new()
    } else {
        format!(" No value at {}: {reason}.", words::plural(&words::count(count as f64), "point"))
    }
}

#[cfg(test)]
mod tests;
