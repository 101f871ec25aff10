//! From the keys and values of a file or link to a valid scenario. Text ends here.

use super::{
    changes::{self, Timed},
    error::{Hint, MOST_KEYS, Problem, Refusal},
    json::Json,
    outline::{self, GROUPS, STAGES},
    valid::Scenario,
    values,
};
use crate::models::{
    MODELS,
    table::{self, Cell},
};
use crate::schema::{Inputs, ParameterId, Row, Sex, Shape, TimeUnit, words::quoted};

/// The keys that are no row of the table of parameters.
const HEADINGS: [&str; 7] =
    ["version", "model", "time_unit", "seed", "name", "start", "start_year"];
/// The values of `start`.
const SEEDED: &str = "seeded";
pub const ENDEMIC: &str = "endemic";

#[derive(Clone, Copy, PartialEq)]
pub enum Origin {
    File,
    Link,
}

/// Keys such as `rho` and `beta.men`, in lower case, with their values.
pub struct Fields {
    origin: Origin,
    fields: Vec<Field>,
    timed: Vec<Timed>,
}

struct Field {
    key: String,
    value: Json,
    /// Whether it stood under `parameters`.
    nested: bool,
}

impl Fields {
    pub fn new(origin: Origin) -> Self {
        Self { origin, fields: Vec::new(), timed: Vec::new() }
    }

    /// The members of an object are added as keys of their own, with dots between their parts.
    pub fn add(&mut self, key: &str, value: Json, nested: bool) -> Result<(), Refusal> {
        if self.fields.len() + self.timed.len() >= MOST_KEYS {
            return Err(Refusal::new("scenario", Problem::TooManyKeys));
        }
        let key = key.trim().to_ascii_lowercase();
        match value {
            value if key == "changes" && !nested => self.timed.extend(changes::from_file(value)?),
            value if self.origin == Origin::Link && key.contains('@') => {
                let (path, time) = key.split_once('@').unwrap_or_default();
                self.timed.push(changes::from_link(path, time, value)?);
            }
            Json::Object(parts) if key == GROUPS || key == STAGES => {
                let names = parts.iter().map(|(name, _)| Json::text(name)).collect();
                self.add(&key, Json::List(names), nested)?;
                for (name, value) in parts {
                    self.add(&format!("{key}.{}", name.trim()), value, nested)?;
                }
            }
            // A stage may have nothing to say, or no arrows.
            Json::Object(parts) if parts.is_empty() && key.contains('.') => {}
            Json::Object(parts) if !parts.is_empty() => {
                for (part, value) in parts {
                    self.add(&format!("{key}.{}", part.trim()), value, nested)?;
                }
            }
            _ if self.get(&key).is_some() => {
                return Err(Refusal::new(quoted(&key), Problem::Repeated));
            }
            value => self.fields.push(Field { key, value, nested }),
        }
        Ok(())
    }

    fn get(&self, key: &str) -> Option<&Json> {
        self.fields
            .iter()
            .find(|field| field.key.eq_ignore_ascii_case(key))
            .map(|field| &field.value)
    }

    /// A key that a file must have and a link may leave out.
    fn required(&self, key: &str, example: &str) -> Result<Option<&Json>, Refusal> {
        const MOST_EDITS: usize = 2;
        let found = self.get(key);
        if found.is_none() && self.origin == Origin::File {
            let is_slip = |field: &&Field| {
                !field.nested && strsim::osa_distance(&field.key, key) <= MOST_EDITS
            };
            let slip = self.fields.iter().find(is_slip).map(|field| field.key.clone());
            let example = format!("\"{key}\": {example}");
            return Err(Refusal::new(key, Problem::MissingHeading { example, slip }));
        }
        Ok(found)
    }

    pub fn into_scenario(self) -> Result<Scenario, Refusal> {
        if let Some(version) = self.required("version", "1")? {
            values::check_version(version)?;
        }
        let model = match self.required("model", "\"partnership\"")? {
            Some(name) => values::choose("model", name, &MODELS, |model| model.key)?,
            None => MODELS[0],
        };
        let unit = match self.get("time_unit") {
            Some(name) => values::choose("time_unit", name, &TimeUnit::ALL, TimeUnit::name)?,
            None => TimeUnit::Year,
        };
        let opening = self.with_own_outline(model.opening().in_unit(unit))?;
        self.check_keys(&opening)?;
        let mut inputs = opening.clone();
        for (whole, row) in opening.table() {
            inputs.set_entries(whole, self.entries_of(whole, row, &opening)?);
        }

        let given = |key| self.get(key).filter(|value| **value != Json::Null);
        if let Some(start) = given("start") {
            inputs.starts_endemic =
                values::choose("start", start, &[SEEDED, ENDEMIC], |name| name)? == ENDEMIC;
        }
        let year = given("start_year").map(values::plain_number).transpose();
        inputs.start_year = year.map_err(|problem| Refusal::new("start_year", problem))?;

        let seed = self.get("seed").map_or(Ok(1), values::read_seed)?;
        let name = match self.get("name") {
            None | Some(Json::Null) => "",
            Some(Json::Text(name)) => name,
            Some(_) => return Err(Refusal::new("name", Problem::NotAText)),
        };
        let scenario = Scenario { seed, ..Scenario::opening(model) }.named(name)?;
        let changes = self.timed.into_iter().map(|timed| timed.into_change(&inputs));
        inputs.changes = changes.collect::<Result<_, _>>()?;
        scenario.with_inputs(inputs)
    }

