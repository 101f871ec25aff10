//! The full system (S_ε) for two types, A and B: its states, and how complexes form and part.

use crate::engine::{Coupling, Process, System};

pub const FREE_A: usize = 0;
pub const FREE_B: usize = 1;
pub const COMPLEX_AA: usize = 2;
pub const COMPLEX_AB: usize = 3;
pub const COMPLEX_BB: usize = 4;
pub const STATES: usize = 5;

/// Each complex, with the states that its members have when free.
pub const COMPLEXES: [(usize, [usize; 2]); 3] = [
    (COMPLEX_AA, [FREE_A, FREE_A]),
    (COMPLEX_AB, [FREE_A, FREE_B]),
    (COMPLEX_BB, [FREE_B, FREE_B]),
];

/// The three complexes form at the given rate constants, and last for `epsilon`.
pub fn add_meetings(system: &mut System, meeting: [f64; 3], epsilon: f64) {
    let free = [FREE_A, FREE_B].map(|state| system.couple(Coupling::State(state)));
    for ((complex, [one, other]), rate) in COMPLEXES.into_iter().zip(meeting) {
        // A meeting of two alike would be counted twice.
        let rate = if one == other { rate / 2.0 } else { rate };
        system.turn(Process::Pairing, rate, one, complex).times(free[other]).adding(-1.0, other);
        system.turn(Process::Separation, 1.0 / epsilon, complex, one).adding(1.0, other);
    }
}
