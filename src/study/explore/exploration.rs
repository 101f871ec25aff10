//! What sweeps, maps, elasticities and uncertainty have in common.

use super::probe::{Found, Points};
use crate::schema::words;
use crate::study::finding::Finding;

/// A question that splits into pieces, and can be answered in part while some are still out.
pub trait Exploration {
    fn pieces(&self) -> Vec<Points>;

    /// How many of the first pieces make a picture worth showing.
    fn preview(&self) -> usize {
        8
    }

    /// `found` has a place for each piece.
    fn finding(&self, found: &[Option<Found>]) -> Finding;
}

/// A sentence on the points that have no finite value, or nothing.
pub fn gaps<'a>(pieces: impl Iterator<Item = &'a Found> + Clone) -> String {
    let readings = pieces.clone().flat_map(|piece| &piece.readings);
    let count = readings.filter(|reading| !reading.is_finite()).count();
    if count == 0 {
        return String::new();
    }
    let first_gap = pieces.filter_map(|piece| piece.gap.as_deref()).next();
    let reason = first_gap.unwrap_or("the quantity is infinite").trim_end_matches('.');
    format!(" No value at {}: {reason}.", words::plural(&words::count(count as f64), "point"))
}
