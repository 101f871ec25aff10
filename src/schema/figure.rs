//! A chart as plain data, from which it is drawn, read out, tabulated and exported.

pub use super::axis::{Axis, Scale};
use super::words;
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, PartialEq, Default, Serialize, Deserialize)]
pub struct Figure {
    pub title: String,
    /// How to read it.
    pub caption: String,
    /// Written across the plot, to say why there is nothing in it.
    pub remark: String,
    pub x: Axis,
    pub y: Axis,
    pub series: Vec<Series>,
    pub rules: Vec<Rule>,
    pub heat: Option<Heat>,
    /// What a link needs after its scenario to draw this again, such as `&view=explore&x=v`.
    pub link_keys: String,
    /// What is missing, if it shows only part of the work. Every export says so.
    pub shortfall: String,
}

/// What a colour means. Each has one meaning on every chart.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Tone {
    /// What the equations say about this scenario.
    Model,
    /// The scenario that it is compared with.
    Baseline,
    /// A law, threshold or present value to read the others by.
    Reference,
    /// Stochastic results, and infected people.
    Chance,
    /// Runs in the background.
    Faint,
    Men,
    Women,
    /// One of several curves or pinned scenarios.
    Nth(u8),
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub enum Mark {
    Line,
    Dashed,
    Dotted,
    Thin,
    Bars,
    Dots,
    Rings,
    /// People in a network, sized to the axes' unit.
    Nodes {
        square: bool,
        filled: bool,
        /// Relative to the usual size.
        scale: f64,
    },
    /// Reaches from each point up to the matching one of these.
    Band(Vec<f64>),
    /// The same as separate error bars.
    Whiskers(Vec<f64>),
}

/// A point whose y is not finite is a gap.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Series {
    pub name: String,
    pub tone: Tone,
    pub mark: Mark,
    pub points: Vec<(f64, f64)>,
    pub in_legend: bool,
    /// The link of the pinned scenario that it shows, if it is not the figure's own.
    pub pin: Option<String>,
    /// Whether it only marks where the sliders are, which means nothing in a paper.
    pub marks_sliders: bool,
}

/// A line across the whole chart.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Rule {
    pub vertical: bool,
    pub at: f64,
    pub label: String,
    pub marks_sliders: bool,
}

/// Values over a grid whose first and last cells are centred on the ends of the axes.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Heat {
    /// The colour scale. A `Named` one colours regions.
    pub z: Axis,
    pub columns: usize,
    /// Row by row from the bottom. NaN is a gap.
    pub values: Vec<f64>,
    /// The name of a contour, and a second grid that is 1 along it.
    pub contour: Option<(String, Vec<f64>)>,
}

impl Series {
    pub fn new(
        name: impl Into<String>,
        tone: Tone,
        mark: Mark,
        points: impl IntoIterator<Item = (f64, f64)>,
    ) -> Self {
        Self {
            name: name.into(),
            tone,
            mark,
            points: points.into_iter().collect(),
            in_legend: true,
            pin: None,
            marks_sliders: false,
        }
    }

    /// A dot at the present values.
    pub fn now(tone: Tone, points: impl IntoIterator<Item = (f64, f64)>) -> Self {
        Self { marks_sliders: true, ..Self::new("Now", tone, Mark::Dots, points).unlisted() }
    }

    /// Values at the whole numbers from `first` up.
    pub fn counted(
        name: impl Into<String>,
        tone: Tone,
        mark: Mark,
        first: usize,
        values: &[f64],
    ) -> Self {
        let points = values.iter().enumerate().map(|(i, &value)| ((first + i) as f64, value));
        Self::new(name, tone, mark, points)
    }

    /// The curve of a costly, smooth, positive `f` along `x`. It is worked out at 13 points, and
    /// interpolated by cubics in ln f between them, which is good to about three digits.
    pub fn smooth<E>(
        name: &str,
        tone: Tone,
        mark: Mark,
        x: &Axis,
        f: impl FnMut(f64) -> Result<f64, E>,
    ) -> Result<Self, E> {
        const KNOTS: usize = 13;
        const POINTS_PER_KNOT: usize = 5;
        const DIGITS: usize = 4;
        let knots = x.grid(KNOTS).into_iter().map(f).collect::<Result<Vec<f64>, E>>()?;
        let grid = x.grid((KNOTS - 1) * POINTS_PER_KNOT + 1);
        let points = grid.into_iter().enumerate().map(|(i, x)| {
            let y = interpolate_logarithm(&knots, i as f64 / POINTS_PER_KNOT as f64);
            (x, words::rounded(y, DIGITS))
        });
        Ok(Self::new(name, tone, mark, points))
    }

