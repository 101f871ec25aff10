//! Series and rules. Each tone has a stroke or shape of its own, so colour never stands alone.

use super::{
    Frame,
    pen::{Align, Pen, Point, Rect, is_finite},
};
use crate::schema::figure::*;
use plotters::prelude::{Color, DrawingBackend, RGBAColor};

/// The size of a rule's label, relative to the usual.
const RULE_LABEL_SIZE: f64 = 0.92;

pub fn draw<B: DrawingBackend>(pen: &Pen<B>, frame: &Frame, figure: &Figure) {
    let mut labelled_to = f64::NEG_INFINITY;
    for rule in &figure.rules {
        if rule.vertical {
            draw_upright_rule(pen, frame, rule, &mut labelled_to);
        } else {
            draw_level_rule(pen, frame, figure, rule);
        }
    }
    let bars = BarGroup::of(figure, frame, pen.unit());
    for series in &figure.series {
        match series.mark {
            Mark::Band(_) => draw_band(pen, frame, series),
            Mark::Bars => draw_bars(pen, frame, series, &bars),
            Mark::Whiskers(_) => draw_whiskers(pen, frame, series, &bars),
            Mark::Dots | Mark::Rings | Mark::Nodes { .. } => {
                draw_symbols(pen, frame, series, &bars)
            }
            Mark::Line | Mark::Dashed | Mark::Dotted | Mark::Thin => draw_curve(pen, frame, series),
        }
    }
}

/// The series whose bars stand side by side at each x.
struct BarGroup<'a> {
    members: Vec<&'a Series>,
    /// The width of one bar.
    width: f64,
}

impl<'a> BarGroup<'a> {
    fn of(figure: &'a Figure, frame: &Frame, unit: f64) -> Self {
        const WIDEST: f64 = 90.0;
        let members: Vec<&Series> =
            figure.series.iter().filter(|series| series.mark == Mark::Bars).collect();
        let step = match members.first().map(|series| series.points.as_slice()) {
            Some([(first, _), (second, _), ..]) => second - first,
            _ => 1.0,
        };
        let spacing = frame.plot.width() / (frame.x.high - frame.x.low) * step;
        let share_filled =
            if matches!(frame.x.scale, Scale::Linear | Scale::Time) { 0.9 } else { 0.72 };
        let width = share_filled * spacing / members.len().max(1) as f64;
        Self { members, width: width.min(WIDEST * unit) }
    }

    /// How far right of its x a series' bar stands. Whiskers belong to the first bars.
    fn offset(&self, series: &Series) -> f64 {
        let place = self.members.iter().position(|&member| std::ptr::eq(member, series));
        let middle = self.members.len().saturating_sub(1) as f64 / 2.0;
        self.width * (place.unwrap_or(0) as f64 - middle)
    }
}

/// Where a series' points are drawn, without its gaps.
fn placed(frame: &Frame, series: &Series) -> impl Iterator<Item = Point> {
    series.points.iter().map(|&point| frame.place(point)).filter(is_finite)
}

/// Where the upper ends of a band or of whiskers are drawn.
fn placed_tops(frame: &Frame, series: &Series) -> impl DoubleEndedIterator<Item = Point> {
    let tops = series.upper().unwrap_or_default();
    series.points.iter().zip(tops).map(|(&(x, _), &top)| frame.place((x, top)))
}

fn draw_band<B: DrawingBackend>(pen: &Pen<B>, frame: &Frame, series: &Series) {
    // On a logarithmic axis 0 is infinitely far down, and clamping brings it back.
    let lows = series.points.iter().map(|&point| frame.place(point));
    let outline = lows.chain(placed_tops(frame, series).rev());
    let outline = outline.filter(|(x, y)| !x.is_nan() && !y.is_nan());
    pen.polygon(outline.map(|point| frame.plot.clamp(point)), shade(pen, series.tone));
}

fn draw_bars<B: DrawingBackend>(pen: &Pen<B>, frame: &Frame, series: &Series, bars: &BarGroup) {
    const LEAST_HEIGHT: f64 = 0.2;
    let (_, base) = frame.plot.clamp(frame.place((frame.x.low, 0.0)));
    let across = frame.plot.left..=frame.plot.right;
    for point in placed(frame, series).filter(|(x, _)| across.contains(x)) {
        let (x, y) = frame.plot.clamp(point);
        let height = (y - base).abs();
        if height > LEAST_HEIGHT {
            let centre = (x + bars.offset(series), y.midpoint(base));
            bar(pen, Rect::around(centre, bars.width / 2.0, height / 2.0), series.tone);
        }
    }
}

