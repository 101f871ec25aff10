//! A model as a list of events, from which its equations, Jacobian and noise derive.

use super::{
    coupling::Coupling,
    event::{Event, Process, Uncoupled},
};
use crate::schema::Sex;

/// What one unit of a state holds. A couple with one infected partner is two people, one infected.
#[derive(Debug, Clone, Copy)]
pub struct Unit {
    pub people: f64,
    pub infected: f64,
}

impl Unit {
    pub const SUSCEPTIBLE: Self = Self::of(1, 0);
    pub const INFECTED: Self = Self::of(1, 1);

    pub const fn of(people: usize, infected: usize) -> Self {
        Self { people: people as f64, infected: infected as f64 }
    }
}

/// The people, and the infected people, in one unit of each state.
#[derive(Debug, Clone, Default)]
pub struct Census {
    pub people: Vec<f64>,
    pub infected: Vec<f64>,
}

impl FromIterator<Unit> for Census {
    fn from_iter<I: IntoIterator<Item = Unit>>(units: I) -> Self {
        let (people, infected) = units.into_iter().map(|unit| (unit.people, unit.infected)).unzip();
        Self { people, infected }
    }
}

impl Census {
    pub fn people_in(&self, x: &[f64]) -> f64 {
        dot(&self.people, x)
    }

    pub fn infected_in(&self, x: &[f64]) -> f64 {
        dot(&self.infected, x)
    }

    /// The share infected, and 0 when nobody is left.
    pub fn prevalence(&self, x: &[f64]) -> f64 {
        let people = self.people_in(x);
        if people > 0.0 { (self.infected_in(x) / people).clamp(0.0, 1.0) } else { 0.0 }
    }
}

/// States and the events between them.
///
/// Events should join states with nearby numbers, except for the last `border` states, which may
/// touch any.
#[derive(Clone)]
pub struct System {
    pub everyone: Census,
    /// Men and then women, where the model has two sexes.
    pub by_sex: Option<[Census; 2]>,
    /// Empty in a model with no risk groups.
    pub by_group: Vec<Census>,
    pub border: usize,
    pub couplings: Vec<Coupling>,
    events: Vec<Event>,
}

impl System {
    pub fn new(states: impl IntoIterator<Item = Unit>, border: usize) -> Self {
        const USUAL_EVENTS_PER_STATE: usize = 16;
        let everyone: Census = states.into_iter().collect();
        let size = everyone.people.len();
        Self {
            everyone,
            by_sex: None,
            by_group: Vec::new(),
            border: border.min(size),
            couplings: Vec::new(),
            events: Vec::with_capacity(USUAL_EVENTS_PER_STATE * size),
        }
    }

    pub fn size(&self) -> usize {
        self.everyone.people.len()
    }

    /// Those of one sex, if the model has two, or with `None`, everyone.
    pub fn census(&self, among: Option<Sex>) -> Option<&Census> {
        match among {
            Some(sex) => Some(&self.by_sex.as_ref()?[sex as usize]),
            None => Some(&self.everyone),
        }
    }

    pub fn couple(&mut self, coupling: Coupling) -> usize {
        self.couplings.push(coupling);
        self.couplings.len() - 1
    }

    /// Units enter `state` from outside.
    pub fn enter(&mut self, process: Process, rate: f64, state: usize) -> Uncoupled<'_> {
        Uncoupled(self.push(process, rate, None).adding(1.0, state))
    }

    /// Each unit in `state` leaves it.
    pub fn leave(&mut self, process: Process, rate: f64, state: usize) -> Uncoupled<'_> {
        Uncoupled(self.push(process, rate, Some(state)).adding(-1.0, state))
    }

    /// Each unit in `from` turns into one in `to`.
    pub fn turn(&mut self, process: Process, rate: f64, from: usize, to: usize) -> Uncoupled<'_> {
        Uncoupled(self.leave(process, rate, from).adding(1.0, to))
    }

    fn push(&mut self, process: Process, rate: f64, source: Option<usize>) -> &mut Event {
        // An event that cannot happen only had to last while its caller described it.
        self.events.pop_if(|event| event.rate == 0.0);
        self.events.push(Event::new(process, rate, source));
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

    /// How often the events of some processes happen in state `x`, in all.
    pub fn flow(&self, x: &[f64], counts: impl Fn(Process) -> bool) -> f64 {
        let couplings = self.coupling_values(x);
        let counted = self.events().iter().filter(|event| counts(event.process));
        counted.fold(0.0, |flow, event| flow + event.counts_as * event.flux(x, &couplings))
    }

    /// New infections per person and unit of time, among one sex or everyone.
    pub fn incidence(&self, x: &[f64], among: Option<Sex>) -> f64 {
        let people = self.census(among).map_or(0.0, |census| census.people_in(x));
        if people > 0.0 { self.flow(x, |process| process.infects(among)) / people } else { 0.0 }
    }

    /// The right-hand side of the differential equations.
    pub fn derivative(&self, x: &[f64], out: &mut [f64]) {
        out.fill(0.0);
        let couplings = self.coupling_values(x);
        for event in self.events() {
            let flux = event.flux(x, &couplings);
            for &(state, amount) in event.changes() {
                out[state] += amount * flux;
            }
        }
    }

    /// The same, for when fast flows that cancel would drown the slow ones that decide the answer.
    ///
    /// Each addition's rounding error is recovered and added back at the end: Knuth's two-sum, in
    /// Ogita, Rump and Oishi, *Accurate sum and dot product*.
    pub fn careful_derivative(&self, x: &[f64], out: &mut [f64]) {
        out.fill(0.0);
        let mut lost = vec![0.0; x.len()];
        for (event, flux) in self.fluxes(x) {
            for &(state, amount) in event.changes() {
                let term = amount * flux;
                let sum = out[state] + term;
                let absorbed = sum - out[state];
                lost[state] += (out[state] - (sum - absorbed)) + (term - absorbed);
                out[state] = sum;
            }
        }
        for (sum, lost) in out.iter_mut().zip(lost) {
            *sum += lost;
        }
    }

    pub fn infected_in(&self, x: &[f64]) -> f64 {
        self.everyone.infected_in(x)
    }

    pub fn people_in(&self, x: &[f64]) -> f64 {
        self.everyone.people_in(x)
    }

    pub fn prevalence(&self, x: &[f64]) -> f64 {
        self.everyone.prevalence(x)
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
