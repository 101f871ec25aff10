//! Exact simulation of any event list, by thinning.
//!
//! Each count is kept inside a narrow interval, over which each event's propensity has a fixed
//! upper and lower bound. Events are tried at their upper bounds from a table, and a try under the
//! lower bound needs no propensity at all. The table is rebuilt only when a count leaves its
//! interval. Source: Thanh, Priami and Zunino (2014), *Efficient rejection-based simulation of
//! biochemical reactions with stochastic noise and delays*.

use super::{
    clock::{Chain, clocked},
    draw::{Random, generator},
    people::People,
    run::{Plan, Run, Tally},
};
use crate::engine::System;
use crate::schema::{Inputs, Sex};
use rand::RngExt;
use std::sync::Arc;
use wide::i32x8;

const SECONDS_PER_EVENT: f64 = 1e-8;
/// The counts in one vector.
const LANES: usize = 8;
const GUIDE_BITS: u32 = 8;
const GUIDE_PARTS: usize = 1 << GUIDE_BITS;

type DrawCounts = dyn Fn(&mut Random) -> Vec<f64> + Send + Sync;

/// Runs that count the units in each state of an event list.
pub struct CountPlan {
    rules: Rules,
    start: Box<DrawCounts>,
}

#[derive(Clone)]
struct Rules {
    system: Arc<System>,
    system_of: fn(&Inputs) -> System,
    size: f64,
}

impl CountPlan {
    /// `system_of` must give the same states whatever the rates. Its equations see the counts
    /// divided by `size`. `start` draws the count in each state.
    pub fn new(
        inputs: &Inputs,
        system_of: fn(&Inputs) -> System,
        size: f64,
        start: impl Fn(&mut Random) -> Vec<f64> + Send + Sync + 'static,
    ) -> Self {
        let system = Arc::new(system_of(inputs));
        Self { rules: Rules { system, system_of, size }, start: Box::new(start) }
    }
}

impl Plan for CountPlan {
    fn spawn(&self, seed: u64, number: u64) -> Box<dyn Run> {
        let mut random = generator(seed, number);
        let counts = (self.start)(&mut random);
        clocked(Counts::new(self.rules.clone(), counts), random)
    }

    fn bytes(&self) -> f64 {
        0.0
    }

    fn seconds_per_event(&self) -> f64 {
        SECONDS_PER_EVENT
    }
}

#[derive(Clone)]
struct Counts {
    rules: Rules,
    /// Each count is the centre of its interval plus its drift.
    centres: Vec<f64>,
    /// In vectors, so that an event is one addition and one check for every eight states.
    drifts: Vec<Drift>,
    /// What each event adds to the drifts, event after event.
    changes: Vec<i32x8>,
    /// One for each event.
    slots: Vec<Slot>,
    /// The first slot to look at for each equal part of the total: Chen and Asau's guide table.
    /// Source: Devroye (1986), *Non-uniform random variate generation*, III.2.4.
    guide: [usize; GUIDE_PARTS],
    /// The sum of the upper bounds.
    total: f64,
    infected: f64,
    /// Those before the last change of rates, which the slots no longer hold.
    earlier_infections: Infections,
    /// Work space for the two ends of the intervals.
    low: Point,
    high: Point,
}

/// How far some counts have moved from their centres, and how far they may.
#[derive(Clone, Copy, Default)]
struct Drift {
    moved: i32x8,
    room: i32x8,
}

/// An event's stretch of the total. A try between `start` and `sure` is under the lower bound.
#[derive(Clone, Copy, Default)]
struct Slot {
    start: f64,
    sure: f64,
    end: f64,
    /// What the event adds to the number infected.
    infected: f64,
    firings: u64,
}

/// States as the equations see them, and the couplings that go with them.
#[derive(Clone)]
struct Point {
    states: Vec<f64>,
    couplings: Vec<f64>,
}

#[derive(Clone, Copy, Default)]
struct Infections {
    all: u64,
    by_sex: [u64; 2],
}