fn draw_whiskers<B: DrawingBackend>(pen: &Pen<B>, frame: &Frame, series: &Series, bars: &BarGroup) {
    let colour = pen.look.theme.tone(series.tone).into();
    for ((x, low), (_, high)) in placed(frame, series).zip(placed_tops(frame, series)) {
        let within = |y: f64| y.clamp(frame.plot.top, frame.plot.bottom);
        if (frame.plot.left - 1.0..=frame.plot.right + 1.0).contains(&x) {
            whisker(pen, x + bars.offset(series), within(low), within(high), colour);
        }
    }
}

fn draw_symbols<B: DrawingBackend>(pen: &Pen<B>, frame: &Frame, series: &Series, bars: &BarGroup) {
    // Pins often agree, so each has its own place across a bar, in widths of the bar.
    const PIN_OFFSETS: [f64; 4] = [-0.3, 0.3, -0.55, 0.55];
    let radius = if frame.x.scale == Scale::Hidden {
        // People in a network are sized to the axes' unit.
        (0.2 * frame.plot.width() / (frame.x.high - frame.x.low)).clamp(2.0, 9.0 * pen.unit())
    } else {
        4.0 * pen.unit()
    };
    let offset = match series.tone {
        Tone::Nth(pin) if !bars.members.is_empty() => {
            PIN_OFFSETS[usize::from(pin) % PIN_OFFSETS.len()] * bars.width
        }
        _ => 0.0,
    };
    let bounds = frame.plot.inset(-1.0);
    for (x, y) in placed(frame, series).filter(|&point| bounds.contains(point)) {
        symbol(pen, (x + offset, y), radius, series);
    }
}

fn draw_curve<B: DrawingBackend>(pen: &Pen<B>, frame: &Frame, series: &Series) {
    for stretch in frame.clipped(series.points.iter().copied()) {
        stroke(pen, &stretch, series);
    }
    for &(x, _) in series.points.iter().filter(|point| is_gap(point)) {
        cross(pen, (frame.place_x(x), frame.plot.bottom - 5.0 * pen.unit()));
    }
}

/// Whether a value is missing here. A point with no x either only breaks the line.
pub fn is_gap(&(x, y): &Point) -> bool {
    x.is_finite() && !y.is_finite()
}

/// `labelled_to` is how far right the labels have reached. One that would overlap is left out.
fn draw_upright_rule<B: DrawingBackend>(
    pen: &Pen<B>,
    frame: &Frame,
    rule: &Rule,
    labelled_to: &mut f64,
) {
    let plot = frame.plot;
    let em = pen.look.font;
    let muted = pen.look.theme.muted();
    let x = frame.place_x(rule.at);
    if !(plot.left..=plot.right).contains(&x) {
        return;
    }
    pen.line(&[(x, plot.top), (x, plot.bottom + 0.5 * em)], muted.into(), 1.0, Some((3.0, 3.0)));
    let width = pen.width(&rule.label, RULE_LABEL_SIZE);
    let gap = 0.4 * em;
    let left = if x + width + gap < plot.right { x + gap } else { x - gap - width };
    if left > *labelled_to {
        pen.text(&rule.label, (left, plot.top + 0.7 * em), RULE_LABEL_SIZE, Align::Left, muted);
        *labelled_to = left + width;
    }
}

fn draw_level_rule<B: DrawingBackend>(pen: &Pen<B>, frame: &Frame, figure: &Figure, rule: &Rule) {
    let plot = frame.plot;
    let em = pen.look.font;
    let muted = pen.look.theme.muted();
    let y = frame.place_y(rule.at);
    if !(plot.top..=plot.bottom).contains(&y) {
        return;
    }
    pen.line(&[(plot.left, y), (plot.right, y)], muted.into(), 1.0, None);

    // The label takes the corner of the line, within the plot, where it covers the fewest points.
    let half_width = pen.width(&rule.label, RULE_LABEL_SIZE) / 2.0 + 0.4 * em;
    let left = plot.left + half_width;
    let right = plot.right - half_width;
    let above = y - 0.7 * em;
    let below = y + 0.7 * em;
    let corners = [(left, above), (left, below), (right, above), (right, below)];
    let drawbacks = |&(x, y): &Point| {
        let is_outside = !(plot.top + 0.5 * em..plot.bottom - 0.5 * em).contains(&y);
        let room = Rect::around((x, y), half_width + 0.3 * em, 0.6 * em);
        let points = figure.series.iter().flat_map(|series| &series.points);
        let covered = points.filter(|&&point| room.contains(frame.place(point))).count();
        (is_outside, covered)
    };
    if let Some(corner) = corners.into_iter().min_by_key(drawbacks) {
        pen.text(&rule.label, corner, RULE_LABEL_SIZE, Align::Centre, muted);
    }
}

