//! A model as a list of events. Equations, Jacobian, branching process, noise and runs all derive from it.

use super::Coupling;

/// Something that happens at `rate` × the `source` state × the `coupling`.
#[derive(Debug, Clone)]
pub struct Event {
    /// The row of the model's event table that this belongs to.
    pub process: usize,
    pub rate: f64,
    pub source: Option<usize>,
    pub coupling: Option<usize>,
    changes: [(usize, f64); Event::MOST_CHANGES],
    changed: usize,
}

impl Event {
    const MOST_CHANGES: usize = 3;

    /// What one occurrence adds to each state.
    #[inline]
    pub fn changes(&self) -> &[(usize, f64)] {
        &self.changes[..self.changed]
    }

    #[inline]
    pub fn flux(&self, x: &[f64], couplings: &[f64]) -> f64 {
        self.rate * self.source.map_or(1.0, |s| x[s]) * self.coupling.map_or(1.0, |c| couplings[c])
    }

    /// Multiplies the rate by a coupling.
    #[inline]
    pub fn times(&mut self, coupling: usize) -> &mut Self {
        self.coupling = Some(coupling);
        self
    }

    /// Adds `amount` to `state` at each occurrence.
    #[inline]
    pub fn adding(&mut self, amount: f64, state: usize) -> &mut Self {
        if let Some(known) =
            self.changes[..self.changed].iter_mut().find(|change| change.0 == state)
        {
            known.1 += amount;
        } else if amount != 0.0 {
            self.changes[self.changed] = (state, amount);
            self.changed += 1;
        }
        self
    }
}

/// States and the events between them.
///
/// Events should join states with nearby numbers, except for the last `border` states, which may touch any.
#[derive(Clone)]
pub struct System {
    /// People in one unit of each state.
    pub people: Vec<f64>,
    /// Infected people in one unit of each state.
    pub infected: Vec<f64>,
    pub border: usize,
    pub couplings: Vec<Coupling>,
    events: Vec<Event>,
}

impl System {
    /// Takes `(people, infected)` for each state.
    pub fn new(states: impl IntoIterator<Item = (f64, f64)>, border: usize) -> Self {
        let (people, infected): (Vec<_>, _) = states.into_iter().unzip();
        let events = Vec::with_capacity(16 * people.len());
        Self { border: border.min(people.len()), people, infected, couplings: Vec::new(), events }
    }

    pub fn size(&self) -> usize {
        self.people.len()
    }

    pub fn couple(&mut self, coupling: Coupling) -> usize {
        self.couplings.push(coupling);
        self.couplings.len() - 1
    }

    /// Units enter `state` from outside.
    pub fn enter(&mut self, process: usize, rate: f64, state: usize) -> &mut Event {
        self.push(process, rate, None).adding(1.0, state)
    }

    /// Each unit in `state` leaves it.
    pub fn leave(&mut self, process: usize, rate: f64, state: usize) -> &mut Event {
        self.push(process, rate, Some(state)).adding(-1.0, state)
    }

    /// Each unit in `from` turns into one in `to`.
    pub fn turn(&mut self, process: usize, rate: f64, from: usize, to: usize) -> &mut Event {
        self.leave(process, rate, from).adding(1.0, to)
    }

    fn push(&mut self, process: usize, rate: f64, source: Option<usize>) -> &mut Event {
        // An event that cannot happen only had to last while its caller described it.
        self.events.pop_if(|event| event.rate == 0.0);
        self.events.push(Event {
            process,
            rate,
            source,
            coupling: None,
            changes: Default::default(),
            changed: 0,
        });
        let last = self.events.len() - 1;
        &mut self.events[last]
    }

    /// The events that can happen.
    pub fn events(&self) -> &[Event] {
        match self.events.split_last() {
            Some((last, rest)) if last.rate == 0.0 => rest,
            _ => &self.events,
        }
    }

    pub fn coupling_values(&self, x: &[f64]) -> Vec<f64> {
        self.couplings.iter().map(|coupling| coupling.value(x)).collect()
    }

    /// Each event with the rate at which it happens in state `x`.
    pub fn fluxes<'a>(&'a self, x: &'a [f64]) -> impl Iterator<Item = (&'a Event, f64)> {
        let couplings = self.coupling_values(x);
        self.events().iter().map(move |event| (event, event.flux(x, &couplings)))
    }

    /// The right-hand side of the differential equations.
    pub fn derivative(&self, x: &[f64], out: &mut [f64]) {
        out.fill(0.0);
        let couplings = self.coupling_values(x);
        for event in self.events() {
            let flux = event.flux(x, &couplings);
            event.changes().iter().for_each(|&(state, amount)| out[state] += amount * flux);
        }
    }

    /// The same with compensated sums, for when fast flows that cancel would drown the slow ones that decide the answer.
    pub fn careful_derivative(&self, x: &[f64], out: &mut [f64]) {
        let mut sums = vec![(0.0, 0.0); x.len()];
        for (event, flux) in self.fluxes(x) {
            for &(state, amount) in event.changes() {
                let (sum, lost) = &mut sums[state];
                let term = amount * flux;
                let next = *sum + term;
                let absorbed = next - *sum;
                *lost += (*sum - (next - absorbed)) + (term - absorbed);
                *sum = next;
            }
        }
        out.iter_mut().zip(sums).for_each(|(out, (sum, lost))| *out = sum + lost);
    }

    pub fn infected_in(&self, x: &[f64]) -> f64 {
        dot(&self.infected, x)
    }

    pub fn people_in(&self, x: &[f64]) -> f64 {
        dot(&self.people, x)
    }

    /// The share infected, and 0 when nobody is left.
    pub fn prevalence(&self, x: &[f64]) -> f64 {
        let people = self.people_in(x);
        if people > 0.0 { (self.infected_in(x) / people).clamp(0.0, 1.0) } else { 0.0 }
    }

    /// The fastest rate at which a unit can leave its state.
    pub fn fastest_rate(&self, x: &[f64]) -> f64 {
        let couplings = self.coupling_values(x);
        let mut exits = vec![0.0; self.size()];
        for event in self.events() {
            let Some(source) = event.source else { continue };
            exits[source] += event.rate * event.coupling.map_or(1.0, |c| couplings[c]);
            if let Some(&Coupling::State(other)) = event.coupling.map(|c| &self.couplings[c]) {
                exits[other] += event.rate * x[source];
            }
        }
        exits.into_iter().fold(0.0, f64::max)
    }
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}
