//! A chart as plain data, from which it is drawn, read out, tabulated and exported.

use super::{Inputs, Knob, Quantity, TimeUnit, Unit, words};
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
}

#[derive(Debug, Clone, PartialEq, Default, Serialize, Deserialize)]
pub struct Axis {
    pub label: String,
    pub low: f64,
    pub high: f64,
    pub scale: Scale,
}

#[derive(Debug, Clone, PartialEq, Default, Serialize, Deserialize)]
pub enum Scale {
    #[default]
    Linear,
    /// Linear, with shares shown as percentages.
    Percent,
    Log,
    Whole,
    /// Names for 0, 1, 2 and so on.
    Named(Vec<String>),
    /// Not drawn. With both axes hidden, a unit is equally long on each.
    Hidden,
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
}

/// A line across the whole chart.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Rule {
    pub vertical: bool,
    pub at: f64,
    pub label: String,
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

impl Axis {
    pub fn new(label: impl Into<String>, low: f64, high: f64, scale: Scale) -> Self {
        Self { label: label.into(), low, high, scale }
    }

    /// An axis whose ends `Figure::fitted` will choose.
    pub fn open(label: impl Into<String>, scale: Scale) -> Self {
        Self::new(label, 0.0, 0.0, scale)
    }

    pub fn time(horizon: f64, unit: TimeUnit) -> Self {
        Self::new(format!("Time ({}s)", unit.name()), 0.0, horizon, Scale::Linear)
    }

    /// For bars at the whole numbers from `first` to `last`.
    pub fn whole(label: impl Into<String>, first: usize, last: usize) -> Self {
        Self::new(label, first as f64 - 0.6, last as f64 + 0.6, Scale::Whole)
    }

    pub fn named(label: &str, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        let names: Vec<String> = names.into_iter().map(Into::into).collect();
        Self::new(label, -0.5, names.len() as f64 - 0.5, Scale::Named(names))
    }

    pub fn of_quantity(quantity: &Quantity, unit: TimeUnit) -> Self {
        Self::open(quantity.axis_label(unit), if quantity.unit == Unit::Share { Scale::Percent } else { Scale::Linear })
    }

    /// The slider's range, widened to hold the present value.
    pub fn of_knob(inputs: &Inputs, knob: Knob) -> Self {
        let (parameter, now) = (inputs.parameter(knob), inputs.get(knob));
        let (mut low, mut high) = parameter.usual_range(inputs.unit);
        if parameter.is_logarithmic() && now > 0.0 {
            low = if now < low { now / 3.0 } else { low };
            high = if now > high { now * 3.0 } else { high };
        }
        let scale = match parameter {
            _ if parameter.is_logarithmic() => Scale::Log,
            _ if parameter.is_count() => Scale::Whole,
            _ => Scale::Linear,
        };
        Self::new(inputs.axis_label(knob), low, high, scale)
    }

    /// How far along the axis `value` lies, from 0 to 1.
    pub fn share(&self, value: f64) -> f64 {
        match self.scale {
            Scale::Log => (value / self.low).ln() / (self.high / self.low).ln(),
            _ => (value - self.low) / (self.high - self.low),
        }
    }

    pub fn at(&self, share: f64) -> f64 {
        match self.scale {
            _ if share == 1.0 => self.high,
            Scale::Log => self.low * libm::pow(self.high / self.low, share),
            _ => self.low + share * (self.high - self.low),
        }
    }

    /// `count` evenly spaced values from end to end.
    pub fn grid(&self, count: usize) -> Vec<f64> {
        let value = |i: usize| self.at(i as f64 / (count.max(2) - 1) as f64);
        (0..count).map(|i| if i == 0 || i + 1 == count { value(i) } else { words::rounded(value(i), 13) }).collect()
    }

    pub fn show(&self, value: f64) -> String {
        match &self.scale {
            _ if value.is_nan() => "no value".to_owned(),
            Scale::Percent => format!("{}%", words::short(100.0 * value, 4)),
            Scale::Named(names) => names.get(value.round() as usize).cloned().unwrap_or_default(),
            _ => words::short(value, 4),
        }
    }

