//! Which parameters matter: near the present values, and over whole ranges.

use super::{Exploration, Finding, Found, Points, Probe, gaps};
use crate::scenario::Error;
use crate::schema::{Kind, Knob, Role, figure::*, words};
use crate::stochastic::Random;
use nalgebra::DMatrix;
use rand::{RngExt, SeedableRng};

/// Bars for each parameter, the largest in size first.
fn ranked(title: String, y: Axis, name: &str, mut bars: Vec<(String, f64)>) -> Figure {
    bars.retain(|bar| bar.1.is_finite());
    bars.sort_by(|a, b| b.1.abs().total_cmp(&a.1.abs()));
    let heights: Vec<f64> = bars.iter().map(|bar| bar.1).collect();
    let x = Axis::named("", bars.into_iter().map(|bar| bar.0));
    let remark = if heights.iter().all(|&height| height == 0.0) { "No parameter moves the quantity here." } else { "" }
        .to_owned();
    Figure {
        remark,
        ..Figure::new(title, x, y, vec![Series::counted(name, Tone::Model, Mark::Bars, 0, &heights).unlisted()])
            .fitted()
    }
}

/// The relative change in a quantity for each relative change in a parameter, by central differences.
#[derive(Clone, PartialEq)]
pub struct Elasticities(pub Probe);

impl Elasticities {
    const STEP: f64 = 1e-3;

    /// Each knob with the values on either side of it. A count moves by one, and a bound is not crossed.
    fn steps(&self) -> Vec<(Knob, [f64; 3])> {
        let inputs = &self.0.scenario.inputs;
        let knobs = inputs.wholes().flat_map(|whole| match inputs.values[whole.row].len() {
            1 => vec![whole],
            _ => inputs.parts(whole).collect(),
        });
        let sides = |knob: Knob| {
            let (parameter, now) = (inputs.parameter(knob), inputs.get(knob));
            let step = if parameter.is_count() { (now * Self::STEP).ceil() } else { now * Self::STEP };
            let allowed = |value: f64| if parameter.check(value).is_ok() { value } else { now };
            now.is_finite().then(|| (knob, [allowed(now - step), now, allowed(now + step)]))
        };
        knobs.filter_map(sides).collect()
    }
}

impl Exploration for Elasticities {
    fn pieces(&self) -> Vec<Points> {
        self.steps().into_iter().map(|(knob, values)| self.0.points(&[knob], values)).collect()
    }

    fn finding(&self, found: &[Option<Found>]) -> Finding {
        let (inputs, name) = (&self.0.scenario.inputs, self.0.about().name);
        let bar = |((knob, x), piece): ((Knob, [f64; 3]), &Option<Found>)| {
            let y = &piece.as_ref()?.readings;
            let elasticity = if x[1] == 0.0 { 0.0 / y[1] } else { (y[2] - y[0]) / (x[2] - x[0]) * x[1] / y[1].abs() };
            // Most quantities have nothing to do with the settings of a run.
            (inputs.parameter(knob).role == Role::Parameter || elasticity.abs() > 1e-6)
                .then(|| (inputs.label(knob), elasticity))
        };
        let bars = self.steps().into_iter().zip(found).filter_map(bar).collect();
        let figure =
            ranked(format!("What moves it: {name}"), Axis::open("Elasticity", Scale::Linear), "Elasticity", bars);
        let sentence = match figure.series[0].points.first() {
            Some(&(place, elasticity)) => {
                let (symbol, change) = (figure.x.show(place), words::number(elasticity.abs(), 2));
                format!(
                    "{symbol} matters most: 1% more of it {} the quantity by {change}%.",
                    if elasticity < 0.0 { "lowers" } else { "raises" }
                )
            }
            None => "The quantity is 0 or has no finite value here, so it has no relative change.".to_owned(),
        };
        let caption = "An elasticity of 0.5 means that 1% more of the parameter gives 0.5% more of the quantity. A parameter at 0 has none.";
        Finding { figure: figure.captioned(caption), sentence: sentence + &gaps(found) }
    }
}

/// A Latin hypercube over ranges of parameters: the quantity's interval, and partial rank correlations.
#[derive(Clone, PartialEq)]
pub struct Uncertainty {
    probe: Probe,
    knobs: Vec<Knob>,
    /// One value for each knob, draw after draw.
    draws: Vec<f64>,
}