    pub fn unlisted(self) -> Self {
        Self { in_legend: false, ..self }
    }

    /// The upper ends of a band or of whiskers.
    pub fn upper(&self) -> Option<&[f64]> {
        match &self.mark {
            Mark::Band(upper) | Mark::Whiskers(upper) => Some(upper),
            _ => None,
        }
    }
}

/// The value at a fractional `position` among evenly spaced `knots`, by Lagrange's cubic through
/// the logarithms of the nearest four. Where one has no logarithm, the knot to the left stands in.
fn interpolate_logarithm(knots: &[f64], position: f64) -> f64 {
    let left = position as usize;
    let first = left.saturating_sub(1).min(knots.len() - 4);
    let nearest = first..first + 4;
    let basis = |k: usize| -> f64 {
        let others = nearest.clone().filter(|&j| j != k);
        others.map(|j| (position - j as f64) / (k as f64 - j as f64)).product()
    };
    let logarithm: f64 = nearest.clone().map(|k| basis(k) * knots[k].ln()).sum();
    if logarithm.is_finite() { logarithm.exp() } else { knots[left] }
}

impl Rule {
    pub fn upright(at: f64, label: impl Into<String>) -> Self {
        Self { vertical: true, at, label: label.into(), marks_sliders: false }
    }

    /// A line at the present value.
    pub fn now(at: f64) -> Self {
        Self { marks_sliders: true, ..Self::upright(at, "now") }
    }

    pub fn level(at: f64, label: impl Into<String>) -> Self {
        Self { vertical: false, at, label: label.into(), marks_sliders: false }
    }
}

impl Figure {
    pub fn new(title: impl Into<String>, x: Axis, y: Axis, series: Vec<Series>) -> Self {
        Self { title: title.into(), x, y, series, ..Self::default() }
    }

    pub fn captioned(self, caption: impl Into<String>) -> Self {
        Self { caption: caption.into(), ..self }
    }

    /// The caption, with any shortfall.
    pub fn note(&self) -> String {
        format!("{} {}", self.shortfall, self.caption).trim().to_owned()
    }

    /// For a paper: without the marks of the sliders' positions.
    pub fn bare(&self) -> Self {
        let mut bare = self.clone();
        bare.series.retain(|series| !series.marks_sliders);
        bare.rules.retain(|rule| !rule.marks_sliders);
        bare
    }

    pub fn ruled(mut self, rule: Rule) -> Self {
        self.rules.push(rule);
        self
    }

    /// Widens the y axis to hold every series and level.
    pub fn fitted(mut self) -> Self {
        let points = self.series.iter().flat_map(|series| &series.points).map(|&(_, y)| y);
        let tops = self.series.iter().filter_map(Series::upper).flatten().copied();
        let levels = self.rules.iter().filter(|rule| !rule.vertical).map(|rule| rule.at);
        self.y.fit(points.chain(tops).chain(levels));
        self
    }

    /// Adds the leading series of the same chart for the pinned scenario with this `name` and
    /// `link`.
    pub fn overlay(&mut self, other: &Figure, name: &str, link: String, slot: usize) {
        if self.heat.is_some() {
            return;
        }
        let is_leading = |series: &&Series| series.tone == Tone::Model && series.upper().is_none();
        let Some(leading) = other.series.iter().find(is_leading) else { return };
        let mark = match leading.mark {
            Mark::Bars | Mark::Dots => Mark::Rings,
            _ => Mark::Line,
        };
        let series = Series::new(name, Tone::Nth(slot as u8), mark, leading.points.iter().copied());
        self.series.push(Series { pin: Some(link), ..series });
        self.y.fit(leading.points.iter().map(|&(_, y)| y.min(other.y.high)));
    }
}
