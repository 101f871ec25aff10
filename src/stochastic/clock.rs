//! Turns a chain into a run, by drawing the times of its events.

use super::{Chain, Halt, Plan, Random, Run, people::People};
use rand::RngExt;
use rand_distr::Exp1;
use std::ops::Range;

struct Clocked<C> {
    chain: C,
    random: Random,
    time: f64,
    next: f64,
    events: u64,
}

pub(super) fn clocked(chain: impl Chain + 'static, random: Random) -> Box<dyn Run> {
    let mut run = Clocked { chain, random, time: 0.0, next: 0.0, events: 0 };
    run.reschedule();
    Box::new(run)
}

#[inline(always)]
fn wait(rate: f64, random: &mut Random) -> f64 {
    if rate > 0.0 { random.sample::<f64, _>(Exp1) / rate } else { f64::INFINITY }
}

impl<C: Chain> Clocked<C> {
    /// Waiting times have no memory, so a fresh one is exact after any outside change.
    fn reschedule(&mut self) {
        self.next = self.time + wait(self.chain.rate(), &mut self.random);
    }

    /// Kept short and out of line: a browser swaps in optimised code only between calls.
    #[inline(never)]
    fn burst(&mut self, until: f64, within: &Range<f64>, most: u64) -> Option<Halt> {
        let (mut random, mut time, mut next) = (self.random.clone(), self.time, self.next);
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
            (time, tried) = (next, tried + 1);
            next += wait(self.chain.rate(), &mut random);
        };
        (self.random, self.time, self.next) = (random, time, next);
        self.events += tried;
        halt
    }
}

impl<C: Chain> Run for Clocked<C> {
    fn advance(&mut self, until: f64, within: Range<f64>, mut budget: u64) -> Halt {
        loop {
            let most = budget.min(1 << 14);
            budget -= most;
            match self.burst(until, &within, most) {
                Some(halt) => return halt,
                None if budget == 0 => return Halt::Budget,
                None => {}
            }
        }
    }

    fn time(&self) -> f64 {
        self.time
    }

    fn next_time(&self) -> f64 {
        self.next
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

    fn retune(&mut self, plan: &Plan) {
        self.chain.retune(plan);
        self.reschedule();
    }

    fn people(&mut self) -> Option<&mut dyn People> {
        self.chain.people()
    }

    fn toggle(&mut self, person: u32) {
        if let Some(people) = self.chain.people() {
            people.toggle(person);
            self.reschedule();
        }
    }
}
