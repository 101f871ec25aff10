//! Pinned scenarios, and their copies in the browser's storage: one link to a line.
//!
//! Storage changes only by the pin that is added or removed, so pins that come in a link never
//! displace stored ones.

use super::{
    browser,
    state::{App, View, app},
};
use crate::models::Model;
use crate::scenario::{Refusal, Scenario, Setting};
use leptos::prelude::*;

pub const MOST: usize = 4;
const KEY: &str = "liaison.pins";

fn stored_lines() -> Vec<String> {
    browser::stored(KEY).unwrap_or_default().lines().map(str::to_owned).collect()
}

/// The newest of the stored pins.
pub fn stored() -> Vec<Scenario> {
    let mut pins: Vec<Scenario> =
        stored_lines().iter().filter_map(|line| Scenario::from_link(line).ok()).collect();
    pins.split_off(pins.len().saturating_sub(MOST))
}

pub fn is_free(name: &str, pins: &[Scenario]) -> bool {
    pins.iter().all(|pin| pin.name != name)
}

pub fn free_name(pins: &[Scenario]) -> String {
    let mut names = (1..=MOST).map(|number| format!("Pin {number}"));
    names.find(|name| is_free(name, pins)).unwrap_or_default()
}

pub fn add(app: App, pin: Scenario) {
    let mut lines = stored_lines();
    lines.push(pin.to_link());
    let is_stored = browser::store(KEY, &lines.join("\n"));
    if !is_stored {
        app.complain(
            "This browser’s storage is blocked or full. The pin is kept in the link only.",
        );
    }
    app.pins.write().push(pin);
}

pub fn remove(app: App, slot: usize) {
    let pin = app.pins.write().remove(slot);
    let mut lines = stored_lines();
    lines.retain(|line| Scenario::from_link(line).as_ref() != Ok(&pin));
    browser::store(KEY, &lines.join("\n"));
}

/// A pin in the present scenario's unit of time and calendar, and in Compare, perhaps from its
/// start.
pub fn restated(app: App, pin: &Scenario) -> Result<Scenario, Refusal> {
    let present = app.scenario.read();
    let mut inputs = pin.inputs.in_unit(present.inputs.unit);
    inputs.start_year = present.inputs.start_year;
    let pin = pin.with_inputs(inputs)?;
    let shares_start = app.view.get() == View::Compare && app.is_on(Setting::CommonStart);
    if shares_start && pin.model == present.model { pin.starting_as(&present) } else { Ok(pin) }
}

/// The restated pins of one model, with their slots. A lesson has none.
pub fn comparable(model: &'static Model) -> Memo<Vec<(usize, Scenario)>> {
    let app = app();
    Memo::new(move |_| {
        let pins = app.pins.read();
        let own =
            pins.iter().enumerate().filter(|(_, pin)| pin.model == model && app.step().is_none());
        own.filter_map(|(slot, pin)| Some((slot, restated(app, pin).ok()?))).collect()
    })
}
