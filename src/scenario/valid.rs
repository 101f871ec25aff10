//! A scenario, and the ways to change one that keep it valid.

use super::{
    changes,
    error::{Hint, LATEST_YEAR, LONGEST_NAME, MOST_CHANGES, Problem, Refusal},
    outline,
};
use crate::models::{
    MODELS, Model,
    editing::{Edit, StillChanged},
};
use crate::schema::{Change, Inputs, Invalid, Parameter, ParameterId, Period, Role, Row, words};

/// A model, valid values for its parameters, and a seed for its stochastic runs.
#[derive(Clone, PartialEq)]
pub struct Scenario {
    pub(crate) model: &'static Model,
    pub(crate) inputs: Inputs,
    pub(crate) seed: u64,
    /// The user's own words, or nothing.
    pub(crate) name: String,
}

impl Scenario {
    pub(crate) fn opening(model: &'static Model) -> Self {
        Self { model, inputs: model.opening(), seed: 1, name: String::new() }
    }

    /// The same with other values, if they are valid.
    pub(crate) fn with_inputs(&self, mut inputs: Inputs) -> Result<Self, Refusal> {
        if let Some(own) = &inputs.outline {
            outline::check(own)?;
        }
        for (whole, row) in inputs.table().filter(|(_, row)| !row.entries.is_empty()) {
            let ids = if row.entries.len() == 1 { vec![whole] } else { inputs.parts(whole) };
            for id in ids {
                check(&inputs, id, inputs.get(id))?;
            }
        }
        (self.model.check)(&inputs)
            .map_err(|(id, invalid)| Refusal::new(inputs.path(id), invalid))?;
        check_start(&inputs)?;
        inputs.tidy_changes();
        check_changes(&inputs)?;
        let periods =
            if inputs.changes.is_empty() { Vec::new() } else { inputs.periods(inputs.horizon()) };
        for Period { start, inputs } in periods.into_iter().skip(1) {
            let refuse =
                |(id, invalid)| Refusal::new(changes::field(&inputs.path(id), start), invalid);
            (self.model.check)(&inputs).map_err(refuse)?;
        }
        Ok(Self { inputs, name: self.name.clone(), ..*self })
    }

    pub(crate) fn with(&self, id: ParameterId, value: f64) -> Result<Self, Refusal> {
        check(&self.inputs, id, value)?;
        self.with_inputs(self.inputs.with(id, value))
    }

    /// With other groups or stages.
    pub(crate) fn edited(&self, edit: &Edit) -> Result<Self, Refusal> {
        let refuse =
            |StillChanged(path)| Refusal::new(format!("changes: {path}"), Problem::Orphaned);
        self.with_inputs(edit.apply(&self.inputs).map_err(refuse)?)
    }

    pub(crate) fn named(&self, name: &str) -> Result<Self, Refusal> {
        if name.chars().nth(LONGEST_NAME).is_some() {
            return Err(Refusal::new("name", Problem::TooLong));
        }
        // XML has no way to write these, so they could not stay text in an SVG.
        let unwritable = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
        Ok(Self { name: name.replace(unwritable, " ").trim().to_owned(), ..self.clone() })
    }

    /// The number at a path such as `beta.men`.
    pub(crate) fn find(&self, path: &str) -> Result<ParameterId, Refusal> {
        let inputs = &self.inputs;
        inputs.find(path).ok_or_else(|| {
            let hint = Hint::among(path, inputs.ids().map(|id| inputs.path(id)));
            Refusal::new(words::quoted(path), Problem::UnknownParameter(hint))
        })
    }

    /// The values in force at the horizon, as a scenario with no changes.
    pub(crate) fn after_changes(&self) -> Self {
        Self { inputs: self.inputs.at(self.horizon()), ..self.clone() }
    }

