//! Lays the pinned scenarios over a chart.

use crate::models::Model;
use crate::scenario::Scenario;
use crate::schema::Figure;
use crate::study::{Drawing, Subject};
use crate::ui::{
    pins,
    workers::{Computed, Pace},
};
use leptos::prelude::*;

#[derive(Clone, Copy)]
pub struct Overlay {
    pins: Memo<Vec<(usize, Scenario)>>,
    drawn: Computed<Vec<Drawing>>,
}

impl Overlay {
    pub fn new(model: &'static Model, subject: Memo<Subject>) -> Self {
        let pins = pins::comparable(model);
        let drawings = move || -> Vec<Drawing> {
            // A pin has one curve, so it has no place among curves by sex.
            let has_room =
                !matches!(subject.get(), Subject::Course(shown) if shown.groups(model).len() > 1);
            let drawing = |(_, scenario)| Drawing { scenario, subject: subject.get() };
            pins.get().into_iter().filter(|_| has_room).map(drawing).collect()
        };
        let pace =
            |drawings: &Vec<Drawing>| if drawings.is_empty() { Pace::AtOnce } else { Pace::Soon };
        Self { pins, drawn: Computed::paced(drawings, pace) }
    }

    /// Whether the pins' curves are still to come.
    pub fn is_stale(self) -> bool {
        self.drawn.stale.get()
    }

    pub fn add_to(self, figure: &mut Figure) {
        let Some(done) = self.drawn.current() else { return };
        for ((slot, pin), pinned) in self.pins.read().iter().zip(&done.output) {
            if let Ok(pinned) = pinned {
                figure.overlay(pinned, &pin.name, pin.to_link(), *slot);
            }
        }
    }
}
