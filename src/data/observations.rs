//! A table's rows as numbers, which no longer depend on how the file was written.

use super::choices::Kind;
use crate::schema::{Inputs, Sex, TimeUnit, words};
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Data {
    pub name: String,
    pub kind: Kind,
    pub clock: Clock,
    /// How long each count was gathered for, from its time on, in the clock's unit.
    pub period: f64,
    pub rows: Vec<Observation>,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Clock {
    Calendar,
    Since(TimeUnit),
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Observation {
    /// Its number in the file.
    pub row: u32,
    /// A row with none describes the endemic state.
    pub time: Option<f64>,
    /// A prevalence, or the count per person.
    pub value: f64,
    /// The people who were tested, or at risk.
    pub size: Option<f64>,
    pub interval: Option<(f64, f64)>,
    pub sex: Option<Sex>,
    pub group: Option<String>,
}

impl Clock {
    pub fn unit(self) -> TimeUnit {
        match self {
            Self::Calendar => TimeUnit::Year,
            Self::Since(unit) => unit,
        }
    }
}

impl Data {
    /// A time of the data as a time of the scenario. Calendar years need a start year.
    pub fn time_in(&self, inputs: &Inputs, time: f64) -> Option<f64> {
        match self.clock {
            Clock::Calendar => inputs.start_year.map(|_| inputs.time_of(time)),
            Clock::Since(unit) => Some(unit.convert(time, 1, inputs.unit)),
        }
    }

    pub fn period_in(&self, inputs: &Inputs) -> f64 {
        if self.kind == Kind::Prevalence {
            0.0
        } else {
            self.clock.unit().convert(self.period, 1, inputs.unit)
        }
    }

    pub fn times(&self) -> impl Iterator<Item = f64> {
        self.rows.iter().filter_map(|row| row.time)
    }

    /// The data as a plain table, which reads back as it is without any choice but the period.
    pub fn to_csv(&self) -> String {
        let time = match self.clock {
            Clock::Calendar => "year".to_owned(),
            Clock::Since(unit) => format!("{}s since the start", unit.name()),
        };
        let (_, kind, _) = Kind::ALL[self.kind as usize];
        let size = if self.kind == Kind::Prevalence { "tested" } else { "population" };
        let mut lines = vec![format!("{time},{kind} (proportion),low,high,{size},sex,group")];
        for row in &self.rows {
            let (low, high) = row.interval.unzip();
            let numbers = [row.time, Some(row.value), low, high, row.size]
                .map(|number| number.map(words::exact).unwrap_or_default());
            let group = row.group.as_ref().map(|name| format!("\"{}\"", name.replace('"', "\"\"")));
            lines.push(format!(
                "{},{},{}",
                numbers.join(","),
                row.sex.map_or("", Sex::key),
                group.unwrap_or_default()
            ));
        }
        lines.join("\n") + "\n"
    }
}