    /// This scenario as an intervention in `base`: it begins as `base` does, and its own values
    /// take over at time 0. Refused if the two differ in structure.
    pub(crate) fn starting_as(&self, base: &Self) -> Result<Self, Refusal> {
        let own = &self.inputs;
        let shape = |row: &Row| (row.path.clone(), row.entries.is_empty());
        let [mine, theirs] =
            [own, &base.inputs].map(|inputs| &inputs.rows[ParameterId::SETTINGS..]);
        if own.outline != base.inputs.outline
            || !mine.iter().map(shape).eq(theirs.iter().map(shape))
        {
            return Err(Refusal::new("the set of parameters", Problem::Structural));
        }
        let mut differences = own.differences_from(&base.inputs);
        differences.retain(|&id| own.parameter(id).role == Role::Parameter);
        let values = differences.iter().filter_map(|&id| Some((id.slot()?, own.get(id))));
        let changes = vec![Change { time: 0.0, values: values.collect() }];
        let start = Inputs { changes, ..base.inputs.clone() };
        let with_change = |inputs: Inputs, change: &Change| inputs.with_change(change.clone());
        self.with_inputs(own.changes.iter().fold(start, with_change))
    }

    pub(crate) fn horizon(&self) -> f64 {
        self.inputs.horizon()
    }

    pub(crate) fn population(&self) -> f64 {
        self.inputs.population()
    }

    /// Whether runs of this scenario can carry on under `other`'s rates.
    pub(crate) fn has_structure_of(&self, other: &Self) -> bool {
        let mut rows = self.inputs.rows.iter().zip(&other.inputs.rows);
        self.model == other.model
            && self.seed == other.seed
            && self.inputs.outline == other.inputs.outline
            && self.inputs.unit == other.inputs.unit
            && self.inputs.changes == other.inputs.changes
            && self.inputs.starts_endemic == other.inputs.starts_endemic
            && self.inputs.start_year == other.inputs.start_year
            && rows.all(|(mine, theirs)| !mine.parameter.is_structural || mine == theirs)
    }
}

fn check(inputs: &Inputs, id: ParameterId, value: f64) -> Result<(), Refusal> {
    inputs.parameter(id).check(value).map_err(|invalid| Refusal::new(inputs.path(id), invalid))
}

fn check_start(inputs: &Inputs) -> Result<(), Refusal> {
    if inputs.start_year.is_some_and(|year| !(0.0..=LATEST_YEAR).contains(&year)) {
        return Err(Refusal::new("start_year", Problem::NotAYear));
    }
    let population = inputs.population();
    let problem = match inputs.initial_infected() {
        Some(_) if inputs.starts_endemic => Problem::AgainstEndemicStart,
        Some(found) if found > population => Invalid::BeyondPopulation { population, found }.into(),
        _ => return Ok(()),
    };
    Err(Refusal::new(inputs.path(ParameterId::INITIAL_INFECTED), problem))
}

/// The changes must be tidy.
fn check_changes(inputs: &Inputs) -> Result<(), Refusal> {
    if inputs.changes.len() > MOST_CHANGES {
        return Err(Refusal::new("changes", Problem::TooManyChanges));
    }
    for Change { time, values } in &inputs.changes {
        Parameter::CHANGE_TIME
            .check(*time)
            .map_err(|invalid| Refusal::new("changes: time", invalid))?;
        for (place, &(slot, value)) in values.iter().enumerate() {
            let id = ParameterId::Initial(slot);
            let parameter = inputs.parameter(id);
            let exists = inputs.wholes().any(|whole| whole == id.whole())
                && (slot.entry.is_none() || inputs.parts(id.whole()).contains(&id));
            let problem = if parameter.is_structural {
                Problem::Structural
            } else if !exists {
                Problem::Orphaned
            } else if values[..place].iter().any(|&(other, _)| other == slot) {
                Problem::Repeated
            } else if let Err(invalid) = parameter.check(value) {
                invalid.into()
            } else {
                continue;
            };
            return Err(Refusal::new(changes::field(&inputs.path(id), *time), problem));
        }
    }
    Ok(())
}

/// The scenario that the page opens with.
impl Default for Scenario {
    fn default() -> Self {
        Self::opening(MODELS[0])
    }
}
