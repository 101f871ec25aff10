//! Series and rules. Each tone has a stroke or shape of its own, so colour never stands alone.

use super::{
    Frame,
    pen::{Align, Pen, Point, Rect},
};
use crate::schema::figure::*;
use plotters::prelude::{Color, DrawingBackend, RGBAColor};

pub fn draw<B: DrawingBackend>(pen: &Pen<B>, frame: &Frame, figure: &Figure) {
    let mut labelled = f64::NEG_INFINITY;
    figure.rules.iter().for_each(|rule| draw_rule(pen, frame, figure, rule, &mut labelled));
    let bars: Vec<&Series> =
        figure.series.iter().filter(|series| series.mark == Mark::Bars).collect();
    let points = bars.first().map_or(&[][..], |series| &series.points);
    let spacing = frame.plot.width() / (frame.x.high - frame.x.low)
        * points.get(1).map_or(1.0, |second| second.0 - points[0].0);
    let width = (if frame.x.scale == Scale::Linear { 0.9 } else { 0.72 } * spacing
        / bars.len().max(1) as f64)
        .min(90.0 * pen.unit());
    let beside = |series: &Series| {
        // Whiskers belong to the first bars.
        let place = bars.iter().position(|bars| std::ptr::eq(*bars, series)).unwrap_or(0);
        width * (place as f64 - (bars.len().max(1) - 1) as f64 / 2.0)
    };

    for series in &figure.series {
        let (plot, colour) = (frame.plot, pen.look.theme.tone(series.tone));
        let placed = || {
            series
                .points
                .iter()
                .map(|&point| frame.place(point))
                .filter(|(x, y)| (x + y).is_finite())
        };
        let tops = || {
            series
                .points
                .iter()
                .zip(series.upper().unwrap_or_default())
                .map(|(point, &top)| frame.place((point.0, top)))
        };
        match &series.mark {
            Mark::Band(_) => pen.polygon(
                placed().chain(tops().rev()).map(|point| plot.clamp(point)),
                shade(pen, series.tone),
            ),
            Mark::Bars => {
                let base = plot.clamp(frame.place((frame.x.low, 0.0))).1;
                for (x, y) in placed()
                    .map(|point| plot.clamp(point))
                    .filter(|point| (point.1 - base).abs() > 0.2)
                {
                    bar(
                        pen,
                        Rect::around(
                            (x + beside(series), y.midpoint(base)),
                            width / 2.0,
                            (y - base).abs() / 2.0,
                        ),
                        series.tone,
                    );
                }
            }
            Mark::Whiskers(_) => placed().zip(tops()).for_each(|(low, high)| {
                whisker(pen, low.0 + beside(series), low.1, high.1, colour.into())
            }),
            Mark::Dots | Mark::Rings | Mark::Nodes { .. } => {
                let radius = (0.2 * plot.width() / (frame.x.high - frame.x.low))
                    .clamp(2.0, 9.0 * pen.unit());
                let radius = if frame.x.scale == Scale::Hidden { radius } else { 4.0 * pen.unit() };
                // Pins often agree, so each has its own place across a bar.
                let aside = match series.tone {
                    Tone::Nth(pin) if !bars.is_empty() => {
                        [-0.3, 0.3, -0.55, 0.55][usize::from(pin) % 4] * width
                    }
                    _ => 0.0,
                };
                placed()
                    .filter(|&point| plot.inset(-1.0).contains(point))
                    .for_each(|(x, y)| symbol(pen, (x + aside, y), radius, series));
            }
            Mark::Line | Mark::Dashed | Mark::Dotted | Mark::Thin => {
                frame
                    .clipped(series.points.iter().copied())
                    .iter()
                    .for_each(|stretch| stroke(pen, stretch, series));
                for &(x, _) in series.points.iter().filter(|point| is_gap(point)) {
                    cross(pen, (frame.place((x, frame.y.low)).0, plot.bottom - 5.0 * pen.unit()));
                }
            }
        }
    }
}

/// A point with no x either only breaks the line.
pub fn is_gap(point: &Point) -> bool {
    point.0.is_finite() && !point.1.is_finite()
}

/// `labelled` is how far right the labels of upright rules have reached. One that would overlap is left out.
fn draw_rule<B: DrawingBackend>(
    pen: &Pen<B>,
    frame: &Frame,
    figure: &Figure,
    rule: &Rule,
    labelled: &mut f64,
) {
    let (plot, em, muted) = (frame.plot, pen.look.font, pen.look.theme.muted());
    let (x, y) = frame.place((rule.at, rule.at));
    if rule.vertical && (plot.left..=plot.right).contains(&x) {
        pen.line(
            &[(x, plot.top), (x, plot.bottom + 0.5 * em)],
            muted.into(),
            1.0,
            Some((3.0, 3.0)),
        );
        let width = pen.width(&rule.label, 0.92);
        let left =
            if x + width + 0.4 * em < plot.right { x + 0.4 * em } else { x - 0.4 * em - width };
        if left > *labelled {
            pen.text(&rule.label, (left, plot.top + 0.7 * em), 0.92, Align::Left, muted);
            *labelled = left + width;
        }
    } else if !rule.vertical && (plot.top..=plot.bottom).contains(&y) {
        pen.line(&[(plot.left, y), (plot.right, y)], muted.into(), 1.0, None);
        // The label takes the first corner of the line that no curve passes through.
        let half = pen.width(&rule.label, 0.92) / 2.0 + 0.4 * em;
        let ends = [plot.left + half, plot.right - half];
        let spots = ends.map(|x| [(x, y - 0.7 * em), (x, y + 0.7 * em)]).concat();
        let crossings = |&spot: &Point| {
            let (room, points) = (
                Rect::around(spot, half + 0.3 * em, 0.6 * em),
                figure.series.iter().flat_map(|series| &series.points),
            );
            (
                !(plot.top + 0.5 * em..plot.bottom - 0.5 * em).contains(&spot.1),
                points.filter(|&&point| room.contains(frame.place(point))).count(),
            )
        };
        spots
            .into_iter()
            .min_by_key(crossings)
            .into_iter()
            .for_each(|spot| pen.text(&rule.label, spot, 0.92, Align::Centre, muted));
    }
}

