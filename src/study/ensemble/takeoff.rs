//! The share of single introductions that start an epidemic.

use super::{
    design::Design,
    statistics::{Interval, wilson},
    summary::{Statistic, Summary},
};
use crate::schema::{figure::*, words};
use crate::stochastic::{Halt, Run};
use crate::study::simulation::budget;

/// With n cases that each take off with probability p, all die out with about e^(−np). This is the
/// np that counts as safe, and the one under which the line is blurred.
const SAFE: f64 = 12.0;
const BLURRED: f64 = 6.0;

/// The number infected that counts as taking off: enough that dying out has become unlikely, if the
/// population allows.
pub fn goal(probability: f64, level: f64, people: f64) -> f64 {
    // With no branching process to go by, this many cases are safe even for a probability of 0.1.
    const USUAL_PROBABILITY: f64 = 0.1;
    let probability =
        if probability.is_nan() && level > 0.0 { USUAL_PROBABILITY } else { probability };
    let cases =
        if probability > 0.0 { (SAFE / probability).min(level / 2.0) } else { people / 10.0 };
    cases.ceil().max(2.0)
}

/// How long a run typically takes, and how long it may: enough for a slow infection to settle the
/// matter, however short the horizon.
pub fn spans(growth_rate: Option<f64>, horizon: f64) -> (f64, f64) {
    const TYPICAL_E_FOLDINGS: f64 = 2.0;
    const MOST_E_FOLDINGS: f64 = 20.0;
    const MOST_HORIZONS: f64 = 100.0;
    let e_folding = growth_rate.map(|rate| 1.0 / rate.abs()).filter(|time| time.is_finite());
    let e_folding = e_folding.unwrap_or(horizon);
    let longest = (MOST_E_FOLDINGS * e_folding).clamp(horizon, MOST_HORIZONS * horizon);
    (longest.min(TYPICAL_E_FOLDINGS * e_folding), longest)
}

/// 1 if the run takes off, 0 if it dies out, and NaN if it has done neither in time.
pub fn follow(run: &mut dyn Run, design: &Design) -> f64 {
    match run.advance(design.span, 1.0..design.theory.goal, budget(run)) {
        Halt::Infected => run.infected().min(1.0),
        Halt::Time | Halt::Budget => f64::NAN,
    }
}

struct Estimate {
    share: f64,
    interval: Interval,
    undecided: f64,
}

impl Estimate {
    /// Undecided runs could go either way, so they widen the interval upwards.
    fn of(ends: &[f64]) -> Self {
        let runs = ends.len() as f64;
        let took_off = ends.iter().filter(|&&end| end == 1.0).count() as f64;
        let undecided = ends.iter().filter(|end| end.is_nan()).count() as f64;
        let low = wilson(took_off, runs).low;
        let high = wilson(took_off + undecided, runs).high;
        Self { share: took_off / runs, interval: Interval { low, high }, undecided }
    }
}

pub fn summary(ends: &[f64], design: &Design) -> Summary {
    let theory = &design.theory;
    let Estimate { share, interval: Interval { low, high }, undecided } = Estimate::of(ends);
    let percent = |share| words::percent(share, 3);
    let mut sentence = format!(
        "{} of introductions reached {} cases (95% confidence interval {} to {}).",
        percent(share),
        words::count(theory.goal),
        percent(low),
        percent(high),
    );
    if !theory.takeoff.is_nan() {
        sentence += &format!(" The branching process gives {}.", percent(theory.takeoff));
    }
    if theory.goal * theory.takeoff < BLURRED && theory.takeoff > 0.0 {
        sentence += " This population is too small for a clear line between early extinction and \
                     a major outbreak.";
    }
    if undecided > 0.0 {
        let limit = words::duration(design.span, design.unit());
        sentence += &format!(" {} had done neither after {limit}.", words::count(undecided));
    }
    let numbers = vec![
        Statistic::share("takeoff", "Proportion with a major outbreak", share),
        Statistic::share("takeoff_low", "95% confidence interval, lower limit", low),
        Statistic::share("takeoff_high", "95% confidence interval, upper limit", high),
        Statistic::share(
            "branching_process",
            "Probability by the branching process",
            theory.takeoff,
        ),
        Statistic::number("goal", "Cases that count as a major outbreak", theory.goal),
        Statistic::number("undecided", "Runs still undecided", undecided),
    ];
    Summary { figure: convergence(ends, design), sentence, numbers }
}

/// The estimate as the runs come in.
fn convergence(ends: &[f64], design: &Design) -> Figure {
    const POINTS: usize = 81;
    let x = Axis::new("Runs so far", 1.0, (design.ensemble.runs as f64).max(10.0), Scale::Log);
    let mut counts = x.grid(POINTS);
    for count in &mut counts {
        *count = count.round().min(ends.len() as f64);
    }
    counts.dedup();
    let estimates: Vec<Estimate> =
        counts.iter().map(|&count| Estimate::of(&ends[..count as usize])).collect();
    let points =
        |height: fn(&Estimate) -> f64| counts.iter().copied().zip(estimates.iter().map(height));
    let band = Mark::Band(estimates.iter().map(|estimate| estimate.interval.high).collect());
    let theory = [x.low, x.high].map(|count| (count, design.theory.takeoff));
    let series = vec![
        Series::new("95% confidence interval", Tone::Chance, band, points(|own| own.interval.low)),
        Series::new(
            "Proportion with a major outbreak",
            Tone::Chance,
            Mark::Line,
            points(|own| own.share),
        ),
        Series::new("Branching process", Tone::Model, Mark::Dashed, theory),
    ];
    let y = Axis::new("Proportion of introductions", 0.0, 1.0, Scale::Percent);
    Figure::new("Introductions that cause a major outbreak", x, y, series)
}
