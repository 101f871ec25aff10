//! Where the plot goes, and its axes.

use super::pen::{Align, Pen, Point, Rect};
use crate::schema::{figure::*, words};
use plotters::{
    coord::{ranged1d::Ranged, types::RangedCoordf64},
    prelude::DrawingBackend,
};

#[derive(Debug, Clone, PartialEq)]
pub struct Frame {
    pub plot: Rect,
    pub x: Axis,
    pub y: Axis,
    /// The left edge of the labels.
    left: f64,
}

/// plotters hangs or panics on a range that is empty or not finite.
fn usable(axis: &Axis) -> Axis {
    let sound = axis.low < axis.high
        && (axis.high - axis.low).is_finite()
        && (axis.scale != Scale::Log || axis.low > 0.0);
    if sound { axis.clone() } else { Axis::new(axis.label.clone(), 0.0, 1.0, Scale::Linear) }
}

/// At most about `most` round values on the axis, with their labels.
pub fn ticks(axis: &Axis, most: usize) -> Vec<(f64, String)> {
    let values: Vec<f64> = match &axis.scale {
        Scale::Hidden => Vec::new(),
        Scale::Named(names) => (0..names.len()).map(|i| i as f64).collect(),
        Scale::Log if axis.high >= 10.0 * axis.low => {
            let (first, last) = (
                (axis.low.log10() - 1e-9).ceil() as i32,
                (axis.high.log10() + 1e-9).floor() as i32,
            );
            let decades = (last - first + 1) as usize;
            let multiples: &[f64] =
                if 3 * decades <= most && decades < 3 { &[1.0, 2.0, 5.0] } else { &[1.0] };
            let powers = (first - i32::from(multiples.len() > 1)..=last)
                .step_by(decades.div_ceil(most.max(2)).max(1));
            powers
                .flat_map(|power| {
                    multiples.iter().map(move |multiple| multiple * 10f64.powi(power))
                })
                .collect()
        }
        // plotters' search for round numbers needs ends that differ in their first digits.
        _ if axis.high - axis.low < 1e-9 * axis.high.abs().max(1e-6) => vec![axis.low, axis.high],
        _ => RangedCoordf64::from(axis.low..axis.high + 1e-9 * (axis.high - axis.low))
            .key_points(most.max(3)),
    };
    let shown = |&value: &f64| {
        (-1e-6..=1.0 + 1e-6).contains(&axis.share(value))
            && (axis.scale != Scale::Whole || (value - value.round()).abs() < 1e-9)
    };
    let label = |value: f64| {
        let value = if value.abs() < 1e-9 * (axis.high - axis.low) && axis.scale != Scale::Log {
            0.0
        } else {
            value
        };
        (value, if axis.scale == Scale::Linear { words::short(value, 6) } else { axis.show(value) })
    };
    values.into_iter().filter(shown).map(label).collect()
}

impl Frame {
    pub fn within<B: DrawingBackend>(room: Rect, figure: &Figure, pen: &Pen<B>) -> Self {
        let (x, y, em) = (usable(&figure.x), usable(&figure.y), pen.look.font);
        if x.scale == Scale::Hidden {
            let unit = (room.width() / (x.high - x.low)).min(room.height() / (y.high - y.low));
            let plot = Rect::around(
                room.centre(),
                unit * (x.high - x.low) / 2.0,
                unit * (y.high - y.low) / 2.0,
            );
            return Self { plot, x, y, left: room.left };
        }
        let widest = |axis: &Axis| {
            ticks(axis, 8).iter().map(|tick| pen.width(&tick.1, 1.0)).fold(1.5 * em, f64::max)
        };
        let colour_bar =
            figure.heat.as_ref().filter(|heat| !matches!(heat.z.scale, Scale::Named(_)));
        let has_long_names =
            matches!(&x.scale, Scale::Named(names) if names.iter().any(|name| name.len() > 12));
        let plot = Rect {
            left: room.left + 2.0 * em + widest(&y),
            top: room.top + 0.7 * em,
            right: room.right
                - colour_bar.map_or(1.4 * em, |heat| 4.2 * em + widest(&usable(&heat.z))),
            bottom: room.bottom - if has_long_names { 4.0 } else { 3.1 } * em,
        };
        Self {
            plot: Rect {
                right: plot.right.max(plot.left + 1.0),
                bottom: plot.bottom.max(plot.top + 1.0),
                ..plot
            },
            x,
            y,
            left: room.left,
        }
    }

    /// The figure on this frame's axes, if those differ and can stand in for its own: axes hold still during a drag.
    pub fn holding(&self, figure: &Figure) -> Option<Figure> {
        // Time, counts and the cells of a map follow their own range, which may be the very thing dragged.
        let keeps_x = self.x.scale == Scale::Log && figure.x.scale == Scale::Log;
        let (x, y) = (if keeps_x { &self.x } else { &figure.x }, &self.y);
        let alike = figure.heat.is_none() && y.label == figure.y.label && y.scale != Scale::Hidden;
        (alike && (x, y) != (&figure.x, &figure.y)).then(|| Figure {
            x: x.clone(),
            y: y.clone(),
            ..figure.clone()
        })
    }

