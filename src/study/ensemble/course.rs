//! Median and quantile bands over time.

use super::{Design, MOST_EVENTS, Summary, tally::Z};
use crate::schema::{Unit, figure::*, words};
use crate::stochastic::Run;

const TIMES: usize = 101;
/// Prevalences are binned by their leading bits, to 0.2% of their value, so memory does not grow with the runs.
const DROPPED_BITS: u32 = 44;
const SMALLEST: f64 = 1.0 / (1 << 24) as f64;
const BINS: usize = bin(1.0) + 1;

const fn bin(prevalence: f64) -> usize {
    ((prevalence.to_bits().saturating_sub(SMALLEST.to_bits()) + (1 << (DROPPED_BITS - 1)))
        >> DROPPED_BITS) as usize
}

fn prevalence(bin: usize) -> f64 {
    if bin == 0 { 0.0 } else { f64::from_bits(SMALLEST.to_bits() + ((bin as u64) << DROPPED_BITS)) }
}

pub fn times(design: &Design) -> Vec<f64> {
    Axis::time(design.span, design.scenario().inputs.unit).grid(TIMES)
}

pub fn follow(run: &mut dyn Run, times: &[f64]) -> impl Iterator<Item = f64> {
    times.iter().map(|&time| {
        // Once the infection is gone, the rest of the run has nothing to add.
        run.advance(time, 1.0..f64::INFINITY, MOST_EVENTS.saturating_sub(run.events()));
        run.prevalence()
    })
}

#[derive(Default)]
pub struct Bands {
    runs: f64,
    moments: Vec<Moment>,
}

/// All runs at one time.
#[derive(Clone)]
struct Moment {
    counts: Vec<u32>,
    sum: f64,
    squares: f64,
}

impl Bands {
    pub fn add(&mut self, runs: &[f64]) {
        self.moments.resize_with(TIMES, || Moment {
            counts: vec![0; BINS],
            sum: 0.0,
            squares: 0.0,
        });
        for run in runs.chunks(TIMES) {
            self.runs += 1.0;
            for (moment, &prevalence) in self.moments.iter_mut().zip(run) {
                moment.counts[bin(prevalence)] += 1;
                moment.sum += prevalence;
                moment.squares += prevalence * prevalence;
            }
        }
    }

    fn quantiles(&self, moment: &Moment) -> [f64; 5] {
        let (mut next, mut below) = (0, 0.0);
        [0.025, 0.25, 0.5, 0.75, 0.975].map(|share| {
            while below < share * self.runs {
                below += f64::from(moment.counts[next]);
                next += 1;
            }
            prevalence(next - 1)
        })
    }

    pub fn summary(&self, design: &Design) -> Summary {
        let (scenario, times) = (design.scenario(), times(design));
        let quantiles: Vec<[f64; 5]> =
            self.moments.iter().map(|moment| self.quantiles(moment)).collect();
        let heights = |which: usize| quantiles.iter().map(move |all| all[which]);
        let over_time = |name, tone, mark, which| {
            Series::new(name, tone, mark, times.iter().copied().zip(heights(which)))
        };
        let means: Vec<f64> = self.moments.iter().map(|moment| moment.sum / self.runs).collect();
        let series = vec![
            over_time("95% of runs", Tone::Faint, Mark::Band(heights(4).collect()), 0),
            over_time("Half of runs", Tone::Chance, Mark::Band(heights(3).collect()), 1),
            over_time("Median", Tone::Chance, Mark::Line, 2),
            Series::new(
                "Mean",
                Tone::Chance,
                Mark::Dotted,
                times.iter().copied().zip(means.iter().copied()),
            ),
            Series::new("Equations", Tone::Model, Mark::Dashed, design.curve.iter().copied()),
        ];
        let axes = (
            Axis::time(design.span, scenario.inputs.unit),
            Axis::open("Share infected", Scale::Percent),
        );

        let (last, mean, equations) =
            (&self.moments[TIMES - 1], means[TIMES - 1], design.curve[TIMES - 1].1);
        let margin =
            Z * ((last.squares / self.runs - mean * mean).max(0.0) / (self.runs - 1.0)).sqrt();
        let gap = means
            .iter()
            .zip(&design.curve)
            .map(|(mean, point)| (point.1 - mean).abs())
            .fold(0.0, f64::max);
        let cause = match scenario.model.runs.as_ref().is_some_and(|runs| runs.exact) {
            true => {
                "The equations are exact for a large population, so the gap is that of a finite one."
            }
            false => {
                "That is the error of the mean-field approximation, with that of a finite population: raise the population to tell them apart."
            }
        };
        let sentence = format!(
            "At the horizon the runs average {} and the equations give {}. At worst the two are {} percentage points apart. {cause}",
            words::percent(mean, 3),
            words::percent(equations, 3),
            words::number(100.0 * gap, 2),
        );
        let numbers = vec![
            ("mean_at_horizon", Unit::Share, "Mean prevalence at the horizon", mean),
            ("mean_margin", Unit::Share, "Its 95% margin", margin),
            ("median_at_horizon", Unit::Share, "Median at the horizon", quantiles[TIMES - 1][2]),
            ("equations_at_horizon", Unit::Share, "The equations at the horizon", equations),
            ("error_at_horizon", Unit::Share, "Equations less mean, there", equations - mean),
            ("greatest_error", Unit::Share, "Greatest gap, at any time", gap),
            ("died_out", Unit::Number, "Runs in which it died out", f64::from(last.counts[0])),
        ];
        Summary {
            figure: Figure::new("Prevalence over time", axes.0, axes.1, series).fitted(),
            sentence,
            numbers,
        }
    }
}
