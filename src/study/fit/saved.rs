//! Data and a fit's settings as text: in a fit file, in the browser's storage, and in a link.

use crate::data::{self, Blanks, Choices, Data, DataError, Kind, Layout, Role, Times};
use crate::scenario::{Scenario, json::Json};
use crate::schema::TimeUnit;

/// What stands under `fit` in a scenario file.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Saved {
    pub name: String,
    /// As `Data::to_csv` writes it.
    pub data: String,
    pub period: Option<f64>,
    /// Paths between commas.
    pub free: String,
    pub reported: Option<f64>,
}

impl Saved {
    pub fn of(data: &Data) -> Self {
        Self {
            name: data.name.clone(),
            data: data.to_csv(),
            period: Some(data.period),
            ..Self::default()
        }
    }

    pub fn data(&self) -> Result<Data, DataError> {
        let grid = data::open(self.data.as_bytes(), None)?;
        let columns =
            [Role::Time, Role::Value, Role::Low, Role::High, Role::Size, Role::Sex, Role::Group];
        let mut choices = Choices {
            header: Some(1),
            blanks: Some(Blanks::Endemic),
            period: self.period.filter(|&period| period > 0.0),
            ..Choices::default()
        };
        for (column, role) in columns.into_iter().enumerate().take(grid.width()) {
            choices.columns[role as usize] = Some(Some(column));
        }
        choices.times = self.data.starts_with("year,").then_some(Times::Years);
        choices.kind = Kind::ALL
            .into_iter()
            .find(|(_, key, _)| self.data.contains(&format!(",{key} (proportion),")))
            .map(|(kind, ..)| kind);
        Ok(data::read(&self.name, &grid, &Layout::of(&grid, &choices, TimeUnit::Year), &choices)?
            .data)
    }

    /// That of a scenario file, if it has one.
    pub fn in_file(contents: &[u8]) -> Option<Self> {
        let Ok(Json::Object(members)) = serde_json::from_slice(
            contents.strip_prefix("\u{feff}".as_bytes()).unwrap_or(contents),
        ) else {
            return None;
        };
        let (_, fit) = members.iter().find(|(key, _)| key == "fit")?;
        Self::from_json(fit)
    }

    pub fn to_file(&self, scenario: &Scenario) -> String {
        let Json::Object(mut members) = scenario.as_json() else { return String::new() };
        members.push(("fit".to_owned(), self.as_json()));
        Json::Object(members).pretty()
    }

    pub fn from_text(text: &str) -> Option<Self> {
        Self::from_json(&serde_json::from_str(text).ok()?)
    }

    pub fn to_text(&self) -> String {
        self.as_json().pretty()
    }

    fn from_json(fit: &Json) -> Option<Self> {
        let Json::Object(members) = fit else { return None };
        let mut saved = Self::default();
        for (key, value) in members {
            match (key.as_str(), value) {
                ("name", Json::Text(name)) => saved.name.clone_from(name),
                ("data", Json::Text(data)) => saved.data.clone_from(data),
                ("free", Json::Text(free)) => saved.free.clone_from(free),
                ("period", number) => saved.period = number.as_number(),
                ("reported", number) => saved.reported = number.as_number(),
                _ => {}
            }
        }
        Some(saved)
    }

    fn as_json(&self) -> Json {
        let [period, reported] =
            [self.period, self.reported].map(|number| number.map_or(Json::Null, Json::Number));
        let [name, data, free] = [&self.name, &self.data, &self.free].map(|text| Json::text(text));
        Json::object([
            ("name", name),
            ("data", data),
            ("period", period),
            ("free", free),
            ("reported", reported),
        ])
    }
}
