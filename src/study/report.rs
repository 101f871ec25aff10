//! The results of a scenario, as the library and `liaison analyze` give them.

use super::caveats::Caveat;
use crate::scenario::{Scenario, json::Json};
use crate::schema::{Answer, Outcome, QuantityId, Verdict, words};
use serde::{Deserialize, Serialize};

/// The results of a scenario, under the keys that `liaison analyze` prints.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Report {
    pub(crate) scenario: Scenario,
    pub(crate) answers: Vec<(String, Answer)>,
    pub(crate) verdict: Option<Verdict>,
    /// The model's own remarks.
    pub(crate) caveats: Vec<String>,
    #[serde(default)]
    pub(crate) warnings: Vec<Caveat>,
    #[serde(default)]
    pub(crate) after_changes: Option<Box<Report>>,
}

impl Report {
    /// A result that is one number, which may be infinite. `None` if it does not apply or could not
    /// be found. One group's or stage's is named as in `prevalence_by_group.core`.
    pub fn number(&self, key: &str) -> Option<f64> {
        let Some((key, name)) = key.split_once('.') else { return self.by_key(key)?.number() };
        let Answer::Named(values) = self.by_key(key)? else { return None };
        values.iter().find(|(own, _)| own == name).map(|&(_, value)| value)
    }

    /// A result that is a list, such as `star_size`.
    pub fn list(&self, key: &str) -> Option<&[f64]> {
        match self.by_key(key)? {
            Answer::List(list) => Some(list),
            _ => None,
        }
    }

    /// Sentences on the scenario, and on each result that is infinite or missing.
    pub fn notes(&self) -> Vec<String> {
        let reasons = self.answers.iter().filter_map(|(key, answer)| {
            let is_infinite = matches!(answer, Answer::Infinite(_));
            let state = if is_infinite { "is infinite" } else { "has no value" };
            Some(format!("{key} {state}: {}.", answer.reason()?))
        });
        let warnings = self.warnings.iter().map(Caveat::to_string);
        self.caveats.iter().cloned().chain(warnings).chain(reasons).collect()
    }

    /// The steady-state results of the values in force at the horizon, if there are timed changes.
    pub fn after_changes(&self) -> Option<&Self> {
        self.after_changes.as_deref()
    }

    /// The object that `liaison analyze` prints.
    pub fn to_json(&self) -> String {
        let mut members = self.members();
        members.push(("scenario", self.scenario.as_json()));
        Json::object(members).pretty()
    }

    pub(crate) fn get(&self, quantity: QuantityId) -> Option<&Answer> {
        self.by_key(self.scenario.model.quantity(quantity).key)
    }

    /// The range in which the prevalence fluctuates at the endemic level, if there is one that
    /// holds.
    pub(crate) fn band(&self) -> Option<(f64, f64)> {
        let [low, high] = self.scenario.model.landmarks.band?.map(|end| self.get(end)?.number());
        let may_die_out = self.warnings.iter().any(|own| matches!(own, Caveat::Extinction { .. }));
        low.zip(high).filter(|&(low, _)| low > 0.0 && !may_die_out)
    }

    /// What the timed changes achieve, such as "averts 1,240 of 3,900 infections (32%) by 2035".
    pub(crate) fn impact(&self) -> Option<String> {
        let inputs = &self.scenario.inputs;
        let outcome = |outcome| self.get(QuantityId::Course(outcome))?.number();
        let share = outcome(Outcome::InfectionsAverted).filter(|_| !inputs.changes.is_empty())?;
        let percent = words::percent(share.abs(), 2);
        let numbers = outcome(Outcome::NumberAverted).zip(outcome(Outcome::NumberWithoutChanges));
        let whole = |number: f64| {
            if number < 10.0 { words::short(number, 2) } else { words::count(number) }
        };
        let effect = match numbers.map(|(averted, without)| (whole(averted.abs()), whole(without)))
        {
            _ if share == 0.0 => "averts no infections".to_owned(),
            Some((averted, all)) if share > 0.0 => {
                format!("averts {averted} of {all} infections ({percent})")
            }
            Some((added, all)) => format!("adds {added} infections to {all} ({percent} more)"),
            None if share > 0.0 => format!("averts {percent} of infections"),
            None => format!("adds {percent} more infections"),
        };
        Some(format!("{effect} by {}", inputs.moment(inputs.horizon())))
    }

    /// The verdict, with the number that decides it.
    pub(crate) fn outlook(&self) -> Option<String> {
        let Scenario { model, inputs, .. } = &self.scenario;
        let sentence = &self.verdict.as_ref()?.sentence;
        let about = model.quantity(model.landmarks.threshold);
        let threshold = self.get(about.id).and_then(Answer::number);
        let decider =
            |value| format!("{sentence} {}: {}.", about.name, about.show(value, inputs.unit));
        Some(threshold.map_or_else(|| sentence.clone(), decider))
    }

    pub(crate) fn by_key(&self, key: &str) -> Option<&Answer> {
        self.answers.iter().find(|(own, _)| own == key).map(|(_, answer)| answer)
    }

    fn members(&self) -> Vec<(&str, Json)> {
        let mut members = Vec::new();
        if let Some(verdict) = &self.verdict {
            members.push(("summary", Json::text(&verdict.sentence)));
        }
        if let Some(impact) = self.impact() {
            members.push(("impact", Json::Text(format!("The intervention {impact}."))));
        }
        for (key, answer) in &self.answers {
            members.extend(as_json(answer).map(|value| (key.as_str(), value)));
        }
        if let Some(after) = &self.after_changes {
            members.push(("after_changes", Json::object(after.members())));
        }
        members.push(("notes", Json::List(self.notes().into_iter().map(Json::Text).collect())));
        members
    }
}

/// `None` for a result that is left out.
fn as_json(answer: &Answer) -> Option<Json> {
    match answer {
        Answer::Number(number) => Some(Json::Number(*number)),
        Answer::List(list) => Some(Json::numbers(list)),
        Answer::Matrix(rows) => {
            Some(Json::List(rows.iter().map(|row| Json::numbers(row)).collect()))
        }
        Answer::Named(values) => Some(Json::object(
            values.iter().map(|(name, value)| (name.as_str(), Json::Number(*value))),
        )),
        Answer::Infinite(_) => Some(Json::Null),
        Answer::Undefined(_) | Answer::Inapplicable | Answer::Failed(_) => None,
    }
}
