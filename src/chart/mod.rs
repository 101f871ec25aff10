//! Draws a `Figure` with plotters, on any backend: a canvas on the page, SVG for export.

mod frame;
mod heat;
mod legend;
mod marks;
pub mod network;
mod palette;
mod pen;
mod readout;

pub use frame::Frame;
pub use palette::Theme;
pub use pen::{FINE, Image, Look, Rect};
pub use readout::readout;

use crate::schema::Figure;
use pen::{Align, Pen};
use plotters::prelude::DrawingBackend;

/// Paints a heat map's cells faster than as rectangles, where the backend has a way.
pub type Painter<'a> = &'a dyn Fn(&Image, Rect);

/// Draws the figure, and says where its plot went.
///
/// With `footer` lines it stands alone, and has its title and caption too.
pub fn draw<B: DrawingBackend>(
    backend: B,
    figure: &Figure,
    look: Look,
    footer: &[String],
    painter: Option<Painter>,
) -> Frame {
    let pen = Pen::new(backend, look);
    let mut room = pen.bounds();
    if !footer.is_empty() {
        let (em, ink) = (look.font, look.theme.ink());
        pen.rectangle(room, look.theme.paper().into());
        room = room.inset(em);
        pen.text(&figure.title, (room.left, room.top + 0.7 * em), 1.25, Align::Left, ink);
        room.top += 2.2 * em;
        let lines = |text: &str, size| {
            pen.wrap(text, size, room.width()).into_iter().map(move |line| (line, size))
        };
        let notes: Vec<_> = lines(&figure.caption, 0.85)
            .chain(footer.iter().flat_map(|line| lines(line, 0.6)))
            .collect();
        for (line, size) in notes.into_iter().rev() {
            pen.text(
                &line,
                (room.left, room.bottom - 0.5 * size * em),
                size,
                Align::Left,
                look.theme.muted(),
            );
            room.bottom -= 1.4 * size * em;
        }
        room.bottom -= 0.5 * em;
    }
    room.top += legend::draw(&pen, figure, room);
    let frame = Frame::within(room, figure, &pen);
    if let Some(heat) = &figure.heat {
        heat::draw(&pen, &frame, heat, painter);
    }
    frame.draw(&pen, figure.heat.is_none());
    marks::draw(&pen, &frame, figure);
    let (middle, height) = frame.plot.centre();
    for (row, line) in pen.wrap(&figure.remark, 1.15, 0.9 * frame.plot.width()).iter().enumerate() {
        pen.text(
            line,
            (middle, height + 1.5 * look.font * row as f64),
            1.15,
            Align::Centre,
            look.theme.muted(),
        );
    }
    frame
}