pub fn stroke<B: DrawingBackend>(pen: &Pen<B>, points: &[Point], series: &Series) {
    const FAMILY: [(f64, f64); 6] =
        [(10.0, 3.0), (5.0, 3.0), (2.0, 3.0), (16.0, 5.0), (8.0, 7.0), (2.0, 6.0)];
    let colour = pen.look.theme.tone(series.tone).into();
    let (width, dashes) = match (&series.mark, series.tone) {
        (Mark::Thin, Tone::Reference) => (1.5, None),
        (Mark::Thin, _) => (1.0, None),
        (Mark::Dashed, Tone::Reference) => (1.5, Some((7.0, 4.0))),
        (Mark::Dashed, _) => (2.0, Some((7.0, 4.0))),
        (Mark::Dotted, _) => (2.0, Some((2.0, 3.5))),
        (_, Tone::Nth(n)) => (2.0, Some(FAMILY[usize::from(n) % FAMILY.len()])),
        (_, Tone::Model) => (2.5, None),
        _ => (1.75, None),
    };
    pen.line(points, colour, width, dashes);
    if matches!(series.tone, Tone::Men | Tone::Women) {
        let every = (points.len() / 6).max(2);
        let marked = points.iter().skip(every / 2).step_by(every);
        // As in the network, a fill is infection.
        let fill = if series.mark == Mark::Dashed { colour } else { pen.look.theme.paper().into() };
        marked.for_each(|&point| {
            node(pen, point, 3.8 * pen.unit(), series.tone == Tone::Men, colour, fill)
        });
    }
}

pub fn shade<B: DrawingBackend>(pen: &Pen<B>, tone: Tone) -> RGBAColor {
    pen.look.theme.tone(tone).mix(if tone == Tone::Model { 0.13 } else { 0.24 })
}

pub fn bar<B: DrawingBackend>(pen: &Pen<B>, rect: Rect, tone: Tone) {
    let colour = pen.look.theme.tone(tone);
    if tone == Tone::Baseline {
        pen.boxed(rect, colour.into(), colour.mix(0.25));
    } else {
        pen.rectangle(rect, colour.mix(0.8));
    }
}

fn node<B: DrawingBackend>(
    pen: &Pen<B>,
    centre: Point,
    radius: f64,
    square: bool,
    edge: RGBAColor,
    fill: RGBAColor,
) {
    let shape = |radius: f64, colour| match square {
        true => pen.rectangle(Rect::around(centre, 0.92 * radius, 0.92 * radius), colour),
        false => pen.disc(centre, radius, colour),
    };
    shape(radius, edge);
    if fill != edge {
        shape(radius - 1.25 * pen.unit(), fill);
    }
}

pub fn symbol<B: DrawingBackend>(pen: &Pen<B>, centre: Point, radius: f64, series: &Series) {
    let (colour, paper) = (pen.look.theme.tone(series.tone).into(), pen.look.theme.paper().into());
    match series.mark {
        Mark::Nodes { square, filled } => {
            node(pen, centre, radius, square, colour, if filled { colour } else { paper })
        }
        Mark::Rings if series.tone == Tone::Reference => {
            node(pen, centre, radius, false, colour, paper)
        }
        // Pins differ in shape as well as in colour.
        Mark::Rings if series.tone == Tone::Nth(0) => {
            node(pen, centre, radius, true, colour, paper)
        }
        Mark::Rings if series.tone == Tone::Nth(1) => {
            node(pen, centre, radius, false, colour, colour)
        }
        Mark::Rings if series.tone == Tone::Nth(2) => {
            node(pen, centre, radius, true, colour, colour)
        }
        Mark::Rings => pen.ring(centre, 1.9 * radius, colour),
        _ => {
            pen.disc(centre, radius + 2.0 * pen.unit(), paper);
            pen.disc(centre, radius + 0.5 * pen.unit(), colour);
        }
    }
}

pub fn whisker<B: DrawingBackend>(pen: &Pen<B>, x: f64, low: f64, high: f64, colour: RGBAColor) {
    let cap = 4.0 * pen.unit();
    pen.line(
        &[(x - cap, low), (x + cap, low), (x, low), (x, high), (x - cap, high), (x + cap, high)],
        colour,
        1.5,
        None,
    );
}

pub fn cross<B: DrawingBackend>(pen: &Pen<B>, (x, y): Point) {
    let arm = 2.5 * pen.unit();
    [-arm, arm].iter().for_each(|rise| {
        pen.line(
            &[(x - arm, y - rise), (x + arm, y + rise)],
            pen.look.theme.muted().into(),
            1.0,
            None,
        )
    });
}
