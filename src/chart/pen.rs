//! Drawing in CSS pixels. Neither a canvas nor a string can fail to be drawn on, so nothing here reports errors.

use super::Theme;
use plotters::{
    element::{DashedPathElement, Drawable},
    prelude::*,
    style::text_anchor::{HPos, Pos, VPos},
};
use std::cell::RefCell;

/// Backend units to a CSS pixel. plotters has only whole coordinates, so a backend is set up to shrink them by this.
pub const FINE: f64 = 8.0;
const FONT: &str = "Inter, Helvetica, Arial, sans-serif";

pub type Point = (f64, f64);

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Look {
    pub theme: Theme,
    /// Width and height.
    pub size: Point,
    /// The size of text. Lines and marks grow with it.
    pub font: f64,
    /// Makes up for a backend that shrinks text.
    pub font_correction: f64,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Rect {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

impl Rect {
    pub fn around((x, y): Point, across: f64, up: f64) -> Self {
        Self { left: x - across, top: y - up, right: x + across, bottom: y + up }
    }

    pub fn width(self) -> f64 {
        self.right - self.left
    }

    pub fn height(self) -> f64 {
        self.bottom - self.top
    }

    pub fn centre(self) -> Point {
        (self.left.midpoint(self.right), self.top.midpoint(self.bottom))
    }

    pub fn inset(self, by: f64) -> Self {
        Self {
            left: self.left + by,
            top: self.top + by,
            right: self.right - by,
            bottom: self.bottom - by,
        }
    }

    pub fn contains(self, (x, y): Point) -> bool {
        (self.left..=self.right).contains(&x) && (self.top..=self.bottom).contains(&y)
    }

    pub fn clamp(self, (x, y): Point) -> Point {
        (x.max(self.left).min(self.right), y.max(self.top).min(self.bottom))
    }
}

/// Colours row by row from the top.
pub struct Image {
    pub columns: usize,
    pub pixels: Vec<RGBColor>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Align {
    Left,
    Centre,
    Right,
    /// Centred, and reading upwards.
    Upright,
}

pub struct Pen<B> {
    backend: RefCell<B>,
    pub look: Look,
}

impl<B: DrawingBackend> Pen<B> {
    pub fn new(backend: B, look: Look) -> Self {
        Self { backend: RefCell::new(backend), look }
    }

    pub fn bounds(&self) -> Rect {
        Rect { left: 0.0, top: 0.0, right: self.look.size.0, bottom: self.look.size.1 }
    }

    /// One pixel at the usual size of text.
    pub fn unit(&self) -> f64 {
        self.look.font / 12.0
    }

    fn place(&self, (x, y): Point) -> (i32, i32) {
        ((x * FINE).round() as i32, (y * FINE).round() as i32)
    }

    fn length(&self, length: f64) -> u32 {
        ((length * FINE).round() as u32).max(1)
    }

    /// `dashes` are the lengths of a dash and of a gap, in units.
    pub fn line(
        &self,
        points: &[Point],
        colour: RGBAColor,
        width: f64,
        dashes: Option<(f64, f64)>,
    ) {
        let mut points: Vec<(i32, i32)> = points.iter().map(|&point| self.place(point)).collect();
        points.dedup();
        let style = colour.stroke_width(self.length(width * self.unit()));
        let backend = &mut *self.backend.borrow_mut();
        _ = match dashes
            .map(|(dash, gap)| [dash, gap].map(|length| self.length(length * self.unit())))
        {
            Some([dash, gap]) => DashedPathElement::new(points.clone(), dash, gap, style).draw(
                points.into_iter(),
                backend,
                (0, 0),
            ),
            None => backend.draw_path(points, &style),
        };
    }

    pub fn polygon(&self, points: impl Iterator<Item = Point>, colour: RGBAColor) {
        _ = self.backend.borrow_mut().fill_polygon(points.map(|point| self.place(point)), &colour);
    }

    pub fn rectangle(&self, rect: Rect, colour: RGBAColor) {
        _ = self.backend.borrow_mut().draw_rect(
            self.place((rect.left, rect.top)),
            self.place((rect.right, rect.bottom)),
            &colour,
            true,
        );
    }

    /// A rectangle in `fill` with an edge of `colour`.
    pub fn boxed(&self, rect: Rect, colour: RGBAColor, fill: RGBAColor) {
        self.rectangle(rect, fill);
        let (width, least) = (1.25 * self.unit(), rect.width().min(rect.height()));
        let edge = rect.inset(width.min(least) / 2.0);
        // As a path, because plotters' SVG rectangles have no width of stroke.
        let corners = [
            (edge.left, edge.top),
            (edge.right, edge.top),
            (edge.right, edge.bottom),
            (edge.left, edge.bottom),
        ];
        self.line(
            &[&corners[..], &corners[..2]].concat(),
            colour,
            width.min(least) / self.unit(),
            None,
        );
    }

    pub fn disc(&self, centre: Point, radius: f64, colour: RGBAColor) {
        _ = self.backend.borrow_mut().draw_circle(
            self.place(centre),
            self.length(radius),
            &colour,
            true,
        );
    }

    pub fn ring(&self, centre: Point, radius: f64, colour: RGBAColor) {
        let style = colour.stroke_width(self.length(1.5 * self.unit()));
        _ = self.backend.borrow_mut().draw_circle(
            self.place(centre),
            self.length(radius),
            &style,
            false,
        );
    }

    /// Text centred on the height of `at`, with its `size` relative to the usual.
    pub fn text(&self, text: &str, at: Point, size: f64, align: Align, colour: RGBColor) {
        let across = match align {
            Align::Left => HPos::Left,
            Align::Right => HPos::Right,
            Align::Centre | Align::Upright => HPos::Center,
        };
        let font = (FONT, size * self.look.font * FINE * self.look.font_correction).into_font();
        let font =
            if align == Align::Upright { font.transform(FontTransform::Rotate270) } else { font };
        _ = self.backend.borrow_mut().draw_text(
            text,
            &font.color(&colour).pos(Pos::new(across, VPos::Center)),
            self.place(at),
        );
    }

    /// An estimate, because SVG has no way to measure text, and one layout must suit both backends.
    pub fn width(&self, text: &str, size: f64) -> f64 {
        let em = |c: char| match c {
            ' ' | '.' | ',' | ':' | ';' | 'i' | 'j' | 'l' | 'I' | '’' => 0.28,
            'f' | 'r' | 't' | '(' | ')' | '/' | '₀' => 0.38,
            'm' | 'w' | 'M' | 'W' | '%' | 'ω' | '→' => 0.9,
            '\u{2e80}'.. => 1.0,
            _ if c.is_uppercase() => 0.69,
            _ => 0.61,
        };
        size * self.look.font * text.chars().map(em).sum::<f64>()
    }

    /// Breaks text into lines of at most `width`, after spaces and the ampersands of a link.
    pub fn wrap(&self, text: &str, size: f64, width: f64) -> Vec<String> {
        let mut lines: Vec<String> = Vec::new();
        for word in text.split_inclusive([' ', '&', ';']) {
            match lines.last_mut() {
                Some(line) if self.width(line, size) + self.width(word, size) <= width => {
                    line.push_str(word)
                }
                _ => lines.push(word.to_owned()),
            }
        }
        lines
    }

    /// The size, at most 1, at which text fits in `width`.
    pub fn size_to_fit(&self, text: &str, width: f64) -> f64 {
        (width / self.width(text, 1.0)).clamp(0.6, 1.0)
    }
}
