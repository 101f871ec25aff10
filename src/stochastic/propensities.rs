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
    /// Takes each event with its propensity. Seeded histories depend on the order.
    #[inline(always)]
    pub fn new(table: [(E, f64); N]) -> Self {
        let (first, mut total) = table[0];
        let mut events = [first; N];
        let mut running_totals = [total; N];
        for i in 1..N {
            let (event, propensity) = table[i];
            total += propensity;
            events[i] = event;
            running_totals[i] = total;
        }
        Self { events, running_totals }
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
