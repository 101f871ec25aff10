//! The values of a model's parameters, and the ids that move them.

use super::{Kind, Parameter, Role, Shape, TimeUnit};
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Sex {
    Man,
    Woman,
}

impl Sex {
    pub const BOTH: [Self; 2] = [Self::Man, Self::Woman];
    pub const KEYS: [&str; 2] = ["men", "women"];

    pub fn other(self) -> Self {
        Self::BOTH[1 - self as usize]
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub struct BySex {
    pub men: f64,
    pub women: f64,
}

impl BySex {
    pub fn both(value: f64) -> Self {
        Self { men: value, women: value }
    }

    pub fn of(self, sex: Sex) -> f64 {
        if sex == Sex::Man { self.men } else { self.women }
    }

    pub fn mean(self) -> f64 {
        self.men.midpoint(self.women)
    }
}

/// One number that can be moved: an entry of a parameter, or the mean of all its entries.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, Serialize, Deserialize)]
pub struct ParameterId {
    /// The row of the parameter table.
    pub row: usize,
    pub entry: Option<usize>,
}

/// Values for a parameter table. Each is a flat list of entries, empty for a parameter that another replaces.
#[derive(Debug, Clone)]
pub struct Inputs {
    pub table: &'static [Parameter],
    pub values: Vec<Vec<f64>>,
    pub unit: TimeUnit,
}

impl PartialEq for Inputs {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.table, other.table)
            && self.values == other.values
            && self.unit == other.unit
    }
}

impl Inputs {
    /// The whole of the parameter `key`, which the table must have.
    pub fn whole(&self, key: &str) -> ParameterId {
        let row = self.table.iter().position(|parameter| parameter.key == key);
        ParameterId { row: row.expect("a model asks only for its own parameters"), entry: None }
    }

    pub fn entries(&self, key: &str) -> &[f64] {
        &self.values[self.whole(key).row]
    }

    pub fn number(&self, key: &str) -> f64 {
        self.get(self.whole(key))
    }

    pub fn by_sex(&self, key: &str) -> BySex {
        let entries = self.entries(key);
        BySex { men: entries[0], women: entries[entries.len() - 1] }
    }

