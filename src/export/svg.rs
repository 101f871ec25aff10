//! A chart as a drawing that stands alone.

use super::footer;
use crate::chart::{self, Look, Theme};
use crate::scenario::Scenario;
use crate::schema::Figure;
use plotters::prelude::{IntoDrawingArea, SVGBackend};

/// The size, in CSS pixels, and look of an exported chart. At its scale a PNG is 3,200 pixels wide.
pub const POSTER: ((u32, u32), Look) =
    ((800, 540), Look { theme: Theme::Light, scale: 4.0, font: 15.0, font_correction: 1.0 });

pub fn svg(figure: &Figure, scenario: &Scenario) -> String {
    let ((width, height), look) = POSTER;
    let scaled = |length: u32| length * look.scale as u32;
    let mut drawing = String::new();
    {
        let area = SVGBackend::with_string(&mut drawing, (scaled(width), scaled(height))).into_drawing_area();
        // plotters' SVG backend divides each font size by this.
        chart::draw(&area, figure, Look { font_correction: 1.24, ..look }, &footer(scenario), None);
    }
    let body = drawing.split_once('>').map_or("", |parts| parts.1);
    let escaped = |text: &str| text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {} {}\" \
         stroke-linejoin=\"round\" role=\"img\">\n<title>{}</title>\n<metadata>{}</metadata>{body}",
        scaled(width),
        scaled(height),
        escaped(&figure.title),
        escaped(&scenario.to_json()),
    )
}
