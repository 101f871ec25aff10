//! The lessons of assets/lessons.json. See docs/teaching.md for their format.

use super::{Job, value_of};
use crate::models::Nearby;
use crate::scenario::{Scenario, link};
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
    /// One of the model's charts, or `runs`. Without one the results stay hidden, so that the class can predict.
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
        paused: false,
        one_case: false,
    };
}

/// A link with some of its keys replaced. Naming a whole parameter replaces its parts too.
fn amended(base: &str, changes: &str) -> Result<Scenario, String> {
    let replaced = |key: &str| {
        link::pairs(changes)
            .any(|(change, _)| key == change || key.split('.').next() == Some(&change))
    };
    let kept = base.split('&').filter(|pair| !replaced(pair.split('=').next().unwrap_or_default()));
    Scenario::from_link(&kept.chain([changes]).collect::<Vec<_>>().join("&"))
        .map_err(|error| error.to_string())
}

impl Lesson {
    pub fn scenario(&self, step: usize) -> Result<Scenario, String> {
        amended(self.link, self.steps[step].set)
    }
}

/// A step's text with its numbers worked out: `{r0}` for the step's scenario, `{r0 beta=2}` for a variant of it.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Wording {
    pub lesson: usize,
    pub step: usize,
}

impl Job for Wording {
    type Output = Result<String, String>;

    fn run(&self) -> Self::Output {
        let lesson = &LESSONS[self.lesson];
        let link = lesson.scenario(self.step)?.to_link();
        let fill = |part: &str| {
            let Some((slot, after)) = part.split_once('}') else { return Ok(part.to_owned()) };
            let (key, changes) = slot.split_once(' ').unwrap_or((slot, ""));
            let Scenario { model, inputs, .. } = amended(&link, changes)?;
            let shown = match (inputs.find(key), model.quantity(key)) {
                (Some(id), _) => Some(crate::schema::words::short(inputs.get(id), 3)),
                (_, quantity) => quantity
                    .zip(value_of(model, &inputs, key, &Nearby::default()))
                    .map(|(about, value)| about.show(value, inputs.unit)),
            };
            shown.map(|shown| shown + after).ok_or_else(|| format!("{key} has no value"))
        };
        lesson.steps[self.step].text.split('{').map(fill).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_step_names_things_that_exist_and_has_its_numbers() {
        assert_eq!(LESSONS.len(), 8);
        for (lesson, about) in LESSONS.iter().enumerate() {
            for (step, parts) in about.steps.iter().enumerate() {
                let (scenario, text) =
                    (about.scenario(step).unwrap(), Wording { lesson, step }.run().unwrap());
                println!("{} {}: {text}", about.key, step + 1);
                assert!(!text.contains(['{', '}', '∞']), "{text}");
                let swept = parts
                    .sweep
                    .iter()
                    .map(|sweep| &sweep.1)
                    .chain(parts.curves.iter().map(|curves| &curves.0));
                assert!(
                    parts.sliders.iter().chain(swept).all(|path| scenario.id(path).is_ok()),
                    "{}",
                    about.key
                );
                let mut shown = parts.watch.iter().chain(parts.sweep.iter().map(|sweep| &sweep.0));
                assert!(shown.all(|key| scenario.model.quantity(key).is_some()), "{}", about.key);
                let is_chart = |key| {
                    key == "runs" || scenario.model.charts.iter().any(|chart| chart.key == key)
                };
                assert!(parts.chart.is_none_or(is_chart), "{}", about.key);
            }
        }
    }
}
