//! Heat maps: cells, contour and colour bar.

use super::{
    Frame, Painter, Theme,
    frame::{USUAL_TICKS, ticks},
    pen::{Align, Image, Pen, Point, Rect},
};
use crate::schema::figure::{Heat, Scale};
use plotters::prelude::{BLACK, DrawingBackend, RGBColor, ViridisRGB, WHITE};

/// Cells with no value are hatched along one diagonal in this many.
const HATCH_PERIOD: usize = 3;
const COLOUR_BAR_SHADES: usize = 96;

pub fn draw<B: DrawingBackend>(pen: &Pen<B>, frame: &Frame, heat: &Heat, painter: Option<Painter>) {
    let paint = |image: &Image, rect: Rect| match painter {
        Some(paint) => paint(image, rect),
        None => paint_as_rectangles(pen, image, rect),
    };
    paint(&cells(heat, pen.look.theme), frame.plot);
    if let Some((_, grid)) = &heat.contour {
        draw_contour(pen, frame.plot, grid);
    }
    if !matches!(heat.z.scale, Scale::Named(_)) {
        draw_colour_bar(pen, frame.plot, heat, &paint);
    }
}

fn colour(heat: &Heat, value: f64, theme: Theme) -> RGBColor {
    match heat.z.scale {
        Scale::Named(_) => theme.region(value as usize),
        _ => ViridisRGB::get_color(heat.z.share(value).clamp(0.0, 1.0)),
    }
}

fn cells(heat: &Heat, theme: Theme) -> Image {
    let mut pixels = Vec::with_capacity(heat.values.len());
    for (row, values) in heat.values.chunks(heat.columns).rev().enumerate() {
        for (column, &value) in values.iter().enumerate() {
            let pixel = if !value.is_nan() {
                colour(heat, value, theme)
            } else if (row + column).is_multiple_of(HATCH_PERIOD) {
                theme.muted()
            } else {
                theme.paper()
            };
            pixels.push(pixel);
        }
    }
    Image { columns: heat.columns, pixels }
}

fn paint_as_rectangles<B: DrawingBackend>(pen: &Pen<B>, image: &Image, rect: Rect) {
    let rows = image.pixels.len() / image.columns;
    let width = rect.width() / image.columns as f64;
    let height = rect.height() / rows as f64;
    for (row, pixels) in image.pixels.chunks(image.columns).enumerate() {
        let top = rect.top + row as f64 * height;
        let mut left = rect.left;
        for run in pixels.chunk_by(|a, b| a == b) {
            let right = left + run.len() as f64 * width;
            // Cells overlap a little, or a viewer's anti-aliasing shows seams between them.
            let (beyond, below) = rect.clamp((right + 1.0, top + height + 1.0));
            pen.rectangle(Rect { left, top, right: beyond, bottom: below }, run[0].into());
            left = right;
        }
    }
}

fn draw_colour_bar<B: DrawingBackend>(pen: &Pen<B>, plot: Rect, heat: &Heat, paint: Painter) {
    let em = pen.look.font;
    let theme = pen.look.theme;
    let bar = Rect { left: plot.right + 0.9 * em, right: plot.right + 1.9 * em, ..plot };
    let values = heat.z.grid(COLOUR_BAR_SHADES);
    let pixels = values.into_iter().rev().map(|value| colour(heat, value, theme)).collect();
    paint(&Image { columns: 1, pixels }, bar);

    let mut widest = 0.0_f64;
    for tick in ticks(&heat.z, USUAL_TICKS) {
        let y = bar.bottom - heat.z.share(tick.value) * bar.height();
        pen.text(&tick.label, (bar.right + 0.4 * em, y), 1.0, Align::Left, theme.muted());
        widest = widest.max(pen.width(&tick.label, 1.0));
    }
    let (_, middle) = bar.centre();
    let at = (bar.right + widest + 1.4 * em, middle);
    let size = pen.size_to_fit(&heat.z.label, bar.height());
    pen.text(&heat.z.label, at, size, Align::Upright, theme.ink());
}

fn draw_contour<B: DrawingBackend>(pen: &Pen<B>, plot: Rect, grid: &[f64]) {
    let last = (grid.len().isqrt() - 1) as f64;
    let place = |(column, row): Point| {
        (plot.left + column / last * plot.width(), plot.bottom - row / last * plot.height())
    };
    let segments = contour(grid);
    // White on black shows against any colour.
    for (colour, width) in [(BLACK, 3.5), (WHITE, 2.0)] {
        for ends in &segments {
            pen.line(&ends.map(place), colour.into(), width, None);
        }
    }
}

/// The segments, in columns and rows, along which a square grid equals 1.
///
/// Marching squares, the plane form of Lorensen and Cline's *Marching cubes*: in each square, find
/// by linear interpolation where the level crosses the edges, and join those points in pairs.
fn contour(grid: &[f64]) -> Vec<[Point; 2]> {
    #[derive(Clone, Copy)]
    struct Corner {
        column: f64,
        row: f64,
        excess: f64,
    }
    let side = grid.len().isqrt();
    let corner = |column: usize, row: usize| {
        // Squeezed into −1..1, so that an infinite value still has a place.
        let excess = 1.0 - 2.0 / (1.0 + grid[row * side + column]);
        Corner { column: column as f64, row: row as f64, excess }
    };
    let crossing = |(from, to): (Corner, Corner)| {
        let share = from.excess / (from.excess - to.excess);
        let crosses = (from.excess > 0.0) != (to.excess > 0.0) && share.is_finite();
        let column = from.column + share * (to.column - from.column);
        let row = from.row + share * (to.row - from.row);
        crosses.then_some((column, row))
    };
    let mut segments = Vec::new();
    for row in 0..side - 1 {
        for column in 0..side - 1 {
            let a = corner(column, row);
            let b = corner(column + 1, row);
            let c = corner(column + 1, row + 1);
            let d = corner(column, row + 1);
            let edges = [(a, b), (b, c), (c, d), (d, a)];
            let crossings: Vec<Point> = edges.into_iter().filter_map(crossing).collect();
            let (pairs, _) = crossings.as_chunks::<2>();
            segments.extend_from_slice(pairs);
        }
    }
    segments
}

pub fn legend<B: DrawingBackend>(
    pen: &Pen<B>,
    heat: &Heat,
    entry: &mut impl FnMut(&str, &dyn Fn(Rect)),
) {
    let theme = pen.look.theme;
    if let Scale::Named(names) = &heat.z.scale {
        for (index, name) in names.iter().enumerate() {
            entry(name, &|rect| {
                let patch = Rect { left: rect.left + rect.width() / 3.0, ..rect };
                pen.boxed(patch, theme.muted().into(), theme.region(index).into());
            });
        }
    }
    if let Some((name, _)) = &heat.contour {
        entry(name, &|rect| {
            let strip = Rect::around(rect.centre(), rect.width() / 2.0, 2.25 * pen.unit());
            pen.boxed(strip, BLACK.into(), WHITE.into());
        });
    }
    if heat.values.iter().any(|value| value.is_nan()) {
        entry("No value (hatched)", &|rect| {
            let diagonal = [(rect.left, rect.bottom), (rect.right, rect.top)];
            pen.line(&diagonal, theme.muted().into(), 3.0, Some((3.0, 2.0)));
        });
    }
}