/// How far a count may move before the table is rebuilt. More room means fewer rebuilds and more
/// rejections. Counts of 0 and 1 get none, so a fast event with nobody to act on is never tried.
fn room_around(count: f64) -> i32 {
    const STANDARD_DEVIATIONS: f64 = 1.5;
    /// For a steady trend, which in a large count outruns the noise.
    const SHARE: f64 = 1.0 / 256.0;
    /// Well inside an `i32`.
    const MOST: f64 = 1e9;
    let noise = (count / 2.0).min(STANDARD_DEVIATIONS * count.sqrt());
    (SHARE * count + noise).min(MOST) as i32
}

impl Counts {
    fn new(rules: Rules, counts: Vec<f64>) -> Self {
        let work_space = Point { states: vec![0.0; counts.len()], couplings: Vec::new() };
        let mut chain = Self {
            drifts: vec![Drift::default(); counts.len().div_ceil(LANES)],
            changes: Vec::new(),
            slots: Vec::new(),
            guide: [0; _],
            total: 0.0,
            infected: rules.system.infected_in(&counts),
            earlier_infections: Infections::default(),
            low: work_space.clone(),
            high: work_space,
            centres: counts,
            rules,
        };
        chain.list_events();
        chain.rebuild();
        chain
    }

    /// Gives each of the system's events a slot, and notes what it changes.
    fn list_events(&mut self) {
        let system = &*self.rules.system;
        let vectors = self.drifts.len();
        self.changes = vec![i32x8::default(); system.events().len() * vectors];
        self.slots = vec![Slot::default(); system.events().len()];
        for (i, event) in system.events().iter().enumerate() {
            for &(state, amount) in event.changes() {
                let change = &mut self.changes[i * vectors + state / LANES];
                change.as_mut_array()[state % LANES] = amount as i32;
                self.slots[i].infected += amount * system.everyone.infected[state];
            }
        }
        self.low.couplings.resize(system.couplings.len(), 0.0);
        self.high.couplings.resize(system.couplings.len(), 0.0);
    }

    fn count(&self, state: usize) -> f64 {
        let moved = self.drifts[state / LANES].moved.as_array()[state % LANES];
        self.centres[state] + f64::from(moved)
    }

    fn weighted_sum(&self, weights: &[f64]) -> f64 {
        weights.iter().enumerate().map(|(state, weight)| weight * self.count(state)).sum()
    }

    /// Centres each interval on its count, and makes the table for the new intervals.
    #[cold]
    fn rebuild(&mut self) {
        for state in 0..self.centres.len() {
            let count = self.count(state);
            self.centres[state] = count;
            let drift = &mut self.drifts[state / LANES];
            drift.moved.as_mut_array()[state % LANES] = 0;
            drift.room.as_mut_array()[state % LANES] = room_around(count);
        }
        self.bound_propensities();
        self.fill_guide();
    }

    /// A propensity rises with its source state and its coupling, so the ends of their ranges
    /// bound it.
    fn bound_propensities(&mut self) {
        let Self { low, high, .. } = self;
        let system = &*self.rules.system;
        let size = self.rules.size;
        for (state, centre) in self.centres.iter().enumerate() {
            let room = f64::from(self.drifts[state / LANES].room.as_array()[state % LANES]);
            low.states[state] = (centre - room) / size;
            high.states[state] = (centre + room) / size;
        }
        for (k, coupling) in system.couplings.iter().enumerate() {
            low.couplings[k] = coupling.greatest(&high.states, &low.states);
            high.couplings[k] = coupling.greatest(&low.states, &high.states);
        }
        let mut total = 0.0;
        for (slot, event) in self.slots.iter_mut().zip(system.events()) {
            slot.start = total;
            slot.sure = total + size * event.flux(&low.states, &low.couplings);
            total += size * event.flux(&high.states, &high.couplings);
            slot.end = total;
        }
        self.total = total;
    }

