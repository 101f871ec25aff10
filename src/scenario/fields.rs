//! From the keys and values of a file or link to a valid scenario.

use super::{Error, FORMAT, Scenario, json::Json};
use crate::models::MODELS;
use crate::schema::{Kind, Parameter, Role, Sex, Shape, TimeUnit, numeral, words};

const HEADINGS: [&str; 5] = ["version", "model", "time_unit", "seed", "name"];

#[derive(Clone, Copy, PartialEq)]
pub enum Origin {
    File,
    Link,
}

/// Keys such as `rho` and `beta.men` with their values. Each is removed as it is read, so any left over are unknown.
pub struct Fields {
    origin: Origin,
    entries: Vec<Field>,
}

struct Field {
    key: String,
    value: Json,
    /// Whether it stood under `parameters`.
    nested: bool,
}

impl Fields {
    pub fn new(origin: Origin) -> Self {
        Self { origin, entries: Vec::new() }
    }

    pub fn add(&mut self, key: &str, value: Json, nested: bool) -> Result<(), Error> {
        const MOST: usize = 200;
        let key = key.trim().to_ascii_lowercase();
        match value {
            _ if self.entries.len() >= MOST => {
                Err(Error::input("scenario", format!("has more than {MOST} keys")))
            }
            Json::Object(parts) if !parts.is_empty() => {
                parts.into_iter().try_for_each(|(part, value)| {
                    self.add(&format!("{key}.{}", part.trim()), value, nested)
                })
            }
            _ if self.entries.iter().any(|field| field.key == key) => {
                Err(Error::input(words::quoted(&key), "is given twice"))
            }
            value => {
                self.entries.push(Field { key, value, nested });
                Ok(())
            }
        }
    }

    fn take(&mut self, key: &str) -> Option<Json> {
        let place = self.entries.iter().position(|field| field.key == key)?;
        Some(self.entries.remove(place).value)
    }

    /// A key that a file must have and a link may leave out.
    fn take_required(&mut self, key: &str, example: &str) -> Result<Option<Json>, Error> {
        match self.take(key) {
            None if self.origin == Origin::File => {
                let slip = self
                    .entries
                    .iter()
                    .find(|field| strsim::osa_distance(&field.key, key) <= 2 && !field.nested);
                let slip = slip.map_or(String::new(), |field| {
                    format!(" Is {} meant for it?", words::quoted(&field.key))
                });
                Err(Error::input(key, format!("is missing, as in \"{key}\": {example}.{slip}")))
            }
            found => Ok(found),
        }
    }

    pub fn into_scenario(mut self) -> Result<Scenario, Error> {
        self.take_required("version", "1")?.map_or(Ok(()), |version| check_version(&version))?;
        let model = self.take_required("model", "\"partnership\"")?;
        let model = model
            .map_or(Ok(MODELS[0]), |name| choose("model", &name, &MODELS, |model| model.key))?;
        let unit = self.take("time_unit").map_or(Ok(TimeUnit::Year), |name| {
            choose("time_unit", &name, &TimeUnit::ALL, |u| u.name())
        })?;
        self.check_keys(model.parameters)?;

        let mut inputs = model.defaults(unit);
        let replaced = |key| {
            model
                .parameters
                .iter()
                .find(|other| other.instead_of == Some(key) && self.has(other.key))
        };
        let replacements: Vec<_> =
            model.parameters.iter().map(|parameter| replaced(parameter.key)).collect();
        for ((parameter, entries), replacement) in
            model.parameters.iter().zip(&mut inputs.values).zip(replacements)
        {
            match (self.take_entries(parameter, entries)?, replacement) {
                (Some(_), Some(other)) => {
                    return Err(Error::input(
                        other.key,
                        format!("stands in for {}: give only one", parameter.key),
                    ));
                }
                (Some(given), None) => *entries = given,
                (None, Some(_)) => entries.clear(),
                (None, None) if self.origin == Origin::Link => {}
                (None, None) => {
                    let usual = parameter.if_absent.ok_or_else(|| {
                        Error::input(parameter.key, "is missing from \"parameters\"")
                    })?;
                    *entries = usual.iter().map(|&value| parameter.in_unit(value, unit)).collect();
                }
            }
        }
        let seed = self.take("seed").map_or(Ok(1), |seed| read_seed(&seed))?;
        let name = match self.take("name") {
            None | Some(Json::Null) => String::new(),
            Some(Json::Text(name)) => name,
            Some(_) => return Err(Error::input("name", "must be text in quotes")),
        };
        Scenario { seed, ..Scenario::opening(model) }.with_inputs(inputs)?.named(&name)
    }

    fn has(&self, key: &str) -> bool {
        self.entries.iter().any(|field| field.key == key)
    }

    /// Comes before the values, so that a misspelt key is reported as that, and not as a missing one.
    fn check_keys(&self, table: &[Parameter]) -> Result<(), Error> {
        let by_sex = table.iter().filter(|parameter| parameter.shape == Shape::BySex);
        let parts: Vec<String> = by_sex
            .flat_map(|parameter| Sex::KEYS.map(|sex| format!("{}.{sex}", parameter.key)))
            .collect();
        let known = || {
            table
                .iter()
                .map(|parameter| parameter.key)
                .chain(HEADINGS)
                .chain(parts.iter().map(String::as_str))
        };
        for Field { key, nested, .. } in &self.entries {
            let parameter =
                table.iter().find(|parameter| key.split('.').next() == Some(parameter.key));
            let belongs_nested =
                parameter.is_some_and(|parameter| parameter.role == Role::Parameter);
            if let Some(single) = parameter
                .filter(|parameter| parameter.key != key && parameter.shape != Shape::BySex)
            {
                return Err(Error::input(single.key, "cannot be given by sex or in named parts"));
            } else if !known().any(|known| known == key) {
                let nearest = words::nearest(key, known()).unwrap_or_default();
                return Err(Error::input(
                    words::quoted(key),
                    format!("is not a key of this model. The nearest is “{nearest}”"),
                ));
            } else if self.origin == Origin::File && *nested != belongs_nested {
                return Err(Error::input(
                    key,
                    format!(
                        "belongs {} \"parameters\"",
                        if belongs_nested { "inside" } else { "outside" }
                    ),
                ));
            }
        }
        Ok(())
    }

