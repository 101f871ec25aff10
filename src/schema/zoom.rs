//! A user's own range and scale for the axes of a chart.

use super::{
    figure::{Axis, Figure, Scale, Series},
    words,
};

/// An end that is `None` stays where the chart puts it, and so does a scale.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Zoom {
    pub low: Option<f64>,
    pub high: Option<f64>,
    pub is_logarithmic: Option<bool>,
}

impl Zoom {
    /// From `0:0.6:`, `::log` or `1::linear`.
    pub fn read(text: &str) -> Option<Self> {
        let [low, high, scale] = text.split(':').collect::<Vec<_>>()[..] else { return None };
        let end = |text: &str| text.parse().ok().filter(|end: &f64| end.is_finite());
        let is_logarithmic = (!scale.is_empty()).then_some(scale == "log");
        Some(Self { low: end(low), high: end(high), is_logarithmic })
    }

    pub fn write(self) -> String {
        let end = |end: Option<f64>| end.map(words::exact).unwrap_or_default();
        let scale = self.is_logarithmic.map_or("", |is_log| if is_log { "log" } else { "linear" });
        format!("{}:{}:{scale}", end(self.low), end(self.high))
    }

    /// Ends that leave no range are ignored. A logarithmic axis that would reach 0 starts at the
    /// decade of the least of the `values`.
    fn apply(self, axis: &mut Axis, values: impl Iterator<Item = f64>) {
        const MOST_DECADES: f64 = 1e6;
        if !axis.is_numeric() {
            return;
        }
        let low = self.low.unwrap_or(axis.low);
        let high = self.high.unwrap_or(axis.high);
        if low < high {
            axis.low = low;
            axis.high = high;
        }
        let is_percent = matches!(axis.scale, Scale::Percent | Scale::LogPercent);
        match self.is_logarithmic {
            Some(true) if axis.high > 0.0 && axis.scale != Scale::Year => {
                axis.scale = if is_percent { Scale::LogPercent } else { Scale::Log };
                if axis.low <= 0.0 {
                    let least =
                        values.filter(|&value| value > 0.0).fold(axis.high / 10.0, f64::min);
                    axis.low = 10f64.powf(least.max(axis.high / MOST_DECADES).log10().floor());
                }
            }
            Some(false) if axis.is_logarithmic() => {
                axis.scale = if is_percent { Scale::Percent } else { Scale::Linear };
            }
            _ => {}
        }
    }
}

impl Figure {
    /// The cells of a map are tied to its axes, so those are set in its form instead.
    pub fn can_zoom(&self) -> bool {
        self.heat.is_none() && self.y.is_numeric()
    }

    pub fn zoomed(mut self, [across, up]: [Zoom; 2]) -> Self {
        if self.can_zoom() {
            let points = || self.series.iter().flat_map(|series: &Series| &series.points);
            across.apply(&mut self.x, points().map(|&(x, _)| x));
            up.apply(&mut self.y, points().map(|&(_, y)| y));
        }
        self
    }
}
