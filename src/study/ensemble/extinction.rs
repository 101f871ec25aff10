//! The time from the endemic level to extinction (Theparod 2.6).

use super::{
    Design, MOST_EVENTS, Summary,
    tally::{Z, mean_and_sd, wilson},
};
use crate::schema::{Unit, figure::*, words};
use crate::stochastic::{Halt, Run};

/// The time of extinction, or infinity if the run outlasts the limit.
pub fn follow(run: &mut dyn Run, design: &Design) -> f64 {
    match run.advance(design.span, 1.0..f64::INFINITY, MOST_EVENTS) {
        Halt::Infected => run.time(),
        _ => f64::INFINITY,
    }
}

pub fn summary(ends: &[f64], design: &Design) -> Summary {
    let mut times = ends.to_vec();
    times.sort_unstable_by(f64::total_cmp);
    let (unit, runs) = (design.scenario().inputs.unit, times.len() as f64);
    let lasting = |time: f64| runs - times.partition_point(|&end| end <= time) as f64;
    let (censored, median) = (lasting(design.span), times[times.len() / 2]);
    // A mean over the runs that ended would be too short, so there is none while any run is censored.
    let (mean, sd) = if censored == 0.0 { mean_and_sd(&times) } else { (f64::NAN, f64::NAN) };
    let (low, high) = (mean - Z * sd / runs.sqrt(), mean + Z * sd / runs.sqrt());

    let mut x = Axis::time(0.0, unit);
    x.fit([times[times.len() * 199 / 200].min(design.span)]);
    x.high = x.high.min(design.span);
    let grid = x.grid(201);
    let band = Mark::Band(grid.iter().map(|&time| wilson(lasting(time), runs).1).collect());
    let mut series = vec![
        Series::new(
            "95% interval",
            Tone::Chance,
            band,
            grid.iter().map(|&time| (time, wilson(lasting(time), runs).0)),
        ),
        Series::new(
            "Runs",
            Tone::Chance,
            Mark::Line,
            grid.iter().map(|&time| (time, lasting(time) / runs)),
        ),
    ];
    if mean > 0.0 {
        series.push(Series::new(
            "Exponential, same mean",
            Tone::Reference,
            Mark::Dashed,
            grid.iter().map(|&time| (time, (-time / mean).exp())),
        ));
    }
    let figure = Figure::new(
        "Survival of the infection",
        x,
        Axis::new("Share of runs still infected", 0.0, 1.0, Scale::Percent),
        series,
    );

    let span = |time: f64| format!("{} {}s", words::number(time, 3), unit.name());
    let sentence = if censored > 0.0 {
        let median = if median.is_finite() {
            format!("The median is {}.", span(median))
        } else {
            "The median is beyond it too.".to_owned()
        };
        let (censored, runs, limit) =
            (words::count(censored), words::count(runs), span(design.span));
        format!(
            "{censored} of {runs} runs outlasted the limit of {limit} and are censored, so there is no mean. {median}"
        )
    } else if sd.is_finite() {
        format!(
            "The infection dies out after {} on average (95% interval {} to {}).",
            span(mean),
            words::number(low.max(0.0), 3),
            words::number(high, 3)
        )
    } else {
        format!("The infection died out after {}.", span(mean))
    };
    let numbers = vec![
        ("mean_time", Unit::Time, "Mean time to extinction", mean),
        ("mean_time_low", Unit::Time, "95% interval, low end", low.clamp(0.0, f64::INFINITY)),
        ("mean_time_high", Unit::Time, "95% interval, high end", high),
        ("median_time", Unit::Time, "Median time", median),
        ("censored", Unit::Number, "Runs censored at the limit", censored),
        ("limit", Unit::Time, "The limit", design.span),
    ];
    Summary { figure, sentence, numbers }
}
