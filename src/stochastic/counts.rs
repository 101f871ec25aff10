//! Exact simulation of any event list, by thinning.
//!
//! Each count is kept inside a narrow interval, over which each event's rate has a fixed upper and lower bound.
//! Events are tried at their upper bounds from a table, and a try under the lower bound needs no rate at all.
//! The table is rebuilt only when a count leaves its interval. Source: Thanh, Priami and Zunino, *Efficient
//! rejection-based simulation of biochemical reactions with stochastic noise and delays*.

use super::{Chain, Plan, Random};
use crate::engine::System;
use rand::RngExt;
use std::sync::Arc;
use wide::i32x8;

const GUIDE_BITS: u32 = 8;

pub struct Counts {
    system: Arc<System>,
    size: f64,
    /// Each count is its base plus its drift. Drifts are vectors of eight, so an event is one addition and one check.
    bases: Vec<f64>,
    drifts: Vec<Drift>,
    /// What each event adds to the drifts, event after event.
    changes: Vec<i32x8>,
    slots: Vec<Slot>,
    /// The first slot to look at for each equal part of the total.
    guide: [u16; 1 << GUIDE_BITS],
    total: f64,
    infected: f64,
    /// Work space: states as shares of `size` at the two corners of their box, and the couplings there.
    corners: [Vec<f64>; 2],
    couplings: [Vec<f64>; 2],
}

/// How far eight counts have moved since the table was built, and how far they may.
#[derive(Clone, Copy, Default)]
struct Drift {
    moved: i32x8,
    room: i32x8,
}

/// An event's stretch of the total rate. It begins at `start`, surely happens up to `sure`, and ends at `end`.
#[derive(Clone, Copy, Default)]
struct Slot {
    start: f64,
    sure: f64,
    end: f64,
    infected: f64,
}

impl Counts {
    pub fn new(system: &Arc<System>, size: f64, counts: Vec<f64>) -> Self {
        let (events, vectors) = (system.events(), counts.len().div_ceil(8));
        let (mut changes, mut slots) =
            (vec![[0; 8]; events.len() * vectors], vec![Slot::default(); events.len()]);
        for (i, event) in events.iter().enumerate() {
            for &(state, amount) in event.changes() {
                changes[i * vectors..].as_flattened_mut()[state] = amount as i32;
                slots[i].infected += amount * system.infected[state];
            }
        }
        let mut chain = Self {
            drifts: vec![Drift::default(); vectors],
            changes: changes.into_iter().map(i32x8::new).collect(),
            slots,
            guide: [0; _],
            total: 0.0,
            infected: system.infected_in(&counts),
            couplings: [(); 2].map(|()| vec![0.0; system.couplings.len()]),
            corners: [counts.clone(), counts.clone()],
            bases: counts,
            system: Arc::clone(system),
            size,
        };
        chain.rebuild();
        chain
    }

    fn count(&self, state: usize) -> f64 {
        self.bases[state] + f64::from(self.drifts[state / 8].moved.as_array()[state % 8])
    }

    fn counts(&self) -> Vec<f64> {
        (0..self.bases.len()).map(|state| self.count(state)).collect()
    }

    #[cold]
    fn rebuild(&mut self) {
        for state in 0..self.bases.len() {
            // Counts of 0 and 1 get no room, so a fast event with nobody to act on is never tried.
            let count = self.count(state);
            let room = (count / 256.0 + (count / 2.0).min(1.5 * count.sqrt())).min(1e9) as i32;
            let drift = &mut self.drifts[state / 8];
            (
                self.bases[state],
                drift.moved.as_mut_array()[state % 8],
                drift.room.as_mut_array()[state % 8],
            ) = (count, 0, room);
            (self.corners[0][state], self.corners[1][state]) =
                ((count - f64::from(room)) / self.size, (count + f64::from(room)) / self.size);
        }
        let ([low, high], [least, most]) = (&self.corners, &mut self.couplings);
        for (k, coupling) in self.system.couplings.iter().enumerate() {
            (least[k], most[k]) = (coupling.greatest(high, low), coupling.greatest(low, high));
        }
        self.total = 0.0;
        for (slot, event) in self.slots.iter_mut().zip(self.system.events()) {
            slot.start = self.total;
            slot.sure = self.total + self.size * event.flux(low, least);
            self.total += self.size * event.flux(high, most);
            slot.end = self.total;
        }
        let (mut first, part) = (0, self.total / f64::from(1 << GUIDE_BITS));
        for (i, guide) in self.guide.iter_mut().enumerate() {
            while first + 1 < self.slots.len() && self.slots[first].end < i as f64 * part {
                first += 1;
            }
            *guide = first as u16;
        }
    }

    #[cold]
    fn true_rate(&mut self, event: usize) -> f64 {
        (0..self.bases.len())
            .for_each(|state| self.corners[0][state] = self.count(state) / self.size);
        let (event, x, couplings) =
            (&self.system.events()[event], &self.corners[0], &mut self.couplings[0]);
        if let Some(k) = event.coupling {
            couplings[k] = self.system.couplings[k].value(x);
        }
        self.size * event.flux(x, couplings)
    }
}

impl Chain for Counts {
    fn rate(&self) -> f64 {
        self.total
    }

    #[inline(always)]
    fn fire(&mut self, random: &mut Random) {
        let bits = random.random::<u64>();
        let point = (bits >> 11) as i64 as f64 * (f64::EPSILON / 2.0) * self.total;
        let mut chosen = usize::from(self.guide[(bits >> (64 - GUIDE_BITS)) as usize]);
        // Usually the guide's slot or the next, so the first step takes no branch.
        chosen += usize::from(self.slots[chosen].end <= point);
        while self.slots.get(chosen).is_some_and(|slot| slot.end <= point) {
            chosen += 1;
        }
        let Some(&slot) = self.slots.get(chosen) else { return };
        if point >= slot.sure && point - slot.start >= self.true_rate(chosen) {
            return;
        }
        let mut outside = false;
        let changes = &self.changes[chosen * self.drifts.len()..];
        for (drift, &change) in self.drifts.iter_mut().zip(changes) {
            drift.moved += change;
            outside |= drift.moved.abs().simd_gt(drift.room).any();
        }
        self.infected += slot.infected;
        if outside {
            self.rebuild();
        }
    }

    fn infected(&self) -> f64 {
        self.infected
    }

    fn population(&self) -> f64 {
        self.system.people_in(&self.counts())
    }

    fn retune(&mut self, plan: &Plan) {
        if let Plan::Counts { system, size, .. } = plan {
            *self = Self::new(system, *size, self.counts());
        }
    }
}
