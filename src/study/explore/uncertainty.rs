//! How sure a quantity is, when its parameters are known only to lie in ranges.
//!
//! The parameters are drawn from a Latin hypercube, and ranked by their partial rank correlations
//! with the quantity. Source: Blower and Dowlatabadi, *Sensitivity and uncertainty analysis of
//! complex models of disease transmission: an HIV model, as an example*.

use super::{
    exploration::{Exploration, gaps},
    probe::{Found, Points, Probe},
    range::Range,
    ranking::{Bar, ranked},
};
use crate::scenario::{Setting, Settings};
use crate::schema::{Parameter, ParameterId, figure::*, words};
use crate::stochastic::Random;
use crate::study::{
    error::{Flaw, StudyError, check_count},
    finding::Finding,
};
use nalgebra::DMatrix;
use rand::{RngExt, SeedableRng};

const FEWEST_DRAWS: u64 = 20;
const MOST_DRAWS: u64 = 10_000;
const DRAWS_PER_PIECE: usize = 20;

#[derive(Clone, PartialEq)]
pub struct Uncertainty {
    pub probe: Probe,
    ranges: Vec<Range>,
    /// One value for each id, draw after draw.
    draws: Vec<f64>,
}

/// What the draws that have a value come to.
pub struct Spread {
    pub draws: usize,
    /// At 2.5%, 50% and 97.5%.
    pub quantiles: Option<[f64; 3]>,
    pub correlations: Vec<(ParameterId, f64)>,
}

impl Uncertainty {
    pub fn new(probe: Probe, ranges: Vec<Range>, samples: usize) -> Result<Self, StudyError> {
        for range in &ranges {
            probe.check_range(range)?;
        }
        if ranges.is_empty() {
            return Err(Flaw::NoRanges.of("ranges"));
        }
        check_count("samples", samples as u64, FEWEST_DRAWS, MOST_DRAWS)?;

        let mut random = Random::seed_from_u64(probe.scenario.seed);
        let mut draws = vec![0.0; samples * ranges.len()];
        for (column, Range { id, axis }) in ranges.iter().enumerate() {
            for (draw, stratum) in shuffled(samples, &mut random).enumerate() {
                let share = (stratum as f64 + random.random::<f64>()) / samples as f64;
                draws[draw * ranges.len() + column] = probe.allowed(*id, axis.at(share));
            }
        }
        Ok(Self { probe, ranges, draws })
    }

    pub fn ids(&self) -> Vec<ParameterId> {
        self.ranges.iter().map(|range| range.id).collect()
    }

    pub fn link_keys(&self) -> String {
        let ranges = Range::write_all(&self.ranges, &self.probe.scenario.inputs);
        let samples = self.draws.len() / self.ranges.len();
        let settings = Settings::default().with(Setting::Ranges, ranges);
        self.probe.link_keys("uncertainty", settings.with(Setting::Samples, samples))
    }

    fn caption(&self) -> String {
        let in_words = |Range { id, axis }: &Range| {
            let symbol = self.probe.scenario.inputs.symbol(*id);
            let scale = if axis.scale == Scale::Log { " on a log scale" } else { "" };
            format!(
                "{symbol} {} to {}{scale}",
                Parameter::show(axis.low),
                Parameter::show(axis.high)
            )
        };
        let ranges: Vec<String> = self.ranges.iter().map(in_words).collect();
        format!("Drawn uniformly over {}.", ranges.join(", "))
    }

    /// Each draw that has been worked out: its parameters, and then the quantity or NaN.
    pub fn draws(&self, found: &[Option<Found>]) -> Vec<Vec<f64>> {
        let readings = found.iter().map_while(Option::as_ref).flat_map(|piece| &piece.readings);
        let draws = self.draws.chunks(self.ranges.len()).zip(readings);
        draws.map(|(parameters, &reading)| [parameters, &[reading]].concat()).collect()
    }

