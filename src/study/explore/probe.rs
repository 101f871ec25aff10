//! A quantity of a scenario, to be read as parameters move.

use super::range::Range;
use crate::models::Nearby;
use crate::scenario::{Scenario, Setting, Settings};
use crate::schema::{Answer, Inputs, ParameterId, Quantity, QuantityId, figure::*};
use crate::study::{
    answers::{Answers, check_equations},
    calibrate::hold,
    error::{Flaw, StudyError},
    job::Job,
};
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Probe {
    pub scenario: Scenario,
    pub(super) quantity: QuantityId,
    /// Whether the model's `hold` quantity keeps its present value.
    pub(super) hold: bool,
}

impl Probe {
    pub fn new(scenario: &Scenario, quantity: QuantityId, hold: bool) -> Result<Self, StudyError> {
        check_equations(scenario)?;
        if hold && scenario.model.hold.is_none() {
            return Err(Flaw::NothingToHold.of("hold"));
        }
        Ok(Self { scenario: scenario.clone(), quantity, hold })
    }

    pub fn about(&self) -> &'static Quantity {
        self.scenario.model.quantity(self.quantity)
    }

    pub(super) fn axis(&self) -> Axis {
        Axis::of_quantity(self.about(), self.scenario.inputs.unit)
    }

    pub(super) fn points(
        &self,
        ids: &[ParameterId],
        values: impl IntoIterator<Item = f64>,
    ) -> Points {
        Points {
            probe: self.clone(),
            ids: ids.to_vec(),
            values: values.into_iter().collect(),
            is_rough: false,
        }
    }

    pub(super) fn inputs_at(
        &self,
        ids: &[ParameterId],
        point: &[f64],
    ) -> Result<Inputs, StudyError> {
        let mut inputs = self.scenario.inputs.clone();
        for (&id, &value) in ids.iter().zip(point) {
            inputs.set(id, value);
        }
        if self.hold {
            hold(self.scenario.model, &self.scenario.inputs, &mut inputs)?;
        }
        Ok(inputs)
    }

    /// Checks that `id` can be moved to each of `values`.
    pub(super) fn check_values(&self, id: ParameterId, values: &[f64]) -> Result<(), StudyError> {
        let Scenario { model, inputs, .. } = &self.scenario;
        if self.hold && model.hold.is_some_and(|held| held.by.parameter == id.whole()) {
            return Err(Flaw::Held.of(inputs.path(id)));
        }
        for &value in values {
            self.scenario.with(id, value)?;
        }
        Ok(())
    }

    pub(super) fn check_range(&self, &Range { id, ref axis }: &Range) -> Result<(), StudyError> {
        self.check_values(id, &[axis.low, axis.high])?;
        let path = self.scenario.inputs.path(id);
        if !(axis.low < axis.high && axis.high.is_finite()) {
            Err(Flaw::ReversedRange.of(path))
        } else if axis.scale == Scale::Log && axis.low == 0.0 {
            Err(Flaw::LogarithmOfZero.of(path))
        } else {
            Ok(())
        }
    }

    pub(super) fn caption(&self) -> String {
        let held = self.scenario.model.hold.filter(|_| self.hold);
        held.map_or(String::new(), |held| {
            format!("The pairing rate is adjusted to keep {} fixed.", held.name)
        })
    }

    /// The keys of a link that opens a `tool` on this probe, with its own `settings`.
    pub(super) fn link_keys(&self, tool: &str, settings: Settings) -> String {
        let settings = settings.with(Setting::Quantity, self.about().key);
        format!(
            "&view=explore&tool={tool}{}",
            settings.switched(Setting::Hold, self.hold).to_link()
        )
    }

    /// `value`, made whole if `id` is a count.
    pub(super) fn allowed(&self, id: ParameterId, value: f64) -> f64 {
        if self.scenario.inputs.parameter(id).is_count() { value.round() } else { value }
    }

    /// Evenly spaced values.
    pub(super) fn grid(&self, range: &Range, count: usize) -> Vec<f64> {
        range.axis.grid(count).into_iter().map(|value| self.allowed(range.id, value)).collect()
    }
}

/// A probe's readings at neighbouring points, each solved from the last.
#[derive(Serialize, Deserialize)]
pub struct Points {
    probe: Probe,
    ids: Vec<ParameterId>,
    /// One value for each id, point after point.
    values: Vec<f64>,
    /// Whether three digits will do.
    pub(super) is_rough: bool,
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
        let Probe { scenario, quantity, .. } = &self.probe;
        let nearby = Nearby::new(self.is_rough);
        let mut found = Found::default();
        for point in self.values.chunks(self.ids.len()) {
            let answer = match self.probe.inputs_at(&self.ids, point) {
                Ok(inputs) => Answers::new(scenario.model, &inputs, &nearby).get(*quantity),
                Err(error) => Answer::Undefined(error.to_string()),
            };
            found.readings.push(answer.number().unwrap_or(f64::NAN));
            if answer.number().is_none() && found.gap.is_none() {
                let reason = answer.reason().unwrap_or("the quantity does not apply there");
                found.gap = Some(reason.to_owned());
            }
        }
        found
    }
}
