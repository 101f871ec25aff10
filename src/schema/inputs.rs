//! A scenario's numbers: its own table of parameters, and the changes that it makes to them.

use super::{
    id::{ParameterId, Slot},
    outline::Outline,
    parameter::{Kind, Parameter, Role, Shape},
    time::TimeUnit,
    words,
};
use serde::{Deserialize, Serialize};
use std::{borrow::Cow, slice, sync::Arc};

/// One parameter of a scenario. The path and name are the row's own, so they can be a user's.
#[derive(Debug, Clone, PartialEq)]
pub struct Row {
    pub parameter: &'static Parameter,
    pub path: Cow<'static, str>,
    pub name: Cow<'static, str>,
    /// A matrix goes row by row. A parameter that another replaces has none.
    pub entries: Vec<f64>,
}

impl Row {
    /// The parameter as a link without it has it, in years.
    pub fn opening(parameter: &'static Parameter) -> Self {
        Self {
            parameter,
            path: parameter.key.into(),
            name: parameter.name.into(),
            entries: parameter.if_absent.in_link().to_vec(),
        }
    }

    fn mean(&self) -> f64 {
        self.entries.iter().sum::<f64>() / self.entries.len() as f64
    }

    /// Sets one entry, or every entry alike.
    pub(super) fn assign(&mut self, entry: Option<usize>, value: f64) {
        match (entry, self.parameter.shape) {
            (None, _) => self.entries.fill(value),
            (Some(entry), Shape::Matrix) => {
                let types = self.entries.len().isqrt();
                let mirrored = entry % types * types + entry / types;
                self.entries[entry] = value;
                self.entries[mirrored] = value;
            }
            (Some(entry), Shape::BySex) => {
                self.entries.resize(2, self.entries[0]);
                self.entries[entry] = value;
            }
            (Some(entry), Shape::One | Shape::List) => self.entries[entry] = value,
        }
    }

    /// Keeps the entries in proportion, or for probabilities that rise, their distances from 1.
    /// Counts are made equal.
    fn set_mean(&mut self, value: f64) {
        let mean = self.mean();
        if self.parameter.is_count() || self.entries.iter().all(|&entry| entry == self.entries[0]) {
            self.entries.fill(value);
        } else if self.parameter.kind == Kind::Chance && value > mean {
            for entry in &mut self.entries {
                *entry = 1.0 - (1.0 - *entry) * (1.0 - value) / (1.0 - mean);
            }
        } else {
            for entry in &mut self.entries {
                *entry *= value / mean;
            }
        }
    }
}

/// From `time` on, these values replace those in force. One for a whole row replaces every entry.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Change {
    pub time: f64,
    pub values: Vec<(Slot, f64)>,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Inputs {
    pub rows: Vec<Row>,
    /// The groups and stages that the last rows belong to, in a model that has them.
    pub outline: Option<Arc<Outline>>,
    pub changes: Vec<Change>,
    pub unit: TimeUnit,
    /// Whether time begins at the endemic state of the rows, and not with some first cases.
    pub starts_endemic: bool,
    /// The calendar year at time 0. It changes no result.
    pub start_year: Option<f64>,
}

impl Inputs {
    pub fn new(rows: Vec<Row>) -> Self {
        let unit = TimeUnit::Year;
        Self {
            rows,
            outline: None,
            changes: Vec::new(),
            unit,
            starts_endemic: false,
            start_year: None,
        }
    }

    pub fn population(&self) -> f64 {
        self.get(ParameterId::POPULATION)
    }

    /// The exact number of first cases, where it stands in for the initial prevalence.
    pub fn initial_infected(&self) -> Option<f64> {
        self.entries(ParameterId::INITIAL_INFECTED).first().copied()
    }

    /// The share infected at the start, unless that is endemic.
    pub fn initial_prevalence(&self) -> f64 {
        match self.initial_infected() {
            Some(cases) => (cases / self.population()).min(1.0),
            None => self.get(ParameterId::INITIAL_PREVALENCE),
        }
    }