impl Uncertainty {
    pub fn new(probe: Probe, ranges: &[(Knob, Axis)], samples: usize) -> Result<Self, Error> {
        ranges.iter().try_for_each(|(knob, axis)| probe.check(*knob, axis))?;
        if ranges.is_empty() {
            return Err(Error::input("ranges", "give at least one parameter a range"));
        } else if !(20..=10_000).contains(&samples) {
            return Err(Error::input("samples", "must be from 20 to 10,000"));
        }
        let mut random = Random::seed_from_u64(probe.scenario.seed);
        let mut draws = vec![0.0; samples * ranges.len()];
        for (column, (knob, axis)) in ranges.iter().enumerate() {
            let mut strata: Vec<(u64, usize)> = (0..samples).map(|stratum| (random.random(), stratum)).collect();
            strata.sort_unstable();
            for (draw, (_, stratum)) in strata.into_iter().enumerate() {
                let value = axis.at((stratum as f64 + random.random::<f64>()) / samples as f64);
                let whole = matches!(probe.scenario.inputs.parameter(*knob).kind, Kind::Count { .. });
                draws[draw * ranges.len() + column] = if whole { value.round() } else { value };
            }
        }
        Ok(Self { probe, knobs: ranges.iter().map(|range| range.0).collect(), draws })
    }
}

impl Exploration for Uncertainty {
    fn pieces(&self) -> Vec<Points> {
        self.draws
            .chunks(20 * self.knobs.len())
            .map(|draws| self.probe.points(&self.knobs, draws.iter().copied()))
            .collect()
    }

    fn finding(&self, found: &[Option<Found>]) -> Finding {
        let (inputs, about) = (&self.probe.scenario.inputs, self.probe.about());
        let readings = found.iter().map_while(Option::as_ref).flat_map(|piece| piece.readings.iter().copied());
        let kept: Vec<(&[f64], f64)> =
            self.draws.chunks(self.knobs.len()).zip(readings).filter(|pair| !pair.1.is_nan()).collect();
        let mut columns: Vec<Vec<f64>> =
            (0..self.knobs.len()).map(|k| kept.iter().map(|pair| pair.0[k]).collect()).collect();
        let mut outputs: Vec<f64> = kept.iter().map(|pair| pair.1).collect();
        columns.push(outputs.clone());
        outputs.sort_unstable_by(f64::total_cmp);

        let bars = self.knobs.iter().map(|&knob| inputs.label(knob)).zip(partial_rank_correlations(&columns)).collect();
        let y = Axis::new("Partial rank correlation", -1.0, 1.0, Scale::Linear);
        let figure =
            ranked(format!("What its uncertainty comes from: {}", about.name), y, "Partial rank correlation", bars);
        let quantile = |share: f64| {
            outputs.get((share * outputs.len() as f64) as usize).map(|&value| about.show(value, inputs.unit))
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
        // The caption goes into exports, which should say what was drawn.
        let range = |(k, &knob): (usize, &Knob)| {
            let ends = [f64::min, f64::max].map(|pick| {
                words::short(self.draws.iter().copied().skip(k).step_by(self.knobs.len()).fold(f64::NAN, pick), 2)
            });
            format!("{} {} to {}", inputs.symbol(knob), ends[0], ends[1])
        };
        let ranges: Vec<String> = self.knobs.iter().enumerate().map(range).collect();
        Finding {
            figure: figure.captioned(format!("Drawn evenly over {}.", ranges.join(", "))),
            sentence: sentence + &gaps(found),
        }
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
            (sorted.partition_point(|other| other < value) + sorted.partition_point(|other| other <= value)) as f64
        };
        column.iter().map(|value| rank(value) - count as f64).collect::<Vec<_>>()
    };
    let ranks: Vec<Vec<f64>> = columns.iter().map(centred_ranks).collect();
    // The small ridge keeps a perfect correlation from making the matrix singular.
    let product = |i: usize, j: usize| {
        ranks[i].iter().zip(&ranks[j]).map(|(a, b)| a * b).sum::<f64>() * (1.0 + 1e-12 * f64::from(i == j))
    };
    let inverse = DMatrix::from_fn(last + 1, last + 1, product).lu().try_inverse().filter(|_| count > last + 2);
    inverse.map_or(Vec::new(), |p| {
        (0..last).map(|k| (-p[(k, last)] / (p[(k, k)] * p[(last, last)]).sqrt()).clamp(-1.0, 1.0)).collect()
    })
}