    pub fn parameter(&self, id: ParameterId) -> &'static Parameter {
        &self.table[id.row]
    }

    pub fn get(&self, id: ParameterId) -> f64 {
        let entries = &self.values[id.row];
        match id.entry {
            Some(entry) => entries[entry.min(entries.len() - 1)],
            None => entries.iter().sum::<f64>() / entries.len() as f64,
        }
    }

    /// Moving a whole parameter keeps its entries in proportion; chances that rise keep their distances from 1 so.
    pub fn set(&mut self, id: ParameterId, value: f64) {
        let (parameter, mean) = (self.parameter(id), self.get(ParameterId { entry: None, ..id }));
        let entries = &mut self.values[id.row];
        match (id.entry, parameter.shape) {
            (Some(entry), Shape::Matrix) => {
                let types = entries.len().isqrt();
                entries[entry] = value;
                entries[entry % types * types + entry / types] = value;
            }
            (Some(entry), shape) => {
                if shape == Shape::BySex {
                    entries.resize(2, entries[0]);
                }
                entries[entry] = value;
            }
            (None, _) if entries.iter().all(|&entry| entry == entries[0]) => entries.fill(value),
            (None, _) if parameter.kind == Kind::Chance && value > mean => {
                entries
                    .iter_mut()
                    .for_each(|entry| *entry = 1.0 - (1.0 - *entry) * (1.0 - value) / (1.0 - mean));
            }
            (None, _) => entries.iter_mut().for_each(|entry| *entry *= value / mean),
        }
    }

    pub fn with(&self, id: ParameterId, value: f64) -> Self {
        let mut changed = self.clone();
        changed.set(id, value);
        changed
    }

    /// The same with one number, their mean, in place of a parameter's entries.
    pub fn joined(&self, whole: ParameterId) -> Self {
        let mut changed = self.clone();
        changed.values[whole.row] = vec![self.get(whole)];
        changed
    }

    /// Every parameter in use, as a whole.
    pub fn wholes(&self) -> impl Iterator<Item = ParameterId> {
        let in_use =
            |&row: &usize| !self.values[row].is_empty() && self.table[row].role != Role::Unused;
        (0..self.table.len()).filter(in_use).map(|row| ParameterId { row, entry: None })
    }

    /// The separate entries of a parameter: its sexes, its types, or the upper triangle of its matrix.
    pub fn parts(&self, whole: ParameterId) -> impl Iterator<Item = ParameterId> + use<> {
        let (shape, length) = (self.parameter(whole).shape, self.values[whole.row].len());
        let count = match shape {
            Shape::One => 0,
            Shape::BySex => 2,
            Shape::List | Shape::Matrix => length,
        };
        (0..count)
            .filter(move |entry| {
                shape != Shape::Matrix || entry / length.isqrt() <= entry % length.isqrt()
            })
            .map(move |entry| ParameterId { entry: Some(entry), ..whole })
    }

    pub fn ids(&self) -> impl Iterator<Item = ParameterId> {
        self.wholes().flat_map(|whole| std::iter::once(whole).chain(self.parts(whole)))
    }

    /// Such as `men`, `2` or `1.2`.
    pub fn part_name(&self, id: ParameterId) -> Option<String> {
        let (entry, types) = (id.entry?, self.values[id.row].len().isqrt());
        Some(match self.parameter(id).shape {
            Shape::Matrix => format!("{}.{}", entry / types + 1, entry % types + 1),
            Shape::List => (entry + 1).to_string(),
            _ => Sex::KEYS[entry].to_owned(),
        })
    }

    /// Such as `beta` or `beta.men`.
    pub fn path(&self, id: ParameterId) -> String {
        let key = self.parameter(id).key;
        self.part_name(id).map_or(key.to_owned(), |part| format!("{key}.{part}"))
    }

    pub fn find(&self, path: &str) -> Option<ParameterId> {
        self.ids().find(|&id| self.path(id).eq_ignore_ascii_case(path.trim()))
    }

    /// Such as "β Transmission, men".
    pub fn label(&self, id: ParameterId) -> String {
        let Parameter { symbol, name, .. } = self.parameter(id);
        let part = self.part_name(id).map_or(String::new(), |part| format!(", {part}"));
        format!("{symbol} {name}{part}").trim().to_owned()
    }

    /// Such as "β men": the shortest name.
    pub fn symbol(&self, id: ParameterId) -> String {
        let Parameter { symbol, name, .. } = self.parameter(id);
        let symbol =
            if symbol.is_empty() { name.to_ascii_lowercase() } else { (*symbol).to_owned() };
        self.part_name(id).map_or(symbol.clone(), |part| format!("{symbol} {part}"))
    }

    /// The label with its unit, for an axis.
    pub fn axis_label(&self, id: ParameterId) -> String {
        let unit = self.parameter(id).unit(self.unit);
        if unit.is_empty() { self.label(id) } else { format!("{} ({unit})", self.label(id)) }
    }

    /// The same scenario, stated in another unit of time.
    pub fn in_unit(&self, unit: TimeUnit) -> Self {
        let convert = |(parameter, entries): (&Parameter, &Vec<f64>)| {
            entries
                .iter()
                .map(|&entry| self.unit.convert(entry, parameter.time_power(), unit))
                .collect()
        };
        Self {
            table: self.table,
            values: self.table.iter().zip(&self.values).map(convert).collect(),
            unit,
        }
    }

    /// The same with more or fewer types of individual. New types copy the last.
    pub fn with_types(&self, types: usize) -> Self {
        let mut changed = self.clone();
        for (parameter, entries) in
            self.table.iter().zip(&mut changed.values).filter(|pair| !pair.1.is_empty())
        {
            let old = entries.len().isqrt();
            let nearest =
                |entry: usize| (entry / types).min(old - 1) * old + (entry % types).min(old - 1);
            match parameter.shape {
                Shape::List => entries.resize(types, entries[entries.len() - 1]),
                Shape::Matrix => {
                    *entries = (0..types * types).map(|entry| entries[nearest(entry)]).collect()
                }
                _ => {}
            }
        }
        changed
    }

    /// Swaps a matrix for the list that may replace it, or back. The list keeps only the matrix's diagonal.
    pub fn with_other_form(&self, list: usize) -> Self {
        let mut changed = self.clone();
        let Some(matrix) = self.table[list].instead_of.map(|key| self.whole(key).row) else {
            return changed;
        };
        let (levels, entries) = (&self.values[list], &self.values[matrix]);
        changed.values[matrix] =
            levels.iter().flat_map(|a| levels.iter().map(move |b| a * b)).collect();
        changed.values[list] =
            entries.iter().step_by(entries.len().isqrt() + 1).map(|own| own.sqrt()).collect();
        changed
    }
}
