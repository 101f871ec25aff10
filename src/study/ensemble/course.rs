//! Median and quantile bands over time.

use super::{
    design::{Design, advance_while_infected},
    statistics::Z,
    summary::{Statistic, Summary},
};
use crate::schema::{Inputs, figure::*, words};
use crate::stochastic::Run;

pub const TIMES: usize = 101;
/// Prevalences are binned by their leading bits, to 0.2% of their value, so memory does not grow
/// with the runs.
const DROPPED_BITS: u32 = 44;
const SMALLEST: f64 = 1.0 / (1 << 24) as f64;
const BINS: usize = bin_of(1.0) + 1;

const fn bin_of(prevalence: f64) -> usize {
    let above_smallest = prevalence.to_bits().saturating_sub(SMALLEST.to_bits());
    let half_a_bin = 1 << (DROPPED_BITS - 1);
    ((above_smallest + half_a_bin) >> DROPPED_BITS) as usize
}

fn prevalence_in(bin: usize) -> f64 {
    if bin == 0 { 0.0 } else { f64::from_bits(SMALLEST.to_bits() + ((bin as u64) << DROPPED_BITS)) }
}

pub fn times(inputs: &Inputs) -> Vec<f64> {
    Axis::time(inputs.horizon(), inputs.unit).grid(TIMES)
}

pub fn follow(run: &mut dyn Run, times: &[f64]) -> impl Iterator<Item = f64> {
    times.iter().map(|&time| {
        advance_while_infected(run, time);
        run.prevalence()
    })
}

#[derive(Default)]
pub struct Bands {
    moments: Vec<Moment>,
}

/// All runs at one time.
#[derive(Clone)]
struct Moment {
    runs: f64,
    counts: Vec<u32>,
    sum: f64,
    squares: f64,
}

impl Moment {
    fn new() -> Self {
        Self { runs: 0.0, counts: vec![0; BINS], sum: 0.0, squares: 0.0 }
    }

    fn add(&mut self, prevalence: f64) {
        self.runs += 1.0;
        self.counts[bin_of(prevalence)] += 1;
        self.sum += prevalence;
        self.squares += prevalence * prevalence;
    }

    fn mean(&self) -> f64 {
        self.sum / self.runs
    }

    /// Half the width of the mean's 95% confidence interval.
    fn margin(&self) -> f64 {
        let variance = (self.squares / self.runs - self.mean() * self.mean()).max(0.0);
        Z * (variance / (self.runs - 1.0)).sqrt()
    }

    fn quantile(&self, share: f64) -> f64 {
        let mut reached = 0.0;
        let bin = self.counts.iter().position(|&count| {
            reached += f64::from(count);
            reached >= share * self.runs
        });
        prevalence_in(bin.unwrap_or(BINS - 1))
    }
}

impl Bands {
    pub fn add(&mut self, runs: &[f64]) {
        self.moments.resize_with(TIMES, Moment::new);
        for run in runs.chunks(TIMES) {
            for (moment, &prevalence) in self.moments.iter_mut().zip(run) {
                moment.add(prevalence);
            }
        }
    }

    fn figure(&self, design: &Design) -> Figure {
        let inputs = &design.scenario().inputs;
        let times = times(inputs);
        let quantiles = |share: f64| self.moments.iter().map(move |moment| moment.quantile(share));
        let over_time = |share: f64| times.iter().copied().zip(quantiles(share));
        let up_to = |share: f64| Mark::Band(quantiles(share).collect());
        let means = times.iter().copied().zip(self.moments.iter().map(Moment::mean));
        let series = vec![
            Series::new("95% of runs", Tone::Faint, up_to(0.975), over_time(0.025)),
            Series::new("Half of runs", Tone::Chance, up_to(0.75), over_time(0.25)),
            Series::new("Median", Tone::Chance, Mark::Line, over_time(0.5)),
            Series::new("Mean", Tone::Chance, Mark::Dotted, means),
            Series::new("Equations", Tone::Model, Mark::Dashed, design.theory.curve.clone()),
        ];
        let x = Axis::time(design.span, inputs.unit);
        let y = Axis::open("Prevalence", Scale::Percent);
        Figure::new("Prevalence over time", x, y, series).fitted()
    }

    pub fn summary(&self, design: &Design) -> Summary {
        let curve = &design.theory.curve;
        let last = &self.moments[TIMES - 1];
        let equations = curve.last().map_or(f64::NAN, |&(_, prevalence)| prevalence);
        let gaps = self.moments.iter().zip(curve).map(|(runs, (_, own))| (own - runs.mean()).abs());
        let gap = gaps.fold(f64::NAN, f64::max);
        let cause = if design
            .scenario()
            .model
            .runs
            .as_ref()
            .is_some_and(|runs| (runs.exact)(&design.scenario().inputs))
        {
            "The equations are exact for a large population, so the difference comes from this \
             population’s finite size."
        } else {
            "The difference comes both from the mean-field approximation and from the finite \
             population: raise the population to tell them apart."
        };
        let mut sentence = format!(
            "At the horizon the mean prevalence of the runs is {}, and the equations give {}. \
             Over time the two differ by at most {} percentage points. {cause}",
            words::percent(last.mean(), 3),
            words::percent(equations, 3),
            words::number(100.0 * gap, 2),
        );
        if curve.is_empty() {
            let mean = words::percent(last.mean(), 3);
            sentence = format!(
                "At the horizon the mean prevalence of the runs is {mean}. The equations do not \
                 hold here."
            );
        }
        let error = equations - last.mean();
        let died_out = f64::from(last.counts[0]);
        let numbers = vec![
            Statistic::share("mean_at_horizon", "Mean prevalence at the horizon", last.mean()),
            Statistic::share("mean_margin", "95% margin of error of the mean", last.margin()),
            Statistic::share("median_at_horizon", "Median at the horizon", last.quantile(0.5)),
            Statistic::share("equations_at_horizon", "Equations at the horizon", equations),
            Statistic::share("error_at_horizon", "Equations minus mean, at the horizon", error),
            Statistic::share("greatest_error", "Largest difference at any time", gap),
            Statistic::number("died_out", "Runs in which the infection died out", died_out),
        ];
        Summary { figure: self.figure(design), sentence, numbers }
    }
}
