//! The choice of the next event in Gillespie's direct method.
//!
//! An event's propensity is its rate in the whole population, and the next event is chosen in
//! proportion to it. Source: Gillespie (1977), *Exact stochastic simulation of coupled chemical
//! reactions*, equation 21b.

use super::draw::Random;
use rand::RngExt;

/// `N` events of type `E`, with the running totals of their propensities.
#[derive(Clone)]
pub struct Propensities<E, const N: usize> {
    events: [E; N],
    running_totals: [f64; N],
}

impl<E: Copy, const N: usize> Propensities<E, N> {
    /// With every propensity 0.
    pub fn new(any: E) -> Self {
        Self { events: [any; N], running_totals: [0.0; N] }
    }

    /// Starts the table afresh. It is filled in place, since that is done after every event.
    #[inline(always)]
    pub fn refill(&mut self) -> Filling<'_, E, N> {
        Filling { table: self, filled: 0, total: 0.0 }
    }

    pub fn total(&self) -> f64 {
        self.running_totals[N - 1]
    }

    /// Never gives an event whose propensity is 0, unless all are.
    #[inline]
    pub fn choose(&self, random: &mut Random) -> E {
        let point = random.random::<f64>() * self.total();
        // Counting, unlike searching, has no branch for the processor to guess.
        let passed = self.running_totals[..N - 1].iter().filter(|&&total| total <= point).count();
        self.events[passed]
    }
}

pub struct Filling<'a, E, const N: usize> {
    table: &'a mut Propensities<E, N>,
    filled: usize,
    total: f64,
}

impl<E, const N: usize> Filling<'_, E, N> {
    /// Seeded histories depend on the order.
    #[inline(always)]
    pub fn add(&mut self, event: E, propensity: f64) {
        self.total += propensity;
        self.table.events[self.filled] = event;
        self.table.running_totals[self.filled] = self.total;
        self.filled += 1;
    }
}

impl<E, const N: usize> Drop for Filling<'_, E, N> {
    #[inline(always)]
    fn drop(&mut self) {
        debug_assert_eq!(self.filled, N, "every event needs a propensity");
    }
}
