//! The share of single introductions that start an epidemic.

use super::{Design, MOST_EVENTS, Summary, tally::wilson};
use crate::schema::{Unit, figure::*, words};
use crate::stochastic::{Halt, Run};

/// The number infected that counts as taking off: enough that dying out has become unlikely, if the population allows.
pub fn goal(chance: f64, level: f64, people: f64) -> f64 {
    let safe = if chance > 0.0 { (12.0 / chance).min(level / 2.0) } else { people / 10.0 };
    safe.ceil().max(2.0)
}

/// 1 if the run takes off, 0 if it dies out, and NaN if it has done neither in time.
pub fn follow(run: &mut dyn Run, design: &Design) -> f64 {
    match run.advance(design.span, 1.0..design.goal, MOST_EVENTS) {
        Halt::Infected => run.infected().min(1.0),
        _ => f64::NAN,
    }
}

pub fn summary(ends: &[f64], design: &Design) -> Summary {
    let runs = ends.len() as f64;
    let count = |ends: &[f64], matches: fn(&f64) -> bool| {
        ends.iter().filter(|end| matches(end)).count() as f64
    };
    // Runs that are still open could go either way, so they widen the interval upwards.
    let estimate = |ends: &[f64]| {
        let (taken, open, runs) =
            (count(ends, |&end| end == 1.0), count(ends, |end| end.is_nan()), ends.len() as f64);
        (taken / runs, wilson(taken, runs).0, wilson(taken + open, runs).1)
    };
    let ((share, low, high), open) = (estimate(ends), count(ends, |end| end.is_nan()));

    let x = Axis::new("Runs so far", 1.0, (design.ensemble.runs as f64).max(10.0), Scale::Log);
    let mut counts: Vec<f64> =
        x.grid(81).into_iter().map(|count| count.round().min(runs)).collect();
    counts.dedup();
    let estimates: Vec<_> =
        counts.iter().map(|&count| (count, estimate(&ends[..count as usize]))).collect();
    let band = Mark::Band(estimates.iter().map(|(_, estimate)| estimate.2).collect());
    let series = vec![
        Series::new(
            "95% interval",
            Tone::Chance,
            band,
            estimates.iter().map(|&(count, estimate)| (count, estimate.1)),
        ),
        Series::new(
            "Share that took off",
            Tone::Chance,
            Mark::Line,
            estimates.iter().map(|&(count, estimate)| (count, estimate.0)),
        ),
        Series::new(
            "Branching process",
            Tone::Model,
            Mark::Dashed,
            [x.low, x.high].map(|count| (count, design.takeoff)),
        ),
    ];
    let figure = Figure::new(
        "Introductions that take off",
        x,
        Axis::new("Share of introductions", 0.0, 1.0, Scale::Percent),
        series,
    );

    let [shown, from, to, theory] =
        [share, low, high, design.takeoff].map(|share| words::percent(share, 3));
    let goal = words::count(design.goal);
    let mut sentence = format!(
        "{shown} of introductions reached {goal} cases (95% interval {from} to {to}). The branching process gives {theory}."
    );
    if design.goal * design.takeoff < 6.0 && design.takeoff > 0.0 {
        sentence +=
            " This population is too small for a clear line between dying out and taking off.";
    }
    if open > 0.0 {
        let limit = words::duration(design.span, design.scenario().inputs.unit);
        sentence += &format!(" {} had done neither after {limit}.", words::count(open));
    }
    let numbers = vec![
        ("takeoff", Unit::Share, "Share that took off", share),
        ("takeoff_low", Unit::Share, "95% interval, low end", low),
        ("takeoff_high", Unit::Share, "95% interval, high end", high),
        ("branching_process", Unit::Share, "The branching process’s chance", design.takeoff),
        ("goal", Unit::Number, "Cases that count as taking off", design.goal),
        ("undecided", Unit::Number, "Runs still undecided", open),
    ];
    Summary { figure, sentence, numbers }
}
