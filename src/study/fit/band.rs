//! The band round a fitted curve: the range of the curves whose deviance is within the 95% limit.
//!
//! The profiles have visited some such points. To those are added the points that raise or lower
//! the curve most at a few of the rows, were the residuals linear, once each has been checked.

use super::{
    comparison::Curves,
    problem::{Objective, Point},
};
use nalgebra::{DMatrix, DVector};

/// (JᵀJ)⁻¹. A ridge keeps it finite where the data determine nothing.
pub fn covariance(slopes: &DMatrix<f64>) -> Option<DMatrix<f64>> {
    const RIDGE: f64 = 1e-9;
    let columns = slopes.ncols();
    let mut information =
        DMatrix::from_fn(columns, columns, |i, j| slopes.column(i).dot(&slopes.column(j)));
    let ridge = RIDGE * information.trace();
    for i in 0..columns {
        information[(i, i)] += ridge;
    }
    information.lu().try_inverse()
}

fn extremes(objective: &Objective, best: &Point, slopes: &DMatrix<f64>, rise: f64) -> Vec<Point> {
    const MOST_ROWS: usize = 6;
    const MOST_TRIES: usize = 4;
    const ROUNDING: f64 = 1.02;
    let Some(covariance) = covariance(slopes) else { return Vec::new() };
    let mut points = Vec::new();
    for row in (0..slopes.nrows()).rev().step_by(slopes.nrows().div_ceil(MOST_ROWS)) {
        let slope: DVector<f64> = slopes.row(row).transpose();
        let direction = &covariance * &slope;
        for side in [-1.0, 1.0] {
            let mut length = side * (rise / slope.dot(&direction)).sqrt();
            for _ in (0..MOST_TRIES).take_while(|_| slope.amax() > 0.0) {
                let at: Vec<f64> =
                    best.at.iter().zip(&direction).map(|(u, along)| u + length * along).collect();
                let point = objective.point(&at);
                let excess = (point.deviance - best.deviance) / rise;
                if excess <= ROUNDING {
                    points.push(point);
                    break;
                }
                length /= excess.sqrt().min(10.0);
            }
        }
    }
    points
}

/// The lowest and the highest curves. `inside` are points within the limit.
pub fn band(
    objective: &Objective,
    best: &Point,
    slopes: &DMatrix<f64>,
    inside: &[Point],
    rise: f64,
) -> Option<[Curves; 2]> {
    let middle = objective.curves(&best.at).ok()?;
    let mut edges = [middle.clone(), middle];
    let extremes = extremes(objective, best, slopes, rise);
    for curves in
        inside.iter().chain(&extremes).filter_map(|point| objective.curves(&point.at).ok())
    {
        for (edge, pick) in edges.iter_mut().zip([f64::min, f64::max]) {
            for ((_, heights), (_, others)) in edge.heights.iter_mut().zip(&curves.heights) {
                for (height, &other) in heights.iter_mut().zip(others) {
                    *height = pick(*height, other);
                }
            }
        }
    }
    Some(edges)
}