    fn take_entries(
        &mut self,
        parameter: &Parameter,
        default: &[f64],
    ) -> Result<Option<Vec<f64>>, Error> {
        let key = parameter.key;
        let whole = self.take(key).map(|value| match parameter.shape {
            Shape::One | Shape::BySex => entry(parameter, &value).map(|entry| vec![entry]),
            Shape::List => row(parameter, &value),
            Shape::Matrix => matrix(parameter, &value),
        });
        let whole = whole.transpose().map_err(|problem| Error::input(key, problem))?;
        let paths = Sex::KEYS.map(|sex| format!("{key}.{sex}"));
        if !paths.iter().any(|path| self.has(path)) {
            return Ok(whole);
        }
        let other = whole
            .map(|whole| whole[0])
            .or(default.first().copied().filter(|_| self.origin == Origin::Link));
        let part = |path: &String| {
            let value = self
                .take(path)
                .map_or(other.ok_or("is missing: give both sexes".to_owned()), |value| {
                    entry(parameter, &value)
                });
            value.map_err(|problem| Error::input(path, problem))
        };
        paths.iter().map(part).collect::<Result<_, _>>().map(Some)
    }
}

pub fn check_version(version: &Json) -> Result<(), Error> {
    match number(version, |text| numeral::read(text, false)) {
        Ok(found) if found == f64::from(FORMAT) => Ok(()),
        Ok(found) if found > f64::from(FORMAT) => Err(Error::input(
            "version",
            format!("format {found} is from a newer Liaison. This one reads format {FORMAT}"),
        )),
        _ => Err(Error::input("version", format!("must be {FORMAT}"))),
    }
}

fn choose<T: Copy>(
    key: &str,
    given: &Json,
    options: &[T],
    name: impl Fn(T) -> &'static str,
) -> Result<T, Error> {
    let all = options.iter().map(|&option| name(option)).collect::<Vec<_>>().join(", ");
    let Json::Text(text) = given else {
        return Err(Error::input(key, format!("must be one of {all}")));
    };
    let typed = text.trim().to_ascii_lowercase();
    let found = options
        .iter()
        .copied()
        .find(|&option| typed == name(option) || typed.strip_suffix('s') == Some(name(option)));
    found.ok_or_else(|| {
        let nearest =
            words::nearest(&typed, options.iter().map(|&option| name(option))).unwrap_or_default();
        Error::input(
            key,
            format!("{} is not one of {all}. The nearest is “{nearest}”", words::quoted(text)),
        )
    })
}

pub fn read_seed(seed: &Json) -> Result<u64, Error> {
    let exact = match seed {
        Json::Whole(whole) => Some(*whole),
        Json::Text(text) => text.trim().parse().ok(),
        _ => None,
    };
    let rounded = || {
        number(seed, |text| numeral::read(text, false))
            .ok()
            .filter(|n| n.fract() == 0.0 && (0.0..9e15).contains(n))
    };
    exact
        .or_else(|| rounded().map(|whole| whole as u64))
        .ok_or_else(|| Error::input("seed", "must be a whole number, 0 or more"))
}

fn number(
    value: &Json,
    read: impl Fn(&str) -> Result<f64, numeral::Unreadable>,
) -> Result<f64, String> {
    match value {
        Json::Whole(whole) => Ok(*whole as f64),
        Json::Number(number) => Ok(*number),
        Json::Text(text) => read(text).map_err(|problem| problem.to_string()),
        // R writes every lone number as a list of one.
        Json::List(items) if items.len() == 1 => number(&items[0], read),
        _ => Err("must be a number".to_owned()),
    }
}

fn entry(parameter: &Parameter, value: &Json) -> Result<f64, String> {
    match value {
        Json::Null if parameter.kind == (Kind::Count { unbounded: true }) => Ok(f64::INFINITY),
        _ => number(value, |text| parameter.read(text)),
    }
}

/// The items of a list, which a link writes as text between `separator`s.
fn items(value: &Json, separator: char) -> Result<Vec<Json>, String> {
    let items = match value {
        Json::List(items) => items.clone(),
        Json::Text(text) => text.split(separator).map(Json::text).collect(),
        other => vec![other.clone()],
    };
    match items.len() {
        1..=Parameter::MOST_TYPES => Ok(items),
        count => Err(format!("must have 1 to {} types, not {count}", Parameter::MOST_TYPES)),
    }
}

fn row(parameter: &Parameter, value: &Json) -> Result<Vec<f64>, String> {
    items(value, ',')?.iter().map(|item| entry(parameter, item)).collect()
}

fn matrix(parameter: &Parameter, value: &Json) -> Result<Vec<f64>, String> {
    let rows = items(value, ';')?
        .iter()
        .map(|item| row(parameter, item))
        .collect::<Result<Vec<_>, _>>()?;
    match rows.iter().position(|row| row.len() != rows.len()) {
        Some(i) => Err(format!(
            "must be square, but it has {} and row {} has {} entries",
            words::plural(&rows.len().to_string(), "row"),
            i + 1,
            rows[i].len()
        )),
        None => Ok(rows.concat()),
    }
}