    fn fill_guide(&mut self) {
        let part = self.total / GUIDE_PARTS as f64;
        let mut first = 0;
        for (i, guide) in self.guide.iter_mut().enumerate() {
            while first + 1 < self.slots.len() && self.slots[first].end < i as f64 * part {
                first += 1;
            }
            *guide = first;
        }
    }

    #[cold]
    fn propensity(&mut self, event: usize) -> f64 {
        for state in 0..self.centres.len() {
            self.low.states[state] = self.count(state) / self.rules.size;
        }
        let now = &mut self.low;
        let event = &self.rules.system.events()[event];
        if let Some(k) = event.coupling {
            now.couplings[k] = self.rules.system.couplings[k].value(&now.states);
        }
        self.rules.size * event.flux(&now.states, &now.couplings)
    }

    fn infections_so_far(&self) -> Infections {
        let mut infections = self.earlier_infections;
        for (event, slot) in self.rules.system.events().iter().zip(&self.slots) {
            let firings = |among| if event.process.infects(among) { slot.firings } else { 0 };
            infections.all += firings(None);
            for sex in Sex::BOTH {
                infections.by_sex[sex as usize] += firings(Some(sex));
            }
        }
        infections
    }
}

/// A number in [0, 1) from the top bits, as many as an `f64` holds.
#[inline(always)]
fn uniform(bits: u64) -> f64 {
    const STEP: f64 = f64::EPSILON / 2.0;
    // Processors convert a signed number faster.
    (bits >> (u64::BITS - f64::MANTISSA_DIGITS)) as i64 as f64 * STEP
}

impl Chain for Counts {
    fn rate(&self) -> f64 {
        self.total
    }

    /// One random point in the total both chooses a slot and, by where it falls in that slot,
    /// accepts or rejects the event.
    #[inline(always)]
    fn fire(&mut self, random: &mut Random) {
        let bits = random.random::<u64>();
        let point = uniform(bits) * self.total;
        let mut chosen = self.guide[(bits >> (u64::BITS - GUIDE_BITS)) as usize];
        // Usually the guide's slot or the next, so the first step takes no branch.
        chosen += usize::from(self.slots[chosen].end <= point);
        while self.slots.get(chosen).is_some_and(|slot| slot.end <= point) {
            chosen += 1;
        }
        let Some(&Slot { start, sure, .. }) = self.slots.get(chosen) else { return };
        if point >= sure && point - start >= self.propensity(chosen) {
            return;
        }
        let slot = &mut self.slots[chosen];
        slot.firings += 1;
        self.infected += slot.infected;
        let mut outside = false;
        let changes = &self.changes[chosen * self.drifts.len()..];
        for (drift, &change) in self.drifts.iter_mut().zip(changes) {
            drift.moved += change;
            outside |= drift.moved.abs().simd_gt(drift.room).any();
        }
        if outside {
            self.rebuild();
        }
    }

    fn infected(&self) -> f64 {
        self.infected
    }

    fn population(&self) -> f64 {
        self.weighted_sum(&self.rules.system.everyone.people)
    }

    fn infections(&self) -> f64 {
        self.infections_so_far().all as f64
    }

    fn tally(&self, sex: Sex) -> Option<Tally> {
        let census = &self.rules.system.by_sex.as_ref()?[sex as usize];
        Some(Tally {
            people: self.weighted_sum(&census.people),
            infected: self.weighted_sum(&census.infected),
            infections: self.infections_so_far().by_sex[sex as usize] as f64,
        })
    }

    /// The intervals stay where they are, so that the same rates give the same table.
    fn retune(&mut self, inputs: &Inputs) {
        // A system omits events whose rate is 0, so the new slots need not match the old.
        self.earlier_infections = self.infections_so_far();
        self.rules.system = Arc::new((self.rules.system_of)(inputs));
        assert_eq!(self.rules.system.size(), self.centres.len(), "a run keeps its states");
        self.list_events();
        self.bound_propensities();
        self.fill_guide();
    }

    fn people(&mut self) -> Option<&mut dyn People> {
        None
    }
}
