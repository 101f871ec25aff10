//! A chart as a drawing that stands alone.

use super::{bare_footer, footer, sources};
use crate::chart::{self, FINE, Look, Theme};
use crate::scenario::Scenario;
use crate::schema::Figure;
use plotters::prelude::SVGBackend;

/// The look of an exported chart.
pub const POSTER: Look =
    Look { theme: Theme::Light, size: (800.0, 540.0), font: 15.0, font_correction: 1.0 };

/// plotters' SVG backend divides each font size by this.
const SVG_FONT_DIVISOR: f64 = 1.24;

pub fn svg(figure: &Figure, scenario: &Scenario) -> String {
    drawing(figure, scenario, &footer(figure, scenario))
}

/// For a paper, which has a caption of its own: no title, sources or background.
pub fn bare_svg(figure: &Figure, scenario: &Scenario) -> String {
    drawing(&figure.bare(), scenario, &bare_footer(figure))
}

fn drawing(figure: &Figure, scenario: &Scenario, small_print: &[String]) -> String {
    let (width, height) = POSTER.size;
    let fine_width = (width * FINE) as u32;
    let fine_height = (height * FINE) as u32;
    let mut drawing = String::new();
    let backend = SVGBackend::with_string(&mut drawing, (fine_width, fine_height));
    let look = Look { font_correction: SVG_FONT_DIVISOR, ..POSTER };
    chart::draw(backend, figure, look, small_print, None);

    // plotters' opening tag gives way to one that shrinks the fine units to pixels.
    let (_, body) = drawing.split_once('>').unwrap_or_default();
    let title = escaped(&figure.title);
    let sources = sources(figure, scenario).join("\n");
    let description = escaped(&format!("{}\n{sources}", figure.note()));
    let metadata = escaped(&scenario.to_json());
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {fine_width} {fine_height}\" stroke-linejoin=\"round\" role=\"img\">\n\
         <title>{title}</title>\n\
         <desc>{description}</desc>\n\
         <metadata>{metadata}</metadata>{body}"
    )
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
