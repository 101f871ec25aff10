//! The values under the pointer.

use super::{Frame, pen::Point};
use crate::schema::figure::{Axis, Figure, Heat, Scale};

/// A series is read out if it has a point within this many pixels of the chosen x.
const NEAR: f64 = 6.0;

/// Names and values at a point of the drawing. Empty outside the plot.
pub fn readout(figure: &Figure, frame: &Frame, at: Point) -> Vec<(String, String)> {
    if !frame.plot.contains(at) || figure.x.scale == Scale::Hidden {
        return Vec::new();
    }
    let (across, _) = at;
    match &figure.heat {
        Some(heat) => read_cell(figure, frame, heat, at),
        None => read_series(figure, frame, across),
    }
}

fn line(axis: &Axis, value: f64) -> (String, String) {
    (axis.label.clone(), axis.show(value))
}

fn read_cell(figure: &Figure, frame: &Frame, heat: &Heat, at: Point) -> Vec<(String, String)> {
    let (x, y) = frame.values(at);
    let cell = |share: f64, count: usize| ((share * count as f64) as usize).min(count - 1);
    let row = cell(frame.y.share(y), heat.values.len() / heat.columns);
    let column = cell(frame.x.share(x), heat.columns);
    let value = heat.values[row * heat.columns + column];
    vec![line(&figure.x, x), line(&figure.y, y), line(&heat.z, value)]
}

/// Snaps to the x of the point nearest the `pointer`, and reads every series there.
fn read_series(figure: &Figure, frame: &Frame, pointer: f64) -> Vec<(String, String)> {
    let distance = |(x, _): Point, from: f64| (frame.place_x(x) - from).abs();
    let nearest = |points: &[Point], from: f64| {
        (0..points.len())
            .filter(|&i| distance(points[i], from).is_finite())
            .min_by(|&i, &j| distance(points[i], from).total_cmp(&distance(points[j], from)))
    };
    let listed =
        || figure.series.iter().filter(|series| series.in_legend || figure.series.len() == 1);
    let candidates: Vec<Point> = listed()
        .filter_map(|series| nearest(&series.points, pointer).map(|i| series.points[i]))
        .collect();
    let Some(chosen) = nearest(&candidates, pointer) else { return Vec::new() };
    let (x, _) = candidates[chosen];
    let across = frame.place_x(x);

    let mut lines = vec![line(&figure.x, x)];
    for series in listed() {
        if let Some(i) = nearest(&series.points, across)
            && distance(series.points[i], across) < NEAR
        {
            let (_, y) = series.points[i];
            let mut value = figure.y.show(y);
            if let Some(upper) = series.upper() {
                value += &format!(" to {}", figure.y.show(upper[i]));
            }
            lines.push((series.name.clone(), value));
        }
    }
    lines
}
