//! Where the plot goes, and its axes.

use super::pen::{Align, Pen, Point, Rect, is_finite};
use crate::schema::{figure::*, words};
use plotters::{
    coord::{ranged1d::Ranged, types::RangedCoordf64},
    prelude::DrawingBackend,
};

/// The number of ticks to ask for where the room is not known.
pub const USUAL_TICKS: usize = 8;
/// A relative difference this small is only rounding.
const ROUNDING: f64 = 1e-9;

#[derive(Debug, Clone, PartialEq)]
pub struct Frame {
    pub plot: Rect,
    pub x: Axis,
    pub y: Axis,
    /// The left edge of the labels.
    left: f64,
}

pub struct Tick {
    pub value: f64,
    pub label: String,
}

/// plotters hangs or panics on a range that is empty or not finite.
fn usable(axis: &Axis) -> Axis {
    let sound = axis.low < axis.high
        && (axis.high - axis.low).is_finite()
        && (!axis.is_logarithmic() || axis.low > 0.0);
    if sound { axis.clone() } else { Axis::new(axis.label.clone(), 0.0, 1.0, Scale::Linear) }
}

/// At most about `most` round values on the axis, with their labels.
pub fn ticks(axis: &Axis, most: usize) -> Vec<Tick> {
    // How far past an end a tick may lie, as a share of the axis.
    const OVERHANG: f64 = 1e-6;
    const LABEL_DIGITS: usize = 6;

    let values = match &axis.scale {
        Scale::Hidden => Vec::new(),
        Scale::Named(names) => (0..names.len()).map(|i| i as f64).collect(),
        Scale::Log | Scale::LogPercent if axis.high >= 10.0 * axis.low => {
            logarithmic_values(axis, most)
        }
        _ => linear_values(axis, most),
    };
    let is_shown = |&value: &f64| {
        let is_on_axis = (-OVERHANG..=1.0 + OVERHANG).contains(&axis.share(value));
        let is_whole = (value - value.round()).abs() < ROUNDING;
        is_on_axis && (is_whole || axis.scale != Scale::Whole)
    };
    let tick = |value: f64| {
        let is_zero = value.abs() < ROUNDING * (axis.high - axis.low) && !axis.is_logarithmic();
        let value = if is_zero { 0.0 } else { value };
        let label = match axis.scale {
            Scale::Linear | Scale::Time => words::short(value, LABEL_DIGITS),
            _ => axis.show(value),
        };
        Tick { value, label }
    };
    values.into_iter().filter(is_shown).map(tick).collect()
}

/// Powers of ten, and twice and five times those where there is room.
fn logarithmic_values(axis: &Axis, most: usize) -> Vec<f64> {
    let first = (axis.low.log10() - ROUNDING).ceil() as i32;
    let last = (axis.high.log10() + ROUNDING).floor() as i32;
    let decades = (last - first + 1) as usize;
    let is_subdivided = 3 * decades <= most && decades < 3;
    let multiples: &[f64] = if is_subdivided { &[1.0, 2.0, 5.0] } else { &[1.0] };
    let lowest = if is_subdivided { first - 1 } else { first };
    let stride = decades.div_ceil(most.max(2)).max(1);
    let mut values = Vec::new();
    for power in (lowest..=last).step_by(stride) {
        values.extend(multiples.iter().map(|multiple| multiple * 10f64.powi(power)));
    }
    values
}

fn linear_values(axis: &Axis, most: usize) -> Vec<f64> {
    const LEAST_MAGNITUDE: f64 = 1e-6;
    let length = axis.high - axis.low;
    // plotters' search for round numbers needs ends that differ in their first digits.
    if length < ROUNDING * axis.high.abs().max(LEAST_MAGNITUDE) {
        return vec![axis.low, axis.high];
    }
    RangedCoordf64::from(axis.low..axis.high + ROUNDING * length).key_points(most.max(3))
}

impl Frame {
    pub fn within<B: DrawingBackend>(room: Rect, figure: &Figure, pen: &Pen<B>) -> Self {
        let x = usable(&figure.x);
        let y = usable(&figure.y);
        let plot = if x.scale == Scale::Hidden {
            plot_to_scale(room, &x, &y)
        } else {
            plot_within_labels(room, &x, &y, figure.heat.as_ref(), pen)
        };
        Self { plot, x, y, left: room.left }
    }

