//! Lays the pinned scenarios over a chart.

use crate::models::Model;
use crate::schema::Figure;
use crate::study::Drawing;
use crate::ui::{
    pins,
    workers::{Computed, Pace},
};
use leptos::prelude::*;

/// Gives a function that adds the pins' versions of a chart to it. `None` is the time course.
pub fn overlay(
    model: &'static Model,
    chart: Option<usize>,
) -> impl Fn(&mut Figure) + Copy + Send + Sync {
    let pins = pins::comparable(model);
    let drawings = move || -> Vec<Drawing> {
        pins.get().into_iter().map(|(_, scenario)| Drawing { scenario, chart }).collect()
    };
    let drawn =
        Computed::paced(
            drawings,
            |drawings| {
                if drawings.is_empty() { Pace::AtOnce } else { Pace::Soon }
            },
        );
    move |figure| {
        let Some(done) = drawn.current() else { return };
        for ((slot, pin), pinned) in pins.read().iter().zip(&done.output) {
            if let Ok(pinned) = pinned {
                figure.overlay(pinned, &pin.name, pin.to_link(), *slot);
            }
        }
    }
}
