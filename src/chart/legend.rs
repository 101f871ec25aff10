//! The key to a figure's marks.

use super::{
    heat,
    marks::{bar, cross, is_gap, shade, stroke, symbol, whisker},
    pen::{Align, Pen, Rect},
};
use crate::schema::figure::*;
use plotters::prelude::DrawingBackend;

/// Draws the legend along the top of `room`, and gives its height.
pub fn draw<B: DrawingBackend>(pen: &Pen<B>, figure: &Figure, room: Rect) -> f64 {
    let (em, theme) = (pen.look.font, pen.look.theme);
    let (mut x, mut rows) = (f64::INFINITY, 0.0);
    let mut entry = |name: &str, swatch: &dyn Fn(Rect)| {
        let name: String = if name.chars().count() > 48 {
            name.chars().take(46).chain(['…']).collect()
        } else {
            name.to_owned()
        };
        let width = 2.1 * em + pen.width(&name, 1.0);
        if x + width > room.right {
            (x, rows) = (room.left + 0.2 * em, rows + 1.0);
        }
        let y = room.top + (rows - 0.5) * 1.45 * em;
        swatch(Rect::around((x + 0.85 * em, y), 0.85 * em, 0.42 * em));
        pen.text(
            &name,
            (x + 2.1 * em, y),
            pen.size_to_fit(&name, room.width() - 2.3 * em),
            Align::Left,
            theme.ink(),
        );
        x += width + 0.9 * em;
    };
    for series in figure.series.iter().filter(|series| series.in_legend) {
        entry(&series.name, &|rect| match series.mark {
            Mark::Band(_) => pen.rectangle(rect, shade(pen, series.tone)),
            Mark::Bars => bar(pen, Rect::around(rect.centre(), 0.55 * em, 0.42 * em), series.tone),
            Mark::Whiskers(_) => {
                whisker(pen, rect.centre().0, rect.bottom, rect.top, theme.tone(series.tone).into())
            }
            Mark::Rings if !matches!(series.tone, Tone::Reference | Tone::Nth(0..3)) => {
                symbol(pen, rect.centre(), 2.6 * pen.unit(), series)
            }
            Mark::Dots | Mark::Rings | Mark::Nodes { .. } => {
                symbol(pen, rect.centre(), 4.2 * pen.unit(), series)
            }
            _ => stroke(
                pen,
                &[rect.left, rect.centre().0, rect.right].map(|x| (x, rect.centre().1)),
                series,
            ),
        });
    }
    if figure.series.iter().any(|series| series.in_legend && series.points.iter().any(is_gap)) {
        entry("No value", &|rect| cross(pen, rect.centre()));
    }
    if let Some(heat) = &figure.heat {
        heat::legend(pen, heat, &mut entry);
    }
    rows * 1.45 * em
}
