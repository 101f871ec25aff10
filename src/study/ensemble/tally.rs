//! Gathering the outcomes of runs, and the statistics that their summaries share.

use super::{Design, Experiment, Outcomes, course, endemic, extinction, takeoff};
use crate::schema::{Figure, Unit, words};
use std::collections::BTreeMap;

/// Half the width of a 95% interval, in standard errors.
pub const Z: f64 = 1.959_964;

/// What an ensemble shows so far.
#[derive(Debug, Clone, PartialEq)]
pub struct Summary {
    pub figure: Figure,
    pub sentence: String,
    /// Key, unit, name and value.
    pub numbers: Vec<(&'static str, Unit, &'static str, f64)>,
}

pub struct Tally {
    pub design: Design,
    pub runs: u64,
    /// Batches that came before their turn.
    early: BTreeMap<u64, Outcomes>,
    bands: course::Bands,
    ends: Vec<f64>,
}

impl Tally {
    pub fn new(design: Design) -> Self {
        Self {
            design,
            runs: 0,
            early: BTreeMap::new(),
            bands: course::Bands::default(),
            ends: Vec::new(),
        }
    }

    pub fn add(&mut self, outcomes: Outcomes) {
        self.early.insert(outcomes.runs.start, outcomes);
        while let Some(Outcomes { runs, numbers }) = self.early.remove(&self.runs) {
            self.runs = runs.end;
            match self.design.ensemble.experiment {
                Experiment::Course => self.bands.add(&numbers),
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
        };
        summary.numbers.insert(0, ("runs", Unit::Number, "Runs", self.runs as f64));
        summary.numbers.retain(|number| number.3.is_finite());
        summary.figure.title +=
            &format!(", {}", words::plural(&words::count(self.runs as f64), "run"));
        Some(summary)
    }
}

/// The mean and standard deviation of a sample. They are NaN where it is too small.
pub fn mean_and_sd(sample: &[f64]) -> (f64, f64) {
    let count = sample.len() as f64;
    let mean = sample.iter().sum::<f64>() / count;
    (mean, (sample.iter().map(|x| (x - mean).powi(2)).sum::<f64>() / (count - 1.0).max(0.0)).sqrt())
}

/// Wilson's 95% interval for a share.
pub fn wilson(successes: f64, trials: f64) -> (f64, f64) {
    let centre = successes + Z * Z / 2.0;
    let reach = Z * (successes * (trials - successes) / trials + Z * Z / 4.0).sqrt();
    (((centre - reach) / (trials + Z * Z)).max(0.0), ((centre + reach) / (trials + Z * Z)).min(1.0))
}
