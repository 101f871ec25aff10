//! The values under the pointer.

use super::{Frame, pen::Point};
use crate::schema::figure::{Axis, Figure, Scale};

/// Names and values at a point of the drawing. Empty outside the plot.
pub fn readout(figure: &Figure, frame: &Frame, at: Point) -> Vec<(String, String)> {
    if !frame.plot.contains(at) || figure.x.scale == Scale::Hidden {
        return Vec::new();
    }
    let line = |axis: &Axis, value| (axis.label.clone(), axis.show(value));
    if let Some(heat) = &figure.heat {
        let ((x, y), rows) = (frame.values(at), heat.values.len() / heat.columns);
        let cell = |share: f64, count: usize| ((share * count as f64) as usize).min(count - 1);
        let value = heat.values
            [cell(frame.y.share(y), rows) * heat.columns + cell(frame.x.share(x), heat.columns)];
        return vec![line(&figure.x, x), line(&figure.y, y), line(&heat.z, value)];
    }
    let distance = |x: f64, from: f64| (frame.place((x, frame.y.high)).0 - from).abs();
    let nearest = |points: &[Point], from: f64| {
        (0..points.len())
            .filter(|&i| distance(points[i].0, from).is_finite())
            .min_by(|&i, &j| distance(points[i].0, from).total_cmp(&distance(points[j].0, from)))
    };
    let listed =
        || figure.series.iter().filter(|series| series.in_legend || figure.series.len() == 1);
    let closest: Vec<Point> =
        listed().filter_map(|series| Some(series.points[nearest(&series.points, at.0)?])).collect();
    let Some(x) = nearest(&closest, at.0).map(|i| closest[i].0) else { return Vec::new() };
    let across = frame.place((x, frame.y.high)).0;
    let values = listed().filter_map(|series| {
        let i = nearest(&series.points, across)
            .filter(|&i| distance(series.points[i].0, across) < 6.0)?;
        let top = series
            .upper()
            .map_or(String::new(), |upper| format!(" to {}", figure.y.show(upper[i])));
        Some((series.name.clone(), figure.y.show(series.points[i].1) + &top))
    });
    [line(&figure.x, x)].into_iter().chain(values).collect()
}
