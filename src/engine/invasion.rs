//! The branching process of a rare infection, read from a list of events.
//!
//! Near the infection-free state, units that hold an infection almost never meet each other, so
//! each has its own independent fate (Ball and Donnelly, *Strong approximations for epidemic
//! models*).

use super::{
    branching::{Branching, Offspring},
    coupling::Coupling,
    event::{Event, Process},
    system::System,
};

/// A state that an infection by way of some coupling can put a unit in, and how fast.
struct Target {
    process: Process,
    state: usize,
    rate: f64,
}

impl Branching {
    /// The units of `system` that hold an infection, near its infection-free state `clean`.
    ///
    /// Node i is state i. Node `system.size() + k` chooses whom an infection by way of coupling k
    /// reaches.
    ///
    /// # Panics
    /// If the events bring in infection from outside, so that no state is free of it. Or if a
    /// coupling serves two processes that infect, or an event by way of one infects several units:
    /// a choice of one node could not stand for those.
    pub fn of(system: &System, clean: &[f64]) -> Self {
        let size = system.size();
        let holds = |state: usize| system.everyone.infected[state] > 0.0;
        let couplings = system.coupling_values(clean);
        let mut units = Self::new(size + couplings.len(), system.border + couplings.len());
        let mut targets: Vec<Vec<Target>> = couplings.iter().map(|_| Vec::new()).collect();

        for event in system.events() {
            if let Some(unit) = event.source.filter(|&source| holds(source)) {
                let rate = event.rate * event.coupling.map_or(1.0, |c| couplings[c]);
                units.step(event.process, unit, rate, remains(event, unit, holds));
                continue;
            }
            let rate = event.rate * event.source.map_or(1.0, |source| clean[source]);
            if let Some(unit) = used_up(system, event).filter(|&unit| holds(unit)) {
                units.step(event.process, unit, rate, remains(event, unit, holds));
                continue;
            }
            let mut gains = event.changes().iter().filter(|&&(to, gain)| holds(to) && gain > 0.0);
            let Some(&(state, gain)) = gains.next() else { continue };
            assert!(gain == 1.0 && gains.next().is_none(), "an event may infect one unit at most");
            let coupling = event.coupling.expect("infection must not come from outside");
            targets[coupling].push(Target { process: event.process, state, rate });
        }

        for (coupling, targets) in targets.iter().enumerate() {
            let choice = size + coupling;
            let process = targets.first().map_or(Process::Exit, |target| target.process);
            assert!(
                targets.iter().all(|target| target.process == process),
                "each process that infects needs a coupling of its own"
            );
            units.choice(process, choice, targets.iter().map(|target| (target.state, target.rate)));
            let total: f64 = targets.iter().map(|target| target.rate).sum();
            system.couplings[coupling].gradient(clean, |unit, slope| {
                if holds(unit) {
                    let offspring = [Offspring::kept(unit), Offspring::born(choice, 1)];
                    units.step(process, unit, total * slope, offspring);
                }
            });
        }
        for state in (0..size).filter(|&state| !holds(state)) {
            units.choice(Process::Exit, state, []);
        }
        units
    }
}

/// The unit that an event is coupled to and uses up, as when a single woman joins a star.
fn used_up(system: &System, event: &Event) -> Option<usize> {
    let Coupling::State(unit) = system.couplings[event.coupling?] else { return None };
    event.changes().iter().any(|&(state, amount)| state == unit && amount < 0.0).then_some(unit)
}

/// The infected units that are left after `event` befalls `unit`, which may be among them.
fn remains(
    event: &Event,
    unit: usize,
    holds: impl Fn(usize) -> bool,
) -> impl Iterator<Item = Offspring> {
    event.changes().iter().filter(move |(state, _)| holds(*state)).map(move |&(node, amount)| {
        let count = amount + f64::from(node == unit);
        Offspring { node, count: count as u32, born: false }
    })
}
