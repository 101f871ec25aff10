//! Everything that the equations say about one scenario.

use super::{answers::Answers, caveats::caveats, job::Job, report::Report};
use crate::models::Nearby;
use crate::scenario::Scenario;
use crate::schema::{Outlook, Quantity, Verdict};
use serde::{Deserialize, Serialize};

/// Works out every result of a scenario. A solver that fails spoils only its own results: see
/// [`Report::notes`].
pub fn analyze(scenario: &Scenario) -> Report {
    analyze_part(scenario, Part::Equations)
}

pub fn analyze_part(scenario: &Scenario, part: Part) -> Report {
    let mut report = Analysis { scenario: scenario.clone(), part }.run();
    if !scenario.inputs.changes.is_empty() {
        let after = Analysis { scenario: scenario.after_changes(), part: Part::Steady };
        report.after_changes = Some(Box::new(after.run()));
    }
    report
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Part {
    All,
    /// All but what is estimated from stochastic runs.
    Equations,
    /// The verdict and the quick quantities.
    Quick,
    /// The slow quantities that come from the time course.
    Course,
    /// The other slow quantities, and the warnings.
    Rest,
    /// The verdict and the quantities that do not depend on the start.
    Steady,
}

impl Part {
    pub fn holds(self, quantity: &Quantity) -> bool {
        match self {
            Self::All => true,
            Self::Equations => !quantity.needs_runs,
            Self::Quick => quantity.is_quick,
            Self::Course => !quantity.is_quick && quantity.follows_course,
            Self::Rest => !quantity.is_quick && !quantity.follows_course,
            Self::Steady => !quantity.follows_course && !quantity.needs_runs,
        }
    }
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Analysis {
    pub scenario: Scenario,
    pub part: Part,
}

impl Job for Analysis {
    type Output = Report;

    fn run(&self) -> Report {
        let Scenario { model, inputs, .. } = &self.scenario;
        let nearby = Nearby::default();
        let answers = Answers::new(model, inputs, &nearby);
        let wanted = model.quantities().filter(|quantity| self.part.holds(quantity));
        let answered = |quantity: &Quantity| (quantity.key.to_owned(), answers.get(quantity.id));
        let mut report = Report {
            scenario: self.scenario.clone(),
            answers: wanted.map(answered).collect(),
            verdict: None,
            caveats: Vec::new(),
            warnings: Vec::new(),
            after_changes: None,
        };
        if !matches!(self.part, Part::Course | Part::Rest) {
            let unknown = |failure| Verdict::new(Outlook::Other, format!("No answer: {failure}."));
            report.verdict = Some(answers.solution.verdict().unwrap_or_else(unknown));
            report.caveats = answers.solution.notes();
        }
        if matches!(self.part, Part::All | Part::Rest) {
            report.verdict = answers.solution.verdict_of_runs().or(report.verdict);
        }
        if matches!(self.part, Part::All | Part::Equations | Part::Rest) {
            report.warnings = caveats(&self.scenario, &answers);
        }
        report
    }
}
