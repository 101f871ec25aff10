//! Linear systems in the Jacobian J of a `System`.
//!
//! With its couplings held fixed a system is linear and banded. Each coupling adds one unknown to the border,
//! which keeps its dense, rank-one part of J out of the band.

use super::{Coupling, Invariant, System, banded::Banded};

pub struct Jacobian<'a> {
    system: &'a System,
    matrix: Banded,
    transposed: bool,
    work: Vec<f64>,
}

impl<'a> Jacobian<'a> {
    pub fn new(system: &'a System, invariants: &[Invariant]) -> Self {
        let events =
            system.events().iter().filter_map(|event| Some((event.source?, event.changes())));
        let moves = events
            .flat_map(|(source, changes)| changes.iter().map(move |change| (change.0, source)));
        let laws = invariants
            .iter()
            .flat_map(|law| law.weights.0.iter().map(|term| (law.replaces, term.0)));
        let extra = system.couplings.len();
        let matrix = Banded::new(system.size() + extra, system.border + extra, moves.chain(laws));
        Self { system, work: vec![0.0; matrix.size()], matrix, transposed: false }
    }

    /// The same for Jᵀ.
    pub fn transposed(system: &'a System) -> Self {
        Self { transposed: true, ..Self::new(system, &[]) }
    }

    /// Factorises `shift`·I − J at `x`, with each invariant in place of its state's row. False if that is singular.
    pub fn factor(&mut self, x: &[f64], shift: f64, invariants: &[Invariant]) -> bool {
        let Self { system, matrix, transposed, .. } = self;
        let size = system.size();
        matrix.clear();
        let mut add = |i, j, amount| {
            let (i, j) = if *transposed { (j, i) } else { (i, j) };
            matrix.add(i, j, amount);
        };

        (0..size).for_each(|i| add(i, i, shift));
        let mut columns = Vec::new();
        for (k, coupling) in system.couplings.iter().enumerate() {
            add(size + k, size + k, 1.0);
            match *coupling {
                Coupling::State(state) if state + system.border >= size => columns.push(state),
                _ => {
                    coupling.gradient(x, |state, slope| add(size + k, state, -slope));
                    columns.push(size + k);
                }
            }
        }
        let couplings = system.coupling_values(x);
        for event in system.events() {
            let per_source = event.rate * event.coupling.map_or(1.0, |c| couplings[c]);
            let per_coupling = event.rate * event.source.map_or(1.0, |s| x[s]);
            for &(state, amount) in event.changes() {
                if let Some(source) = event.source {
                    add(state, source, -amount * per_source);
                }
                if let Some(coupling) = event.coupling {
                    add(state, columns[coupling], -amount * per_coupling);
                }
            }
        }
        for law in invariants {
            matrix.clear_row(law.replaces);
            law.weights
                .0
                .iter()
                .for_each(|&(state, weight)| matrix.add(law.replaces, state, weight));
        }
        matrix.factor()
    }

    /// Overwrites `b` with the solution.
    pub fn solve(&mut self, b: &mut [f64]) {
        let (states, couplings) = self.work.split_at_mut(b.len());
        states.copy_from_slice(b);
        couplings.fill(0.0);
        self.matrix.solve(&mut self.work);
        b.copy_from_slice(&self.work[..b.len()]);
    }
}