    /// The figure on this frame's axes, if those differ and can stand in for its own: axes hold
    /// still during a drag.
    pub fn holding(&self, figure: &Figure) -> Option<Figure> {
        // Time, counts and a map's cells follow their own range, which may be the thing dragged.
        let keeps_x = self.x.scale == Scale::Log && figure.x.scale == Scale::Log;
        let x = if keeps_x { &self.x } else { &figure.x };
        let y = &self.y;
        let alike = figure.heat.is_none()
            && y.label == figure.y.label
            && y.scale == figure.y.scale
            && y.scale != Scale::Hidden;
        let differs = *x != figure.x || *y != figure.y;
        (alike && differs).then(|| Figure { x: x.clone(), y: y.clone(), ..figure.clone() })
    }

    /// Where a pair of values is drawn.
    pub fn place(&self, (x, y): Point) -> Point {
        (self.place_x(x), self.place_y(y))
    }

    pub(super) fn place_x(&self, x: f64) -> f64 {
        self.plot.left + self.x.share(x) * self.plot.width()
    }

    pub(super) fn place_y(&self, y: f64) -> f64 {
        self.plot.bottom - self.y.share(y) * self.plot.height()
    }

    /// The values at a point of the plot.
    pub fn values(&self, (x, y): Point) -> Point {
        (
            self.x.at((x - self.plot.left) / self.plot.width()),
            self.y.at((self.plot.bottom - y) / self.plot.height()),
        )
    }

    pub fn draw<B: DrawingBackend>(&self, pen: &Pen<B>, grid: bool) {
        if self.x.scale != Scale::Hidden {
            self.draw_y_ticks(pen, grid);
            self.draw_x_ticks(pen);
            self.draw_titles(pen);
        }
    }

    fn draw_y_ticks<B: DrawingBackend>(&self, pen: &Pen<B>, grid: bool) {
        const MOST_TICKS: usize = 10;
        let plot = self.plot;
        let em = pen.look.font;
        let theme = pen.look.theme;
        let fitting = (plot.height() / (2.0 * em)) as usize;
        for tick in ticks(&self.y, fitting.min(MOST_TICKS)) {
            let y = self.place_y(tick.value).round();
            if grid {
                let colour = if tick.value == 0.0 { theme.tone(Tone::Faint) } else { theme.grid() };
                // A line along the middle of a row of pixels is sharp.
                let ends = [(plot.left, y + 0.5), (plot.right, y + 0.5)];
                pen.line(&ends, colour.into(), 1.0, None);
            }
            pen.text(&tick.label, (plot.left - 0.5 * em, y), 1.0, Align::Right, theme.muted());
        }
    }

    fn draw_x_ticks<B: DrawingBackend>(&self, pen: &Pen<B>) {
        const MOST_LINES: usize = 3;
        let plot = self.plot;
        let em = pen.look.font;
        let theme = pen.look.theme;
        let ems_apart = if self.x.scale == Scale::Whole { 2.2 } else { 4.2 };
        let ticks = ticks(&self.x, (plot.width() / (ems_apart * em)) as usize);
        let room = match self.x.scale {
            Scale::Named(_) => plot.width() / ticks.len() as f64 - 0.4 * em,
            _ => f64::INFINITY,
        };
        let labels: Vec<Vec<String>> =
            ticks.iter().map(|tick| label_lines(pen, &tick.label, room)).collect();
        let sizes = labels.iter().flatten().map(|line| pen.size_to_fit(line.trim_end(), room));
        let size = sizes.fold(1.0, f64::min);
        for (tick, lines) in ticks.iter().zip(labels) {
            let x = self.place_x(tick.value).round();
            let ends = [(x + 0.5, plot.bottom), (x + 0.5, plot.bottom + 0.3 * em)];
            pen.line(&ends, theme.tone(Tone::Faint).into(), 1.0, None);
            for (row, line) in lines.iter().take(MOST_LINES).enumerate() {
                let y = plot.bottom + (1.05 + 1.15 * row as f64) * em;
                pen.text(line.trim_end(), (x, y), size, Align::Centre, theme.muted());
            }
        }
    }

    fn draw_titles<B: DrawingBackend>(&self, pen: &Pen<B>) {
        let plot = self.plot;
        let em = pen.look.font;
        let ink = pen.look.theme.ink();
        let (x, y) = plot.centre();
        let size = pen.size_to_fit(&self.x.label, plot.width() + 2.0 * em);
        pen.text(&self.x.label, (x, plot.bottom + 2.4 * em), size, Align::Centre, ink);
        let size = pen.size_to_fit(&self.y.label, plot.height() + 2.0 * em);
        pen.text(&self.y.label, (self.left + 0.7 * em, y), size, Align::Upright, ink);
    }

