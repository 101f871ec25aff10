//! A model's charts.

use super::{
    job::Job,
    trend::{Shown, Trend, change_rules},
};
use crate::engine::Failure;
use crate::scenario::Scenario;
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
