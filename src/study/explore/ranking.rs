//! A bar for each parameter, the largest in size first.

use crate::schema::figure::*;

/// More would leave no room for their names.
const MOST_BARS: usize = 14;

pub struct Bar {
    pub label: String,
    pub height: f64,
}

pub fn ranked(title: String, y: Axis, mut bars: Vec<Bar>) -> Figure {
    bars.retain(|bar| bar.height.is_finite());
    bars.sort_by(|a, b| b.height.abs().total_cmp(&a.height.abs()));
    bars.truncate(MOST_BARS);
    let heights: Vec<f64> = bars.iter().map(|bar| bar.height).collect();
    let x = Axis::named("", bars.into_iter().map(|bar| bar.label));
    let series = Series::counted(&y.label, Tone::Model, Mark::Bars, 0, &heights).unlisted();
    let mut figure = Figure::new(title, x, y, vec![series]).fitted();
    if heights.iter().all(|&height| height == 0.0) {
        figure.remark = "No parameter moves the quantity here.".to_owned();
    }
    figure
}
