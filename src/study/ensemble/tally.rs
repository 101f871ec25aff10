//! Gathers the outcomes of runs, in order.

use super::{
    averted::Pairs,
    batch::Outcomes,
    course,
    design::{Design, Ensemble, Experiment},
    endemic, extinction,
    summary::{Statistic, Summary},
    takeoff,
};
use crate::models::Start;
use crate::schema::words;
use crate::study::trend::change_rules;
use std::collections::BTreeMap;

pub struct Tally {
    pub design: Design,
    pub runs: u64,
    /// Batches that came before their turn.
    early: BTreeMap<u64, Outcomes>,
    bands: course::Bands,
    pairs: Pairs,
    ends: Vec<f64>,
}

impl Tally {
    pub fn new(design: Design) -> Self {
        let bands = course::Bands::default();
        Self {
            design,
            runs: 0,
            early: BTreeMap::new(),
            bands,
            pairs: Pairs::default(),
            ends: Vec::new(),
        }
    }

    pub fn add(&mut self, outcomes: Outcomes) {
        self.early.insert(outcomes.runs.start, outcomes);
        while let Some(Outcomes { runs, numbers }) = self.early.remove(&self.runs) {
            self.runs = runs.end;
            match self.design.ensemble.experiment {
                Experiment::Course => self.bands.add(&numbers),
                Experiment::Averted => self.pairs.add(&numbers),
                _ => self.ends.extend(numbers),
            }
        }
    }

    /// `None` until the first run is in.
    pub fn summary(&self) -> Option<Summary> {
        let mut summary = match self.design.ensemble.experiment {
            _ if self.runs == 0 => return None,
            Experiment::Course => self.bands.summary(&self.design),
            Experiment::Takeoff(_) => takeoff::summary(&self.ends, &self.design),
            Experiment::Endemic => endemic::summary(&self.ends, &self.design),
            Experiment::Extinction(_) => extinction::summary(&self.ends, &self.design),
            Experiment::Averted => self.pairs.summary(&self.design),
        };
        let inputs = &self.design.scenario().inputs;
        if self.design.ensemble.start() == Start::of(inputs) {
            summary.figure.rules.extend(change_rules(inputs));
            summary.figure = summary.figure.dated(inputs);
        } else if inputs.has_changes() {
            summary.sentence += " The runs follow the timed changes, while any theory shown is for \
                                 the values before them.";
        }
        // Theory that does not apply leaves a series with nothing to draw.
        summary.figure.series.retain(|series| series.points.iter().any(|(_, y)| !y.is_nan()));
        let runs = self.runs as f64;
        summary.numbers.insert(0, Statistic::number("runs", "Runs", runs));
        summary.numbers.retain(|statistic| statistic.value.is_finite());
        summary.figure.title += &format!(", {}", words::plural(&words::count(runs), "run"));
        let wanted = &self.design.ensemble;
        summary.figure.link_keys = Ensemble { runs: self.runs, ..wanted.clone() }.link_keys();
        if self.runs < wanted.runs {
            let [done, wanted] = [self.runs, wanted.runs].map(|runs| words::count(runs as f64));
            summary.figure.shortfall = format!("Partial: only the first {done} of {wanted} runs.");
        }
        Some(summary)
    }
}
