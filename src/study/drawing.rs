//! A model's charts.

use super::{
    error::{Flaw, StudyError},
    job::Job,
    trend::{Shown, Track, Trend, change_rules},
};
use crate::engine::Failure;
use crate::scenario::{Hint, Scenario};
use crate::schema::figure::*;
use serde::{Deserialize, Serialize};

const POINTS: usize = 201;

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Subject {
    /// One of the model's own charts, by its place in their list.
    Chart(usize),
    Course(Shown),
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Drawing {
    pub scenario: Scenario,
    pub subject: Subject,
}

impl Drawing {
    /// The chart that a user means by a key such as `r0`.
    pub fn find(scenario: &Scenario, key: &str, by_sex: bool) -> Result<Self, StudyError> {
        let own = scenario.model.charts.iter().enumerate();
        let mut subjects: Vec<_> =
            own.map(|(place, chart)| (chart.key, Subject::Chart(place))).collect();
        for track in Track::ALL {
            let key = if track == Track::Prevalence { "course" } else { track.key() };
            subjects.push((key, Subject::Course(Shown { track, by_sex })));
        }
        match subjects.iter().find(|(own, _)| *own == key) {
            Some(&(_, subject)) => Ok(Self { scenario: scenario.clone(), subject }),
            None => {
                let hint = Hint::Choices(subjects.iter().map(|&(key, _)| key.to_owned()).collect());
                Err(Flaw::UnknownChart { found: key.to_owned(), hint }.of("chart"))
            }
        }
    }
}

impl Job for Drawing {
    type Output = Result<Figure, Failure>;

    fn run(&self) -> Self::Output {
        let Scenario { model, inputs, .. } = &self.scenario;
        let mut figure = match self.subject {
            Subject::Chart(place) => (model.charts[place].draw)(inputs)?,
            Subject::Course(shown) => {
                let series = Trend::of(model, inputs, shown, POINTS)?.series("This scenario");
                let x = Axis::time(inputs.horizon(), inputs.unit);
                Figure::new("Time course", x, shown.track.axis(), series).fitted()
            }
        };
        if figure.x.scale == Scale::Time && figure.x.high == inputs.horizon() {
            figure.rules.extend(change_rules(inputs));
            figure = figure.dated(inputs);
        }
        Ok(figure)
    }
}