    pub fn horizon(&self) -> f64 {
        self.get(ParameterId::HORIZON)
    }

    pub fn parameter(&self, id: ParameterId) -> &'static Parameter {
        id.slot().map_or(&Parameter::CHANGE_TIME, |slot| self.rows[slot.row].parameter)
    }

    /// All the entries of a number's row. There are none for a number that has been removed.
    pub fn entries(&self, id: ParameterId) -> &[f64] {
        let found = match id {
            ParameterId::Initial(slot) => {
                return self.rows.get(slot.row).map_or(&[], |row| &row.entries);
            }
            ParameterId::ChangeTime(change) => self.changes.get(change).map(|change| &change.time),
            ParameterId::Changed(change, slot) => self.changes.get(change).and_then(|change| {
                change.values.iter().find(|(own, _)| *own == slot).map(|(_, value)| value)
            }),
        };
        found.map_or(&[], slice::from_ref)
    }

    /// NaN for a number that is not in use.
    pub fn get(&self, id: ParameterId) -> f64 {
        match (self.entries(id), id.entry()) {
            ([], _) => f64::NAN,
            // One number may stand for both sexes.
            (entries, Some(entry)) => entries[entry.min(entries.len() - 1)],
            (entries, None) => entries.iter().sum::<f64>() / entries.len() as f64,
        }
    }

    pub fn set(&mut self, id: ParameterId, value: f64) {
        match id {
            ParameterId::Initial(Slot { row, .. }) if self.rows[row].parameter.is_share => {
                self.set_share(row, value);
            }
            ParameterId::Initial(Slot { row, entry: None }) => self.rows[row].set_mean(value),
            ParameterId::Initial(Slot { row, entry }) => self.rows[row].assign(entry, value),
            ParameterId::ChangeTime(change) => {
                if let Some(change) = self.changes.get_mut(change) {
                    change.time = value;
                }
            }
            ParameterId::Changed(change, slot) => {
                let mut values =
                    self.changes.get_mut(change).into_iter().flat_map(|c| &mut c.values);
                if let Some((_, old)) = values.find(|(own, _)| *own == slot) {
                    *old = value;
                }
            }
        }
    }

    /// The other shares keep their ratios, and make up the rest.
    fn set_share(&mut self, row: usize, value: f64) {
        const DIGITS: usize = 12;
        let rest = 1.0 - self.rows[row].entries[0];
        for other in self.rows.iter_mut().filter(|other| other.parameter.is_share) {
            other.entries[0] = words::rounded(other.entries[0] * (1.0 - value) / rest, DIGITS);
        }
        self.rows[row].entries[0] = value;
    }

    pub fn with(&self, id: ParameterId, value: f64) -> Self {
        let mut changed = self.clone();
        changed.set(id, value);
        changed
    }

    /// Replaces all the entries of a parameter.
    pub fn set_entries(&mut self, whole: ParameterId, entries: Vec<f64>) {
        if let ParameterId::Initial(slot) = whole {
            self.rows[slot.row].entries = entries;
        }
    }

    /// The same with one number, their mean, in place of a parameter's entries.
    pub fn joined(&self, whole: ParameterId) -> Self {
        let mut changed = self.clone();
        changed.set_entries(whole, vec![self.get(whole)]);
        changed
    }

    /// Every row, with the model's own parameters before the settings.
    pub fn table(&self) -> impl Iterator<Item = (ParameterId, &Row)> {
        let order = (ParameterId::SETTINGS..self.rows.len()).chain(0..ParameterId::SETTINGS);
        order.map(|row| (ParameterId::of_row(row), &self.rows[row]))
    }

    /// Every parameter in use, as a whole.
    pub fn wholes(&self) -> impl Iterator<Item = ParameterId> {
        let in_use = |&(id, row): &(ParameterId, &Row)| {
            let is_overruled = self.starts_endemic && id == ParameterId::INITIAL_PREVALENCE;
            !row.entries.is_empty() && row.parameter.role != Role::Unused && !is_overruled
        };
        self.table().filter(in_use).map(|(id, _)| id)
    }

    /// The separate entries of a parameter: its sexes, its types, or its matrix's upper triangle.
    pub fn parts(&self, whole: ParameterId) -> Vec<ParameterId> {
        let ParameterId::Initial(Slot { row, .. }) = whole else { return Vec::new() };
        let length = self.rows[row].entries.len();
        let types = length.isqrt();
        let entries: Vec<usize> = match self.rows[row].parameter.shape {
            Shape::One => Vec::new(),
            Shape::BySex => vec![0, 1],
            Shape::List => (0..length).collect(),
            Shape::Matrix => (0..length).filter(|entry| entry / types <= entry % types).collect(),
        };
        let part = |entry| ParameterId::Initial(Slot { row, entry: Some(entry) });
        entries.into_iter().map(part).collect()
    }

    /// The values and then the time of each change.
    pub fn change_ids(&self) -> impl Iterator<Item = ParameterId> {
        self.changes.iter().enumerate().flat_map(|(place, change)| {
            let values =
                change.values.iter().map(move |&(slot, _)| ParameterId::Changed(place, slot));
            values.chain([ParameterId::ChangeTime(place)])
        })
    }

    /// Every number that can be moved.
    pub fn ids(&self) -> impl Iterator<Item = ParameterId> {
        let initial = self.wholes().flat_map(|whole| [vec![whole], self.parts(whole)].concat());
        initial.chain(self.change_ids())
    }

    /// Every number once: a parameter with several entries comes as its parts.
    pub fn separate_ids(&self) -> impl Iterator<Item = ParameterId> {
        let separate = |whole| match self.entries(whole).len() {
            1 => vec![whole],
            _ => self.parts(whole),
        };
        self.wholes().flat_map(separate).chain(self.change_ids())
    }

    /// The range of a number's slider.
    pub fn usual_range(&self, id: ParameterId) -> (f64, f64) {
        match id {
            ParameterId::ChangeTime(_) => (0.0, self.horizon()),
            _ => self.parameter(id).usual_range(self.unit),
        }
    }

    /// The same scenario, stated in another unit of time.
    pub fn in_unit(&self, unit: TimeUnit) -> Self {
        let convert =
            |parameter: &Parameter, value| self.unit.convert(value, parameter.time_power(), unit);
        let mut restated = Self { unit, ..self.clone() };
        for row in &mut restated.rows {
            for entry in &mut row.entries {
                *entry = convert(row.parameter, *entry);
            }
        }
        for id in self.change_ids() {
            restated.set(id, convert(self.parameter(id), self.get(id)));
        }
        restated
    }

    /// The same with more or fewer types of individual. New types copy the last.
    pub fn with_types(&self, types: usize) -> Self {
        let mut changed = self.clone();
        for Row { parameter, entries, .. } in &mut changed.rows {
            let Some(&last) = entries.last() else { continue };
            match parameter.shape {
                Shape::List => entries.resize(types, last),
                Shape::Matrix => {
                    let old_types = entries.len().isqrt();
                    let nearest = |index: usize| index.min(old_types - 1);
                    let copied = |entry: usize| {
                        entries[nearest(entry / types) * old_types + nearest(entry % types)]
                    };
                    *entries = (0..types * types).map(copied).collect();
                }
                Shape::One | Shape::BySex => {}
            }
        }
        changed
    }

    /// Swaps a matrix for the list whose outer product may replace it, or back. The list keeps only
    /// the matrix's diagonal.
    pub fn with_other_form(&self, list: ParameterId) -> Self {
        let mut changed = self.clone();
        let Some(matrix) = self.parameter(list).instead_of else { return changed };
        let levels = self.entries(list);
        let entries = self.entries(matrix);
        let products = levels.iter().flat_map(|a| levels.iter().map(move |b| a * b));
        let diagonal = entries.iter().step_by(entries.len().isqrt() + 1);
        changed.set_entries(matrix, products.collect());
        changed.set_entries(list, diagonal.map(|own| own.sqrt()).collect());
        changed
    }
}