    pub fn spread(&self, found: &[Option<Found>]) -> Spread {
        let last = self.ranges.len();
        let mut draws = self.draws(found);
        draws.retain(|draw| !draw[last].is_nan());
        let column = |k: usize| draws.iter().map(|draw| draw[k]).collect();
        let mut columns: Vec<Vec<f64>> = (0..=last).map(column).collect();
        let correlations =
            self.ids().into_iter().zip(partial_rank_correlations(&columns)).collect();
        let readings = &mut columns[last];
        readings.sort_by(f64::total_cmp);
        let quantile = |share: f64| readings[(share * readings.len() as f64) as usize];
        let quantiles = (!readings.is_empty()).then(|| [0.025, 0.5, 0.975].map(quantile));
        Spread { draws: draws.len(), quantiles, correlations }
    }

    fn interval_in_words(&self, spread: &Spread) -> String {
        let Some(quantiles) = spread.quantiles else { return String::new() };
        let about = self.probe.about();
        let [low, median, high] =
            quantiles.map(|value| about.show(value, self.probe.scenario.inputs.unit));
        let draws = words::count(spread.draws as f64);
        format!(
            "{}: median {median}, 95% interval {low} to {high}, over {draws} draws.",
            about.name
        )
    }
}

/// The numbers under `count` in random order. Saved links depend on this very method.
fn shuffled(count: usize, random: &mut Random) -> impl Iterator<Item = usize> + use<> {
    let mut keyed: Vec<(u64, usize)> = (0..count).map(|number| (random.random(), number)).collect();
    keyed.sort_unstable();
    keyed.into_iter().map(|(_, number)| number)
}

impl Exploration for Uncertainty {
    fn pieces(&self) -> Vec<Points> {
        let pieces = self.draws.chunks(DRAWS_PER_PIECE * self.ranges.len());
        pieces.map(|draws| self.probe.points(&self.ids(), draws.iter().copied())).collect()
    }

    fn finding(&self, found: &[Option<Found>]) -> Finding {
        let inputs = &self.probe.scenario.inputs;
        let spread = self.spread(found);
        let bars =
            spread.correlations.iter().map(|&(id, height)| Bar { label: inputs.label(id), height });
        let title = format!("{}: sources of uncertainty", self.probe.about().name);
        let y = Axis::new("Partial rank correlation", -1.0, 1.0, Scale::Linear);
        let mut figure = ranked(title, y, bars.collect()).captioned(self.caption());
        figure.link_keys = self.link_keys();
        Finding {
            figure,
            sentence: self.interval_in_words(&spread) + &gaps(found.iter().flatten()),
        }
    }
}

/// Twice each value's rank, less their mean. Ties share their mean rank.
fn centred_ranks(values: &[f64]) -> Vec<f64> {
    let mut sorted = values.to_vec();
    sorted.sort_by(f64::total_cmp);
    let rank = |value: &f64| {
        let below = sorted.partition_point(|other| other < value);
        let not_above = sorted.partition_point(|other| other <= value);
        (below + not_above) as f64 - values.len() as f64
    };
    values.iter().map(rank).collect()
}

/// Of each column with the last, given the others, from the inverse of the ranks' covariance
/// matrix. Empty if the last never varies, or there are too few draws.
fn partial_rank_correlations(columns: &[Vec<f64>]) -> Vec<f64> {
    /// Keeps a perfect correlation from making the matrix singular.
    const RIDGE: f64 = 1e-12;
    let last = columns.len() - 1;
    if columns[last].len() <= last + 2 {
        return Vec::new();
    }
    let ranks: Vec<Vec<f64>> = columns.iter().map(|column| centred_ranks(column)).collect();
    let covariance = |i: usize, j: usize| {
        let products: f64 = ranks[i].iter().zip(&ranks[j]).map(|(a, b)| a * b).sum();
        if i == j { products * (1.0 + RIDGE) } else { products }
    };
    let Some(precision) = DMatrix::from_fn(last + 1, last + 1, covariance).lu().try_inverse()
    else {
        return Vec::new();
    };
    let correlation =
        |k: usize| -precision[(k, last)] / (precision[(k, k)] * precision[(last, last)]).sqrt();
    (0..last).map(|k| correlation(k).clamp(-1.0, 1.0)).collect()
}