    /// The stretches of a line that lie in the plot. plotters would squash the rest against the
    /// edge.
    pub fn clipped(&self, points: impl Iterator<Item = Point>) -> Vec<Vec<Point>> {
        let bounds = self.plot.inset(-0.5);
        let mut stretches: Vec<Vec<Point>> = Vec::new();
        let mut previous = None;
        for point in points {
            let current = Some(self.place(point)).filter(is_finite);
            if let Some((from, to)) = previous.zip(current)
                && let Some([start, end]) = clip(from, to, bounds)
            {
                match stretches.last_mut() {
                    Some(stretch) if stretch.last() == Some(&from) => stretch.push(end),
                    _ => stretches.push(vec![start, end]),
                }
            }
            previous = current;
        }
        stretches
    }
}

/// The largest plot in which a unit is equally long on both axes.
fn plot_to_scale(room: Rect, x: &Axis, y: &Axis) -> Rect {
    let width = x.high - x.low;
    let height = y.high - y.low;
    let unit = (room.width() / width).min(room.height() / height);
    Rect::around(room.centre(), unit * width / 2.0, unit * height / 2.0)
}

/// What the labels of the axes, and any colour bar, leave of the room.
fn plot_within_labels<B: DrawingBackend>(
    room: Rect,
    x: &Axis,
    y: &Axis,
    heat: Option<&Heat>,
    pen: &Pen<B>,
) -> Rect {
    // A longer name may need another line.
    const SHORT_NAME: usize = 12;
    let em = pen.look.font;
    let widest_label = |axis: &Axis| {
        let ticks = ticks(axis, USUAL_TICKS);
        ticks.iter().map(|tick| pen.width(&tick.label, 1.0)).fold(1.5 * em, f64::max)
    };
    let right_margin = match heat {
        Some(heat) if !matches!(heat.z.scale, Scale::Named(_)) => {
            4.2 * em + widest_label(&usable(&heat.z))
        }
        _ => 1.4 * em,
    };
    let bottom_margin = match &x.scale {
        Scale::Named(names) if names.iter().any(|name| name.len() > SHORT_NAME) => 4.0 * em,
        _ => 3.1 * em,
    };
    let left = room.left + 2.0 * em + widest_label(y);
    let top = room.top + 0.7 * em;
    let right = (room.right - right_margin).max(left + 1.0);
    let bottom = (room.bottom - bottom_margin).max(top + 1.0);
    Rect { left, top, right, bottom }
}

/// A tick's label in lines of width `room`. A parameter's symbol has a line to itself, and where
/// there is little room it stands alone.
fn label_lines<B: DrawingBackend>(pen: &Pen<B>, label: &str, room: f64) -> Vec<String> {
    const SIZE: f64 = 0.85;
    match label.split_once(' ') {
        Some((symbol, name)) if symbol.chars().count() == 1 => {
            let is_cramped = room < 4.5 * pen.look.font;
            let mut lines = vec![symbol.to_owned()];
            if !is_cramped {
                lines.extend(pen.wrap(name, SIZE, room));
            }
            lines
        }
        _ => pen.wrap(label, SIZE, room),
    }
}

/// The ends of the part of a segment that lies within `bounds` (Liang and Barsky, *A new concept
/// and method for line clipping*).
fn clip(from: Point, to: Point, bounds: Rect) -> Option<[Point; 2]> {
    let (x, y) = from;
    let dx = to.0 - x;
    let dy = to.1 - y;
    // The shares of the way along at which the segment enters and leaves.
    let mut enter = 0.0_f64;
    let mut leave = 1.0_f64;
    for (start, step, low, high) in
        [(x, dx, bounds.left, bounds.right), (y, dy, bounds.top, bounds.bottom)]
    {
        let at_low = (low - start) / step;
        let at_high = (high - start) / step;
        enter = enter.max(at_low.min(at_high));
        leave = leave.min(at_low.max(at_high));
    }
    // An unclipped end stays exact, so that the next segment is seen to join it.
    let along = |share: f64| if share == 1.0 { to } else { (x + share * dx, y + share * dy) };
    (enter <= leave).then(|| [along(enter), along(leave)])
}
