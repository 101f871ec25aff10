//! Figures on a canvas.

use crate::chart::{self, FINE, Frame, Image, Look, Rect};
use crate::schema::Figure;
use leptos::prelude::document;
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
    if (canvas.width(), canvas.height()) != (width, height) {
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
    let context = cleared(
        canvas,
        (look.size.0 * density).round() as u32,
        (look.size.1 * density).round() as u32,
    )?;
    context.scale(density / FINE, density / FINE).ok()?;
    let painter = |image: &Image, rect: Rect| _ = paint_image(&context, image, rect);
    Some(chart::draw(
        CanvasBackend::with_canvas_object(canvas.clone())?,
        figure,
        look,
        footer,
        Some(&painter),
    ))
}

fn paint_image(context: &CanvasRenderingContext2d, image: &Image, rect: Rect) -> Option<()> {
    let (small, columns) = (blank()?, image.columns as u32);
    let bytes: Vec<u8> =
        image.pixels.iter().flat_map(|colour| [colour.0, colour.1, colour.2, 255]).collect();
    let pixels = ImageData::new_with_u8_clamped_array(Clamped(&bytes), columns).ok()?;
    cleared(&small, columns, pixels.height())?.put_image_data(&pixels, 0.0, 0.0).ok()?;
    let [x, y, width, height] =
        [rect.left, rect.top, rect.width(), rect.height()].map(|length| length * FINE);
    context.draw_image_with_html_canvas_element_and_dw_and_dh(&small, x, y, width, height).ok()
}
