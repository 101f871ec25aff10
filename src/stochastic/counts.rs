//! Exact simulation of any event list, by thinning.
//!
//! Each count is kept inside a narrow interval, over which each event's rate has a fixed upper and lower bound.
//! Events are tried at their upper bounds from a table, and a try under the lower bound needs no rate at all.
//! The table is rebuilt only when a count leaves its interval. Source: Thanh, Priami and Zunino, *Efficient
//! rejection-based simulation of biochemical reactions with stochastic noise and delays*.

use super::{Chain, Plan, Random};
use crate::engine::{Event, System};
use rand::RngExt;
use std::sync::Arc;

const GUIDE_BITS: u32 = 7;

pub struct Counts {
    system: Arc<System>,
    size: f64,
    /// One for each state, and a spare that events with fewer changes add 0 to.
    cells: Vec<Cell>,
    slots: Vec<Slot>,
    /// The first slot to look at for each equal part of the total.
    guide: [u16; 1 << GUIDE_BITS],
    total: f64,
    infected: f64,
    /// Work space: states as shares of `size` at the two corners of their box, and the couplings there.
    corners: [Vec<f64>; 2],
    couplings: [Vec<f64>; 2],
}

/// A count as its offset from the low end of its interval, so that one comparison checks both ends.
#[derive(Clone, Copy, Default)]
struct Cell {
    offset: i64,
    width: u64,
    low: i64,
}

impl Cell {
    fn count(self) -> i64 {
        self.low + self.offset
    }
}

/// An event's stretch of the total rate. It begins at `start`, surely happens up to `sure`, and ends at `end`.
#[derive(Clone, Copy)]
struct Slot {
    start: f64,
    sure: f64,
    end: f64,
    infected: f64,
    changes: [(u32, i32); Event::MOST_CHANGES],
}

impl Counts {
    pub fn new(system: &Arc<System>, size: f64, counts: Vec<f64>) -> Self {
        let slot = |event: &Event| {
            let mut changes = [(counts.len() as u32, 0); Event::MOST_CHANGES];
            changes.iter_mut().zip(event.changes()).for_each(|(to, from)| *to = (from.0 as u32, from.1 as i32));
            let infected = event.changes().iter().map(|&(state, amount)| amount * system.infected[state]).sum();
            Slot { start: 0.0, sure: 0.0, end: 0.0, infected, changes }
        };
        let mut chain = Self {
            cells: counts.iter().chain(&[0.0]).map(|&count| Cell { low: count as i64, ..Cell::default() }).collect(),
            slots: system.events().iter().map(slot).collect(),
            guide: [0; _],
            total: 0.0,
            infected: system.infected_in(&counts),
            couplings: [(); 2].map(|()| vec![0.0; system.couplings.len()]),
            corners: [counts.clone(), counts],
            system: Arc::clone(system),
            size,
        };
        chain.rebuild();
        chain
    }

    fn counts(&self) -> Vec<f64> {
        self.cells[..self.system.size()].iter().map(|cell| cell.count() as f64).collect()
    }

    #[cold]
    fn rebuild(&mut self) {
        let ([low, high], [least, most]) = (&mut self.corners, &mut self.couplings);
        for ((cell, low), high) in self.cells.iter_mut().zip(&mut *low).zip(&mut *high) {
            // Counts of 0 and 1 get no room, so a fast event with nobody to act on is never tried.
            let count = cell.count();
            let room = count / 256 + (count / 2).min(((count as f64).sqrt() * 1.5) as i64);
            *cell = Cell { offset: room, width: 2 * room as u64, low: count - room };
            (*low, *high) = ((count - room) as f64 / self.size, (count + room) as f64 / self.size);
        }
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
        let (event, x, couplings) = (&self.system.events()[event], &mut self.corners[0], &mut self.couplings[0]);
        x.iter_mut().zip(&self.cells).for_each(|(x, cell)| *x = cell.count() as f64 / self.size);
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
        for (state, amount) in slot.changes {
            let cell = &mut self.cells[state as usize];
            cell.offset += i64::from(amount);
            outside |= cell.offset as u64 > cell.width;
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
