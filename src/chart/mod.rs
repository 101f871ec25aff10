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
        pen.rectangle(room, look.theme.paper().into());
        room = room.inset(look.font);
        room = draw_title(&pen, &figure.title, room);
        room = draw_notes(&pen, &figure.note(), footer, room);
    }
    room.top += legend::draw(&pen, figure, room);
    let frame = Frame::within(room, figure, &pen);
    if let Some(heat) = &figure.heat {
        heat::draw(&pen, &frame, heat, painter);
    }
    frame.draw(&pen, figure.heat.is_none());
    marks::draw(&pen, &frame, figure);
    draw_remark(&pen, &figure.remark, frame.plot);
    frame
}

/// Writes along the top of `room`, and gives what is left of it.
fn draw_title<B: DrawingBackend>(pen: &Pen<B>, title: &str, room: Rect) -> Rect {
    const SIZE: f64 = 1.25;
    let em = pen.look.font;
    pen.text(title, (room.left, room.top + 0.7 * em), SIZE, Align::Left, pen.look.theme.ink());
    Rect { top: room.top + 2.2 * em, ..room }
}

/// Writes upwards from the bottom of `room`, and gives what is left of it.
fn draw_notes<B: DrawingBackend>(
    pen: &Pen<B>,
    caption: &str,
    footer: &[String],
    room: Rect,
) -> Rect {
    const CAPTION_SIZE: f64 = 0.85;
    const FOOTER_SIZE: f64 = 0.6;
    const LINE_HEIGHT: f64 = 1.4;
    let em = pen.look.font;
    let mut bottom = room.bottom;
    let mut write = |text: &str, size: f64| {
        for line in pen.wrap(text, size, room.width()).iter().rev() {
            let at = (room.left, bottom - 0.5 * size * em);
            pen.text(line, at, size, Align::Left, pen.look.theme.muted());
            bottom -= LINE_HEIGHT * size * em;
        }
    };
    for text in footer.iter().rev() {
        write(text, FOOTER_SIZE);
    }
    write(caption, CAPTION_SIZE);
    Rect { bottom: bottom - 0.5 * em, ..room }
}

fn draw_remark<B: DrawingBackend>(pen: &Pen<B>, remark: &str, plot: Rect) {
    const SIZE: f64 = 1.15;
    let (x, y) = plot.centre();
    for (row, line) in pen.wrap(remark, SIZE, 0.9 * plot.width()).iter().enumerate() {
        let at = (x, y + 1.5 * pen.look.font * row as f64);
        pen.text(line, at, SIZE, Align::Centre, pen.look.theme.muted());
    }
}
