//! Heat maps: cells, contour and colour bar.

use super::{
    Frame, Painter, Theme,
    frame::ticks,
    pen::{Align, Image, Pen, Point, Rect},
};
use crate::schema::figure::{Heat, Scale};
use plotters::prelude::{BLACK, DrawingBackend, RGBColor, ViridisRGB, WHITE};

fn colour(heat: &Heat, value: f64, theme: Theme) -> RGBColor {
    match heat.z.scale {
        Scale::Named(_) => theme.region(value as usize),
        _ => ViridisRGB::get_color(heat.z.share(value).clamp(0.0, 1.0)),
    }
}

pub fn draw<B: DrawingBackend>(pen: &Pen<B>, frame: &Frame, heat: &Heat, painter: Option<Painter>) {
    let (plot, theme, em, columns) = (frame.plot, pen.look.theme, pen.look.font, heat.columns);
    let paint = |image: &Image, rect: Rect| {
        painter.map_or_else(|| paint_as_rectangles(pen, image, rect), |paint| paint(image, rect))
    };
    let cells = heat.values.chunks(columns).rev().enumerate().flat_map(|(row, values)| {
        let hatch = move |column: usize| {
            if (row + column).is_multiple_of(3) { theme.muted() } else { theme.paper() }
        };
        values.iter().enumerate().map(move |(column, &value)| {
            if value.is_nan() { hatch(column) } else { colour(heat, value, theme) }
        })
    });
    paint(&Image { columns, pixels: cells.collect() }, plot);

    if let Some((_, grid)) = &heat.contour {
        let last = (grid.len().isqrt() - 1) as f64;
        let place = |(column, row): Point| {
            (plot.left + column / last * plot.width(), plot.bottom - row / last * plot.height())
        };
        let segments: Vec<[Point; 2]> = contour(grid).map(|ends| ends.map(place)).collect();
        for (colour, width) in [(BLACK, 3.5), (WHITE, 2.0)] {
            segments.iter().for_each(|segment| pen.line(segment, colour.into(), width, None));
        }
    }
    if !matches!(heat.z.scale, Scale::Named(_)) {
        let bar = Rect { left: plot.right + 0.9 * em, right: plot.right + 1.9 * em, ..plot };
        paint(
            &Image {
                columns: 1,
                pixels: heat
                    .z
                    .grid(96)
                    .into_iter()
                    .rev()
                    .map(|value| colour(heat, value, theme))
                    .collect(),
            },
            bar,
        );
        let mut widest = 0.0_f64;
        for (value, label) in ticks(&heat.z, 8) {
            pen.text(
                &label,
                (bar.right + 0.4 * em, bar.bottom - heat.z.share(value) * bar.height()),
                1.0,
                Align::Left,
                theme.muted(),
            );
            widest = widest.max(pen.width(&label, 1.0));
        }
        let size = pen.size_to_fit(&heat.z.label, bar.height());
        pen.text(
            &heat.z.label,
            (bar.right + widest + 1.4 * em, bar.centre().1),
            size,
            Align::Upright,
            theme.ink(),
        );
    }
}

fn paint_as_rectangles<B: DrawingBackend>(pen: &Pen<B>, image: &Image, rect: Rect) {
    let (width, height) = (
        rect.width() / image.columns as f64,
        rect.height() / (image.pixels.len() / image.columns) as f64,
    );
    for (row, pixels) in image.pixels.chunks(image.columns).enumerate() {
        let (mut left, top) = (rect.left, rect.top + row as f64 * height);
        for run in pixels.chunk_by(|a, b| a == b) {
            let right = left + run.len() as f64 * width;
            // Cells overlap a little, or a viewer's anti-aliasing shows seams between them.
            let (beyond, below) = rect.clamp((right + 1.0, top + height + 1.0));
            pen.rectangle(Rect { left, top, right: beyond, bottom: below }, run[0].into());
            left = right;
        }
    }
}

/// Marching squares: the segments, in columns and rows, along which a square grid equals 1.
fn contour(grid: &[f64]) -> impl Iterator<Item = [Point; 2]> {
    let side = grid.len().isqrt();
    // Squeezed into −1..1, so that an infinite value still has a place.
    let excess = move |(column, row): (usize, usize)| 1.0 - 2.0 / (1.0 + grid[row * side + column]);
    (0..side - 1).flat_map(move |row| (0..side - 1).map(move |column| (column, row))).flat_map(
        move |(column, row)| {
            let corners =
                [(column, row), (column + 1, row), (column + 1, row + 1), (column, row + 1)];
            let crossing = |edge: usize| {
                let (from, to) = (corners[edge], corners[(edge + 1) % 4]);
                let share = excess(from) / (excess(from) - excess(to));
                let along =
                    |from: usize, to: usize| from as f64 + share * (to as f64 - from as f64);
                ((excess(from) > 0.0) != (excess(to) > 0.0) && share.is_finite())
                    .then(|| (along(from.0, to.0), along(from.1, to.1)))
            };
            (0..4).filter_map(crossing).collect::<Vec<_>>().as_chunks::<2>().0.to_vec()
        },
    )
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
                pen.boxed(
                    Rect { left: rect.left + rect.width() / 3.0, ..rect },
                    theme.muted().into(),
                    theme.region(index).into(),
                )
            });
        }
    }
    if let Some((name, _)) = &heat.contour {
        entry(name, &|rect| {
            pen.boxed(
                Rect::around(rect.centre(), rect.width() / 2.0, 2.25 * pen.unit()),
                BLACK.into(),
                WHITE.into(),
            )
        });
    }
    if heat.values.iter().any(|value| value.is_nan()) {
        entry("No value (hatched)", &|rect| {
            pen.line(
                &[(rect.left, rect.bottom), (rect.right, rect.top)],
                theme.muted().into(),
                3.0,
                Some((3.0, 2.0)),
            )
        });
    }
}
