//! The values in force at each time.

use super::{
    id::{ParameterId, Slot},
    inputs::{Change, Inputs},
    words,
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

    /// The values at the start, and then those after each change that alters any, up to `end` or
    /// the horizon, whichever is sooner.
    ///
    /// A change at time 0 leaves a first period of no length, which still decides the start.
    pub fn periods(&self, end: f64) -> Vec<Period> {
        let end = end.min(self.horizon());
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

    /// Whether any change alters anything within the horizon.
    pub fn has_changes(&self) -> bool {
        !self.changes.is_empty() && self.periods(self.horizon()).len() > 1
    }

    /// Puts the changes in order of time, as one for each time, and drops those that set nothing.
    pub fn tidy_changes(&mut self) {
        self.changes.retain(|change| !change.values.is_empty());
        self.changes.sort_by(|a, b| a.time.total_cmp(&b.time));
        self.changes.dedup_by(|later, earlier| {
            let is_same_time = later.time == earlier.time;
            if is_same_time {
                earlier.values.append(&mut later.values);
            }
            is_same_time
        });
        // A whole parameter sorts before its parts, which can then amend it.
        for change in &mut self.changes {
            change.values.sort_by_key(|&(slot, _)| slot);
        }
    }

    /// The same with one more change, whose values replace any for the same numbers at its time.
    pub fn with_change(&self, new: Change) -> Self {
        let mut changed = self.clone();
        let is_replaced = |old: Slot| {
            let replaces =
                |&(slot, _): &(Slot, f64)| slot == old || slot == Slot { entry: None, ..old };
            new.values.iter().any(replaces)
        };
        for change in changed.changes.iter_mut().filter(|change| change.time == new.time) {
            change.values.retain(|&(slot, _)| !is_replaced(slot));
        }
        changed.changes.push(new);
        changed.tidy_changes();
        changed
    }

    /// The same without one value of a change, or without all of it if `id` is its time.
    pub fn without_change(&self, id: ParameterId) -> Self {
        let mut changed = self.clone();
        if let Some(change) = id.change().and_then(|place| changed.changes.get_mut(place)) {
            change.values.retain(|&(slot, _)| id.slot().is_some_and(|removed| removed != slot));
        }
        changed.tidy_changes();
        changed
    }

    /// `time`, or the nearest time to it at which a change keeps its place in the order.
    pub fn time_in_order(&self, change: usize, time: f64) -> f64 {
        const GAP_IN_HORIZONS: f64 = 1e-3;
        const DIGITS: usize = 10;
        let gap = GAP_IN_HORIZONS * self.horizon();
        let present = self.get(ParameterId::ChangeTime(change));
        let before = change.checked_sub(1).and_then(|place| self.changes.get(place));
        let earliest = before.map_or(0.0, |other| other.time + gap).min(present);
        let latest = self.changes.get(change + 1).map_or(f64::INFINITY, |other| other.time - gap);
        words::rounded(time.max(earliest).min(latest.max(present)), DIGITS)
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
