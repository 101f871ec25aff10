//! Linear systems in the Jacobian J of a `System`.
//!
//! With its couplings c(x) held fixed a system is linear and banded. Each coupling adds one unknown
//! to the border, which keeps its dense, rank-one part of J out of the band. By the chain rule
//! J = ∂f/∂x + ∂f/∂c·∇c, so (s·I − J)·z = b is the same as
//!
//! ```text
//! (s·I − ∂f/∂x)·z − ∂f/∂c·u = b
//!           −∇c·z +       u = 0
//! ```

use super::{
    banded::Banded,
    coupling::{Coupling, Weights},
    system::System,
};

/// A sum of states whose value at equilibrium is known. It stands in for an equation that the
/// others imply.
pub struct Invariant {
    pub replaces: usize,
    pub weights: Weights,
    pub total: f64,
}

pub struct Jacobian<'a> {
    system: &'a System,
    matrix: Banded,
    transposed: bool,
    /// A right-hand side with room for the couplings' unknowns.
    work: Vec<f64>,
}

impl<'a> Jacobian<'a> {
    pub fn new(system: &'a System, invariants: &[Invariant]) -> Self {
        let coupling_count = system.couplings.len();
        let size = system.size() + coupling_count;
        let border = system.border + coupling_count;
        // The (row, column) of each entry that the band must hold.
        let event_entries = system
            .events()
            .iter()
            .filter_map(|event| Some((event.source?, event.changes())))
            .flat_map(|(source, changes)| changes.iter().map(move |&(state, _)| (state, source)));
        let invariant_entries = invariants.iter().flat_map(|invariant| {
            let Weights(terms) = &invariant.weights;
            terms.iter().map(|&(state, _)| (invariant.replaces, state))
        });
        let matrix = Banded::new(size, border, event_entries.chain(invariant_entries));
        Self { system, matrix, transposed: false, work: vec![0.0; size] }
    }

    /// The same for Jᵀ.
    pub fn transposed(system: &'a System) -> Self {
        Self { transposed: true, ..Self::new(system, &[]) }
    }

    /// Factorises `shift`·I − J at `x`, with each invariant in place of its state's row. False if
    /// that is singular.
    pub fn factor(&mut self, x: &[f64], shift: f64, invariants: &[Invariant]) -> bool {
        self.matrix.clear();
        for state in 0..self.system.size() {
            self.add(state, state, shift);
        }
        let coupling_columns = self.add_couplings(x);
        self.add_events(x, &coupling_columns);
        for invariant in invariants {
            self.matrix.clear_row(invariant.replaces);
            let Weights(terms) = &invariant.weights;
            for &(state, weight) in terms {
                self.matrix.add(invariant.replaces, state, weight);
            }
        }
        self.matrix.factor()
    }

    /// Adds the rows u − ∇c·z, and gives the column that stands for each coupling.
    fn add_couplings(&mut self, x: &[f64]) -> Vec<usize> {
        let system = self.system;
        let mut columns = Vec::new();
        for (k, coupling) in system.couplings.iter().enumerate() {
            let unknown = system.size() + k;
            self.add(unknown, unknown, 1.0);
            match *coupling {
                // A state in the border has a dense column already.
                Coupling::State(state) if state + system.border >= system.size() => {
                    columns.push(state);
                }
                _ => {
                    coupling.gradient(x, |state, slope| self.add(unknown, state, -slope));
                    columns.push(unknown);
                }
            }
        }
        columns
    }

    /// Adds −∂f/∂x and −∂f/∂c.
    fn add_events(&mut self, x: &[f64], coupling_columns: &[usize]) {
        let system = self.system;
        let couplings = system.coupling_values(x);
        for event in system.events() {
            let per_source = event.rate * event.coupling.map_or(1.0, |c| couplings[c]);
            let per_coupling = event.rate * event.source.map_or(1.0, |s| x[s]);
            for &(state, amount) in event.changes() {
                if let Some(source) = event.source {
                    self.add(state, source, -amount * per_source);
                }
                if let Some(coupling) = event.coupling {
                    self.add(state, coupling_columns[coupling], -amount * per_coupling);
                }
            }
        }
    }

    #[inline(always)]
    fn add(&mut self, row: usize, column: usize, amount: f64) {
        if self.transposed {
            self.matrix.add(column, row, amount);
        } else {
            self.matrix.add(row, column, amount);
        }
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
