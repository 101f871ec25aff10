//! What a fit can and cannot tell, in words.

use super::{
    band::covariance,
    free::Free,
    outcome::Estimate,
    problem::{Objective, Point},
};
use crate::schema::words;
use nalgebra::DMatrix;

/// How well the curve fits.
pub fn summary(objective: &Objective, expected: &[f64], deviance: f64, dispersion: f64) -> String {
    /// Beyond this many standard deviations of χ², sampling error does not explain the misfit.
    const DEVIATIONS: f64 = 2.5;
    /// A dispersion at which the model, and not the sampling, is at fault.
    const HOPELESS: f64 = 10.0;
    let problem = objective.problem;
    let freedom = problem.freedom();
    let degrees = words::plural(&words::count(freedom as f64), "degree");
    let figures = format!("deviance {} on {degrees} of freedom", words::number(deviance, 3));
    if freedom == 0 {
        return "There are as many free numbers as rows, so the data cannot test the fit."
            .to_owned();
    } else if !objective.likelihood.has_sizes {
        let misses = problem
            .data
            .rows
            .iter()
            .zip(expected)
            .map(|(row, expected)| (row.value - expected).abs());
        let observed = problem.data.rows.iter().map(|row| row.value);
        let share =
            words::percent(misses.sum::<f64>() / observed.sum::<f64>().max(f64::MIN_POSITIVE), 2);
        return format!(
            "The curve misses the data by {share} of their size on average. With no sample sizes, \
             that scatter sets the intervals."
        );
    } else if dispersion <= 1.0 + DEVIATIONS * (2.0 / freedom as f64).sqrt() {
        return format!("The curve fits about as well as sampling error allows ({figures}).");
    }
    let factor = words::number(dispersion.sqrt(), 2);
    if dispersion > HOPELESS {
        return format!(
            "The curve does not fit ({figures}). The intervals are widened {factor} times, but do \
             not rely on them: free other numbers, or try another scenario."
        );
    }
    format!(
        "The data lie further from the curve than sampling error explains ({figures}), so the \
         intervals are widened {factor} times."
    )
}

/// On each free number that the data leave open. `is_level` says of an end whether the deviance
/// there is as low as at the best point.
pub fn open_end(symbol: &str, estimate: &Estimate, is_level: [bool; 2]) -> Option<String> {
    let bound = |side: &str| {
        format!(
            "The fit is as good as any when {symbol} is at the {side} bound of its range, so only \
             the other end of its interval means anything."
        )
    };
    Some(match (estimate.low, estimate.high) {
        (Some(_), Some(_)) => return None,
        (None, None) => format!(
            "The data do not determine {symbol}: values across its whole range fit about as well."
        ),
        (None, Some(_)) if is_level[0] => bound("lower"),
        (Some(_), None) if is_level[1] => bound("upper"),
        (None, Some(_)) => format!("The data set no lower limit on {symbol}."),
        (Some(_), None) => format!("The data set no upper limit on {symbol}."),
    })
}

pub fn trade_offs(objective: &Objective, slopes: &DMatrix<f64>) -> Vec<String> {
    const STRONG: f64 = 0.95;
    let inputs = &objective.problem.scenario.inputs;
    let free: &[Free] = &objective.problem.free;
    let Some(covariance) = covariance(slopes) else { return Vec::new() };
    let mut notes = Vec::new();
    for second in 0..free.len() {
        for first in 0..second {
            let correlation = covariance[(first, second)]
                / (covariance[(first, first)] * covariance[(second, second)]).sqrt();
            if correlation.abs() > STRONG {
                let [first, second] = [first, second].map(|place| free[place].symbol(inputs));
                let other = if correlation > 0.0 { "raising" } else { "lowering" };
                notes.push(format!(
                    "The estimates of {first} and {second} trade off: raising {first} and {other} \
                     {second} gives nearly the same curve."
                ));
            }
        }
    }
    notes
}

/// On another minimum that is nearly as low as the best, with a ridge between them.
pub fn other_optimum(
    objective: &Objective,
    best: &Point,
    minima: &[Point],
    rise: f64,
) -> Option<String> {
    const NEARLY: f64 = 2.0;
    const APART: f64 = 0.3;
    let is_apart =
        |other: &&Point| other.at.iter().zip(&best.at).any(|(a, b)| (a - b).abs() > APART);
    let is_beyond_a_ridge = |other: &&Point| {
        // A curved valley leaves the straight line too, so the middle is first let down sideways.
        let along: Vec<f64> = other.at.iter().zip(&best.at).map(|(a, b)| a - b).collect();
        let middle: Vec<f64> = other.at.iter().zip(&best.at).map(|(a, b)| a.midpoint(*b)).collect();
        let length: f64 = along.iter().map(|step| step * step).sum();
        let off_middle = |at: &[f64]| {
            100.0 * rise.sqrt() * (0..at.len()).map(|i| (at[i] - middle[i]) * along[i]).sum::<f64>()
                / length
        };
        objective.descend(&middle, Some(&off_middle), 1e-3).deviance > other.deviance + 0.1 * rise
    };
    let mut rivals = minima.iter().filter(|other| other.deviance < best.deviance + NEARLY * rise);
    let other = rivals.find(|other| is_apart(other) && is_beyond_a_ridge(other))?;
    let inputs = &objective.problem.scenario.inputs;
    let value = |place: usize| {
        let value = objective.scales[place].value(other.at[place]);
        format!("{} = {}", objective.problem.free[place].symbol(inputs), words::short(value, 3))
    };
    let values: Vec<String> = (0..other.at.len()).map(value).collect();
    Some(format!(
        "There are several optima. Another, at {}, has a deviance of {}.",
        values.join(", "),
        words::number(other.deviance, 3)
    ))
}
