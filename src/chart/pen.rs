//! Drawing in CSS pixels. Neither a canvas nor a string can fail to be drawn on, so nothing here
//! reports errors.

use super::Theme;
use plotters::{
    element::{DashedPathElement, Drawable},
    prelude::*,
    style::text_anchor::{HPos, Pos, VPos},
};
use std::cell::RefCell;

/// Backend units to a CSS pixel. plotters has only whole coordinates, so a backend is set up to
/// shrink them by this.
pub const FINE: f64 = 8.0;
const FONT: &str = "Inter, Helvetica, Arial, sans-serif";
/// The size of text, in pixels, at which a unit of length is one pixel.
const USUAL_FONT: f64 = 12.0;
/// Text shrinks no further to fit, relative to its usual size.
const SMALLEST_TEXT: f64 = 0.6;

/// x and y.
pub type Point = (f64, f64);

pub fn is_finite(&(x, y): &Point) -> bool {
    (x + y).is_finite()
}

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
    pub fn around((x, y): Point, half_width: f64, half_height: f64) -> Self {
        Self {
            left: x - half_width,
            top: y - half_height,
            right: x + half_width,
            bottom: y + half_height,
        }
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
        let (width, height) = self.look.size;
        Rect { left: 0.0, top: 0.0, right: width, bottom: height }
    }

    /// One pixel at the usual size of text.
    pub fn unit(&self) -> f64 {
        self.look.font / USUAL_FONT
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
        _ = match dashes {
            Some((dash, gap)) => {
                let dash = self.length(dash * self.unit());
                let gap = self.length(gap * self.unit());
                let path = DashedPathElement::new(points.clone(), dash, gap, style);
                path.draw(points.into_iter(), backend, (0, 0))
            }
            None => backend.draw_path(points, &style),
        };
    }

    pub fn polygon(&self, points: impl Iterator<Item = Point>, colour: RGBAColor) {
        _ = self.backend.borrow_mut().fill_polygon(points.map(|point| self.place(point)), &colour);
    }

    pub fn rectangle(&self, rect: Rect, colour: RGBAColor) {
        let top_left = self.place((rect.left, rect.top));
        let bottom_right = self.place((rect.right, rect.bottom));
        _ = self.backend.borrow_mut().draw_rect(top_left, bottom_right, &colour, true);
    }

    /// A rectangle in `fill` with an edge of `colour`.
    pub fn boxed(&self, rect: Rect, colour: RGBAColor, fill: RGBAColor) {
        self.rectangle(rect, fill);
        let shorter_side = rect.width().min(rect.height());
        let thickness = (1.25 * self.unit()).min(shorter_side);
        let edge = rect.inset(thickness / 2.0);
        // As a path, because plotters' SVG rectangles have no width of stroke.
        let corners = [
            (edge.left, edge.top),
            (edge.right, edge.top),
            (edge.right, edge.bottom),
            (edge.left, edge.bottom),
        ];
        // The first side is drawn twice, so that every corner is a join.
        let path = [&corners[..], &corners[..2]].concat();
        self.line(&path, colour, thickness / self.unit(), None);
    }

    pub fn disc(&self, centre: Point, radius: f64, colour: RGBAColor) {
        let centre = self.place(centre);
        _ = self.backend.borrow_mut().draw_circle(centre, self.length(radius), &colour, true);
    }

    pub fn ring(&self, centre: Point, radius: f64, colour: RGBAColor) {
        let centre = self.place(centre);
        let style = colour.stroke_width(self.length(1.5 * self.unit()));
        _ = self.backend.borrow_mut().draw_circle(centre, self.length(radius), &style, false);
    }

    /// Text centred on the height of `at`, with its `size` relative to the usual.
    pub fn text(&self, text: &str, at: Point, size: f64, align: Align, colour: RGBColor) {
        let across = match align {
            Align::Left => HPos::Left,
            Align::Right => HPos::Right,
            Align::Centre | Align::Upright => HPos::Center,
        };
        let height = size * self.look.font * FINE * self.look.font_correction;
        let mut font = (FONT, height).into_font();
        if align == Align::Upright {
            font = font.transform(FontTransform::Rotate270);
        }
        let style = font.color(&colour).pos(Pos::new(across, VPos::Center));
        _ = self.backend.borrow_mut().draw_text(text, &style, self.place(at));
    }

    /// An estimate, because SVG cannot measure text, and one layout must suit both backends.
    pub fn width(&self, text: &str, size: f64) -> f64 {
        let em = |c: char| match c {
            ' ' | '.' | ',' | ':' | ';' | 'i' | 'j' | 'l' | 'I' | '’' => 0.28,
            'f' | 'r' | 't' | '(' | ')' | '/' | '₀' => 0.38,
            'm' | 'w' | 'M' | 'W' | '%' | 'ω' | '→' => 0.9,
            // East Asian scripts, and emoji.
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
        (width / self.width(text, 1.0)).clamp(SMALLEST_TEXT, 1.0)
    }
}
