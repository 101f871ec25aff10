//! The time from the endemic level to extinction (Theparod 2.6).

use super::{
    design::{Design, advance_while_infected},
    statistics::{Z, mean_and_sd, wilson},
    summary::{Statistic, Summary},
};
use crate::schema::{figure::*, words};
use crate::stochastic::{Halt, Run};

/// The time of extinction, or infinity if the run outlasts the limit.
pub fn follow(run: &mut dyn Run, design: &Design) -> f64 {
    match advance_while_infected(run, design.span) {
        Halt::Infected => run.time(),
        Halt::Time | Halt::Budget => f64::INFINITY,
    }
}

/// How many of the sorted `ends` come after `time`.
fn lasting(ends: &[f64], time: f64) -> f64 {
    (ends.len() - ends.partition_point(|&end| end <= time)) as f64
}

pub fn summary(ends: &[f64], design: &Design) -> Summary {
    let mut ends = ends.to_vec();
    ends.sort_by(f64::total_cmp);
    let runs = ends.len() as f64;
    let censored = lasting(&ends, design.span);
    let median = ends[ends.len() / 2];
    // A mean over the runs that ended would be too short, so there is none while any is censored.
    let (mean, sd) = if censored == 0.0 { mean_and_sd(&ends) } else { (f64::NAN, f64::NAN) };
    let margin = Z * sd / runs.sqrt();
    let low = (mean - margin).clamp(0.0, f64::INFINITY);
    let high = mean + margin;

    let span = |time: f64| format!("{} {}s", words::number(time, 3), design.unit().name());
    let sentence = if censored > 0.0 {
        let median = if median.is_finite() { span(median) } else { "beyond it too".to_owned() };
        format!(
            "{} of {} runs outlasted the limit of {} and are censored, so there is no mean. The \
             median is {median}.",
            words::count(censored),
            words::count(runs),
            span(design.span),
        )
    } else if sd.is_finite() {
        format!(
            "The infection dies out after {} on average (95% confidence interval {} to {}).",
            span(mean),
            words::number(low, 3),
            words::number(high, 3)
        )
    } else {
        format!("The infection died out after {}.", span(mean))
    };
    let numbers = vec![
        Statistic::time("mean_time", "Mean time to extinction", mean),
        Statistic::time("mean_time_low", "95% confidence interval, lower limit", low),
        Statistic::time("mean_time_high", "95% confidence interval, upper limit", high),
        Statistic::time("median_time", "Median time to extinction", median),
        Statistic::number("censored", "Runs censored at the time limit", censored),
        Statistic::time("limit", "Time limit", design.span),
    ];
    Summary { figure: survival_curve(&ends, mean, design), sentence, numbers }
}

fn survival_curve(ends: &[f64], mean: f64, design: &Design) -> Figure {
    const POINTS: usize = 201;
    let runs = ends.len() as f64;
    // The longest half per cent of the runs may leave the chart.
    let nearly_last = ends[ends.len() * 199 / 200];
    let mut x = Axis::time(0.0, design.unit());
    x.fit([nearly_last.min(design.span)]);
    x.high = x.high.min(design.span);

    let grid = x.grid(POINTS);
    let over_time = |height: &dyn Fn(f64) -> f64| -> Vec<(f64, f64)> {
        grid.iter().map(|&time| (time, height(time))).collect()
    };
    let interval = |time| wilson(lasting(ends, time), runs);
    let band = Mark::Band(grid.iter().map(|&time| interval(time).high).collect());
    let lows = over_time(&|time| interval(time).low);
    let shares = over_time(&|time| lasting(ends, time) / runs);
    let mut series = vec![
        Series::new("95% confidence interval", Tone::Chance, band, lows),
        Series::new("Runs", Tone::Chance, Mark::Line, shares),
    ];
    if mean > 0.0 {
        let points = over_time(&|time| (-time / mean).exp());
        series.push(Series::new("Exponential, same mean", Tone::Reference, Mark::Dashed, points));
    }
    let y = Axis::new("Proportion of runs still infected", 0.0, 1.0, Scale::Percent);
    Figure::new("Survival of the infection", x, y, series)
}
