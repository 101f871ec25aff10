//! The key to a figure's marks.

use super::{
    heat,
    marks::{bar, cross, is_gap, shade, stroke, symbol, whisker},
    pen::{Align, Pen, Rect},
};
use crate::schema::figure::*;
use plotters::prelude::DrawingBackend;

/// In ems.
const ROW_HEIGHT: f64 = 1.45;
/// From the left of a swatch to its name, in ems.
const NAME_INDENT: f64 = 2.1;
/// In characters.
const LONGEST_NAME: usize = 48;

/// Draws the legend along the top of `room`, and gives its height.
pub fn draw<B: DrawingBackend>(pen: &Pen<B>, figure: &Figure, room: Rect) -> f64 {
    let em = pen.look.font;
    // Past the right edge, so that the first entry starts a row.
    let mut x = f64::INFINITY;
    let mut rows = 0.0;
    let mut entry = |name: &str, swatch: &dyn Fn(Rect)| {
        let name = shortened(name);
        let width = NAME_INDENT * em + pen.width(&name, 1.0);
        if x + width > room.right {
            x = room.left + 0.2 * em;
            rows += 1.0;
        }
        let y = room.top + (rows - 0.5) * ROW_HEIGHT * em;
        swatch(Rect::around((x + 0.85 * em, y), 0.85 * em, 0.42 * em));
        let size = pen.size_to_fit(&name, room.width() - 2.3 * em);
        pen.text(&name, (x + NAME_INDENT * em, y), size, Align::Left, pen.look.theme.ink());
        x += width + 0.9 * em;
    };
    let listed = || figure.series.iter().filter(|series| series.in_legend);
    for series in listed() {
        entry(&series.name, &|rect| draw_swatch(pen, series, rect));
    }
    if listed().any(|series| series.points.iter().any(is_gap)) {
        entry("No value", &|rect| cross(pen, rect.centre()));
    }
    if let Some(heat) = &figure.heat {
        heat::legend(pen, heat, &mut entry);
    }
    rows * ROW_HEIGHT * em
}

fn shortened(name: &str) -> String {
    if name.chars().count() > LONGEST_NAME {
        name.chars().take(LONGEST_NAME - 2).chain(['…']).collect()
    } else {
        name.to_owned()
    }
}

fn draw_swatch<B: DrawingBackend>(pen: &Pen<B>, series: &Series, rect: Rect) {
    let em = pen.look.font;
    let (x, y) = rect.centre();
    match series.mark {
        Mark::Band(_) => pen.rectangle(rect, shade(pen, series.tone)),
        Mark::Bars => bar(pen, Rect::around((x, y), 0.55 * em, 0.42 * em), series.tone),
        Mark::Whiskers(_) => {
            whisker(pen, x, rect.bottom, rect.top, pen.look.theme.tone(series.tone).into());
        }
        // These are drawn as open rings, well outside their radius.
        Mark::Rings if !matches!(series.tone, Tone::Reference | Tone::Nth(0..3)) => {
            symbol(pen, (x, y), 2.6 * pen.unit(), series);
        }
        Mark::Dots | Mark::Rings | Mark::Nodes { .. } => {
            symbol(pen, (x, y), 4.2 * pen.unit(), series);
        }
        Mark::Line | Mark::Dashed | Mark::Dotted | Mark::Thin => {
            stroke(pen, &[(rect.left, y), (x, y), (rect.right, y)], series);
        }
    }
}
