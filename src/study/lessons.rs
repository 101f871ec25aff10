//! The lessons of assets/lessons.json. See docs/teaching.md for their format.

use super::{
    answers::{find_number, value_of},
    error::StudyError,
    job::Job,
};
use crate::models::Nearby;
use crate::scenario::{Refusal, Scenario, link};
use crate::schema::words;
use serde::{Deserialize, Serialize};

pub static LESSONS: &[Lesson] = include!(concat!(env!("OUT_DIR"), "/lessons.rs"));

pub struct Lesson {
    pub key: &'static str,
    pub question: &'static str,
    /// The scenario, as a link.
    link: &'static str,
    pub steps: &'static [Step],
}

#[derive(PartialEq)]
pub struct Step {
    pub title: &'static str,
    pub text: &'static str,
    /// Keys of a link, which replace the lesson's.
    set: &'static str,
    /// One of the model's charts, `runs`, or `data` for the example of data. Without one the
    /// results stay hidden, so that the class can predict.
    pub chart: Option<&'static str>,
    /// A quantity, a parameter and a range, to show as a sweep in place of the chart.
    pub sweep: Option<(&'static str, &'static str, f64, f64)>,
    /// A second parameter and two values of it, for each of which the sweep has a curve.
    pub curves: Option<(&'static str, f64, f64)>,
    pub sliders: &'static [&'static str],
    /// Quantities to show as they change.
    pub watch: &'static [&'static str],
    /// Whether the model's twin parameters move together.
    pub twins: bool,
    /// Whether the model's `hold` quantity stays fixed while sliders move.
    pub hold: bool,
    /// What the time chart shows, if not prevalence.
    pub track: &'static str,
    /// Whether the runs wait to be played.
    pub paused: bool,
    /// Whether each run starts with exactly one case, a single man.
    pub one_case: bool,
}

impl Step {
    /// What a step has for the keys that it leaves out.
    const PLAIN: Self = Self {
        title: "",
        text: "",
        set: "",
        chart: None,
        sweep: None,
        sliders: &[],
        watch: &[],
        twins: false,
        hold: false,
        curves: None,
        track: "",
        paused: false,
        one_case: false,
    };
}

impl Lesson {
    pub fn scenario(&self, step: usize) -> Result<Scenario, Refusal> {
        link::read_amended(self.link, link::pairs(self.steps[step].set))
    }
}

/// A step's text with its numbers worked out: `{r0}` for the step's scenario, and `{r0 beta=2}` for
/// a variant of it.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Wording {
    pub lesson: usize,
    pub step: usize,
}

impl Job for Wording {
    type Output = Result<String, StudyError>;

    fn run(&self) -> Self::Output {
        let lesson = &LESSONS[self.lesson];
        let link = lesson.scenario(self.step)?.to_link();
        let filled = |part: &str| match part.split_once('}') {
            Some((blank, after)) => Ok(fill(&link, blank)? + after),
            None => Ok(part.to_owned()),
        };
        lesson.steps[self.step].text.split('{').map(filled).collect()
    }
}

/// The parameter or result that a blank names.
fn fill(link: &str, blank: &str) -> Result<String, StudyError> {
    let (key, amendments) = blank.split_once(' ').unwrap_or((blank, ""));
    let Scenario { model, inputs, .. } = link::read_amended(link, link::pairs(amendments))?;
    if let Some(id) = inputs.find(key) {
        return Ok(words::short(inputs.get(id), 3));
    }
    let quantity = find_number(model, key)?;
    let value = value_of(model, &inputs, quantity.id, &Nearby::default());
    Ok(value.map_or(NO_VALUE.to_owned(), |value| quantity.show(value, inputs.unit)))
}

const NO_VALUE: &str = "(no value)";

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_step_has_its_numbers() {
        for (lesson, about) in LESSONS.iter().enumerate() {
            for step in 0..about.steps.len() {
                let text = Wording { lesson, step }.run().unwrap();
                println!("{} {}: {text}", about.key, step + 1);
                assert!(!text.contains(['{', '}', '∞']) && !text.contains(NO_VALUE), "{text}");
            }
        }
    }

    #[test]
    fn every_step_names_things_that_exist() {
        for lesson in LESSONS {
            for (place, step) in lesson.steps.iter().enumerate() {
                let scenario = lesson.scenario(place).unwrap();
                let mut paths = step.sliders.to_vec();
                let mut keys = step.watch.to_vec();
                if let Some((quantity, parameter, ..)) = step.sweep {
                    keys.push(quantity);
                    paths.push(parameter);
                }
                paths.extend(step.curves.map(|(parameter, ..)| parameter));
                for path in paths {
                    scenario.find(path).unwrap();
                }
                for key in keys {
                    assert!(scenario.model.find_quantity(key).is_some(), "{key}");
                }
                if let Some(chart) = step.chart.filter(|&chart| !["runs", "data"].contains(&chart))
                {
                    assert!(scenario.model.charts.iter().any(|own| own.key == chart), "{chart}");
                }
            }
        }
    }
}
