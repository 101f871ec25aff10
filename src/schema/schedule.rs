//! The values in force at each time.

use super::{
    id::ParameterId,
    inputs::{Change, Inputs},
};

/// A stretch of time with constant values. It lasts until the next one starts.
#[derive(Debug, Clone)]
pub struct Period {
    pub start: f64,
    /// They have no changes of their own.
    pub inputs: Inputs,
}

impl Inputs {
    pub fn without_changes(&self) -> Self {
        Self { changes: Vec::new(), ..self.clone() }
    }

    /// The values at the start, and then those after each change that alters any, up to `end`.
    ///
    /// A change at time 0 leaves a first period of no length, which still decides the start.
    pub fn periods(&self, end: f64) -> Vec<Period> {
        let mut changes: Vec<&Change> = self.changes.iter().filter(|c| c.time <= end).collect();
        changes.sort_by(|a, b| a.time.total_cmp(&b.time));

        let mut inputs = self.without_changes();
        let mut periods = vec![Period { start: 0.0, inputs: inputs.clone() }];
        for change in changes {
            let before = inputs.clone();
            for &(slot, value) in &change.values {
                inputs.rows[slot.row].assign(slot.entry, value);
            }
            if !inputs.differences_from(&before).is_empty() {
                periods.push(Period { start: change.time, inputs: inputs.clone() });
            }
        }
        periods
    }

    /// The values in force at `time`.
    pub fn at(&self, time: f64) -> Self {
        self.periods(time).pop().map_or_else(|| self.clone(), |period| period.inputs)
    }

    /// The fewest numbers at the start that differ from those of `other`, which has the same table.
    pub fn differences_from(&self, other: &Self) -> Vec<ParameterId> {
        let mut differences = Vec::new();
        for whole in self.wholes() {
            let parts = self.parts(whole);
            let differs = |id: &ParameterId| self.get(*id) != other.get(*id);
            if parts.is_empty() {
                differences.extend(Some(whole).filter(differs));
                continue;
            }
            let is_one_number = parts.iter().all(|&part| self.get(part) == self.get(parts[0]));
            if is_one_number && parts.iter().all(differs) {
                differences.push(whole);
            } else {
                differences.extend(parts.into_iter().filter(differs));
            }
        }
        differences
    }
}
