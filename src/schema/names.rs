//! What a scenario's numbers are called: paths for files and links, and labels for people.

use super::{
    id::{ParameterId, Slot},
    inputs::{Change, Inputs},
    numeral,
    parameter::{Parameter, Shape},
    sex::Sex,
    words,
};

impl Inputs {
    /// Such as `men`, `2` or `1.2`.
    pub fn part_name(&self, id: ParameterId) -> Option<String> {
        let Slot { row, entry } = id.slot()?;
        let entry = entry?;
        let row = &self.rows[row];
        let types = row.entries.len().isqrt().max(1);
        Some(match row.parameter.shape {
            Shape::Matrix => format!("{}.{}", entry / types + 1, entry % types + 1),
            Shape::List => (entry + 1).to_string(),
            Shape::One | Shape::BySex => Sex::KEYS[entry].to_owned(),
        })
    }

    /// Such as `beta`, `beta.men` or `changes.1.v`.
    pub fn path(&self, id: ParameterId) -> String {
        match id {
            ParameterId::Initial(slot) => {
                let path = &self.rows[slot.row].path;
                self.part_name(id).map_or_else(|| path.to_string(), |part| format!("{path}.{part}"))
            }
            ParameterId::Changed(change, slot) => {
                format!("changes.{}.{}", change + 1, self.path(ParameterId::Initial(slot)))
            }
            ParameterId::ChangeTime(change) => format!("changes.{}.time", change + 1),
        }
    }

    /// The number at a path, in any letter case. A change's value is also found as in a link:
    /// `v@2`.
    pub fn find(&self, path: &str) -> Option<ParameterId> {
        if let Some((path, time)) = path.split_once('@') {
            let time = numeral::read(time, false).ok()?;
            let change = self.changes.iter().position(|change| change.time == time)?;
            return self
                .find(&format!("changes.{}.{path}", change + 1))
                .filter(|id| id.slot().is_some());
        }
        self.ids().find(|&id| self.path(id).eq_ignore_ascii_case(path.trim()))
    }

    /// Such as "Transmission": that of the number's row.
    pub fn name(&self, id: ParameterId) -> String {
        id.slot().map_or_else(|| self.label(id), |slot| self.rows[slot.row].name.to_string())
    }

    /// Such as "β Transmission, men".
    pub fn label(&self, id: ParameterId) -> String {
        match id {
            ParameterId::Initial(slot) => {
                let row = &self.rows[slot.row];
                let part = self.part_name(id).map_or(String::new(), |part| format!(", {part}"));
                format!("{} {}{part}", row.parameter.symbol, row.name).trim().to_owned()
            }
            ParameterId::Changed(change, slot) => {
                let label = self.label(ParameterId::Initial(slot));
                format!("{label} after {}", self.change_name(change))
            }
            ParameterId::ChangeTime(change) => format!("Time of {}", self.change_name(change)),
        }
    }

    /// Such as "β men": the shortest name.
    pub fn symbol(&self, id: ParameterId) -> String {
        match id {
            ParameterId::Initial(slot) => {
                let row = &self.rows[slot.row];
                let symbol = match row.parameter.symbol {
                    "" => words::in_sentence(&row.name),
                    symbol => symbol.to_owned(),
                };
                self.part_name(id).map_or(symbol.clone(), |part| format!("{symbol} {part}"))
            }
            ParameterId::Changed(change, slot) => {
                let symbol = self.symbol(ParameterId::Initial(slot));
                format!("{symbol} after {}", self.change_name(change))
            }
            ParameterId::ChangeTime(change) => format!("time of {}", self.change_name(change)),
        }
    }

    /// Such as "v → 0.6, β men → 2".
    pub fn describe(&self, change: &Change) -> String {
        let one = |&(slot, value): &(_, f64)| {
            format!("{} → {}", self.symbol(ParameterId::Initial(slot)), Parameter::show(value))
        };
        change.values.iter().map(one).collect::<Vec<_>>().join(", ")
    }

    fn change_name(&self, change: usize) -> String {
        match self.changes.len() {
            1 => "the change".to_owned(),
            _ => format!("change {}", change + 1),
        }
    }

    /// The label with its unit, for an axis.
    pub fn axis_label(&self, id: ParameterId) -> String {
        let unit = self.parameter(id).unit(self.unit);
        if unit.is_empty() { self.label(id) } else { format!("{} ({unit})", self.label(id)) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::schema::Row;

    #[test]
    fn a_row_can_have_a_name_that_a_user_chose() {
        static BY_SEX: Parameter = Parameter { shape: Shape::BySex, ..Parameter::RATE };
        let mut rows = vec![Row::opening(&Parameter::RATE); ParameterId::SETTINGS];
        rows.push(Row {
            path: String::from("stages.acute.symptoms").into(),
            name: String::from("Symptoms, acute").into(),
            ..Row::opening(&BY_SEX)
        });
        let inputs = Inputs::new(rows);
        let id = inputs.find("Stages.acute.symptoms.women").unwrap();
        assert_eq!(inputs.label(id), "Symptoms, acute, women");
        assert_eq!(inputs.with(id, 2.0).entries(id), [0.0, 2.0]);
    }
}
