//! Turns a chain into a run, by drawing the times of its events.
//!
//! The wait for the next event is exponential, with the total propensity as its rate. The chain
//! then chooses which event it is. Source: Gillespie (1977), *Exact stochastic simulation of
//! coupled chemical reactions*.

use super::{
    draw::Random,
    people::People,
    run::{Halt, Run, Tally},
};
use crate::schema::{Inputs, Period, Sex};
use rand_distr::{Distribution, Exp1};
use std::{ops::Range, sync::Arc};

/// A browser swaps in optimised code only between calls, so no call tries more events than this.
const EVENTS_PER_BURST: u64 = 1 << 14;

/// A continuous-time Markov chain, seen as events that are tried at a known rate. The methods
/// without a comment are those of [`Run`].
pub trait Chain: Clone + 'static {
    /// The total propensity.
    fn rate(&self) -> f64;
    /// Chooses an event and tries it. A try may change nothing.
    fn fire(&mut self, random: &mut Random);
    fn infected(&self) -> f64;
    fn population(&self) -> f64;
    fn infections(&self) -> f64;
    fn tally(&self, sex: Sex) -> Option<Tally>;
    /// Takes the rates of `inputs` from now on. Their structure must be the chain's own.
    fn retune(&mut self, inputs: &Inputs);
    fn people(&mut self) -> Option<&mut dyn People>;
}

/// Starts a run at time 0.
pub fn clocked(chain: impl Chain, mut random: Random) -> Box<dyn Run> {
    let next = wait(chain.rate(), &mut random);
    Box::new(Clocked {
        chain,
        random,
        time: 0.0,
        next,
        events: 0,
        periods: Arc::new([]),
        period: 0,
    })
}

#[inline(always)]
fn wait(rate: f64, random: &mut Random) -> f64 {
    // `RngExt::sample` is not inlined, and would take the generator out of the registers.
    if rate > 0.0 { Distribution::<f64>::sample(&Exp1, random) / rate } else { f64::INFINITY }
}

#[derive(Clone)]
struct Clocked<C> {
    chain: C,
    random: Random,
    time: f64,
    next: f64,
    events: u64,
    periods: Arc<[Period]>,
    /// The place of the one that the run is in.
    period: usize,
}

impl<C: Chain> Clocked<C> {
    fn next_period_start(&self) -> f64 {
        self.periods.get(self.period + 1).map_or(f64::INFINITY, |period| period.start)
    }

    fn enter_next_period(&mut self) {
        let old_rate = self.chain.rate();
        self.period += 1;
        self.chain.retune(&self.periods[self.period].inputs);
        self.rescale_wait(old_rate);
    }

    /// Moves the next event after a change from outside.
    ///
    /// What remains of an exponential wait is exponential, so stretching it by old rate / new rate
    /// is exact and uses no random number. Source: Gibson and Bruck (2000), *Efficient exact
    /// stochastic simulation of chemical systems with many species and many channels*.
    fn rescale_wait(&mut self, old_rate: f64) {
        let new_rate = self.chain.rate();
        if new_rate == old_rate {
            return;
        }
        let remaining = if new_rate == 0.0 {
            f64::INFINITY
        } else if old_rate == 0.0 {
            wait(new_rate, &mut self.random)
        } else {
            (self.next - self.time) * old_rate / new_rate
        };
        self.next = self.time + remaining;
    }

    /// Tries up to `most` events, and gives the reason if it stops sooner.
    #[inline(never)]
    fn burst(&mut self, until: f64, within: &Range<f64>, most: u64) -> Option<Halt> {
        // Local copies can stay in registers.
        let mut random = self.random.clone();
        let mut time = self.time;
        let mut next = self.next;
        let mut tried = 0;
        let halt = loop {
            if !within.contains(&self.chain.infected()) {
                break Some(Halt::Infected);
            } else if next > until {
                time = time.max(until);
                break Some(Halt::Time);
            } else if tried == most {
                break None;
            }
            self.chain.fire(&mut random);
            tried += 1;
            time = next;
            next += wait(self.chain.rate(), &mut random);
        };
        self.random = random;
        self.time = time;
        self.next = next;
        self.events += tried;
        halt
    }
}

impl<C: Chain> Run for Clocked<C> {
    fn advance(&mut self, until: f64, within: Range<f64>, budget: u64) -> Halt {
        let last_event = self.events.saturating_add(budget);
        loop {
            let most = (last_event - self.events).min(EVENTS_PER_BURST);
            let change = self.next_period_start();
            match self.burst(until.min(change), &within, most) {
                Some(Halt::Time) if change <= until && change.is_finite() => {
                    self.enter_next_period()
                }
                Some(halt) => return halt,
                None if self.events == last_event => return Halt::Budget,
                None => {}
            }
        }
    }

    fn time(&self) -> f64 {
        self.time
    }

    fn next_time(&self) -> f64 {
        self.next.min(self.next_period_start())
    }

    fn events(&self) -> u64 {
        self.events
    }

    fn rate(&self) -> f64 {
        self.chain.rate()
    }

    fn infected(&self) -> f64 {
        self.chain.infected()
    }

    fn population(&self) -> f64 {
        self.chain.population()
    }

    fn infections(&self) -> f64 {
        self.chain.infections()
    }

    fn tally(&self, sex: Sex) -> Option<Tally> {
        self.chain.tally(sex)
    }

    fn follow(&mut self, periods: Arc<[Period]>) {
        self.periods = periods;
    }

    fn duplicate(&self) -> Box<dyn Run> {
        Box::new(self.clone())
    }

    fn people(&mut self) -> Option<&mut dyn People> {
        self.chain.people()
    }

    fn toggle(&mut self, person: u32) {
        let old_rate = self.chain.rate();
        if let Some(people) = self.chain.people() {
            people.toggle(person);
            self.rescale_wait(old_rate);
        }
    }
}