    /// The opening table with the groups and stages that are given. A list of names replaces those
    /// of the opening scenario, values and all.
    fn with_own_outline(&self, opening: Inputs) -> Result<Inputs, Refusal> {
        let Some(usual) = &opening.outline else { return Ok(opening) };
        if self.origin == Origin::File && self.get(STAGES).is_none() {
            return Err(Refusal::new(STAGES, Problem::MissingParameter));
        }
        let paths = self
            .fields
            .iter()
            .map(|field| field.key.as_str())
            .chain(self.timed.iter().map(Timed::path));
        let own = outline::read(usual, |key| self.get(key), paths)?;
        let opening_value = |cell: Cell| {
            let is_replaced = self.get(if cell.is_of_group() { GROUPS } else { STAGES }).is_some();
            cell.id(usual).filter(|_| !is_replaced).map(|id| opening.entries(id).to_vec())
        };
        Ok(table::with_outline(&opening, own, opening_value))
    }

    /// Comes before the values, so that a misspelt key is reported as that, and not as missing.
    fn check_keys(&self, inputs: &Inputs) -> Result<(), Refusal> {
        let mut known: Vec<String> = Vec::new();
        for (_, row) in inputs.table() {
            known.push(row.path.to_string());
            if row.parameter.shape == Shape::BySex {
                known.extend(by_sex_keys(row));
            }
        }
        let of_outline = inputs.outline.as_deref().map(outline::keys).unwrap_or_default();
        known.extend(of_outline.iter().cloned());
        known.extend(HEADINGS.map(str::to_owned));
        known.iter_mut().for_each(|key| key.make_ascii_lowercase());
        if self.origin == Origin::File {
            known.push("changes".to_owned());
        }

        for Field { key, nested, .. } in &self.fields {
            let is_part_of = |(_, row): &(ParameterId, &Row)| {
                let rest = key.strip_prefix(&row.path.to_ascii_lowercase());
                rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
            };
            let row = inputs.table().find(is_part_of);
            if let Some((_, row)) = row
                && row.path.len() < key.len()
                && row.parameter.shape != Shape::BySex
            {
                return Err(Refusal::new(&*row.path, Problem::HasNoParts));
            }
            if !known.contains(key) {
                return Err(Refusal::new(
                    quoted(key),
                    Problem::UnknownKey(Hint::among(key, known)),
                ));
            }
            let inside = row.is_some_and(|(id, _)| !id.is_setting()) || of_outline.contains(key);
            if self.origin == Origin::File && *nested != inside {
                return Err(Refusal::new(key, Problem::Misplaced { inside }));
            }
        }
        Ok(())
    }

    /// A row's entries as they are given, or as their absence means. `row` is the opening one.
    fn entries_of(
        &self,
        whole: ParameterId,
        row: &Row,
        opening: &Inputs,
    ) -> Result<Vec<f64>, Refusal> {
        let replaces_it = |other: &&Row| {
            other.parameter.instead_of == Some(whole) && self.get(&other.path).is_some()
        };
        match (self.given_entries(row)?, opening.rows.iter().find(replaces_it)) {
            (Some(_), Some(other)) => {
                Err(Refusal::new(&*other.path, Problem::Replaces(row.path.to_string())))
            }
            (Some(given), None) => Ok(given),
            (None, Some(_)) => Ok(Vec::new()),
            (None, None) if row.parameter.is_share && row.entries.is_empty() => {
                Err(Refusal::new(&*row.path, Problem::MissingParameter))
            }
            (None, None) if self.origin == Origin::Link => Ok(row.entries.clone()),
            (None, None) => {
                let missing = || Refusal::new(&*row.path, Problem::MissingParameter);
                let in_years = row.parameter.if_absent.in_file().ok_or_else(missing)?;
                Ok(in_years
                    .iter()
                    .map(|&value| row.parameter.in_unit(value, opening.unit))
                    .collect())
            }
        }
    }

    fn given_entries(&self, row: &Row) -> Result<Option<Vec<f64>>, Refusal> {
        let whole = self.get(&row.path).map(|value| values::entries(row.parameter, value));
        let whole = whole.transpose().map_err(|problem| Refusal::new(&*row.path, problem))?;
        let keys = by_sex_keys(row);
        if keys.iter().all(|key| self.get(key).is_none()) {
            return Ok(whole);
        }
        // The sex that is not named has the value for both, or in a link, the opening one.
        let opening = (self.origin == Origin::Link).then_some(&row.entries);
        let unnamed = whole.as_ref().or(opening).and_then(|entries| entries.first().copied());
        let entry = |key: &String| {
            let entry = match self.get(key) {
                Some(value) => values::entry(row.parameter, value),
                None => unnamed.ok_or(Problem::MissingSex),
            };
            entry.map_err(|problem| Refusal::new(key, problem))
        };
        keys.iter().map(entry).collect::<Result<_, _>>().map(Some)
    }
}

fn by_sex_keys(row: &Row) -> [String; 2] {
    Sex::KEYS.map(|sex| format!("{}.{sex}", row.path))
}
