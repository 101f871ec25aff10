//! Pinned scenarios, and their copies in the browser's storage: one link to a line.
//!
//! Storage changes only by the pin that is added or removed, so pins that come in a link never displace stored ones.

use super::{
    browser,
    state::{App, app},
};
use crate::models::Model;
use crate::scenario::Scenario;
use leptos::prelude::*;

pub const MOST: usize = 4;
const KEY: &str = "liaison.pins";

fn stored_lines() -> Vec<String> {
    browser::stored(KEY).unwrap_or_default().lines().map(str::to_owned).collect()
}

pub fn stored() -> Vec<Scenario> {
    let mut pins: Vec<Scenario> =
        stored_lines().iter().filter_map(|line| Scenario::from_link(line).ok()).collect();
    pins.split_off(pins.len().saturating_sub(MOST))
}

pub fn free_name(pins: &[Scenario]) -> String {
    let is_free = |name: &String| pins.iter().all(|pin| pin.name != *name);
    (1..=MOST).map(|number| format!("Pin {number}")).find(is_free).unwrap_or_default()
}

pub fn add(app: App, pin: Scenario) {
    if !browser::store(KEY, &[stored_lines(), vec![pin.to_link()]].concat().join("\n")) {
        app.complain(
            "This browser’s storage is blocked or full. The pin is kept in the link only.",
        );
    }
    app.pins.write().push(pin);
}

pub fn remove(app: App, slot: usize) {
    let pin = app.pins.write().remove(slot);
    let others: Vec<String> = stored_lines()
        .into_iter()
        .filter(|line| Scenario::from_link(line).as_ref() != Ok(&pin))
        .collect();
    browser::store(KEY, &others.join("\n"));
}

/// The pins of one model with their slots, restated in the present unit of time. A lesson has none.
pub fn comparable(model: &'static Model) -> Memo<Vec<(usize, Scenario)>> {
    let app = app();
    let unit = Memo::new(move |_| app.scenario.read().inputs.unit);
    Memo::new(move |_| {
        if app.step().is_some() {
            return Vec::new();
        }
        let restated = |pin: &Scenario| {
            pin.with_inputs(pin.inputs.in_unit(unit.get())).ok().filter(|_| pin.model == model)
        };
        app.pins
            .read()
            .iter()
            .enumerate()
            .filter_map(|(slot, pin)| Some((slot, restated(pin)?)))
            .collect()
    })
}