    pub fn place(&self, (x, y): Point) -> Point {
        (
            self.plot.left + self.x.share(x) * self.plot.width(),
            self.plot.bottom - self.y.share(y) * self.plot.height(),
        )
    }

    /// The values at a point of the plot.
    pub fn values(&self, (x, y): Point) -> Point {
        (
            self.x.at((x - self.plot.left) / self.plot.width()),
            self.y.at((self.plot.bottom - y) / self.plot.height()),
        )
    }

    pub fn draw<B: DrawingBackend>(&self, pen: &Pen<B>, grid: bool) {
        let (plot, em, theme) = (self.plot, pen.look.font, pen.look.theme);
        if self.x.scale == Scale::Hidden {
            return;
        }
        for (value, label) in ticks(&self.y, ((plot.height() / (2.0 * em)) as usize).min(10)) {
            let height = self.place((self.x.low, value)).1.round();
            if grid {
                let colour = if value == 0.0 { theme.tone(Tone::Faint) } else { theme.grid() };
                pen.line(
                    &[(plot.left, height + 0.5), (plot.right, height + 0.5)],
                    colour.into(),
                    1.0,
                    None,
                );
            }
            pen.text(&label, (plot.left - 0.5 * em, height), 1.0, Align::Right, theme.muted());
        }
        let spacing = if self.x.scale == Scale::Whole { 2.2 } else { 4.2 };
        let marks = ticks(&self.x, (plot.width() / (spacing * em)) as usize);
        let room = if matches!(self.x.scale, Scale::Named(_)) {
            plot.width() / marks.len() as f64 - 0.4 * em
        } else {
            f64::INFINITY
        };
        // Where there is little room a name keeps only its first word, which is a parameter's symbol.
        let lines = |label: &str| match label
            .split_once(' ')
            .filter(|(symbol, _)| symbol.chars().count() == 1)
        {
            Some((symbol, _)) if room < 4.5 * em => vec![symbol.to_owned()],
            Some((symbol, name)) => [vec![symbol.to_owned()], pen.wrap(name, 0.85, room)].concat(),
            None => pen.wrap(label, 0.85, room),
        };
        let labels: Vec<Vec<String>> = marks.iter().map(|mark| lines(&mark.1)).collect();
        let size = labels
            .iter()
            .flatten()
            .map(|line| pen.size_to_fit(line.trim_end(), room))
            .fold(1.0, f64::min);
        for ((value, _), lines) in marks.iter().zip(labels) {
            let across = self.place((*value, self.y.low)).0.round();
            let tick = [(across + 0.5, plot.bottom), (across + 0.5, plot.bottom + 0.3 * em)];
            pen.line(&tick, theme.tone(Tone::Faint).into(), 1.0, None);
            for (row, line) in lines.iter().take(3).enumerate() {
                let at = (across, plot.bottom + (1.05 + 1.15 * row as f64) * em);
                pen.text(line.trim_end(), at, size, Align::Centre, theme.muted());
            }
        }
        let (middle, height) = plot.centre();
        pen.text(
            &self.x.label,
            (middle, plot.bottom + 2.4 * em),
            pen.size_to_fit(&self.x.label, plot.width() + 2.0 * em),
            Align::Centre,
            theme.ink(),
        );
        pen.text(
            &self.y.label,
            (self.left + 0.7 * em, height),
            pen.size_to_fit(&self.y.label, plot.height() + 2.0 * em),
            Align::Upright,
            theme.ink(),
        );
    }

    /// The stretches of a line that lie in the plot. plotters would squash the rest against the edge.
    pub fn clipped(&self, points: impl Iterator<Item = Point>) -> Vec<Vec<Point>> {
        let (mut stretches, mut last): (Vec<Vec<Point>>, Option<Point>) = (Vec::new(), None);
        let bounds = self.plot.inset(-0.5);
        for to in points.map(|point| Some(self.place(point)).filter(|(x, y)| (x + y).is_finite())) {
            if let Some((from, to)) = std::mem::replace(&mut last, to).zip(to) {
                let (dx, dy) = (to.0 - from.0, to.1 - from.1);
                let (mut enter, mut leave) = (0.0_f64, 1.0_f64);
                for (start, step, low, high) in [
                    (from.0, dx, bounds.left, bounds.right),
                    (from.1, dy, bounds.top, bounds.bottom),
                ] {
                    let (a, b) = ((low - start) / step, (high - start) / step);
                    (enter, leave) = (enter.max(a.min(b)), leave.min(a.max(b)));
                }
                let along = |share: f64| {
                    if share == 1.0 { to } else { (from.0 + share * dx, from.1 + share * dy) }
                };
                match stretches.last_mut() {
                    _ if enter > leave => {}
                    Some(stretch) if stretch.last() == Some(&from) => stretch.push(along(leave)),
                    _ => stretches.push(vec![along(enter), along(leave)]),
                }
            }
        }
        stretches
    }
}
