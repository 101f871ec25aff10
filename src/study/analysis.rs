//! Everything that the equations say about one scenario.

use super::Job;
use crate::models::{Model, Nearby, Solution};
use crate::scenario::{Scenario, json::Json};
use crate::schema::{Answer, Inputs, Outlook, Verdict, figure::*};
use serde::{Deserialize, Serialize};

/// Works out every result of a scenario. A solver that fails spoils only its own results: see [`Report::notes`].
pub fn analyze(scenario: &Scenario) -> Report {
    Analysis { scenario: scenario.clone(), part: Part::All }.run()
}

pub fn answer(solution: &dyn Solution, key: &str) -> Answer {
    match solution.answer(key) {
        Ok(Answer::Number(value)) if !value.is_finite() => {
            Answer::Failed("the result is beyond double precision".to_owned())
        }
        Ok(answer) => answer,
        Err(failure) => Answer::Failed(failure.to_string()),
    }
}

pub fn value_of(model: &Model, inputs: &Inputs, quantity: &str, nearby: &Nearby) -> Option<f64> {
    answer(&*(model.solve)(inputs, nearby), quantity).number()
}

/// The results of a scenario, under the keys that `liaison analyze` prints.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Report {
    pub(crate) scenario: Scenario,
    pub(crate) answers: Vec<(String, Answer)>,
    pub(crate) verdict: Option<Verdict>,
    pub(crate) caveats: Vec<String>,
}

impl Report {
    /// A result that is one number, which may be infinite. `None` if it does not apply or could not be found.
    pub fn number(&self, key: &str) -> Option<f64> {
        self.get(key)?.number()
    }

    /// A result that is a list, such as `star_size`.
    pub fn list(&self, key: &str) -> Option<&[f64]> {
        if let Answer::List(list) = self.get(key)? { Some(list) } else { None }
    }

    /// Sentences on the scenario, and on each result that is infinite or missing.
    pub fn notes(&self) -> Vec<String> {
        let reasons = self.answers.iter().filter_map(|(key, answer)| {
            let state =
                if matches!(answer, Answer::Infinite(_)) { "is infinite" } else { "has no value" };
            Some(format!("{key} {state}: {}.", answer.reason()?))
        });
        self.caveats.iter().cloned().chain(reasons).collect()
    }

    /// The object that `liaison analyze` prints.
    pub fn to_json(&self) -> String {
        let results = self.answers.iter().filter_map(|(key, answer)| {
            let value = match answer {
                Answer::Number(number) => Json::Number(*number),
                Answer::List(list) => Json::numbers(list),
                Answer::Matrix(rows) => {
                    Json::List(rows.iter().map(|row| Json::numbers(row)).collect())
                }
                Answer::Infinite(_) => Json::Null,
                _ => return None,
            };
            Some((key.as_str(), value))
        });
        let summary = self.verdict.iter().map(|verdict| ("summary", Json::text(&verdict.sentence)));
        let notes = ("notes", Json::List(self.notes().into_iter().map(Json::Text).collect()));
        Json::object(summary.chain(results).chain([notes, ("scenario", self.scenario.as_json())]))
            .pretty()
    }

    pub(crate) fn get(&self, key: &str) -> Option<&Answer> {
        self.answers.iter().find(|entry| entry.0 == key).map(|entry| &entry.1)
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Part {
    All,
    /// The verdict and the model's quick quantities.
    Quick,
    Rest,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Analysis {
    pub scenario: Scenario,
    pub part: Part,
}

impl Job for Analysis {
    type Output = Report;

    fn run(&self) -> Report {
        let (model, nearby) = (self.scenario.model, Nearby::default());
        let solution = (model.solve)(&self.scenario.inputs, &nearby);
        let wanted = |key| {
            self.part == Part::All || model.quick.contains(&key) == (self.part == Part::Quick)
        };
        let keys = model.quantities().map(|quantity| quantity.key).filter(|&key| wanted(key));
        let answers = keys.map(|key| (key.to_owned(), answer(&*solution, key))).collect();
        let mut report =
            Report { scenario: self.scenario.clone(), answers, verdict: None, caveats: Vec::new() };
        if self.part != Part::Rest {
            let unknown = |failure| Verdict {
                outlook: Outlook::Other,
                sentence: format!("No answer: {failure}."),
            };
            (report.verdict, report.caveats) =
                (Some(solution.verdict().unwrap_or_else(unknown)), solution.notes());
        }
        report
    }
}

/// One of a model's charts, or without one, the time course of its equations.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Drawing {
    pub scenario: Scenario,
    pub chart: Option<usize>,
}

impl Job for Drawing {
    type Output = Result<Figure, String>;

    fn run(&self) -> Self::Output {
        let Scenario { model, inputs, .. } = &self.scenario;
        let course = || {
            let x = Axis::time(self.scenario.horizon(), inputs.unit);
            let curve = Series::new(
                "This scenario",
                Tone::Model,
                Mark::Line,
                (model.course)(inputs)?.prevalence(&x.grid(201))?,
            );
            Ok(Figure::new(
                "Time course",
                x,
                Axis::open("Share infected", Scale::Percent),
                vec![curve],
            )
            .fitted())
        };
        self.chart
            .map_or_else(course, |chart| (model.charts[chart].draw)(inputs))
            .map_err(|failure| failure.to_string())
    }
}
