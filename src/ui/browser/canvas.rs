//! Figures on a canvas.

use crate::chart::{self, FINE, Frame, Image, Look, Rect};
use crate::schema::Figure;
use leptos::prelude::document;
use plotters::style::RGBColor;
use plotters_canvas::CanvasBackend;
use wasm_bindgen::{Clamped, JsCast};
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement, ImageData};

pub fn blank() -> Option<HtmlCanvasElement> {
    document().create_element("canvas").ok()?.dyn_into().ok()
}

fn cleared(
    canvas: &HtmlCanvasElement,
    width: u32,
    height: u32,
) -> Option<CanvasRenderingContext2d> {
    if canvas.width() != width || canvas.height() != height {
        canvas.set_width(width);
        canvas.set_height(height);
    }
    let context: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.dyn_into().ok()?;
    context.reset_transform().ok()?;
    context.clear_rect(0.0, 0.0, width.into(), height.into());
    context.set_line_join("round");
    context.set_image_smoothing_enabled(false);
    Some(context)
}

/// Draws a figure with `density` pixels of the canvas to each CSS pixel.
pub fn paint(
    canvas: &HtmlCanvasElement,
    density: f64,
    figure: &Figure,
    look: Look,
    footer: &[String],
) -> Option<Frame> {
    let (width, height) = look.size;
    let pixels = |length: f64| (length * density).round() as u32;
    let context = cleared(canvas, pixels(width), pixels(height))?;
    context.scale(density / FINE, density / FINE).ok()?;
    let painter = |image: &Image, rect: Rect| {
        paint_image(&context, image, rect);
    };
    let backend = CanvasBackend::with_canvas_object(canvas.clone())?;
    Some(chart::draw(backend, figure, look, footer, Some(&painter)))
}

/// Fills in white wherever nothing is drawn.
pub fn put_on_white(canvas: &HtmlCanvasElement) -> Option<()> {
    let context: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.dyn_into().ok()?;
    context.reset_transform().ok()?;
    context.set_global_composite_operation("destination-over").ok()?;
    context.set_fill_style_str("white");
    context.fill_rect(0.0, 0.0, canvas.width().into(), canvas.height().into());
    Some(())
}

/// Stretches an image over `rect`, by way of a canvas of the image's own size.
fn paint_image(context: &CanvasRenderingContext2d, image: &Image, rect: Rect) -> Option<()> {
    const OPAQUE: u8 = 255;
    let rgba = |&RGBColor(red, green, blue): &RGBColor| [red, green, blue, OPAQUE];
    let bytes: Vec<u8> = image.pixels.iter().flat_map(rgba).collect();
    let columns = image.columns as u32;
    let pixels = ImageData::new_with_u8_clamped_array(Clamped(&bytes), columns).ok()?;
    let small = blank()?;
    cleared(&small, columns, pixels.height())?.put_image_data(&pixels, 0.0, 0.0).ok()?;
    let [x, y, width, height] =
        [rect.left, rect.top, rect.width(), rect.height()].map(|length| length * FINE);
    context.draw_image_with_html_canvas_element_and_dw_and_dh(&small, x, y, width, height).ok()
}
