//! How sure a quantity is, when its parameters are known only to lie in ranges.

use super::{Exploration, Finding, Found, Points, Probe, gaps, sensitivity::ranked};
use crate::scenario::Error;
use crate::schema::{Kind, Parameter, ParameterId, figure::*, words};
use crate::stochastic::Random;
use nalgebra::DMatrix;
use rand::{RngExt, SeedableRng};

/// A Latin hypercube over ranges of parameters: the quantity's interval, and partial rank correlations.
#[derive(Clone, PartialEq)]
pub struct Uncertainty {
    probe: Probe,
    ids: Vec<ParameterId>,
    /// One value for each id, draw after draw.
    draws: Vec<f64>,
    /// It goes into exports, which should say what was drawn.
    caption: String,
}

impl Uncertainty {
    pub fn new(
        probe: Probe,
        ranges: &[(ParameterId, Axis)],
        samples: usize,
    ) -> Result<Self, Error> {
        ranges.iter().try_for_each(|(id, axis)| probe.check(*id, axis))?;
        if ranges.is_empty() {
            return Err(Error::input("ranges", "give at least one parameter a range"));
        } else if !(20..=10_000).contains(&samples) {
            return Err(Error::input("samples", "must be from 20 to 10,000"));
        }
        let mut random = Random::seed_from_u64(probe.scenario.seed);
        let mut draws = vec![0.0; samples * ranges.len()];
        for (column, (id, axis)) in ranges.iter().enumerate() {
            let mut strata: Vec<(u64, usize)> =
                (0..samples).map(|stratum| (random.random(), stratum)).collect();
            strata.sort_unstable();
            for (draw, (_, stratum)) in strata.into_iter().enumerate() {
                let value = axis.at((stratum as f64 + random.random::<f64>()) / samples as f64);
                let whole = matches!(probe.scenario.inputs.parameter(*id).kind, Kind::Count { .. });
                draws[draw * ranges.len() + column] = if whole { value.round() } else { value };
            }
        }
        let range = |(id, axis): &(ParameterId, Axis)| {
            let [low, high] = [axis.low, axis.high].map(Parameter::show);
            let scale = if axis.scale == Scale::Log { " on a log scale" } else { "" };
            format!("{} {low} to {high}{scale}", probe.scenario.inputs.symbol(*id))
        };
        let caption = format!(
            "Drawn evenly over {}.",
            ranges.iter().map(range).collect::<Vec<_>>().join(", ")
        );
        Ok(Self { probe, ids: ranges.iter().map(|range| range.0).collect(), draws, caption })
    }
}

impl Exploration for Uncertainty {
    fn pieces(&self) -> Vec<Points> {
        self.draws
            .chunks(20 * self.ids.len())
            .map(|draws| self.probe.points(&self.ids, draws.iter().copied()))
            .collect()
    }

    fn finding(&self, found: &[Option<Found>]) -> Finding {
        let (inputs, about) = (&self.probe.scenario.inputs, self.probe.about());
        let readings =
            found.iter().map_while(Option::as_ref).flat_map(|piece| piece.readings.iter().copied());
        let kept: Vec<(&[f64], f64)> = self
            .draws
            .chunks(self.ids.len())
            .zip(readings)
            .filter(|pair| !pair.1.is_nan())
            .collect();
        let mut columns: Vec<Vec<f64>> =
            (0..self.ids.len()).map(|k| kept.iter().map(|pair| pair.0[k]).collect()).collect();
        let mut outputs: Vec<f64> = kept.iter().map(|pair| pair.1).collect();
        columns.push(outputs.clone());
        outputs.sort_unstable_by(f64::total_cmp);

        let bars = self
            .ids
            .iter()
            .map(|&id| inputs.label(id))
            .zip(partial_rank_correlations(&columns))
            .collect();
        let y = Axis::new("Partial rank correlation", -1.0, 1.0, Scale::Linear);
        let figure = ranked(
            format!("{}: sources of uncertainty", about.name),
            y,
            "Partial rank correlation",
            bars,
        );
        let quantile = |share: f64| {
            outputs
                .get((share * outputs.len() as f64) as usize)
                .map(|&value| about.show(value, inputs.unit))
        };
        let sentence = match [0.025, 0.5, 0.975].map(quantile) {
            [Some(low), Some(median), Some(high)] => {
                format!(
                    "{}: median {median}, 95% interval {low} to {high}, over {} draws.",
                    about.name,
                    words::count(outputs.len() as f64)
                )
            }
            _ => String::new(),
        };
        Finding { figure: figure.captioned(&self.caption), sentence: sentence + &gaps(found) }
    }
}

/// Of each column with the last, given the others. Empty if the last never varies.
fn partial_rank_correlations(columns: &[Vec<f64>]) -> Vec<f64> {
    let (count, last) = (columns[0].len(), columns.len() - 1);
    let centred_ranks = |column: &Vec<f64>| {
        let mut sorted = column.clone();
        sorted.sort_unstable_by(f64::total_cmp);
        // Ties share their mean rank.
        let rank = |value: &f64| {
            (sorted.partition_point(|other| other < value)
                + sorted.partition_point(|other| other <= value)) as f64
        };
        column.iter().map(|value| rank(value) - count as f64).collect::<Vec<_>>()
    };
    let ranks: Vec<Vec<f64>> = columns.iter().map(centred_ranks).collect();
    // The small ridge keeps a perfect correlation from making the matrix singular.
    let product = |i: usize, j: usize| {
        ranks[i].iter().zip(&ranks[j]).map(|(a, b)| a * b).sum::<f64>()
            * (1.0 + 1e-12 * f64::from(i == j))
    };
    let inverse = DMatrix::from_fn(last + 1, last + 1, product)
        .lu()
        .try_inverse()
        .filter(|_| count > last + 2);
    inverse.map_or(Vec::new(), |p| {
        (0..last)
            .map(|k| (-p[(k, last)] / (p[(k, k)] * p[(last, last)]).sqrt()).clamp(-1.0, 1.0))
            .collect()
    })
}