    /// Widens the axis to round ends that hold 0 and all finite `values`.
    pub fn fit(&mut self, values: impl IntoIterator<Item = f64>) {
        let finite = values.into_iter().filter(|value| value.is_finite());
        let (low, high) = finite.fold((0.0_f64, 0.0_f64), |(low, high), value| (low.min(value), high.max(value)));
        let round_up = |size: f64| {
            let decade = 10f64.powf(size.log10().floor());
            let steps = [1.0, 1.5, 2.0, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0].map(|step| step * decade);
            if size > 1e-300 { steps.into_iter().find(|&end| end >= size * (1.0 - 1e-9)).unwrap_or(size) } else { 0.0 }
        };
        (self.low, self.high) = (self.low.min(0.0 - round_up(-low)), self.high.max(round_up(high)));
        if self.high <= self.low {
            self.high = self.low + 1.0;
        }
    }
}

impl Series {
    pub fn new(name: impl Into<String>, tone: Tone, mark: Mark, points: impl IntoIterator<Item = (f64, f64)>) -> Self {
        Self { name: name.into(), tone, mark, points: points.into_iter().collect(), in_legend: true }
    }

    /// Values at the whole numbers from `first` up.
    pub fn counted(name: impl Into<String>, tone: Tone, mark: Mark, first: usize, values: &[f64]) -> Self {
        Self::new(name, tone, mark, values.iter().enumerate().map(|(i, &value)| ((first + i) as f64, value)))
    }

    /// The curve of a costly, smooth, positive `f` along `x`. It is worked out at 13 points, and interpolated by
    /// cubics in ln f between them, which is good to about three digits.
    pub fn smooth<E>(
        name: &str,
        tone: Tone,
        mark: Mark,
        x: &Axis,
        f: impl FnMut(f64) -> Result<f64, E>,
    ) -> Result<Self, E> {
        const KNOTS: usize = 13;
        const BETWEEN: usize = 5;
        let knots = x.grid(KNOTS).into_iter().map(f).collect::<Result<Vec<f64>, E>>()?;
        let height = |i: usize| {
            let (at, first) = (i as f64 / BETWEEN as f64, (i / BETWEEN).saturating_sub(1).min(KNOTS - 4));
            let near = first..first + 4;
            let weight = |k: usize| {
                near.clone().filter(|&j| j != k).map(|j| (at - j as f64) / (k as f64 - j as f64)).product::<f64>()
            };
            let log = near.clone().map(|k| weight(k) * knots[k].ln()).sum::<f64>();
            if log.is_finite() { log.exp() } else { knots[i / BETWEEN] }
        };
        let points =
            x.grid((KNOTS - 1) * BETWEEN + 1).into_iter().enumerate().map(|(i, x)| (x, words::rounded(height(i), 4)));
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

impl Rule {
    pub fn upright(at: f64, label: impl Into<String>) -> Self {
        Self { vertical: true, at, label: label.into() }
    }

    pub fn level(at: f64, label: impl Into<String>) -> Self {
        Self { vertical: false, at, label: label.into() }
    }
}

impl Figure {
    pub fn new(title: impl Into<String>, x: Axis, y: Axis, series: Vec<Series>) -> Self {
        Self { title: title.into(), x, y, series, ..Self::default() }
    }

    pub fn captioned(self, caption: impl Into<String>) -> Self {
        Self { caption: caption.into(), ..self }
    }

    pub fn ruled(mut self, rule: Rule) -> Self {
        self.rules.push(rule);
        self
    }

    /// Widens the y axis to hold every series and level.
    pub fn fitted(mut self) -> Self {
        let heights = self.series.iter().flat_map(|series| {
            series.points.iter().map(|point| point.1).chain(series.upper().unwrap_or_default().iter().copied())
        });
        self.y.fit(heights.chain(self.rules.iter().filter(|rule| !rule.vertical).map(|rule| rule.at)));
        self
    }

    /// Adds the leading series of the same chart for the pinned scenario `name`.
    pub fn overlay(&mut self, other: &Figure, name: &str, pin: usize) {
        let leading = other.series.iter().find(|series| series.tone == Tone::Model && series.upper().is_none());
        if let Some(series) = leading.filter(|_| self.heat.is_none()) {
            let mark = if matches!(series.mark, Mark::Bars | Mark::Dots) { Mark::Rings } else { Mark::Line };
            self.series.push(Series::new(name, Tone::Nth(pin as u8), mark, series.points.iter().copied()));
            self.y.fit(series.points.iter().map(|point| point.1.min(other.y.high)));
        }
    }
}