pub fn stroke<B: DrawingBackend>(pen: &Pen<B>, points: &[Point], series: &Series) {
    const FAMILY_DASHES: [(f64, f64); 6] =
        [(10.0, 3.0), (5.0, 3.0), (2.0, 3.0), (16.0, 5.0), (8.0, 7.0), (2.0, 6.0)];
    let colour = pen.look.theme.tone(series.tone).into();
    let (width, dashes) = match (&series.mark, series.tone) {
        (Mark::Thin, Tone::Reference) => (1.5, None),
        (Mark::Thin, _) => (1.0, None),
        (Mark::Dashed, Tone::Reference) => (1.5, Some((7.0, 4.0))),
        (Mark::Dashed, _) => (2.0, Some((7.0, 4.0))),
        (Mark::Dotted, _) => (2.0, Some((2.0, 3.5))),
        (_, Tone::Nth(n)) => (2.0, Some(FAMILY_DASHES[usize::from(n) % FAMILY_DASHES.len()])),
        (_, Tone::Model) => (2.5, None),
        _ => (1.75, None),
    };
    pen.line(points, colour, width, dashes);
    if matches!(series.tone, Tone::Men | Tone::Women) {
        const SYMBOLS: usize = 6;
        let every = (points.len() / SYMBOLS).max(2);
        let shape = if series.tone == Tone::Men { Shape::Square } else { Shape::Circle };
        // As in the network, a fill is infection.
        let fill = if series.mark == Mark::Dashed { colour } else { pen.look.theme.paper().into() };
        for &point in points.iter().skip(every / 2).step_by(every) {
            node(pen, point, 3.8 * pen.unit(), shape, colour, fill);
        }
    }
}

pub fn shade<B: DrawingBackend>(pen: &Pen<B>, tone: Tone) -> RGBAColor {
    let opacity = if tone == Tone::Model { 0.13 } else { 0.24 };
    pen.look.theme.tone(tone).mix(opacity)
}

pub fn bar<B: DrawingBackend>(pen: &Pen<B>, rect: Rect, tone: Tone) {
    let colour = pen.look.theme.tone(tone);
    if tone == Tone::Baseline {
        pen.boxed(rect, colour.into(), colour.mix(0.25));
    } else {
        pen.rectangle(rect, colour.mix(0.8));
    }
}

#[derive(Clone, Copy)]
enum Shape {
    Circle,
    Square,
}

fn node<B: DrawingBackend>(
    pen: &Pen<B>,
    centre: Point,
    radius: f64,
    shape: Shape,
    edge: RGBAColor,
    fill: RGBAColor,
) {
    // A square looks as large as a circle when it is a little narrower.
    const SQUARE_SCALE: f64 = 0.92;
    let paint = |radius: f64, colour| match shape {
        Shape::Circle => pen.disc(centre, radius, colour),
        Shape::Square => {
            let half_side = SQUARE_SCALE * radius;
            pen.rectangle(Rect::around(centre, half_side, half_side), colour);
        }
    };
    paint(radius, edge);
    if fill != edge {
        paint(radius - 1.25 * pen.unit(), fill);
    }
}

pub fn symbol<B: DrawingBackend>(pen: &Pen<B>, centre: Point, radius: f64, series: &Series) {
    let colour = pen.look.theme.tone(series.tone).into();
    let paper = pen.look.theme.paper().into();
    let radius = if let Mark::Nodes { scale, .. } = series.mark { scale * radius } else { radius };
    let draw_node = |shape, fill| node(pen, centre, radius, shape, colour, fill);
    match series.mark {
        Mark::Nodes { square, filled, .. } => {
            let shape = if square { Shape::Square } else { Shape::Circle };
            let fill = if filled { colour } else { paper };
            draw_node(shape, fill);
        }
        Mark::Rings => match series.tone {
            Tone::Reference => draw_node(Shape::Circle, paper),
            // Pins differ in shape as well as in colour.
            Tone::Nth(0) => draw_node(Shape::Square, paper),
            Tone::Nth(1) => draw_node(Shape::Circle, colour),
            Tone::Nth(2) => draw_node(Shape::Square, colour),
            _ => pen.ring(centre, 1.9 * radius, colour),
        },
        _ => {
            pen.disc(centre, radius + 2.0 * pen.unit(), paper);
            pen.disc(centre, radius + 0.5 * pen.unit(), colour);
        }
    }
}

pub fn whisker<B: DrawingBackend>(pen: &Pen<B>, x: f64, low: f64, high: f64, colour: RGBAColor) {
    let cap = 4.0 * pen.unit();
    let left = x - cap;
    let right = x + cap;
    let path = [(left, low), (right, low), (x, low), (x, high), (left, high), (right, high)];
    pen.line(&path, colour, 1.5, None);
}

pub fn cross<B: DrawingBackend>(pen: &Pen<B>, (x, y): Point) {
    let arm = 2.5 * pen.unit();
    let colour = pen.look.theme.muted().into();
    for rise in [-arm, arm] {
        pen.line(&[(x - arm, y - rise), (x + arm, y + rise)], colour, 1.0, None);
    }
}
