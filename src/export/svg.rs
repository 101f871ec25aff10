//! A chart as a drawing that stands alone.

use super::{footer, sources};
use crate::chart::{self, FINE, Look, Theme};
use crate::scenario::Scenario;
use crate::schema::Figure;
use plotters::prelude::SVGBackend;

/// The look of an exported chart.
pub const POSTER: Look =
    Look { theme: Theme::Light, size: (800.0, 540.0), font: 15.0, font_correction: 1.0 };

pub fn svg(figure: &Figure, scenario: &Scenario) -> String {
    drawing(figure, scenario, &footer(figure, scenario))
}

/// For a paper, which has a caption of its own: no title, small print or background.
pub fn bare_svg(figure: &Figure, scenario: &Scenario) -> String {
    drawing(figure, scenario, &[])
}

fn drawing(figure: &Figure, scenario: &Scenario, small_print: &[String]) -> String {
    let (width, height) = POSTER.size;
    let scaled = |length: f64| (length * FINE) as u32;
    let mut drawing = String::new();
    let backend = SVGBackend::with_string(&mut drawing, (scaled(width), scaled(height)));
    // plotters' SVG backend divides each font size by this.
    chart::draw(backend, figure, Look { font_correction: 1.24, ..POSTER }, small_print, None);
    let body = drawing.split_once('>').map_or("", |parts| parts.1);
    let escaped = |text: &str| text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {} {}\" \
         stroke-linejoin=\"round\" role=\"img\">\n<title>{}</title>\n<desc>{}</desc>\n<metadata>{}</metadata>{body}",
        scaled(width),
        scaled(height),
        escaped(&figure.title),
        escaped(&[vec![figure.caption.clone()], sources(figure, scenario)].concat().join("\n")),
        escaped(&scenario.to_json()),
    )
}
