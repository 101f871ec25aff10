//! An epidemic with recovery among individuals who meet in brief complexes (section 3), reduced and in full.

use super::{about::process::*, complexes::Mixture};
use crate::engine::{Coupling, Failure, System};
use crate::models::Course;
use crate::schema::Inputs;

/// Incidence βC(N)SI/N, in shares of N.
pub fn reduced(inputs: &Inputs) -> Result<Course, Failure> {
    let (mixture, infected) = (Mixture::of(inputs), inputs.number("initial_prevalence"));
    let mut system = System::new([(1.0, 0.0), (1.0, 1.0)], 2);
    let others = system.couple(Coupling::State(1));
    system
        .turn(TRANSMISSION, inputs.number("beta") * mixture.balance()?.contact_fraction, 0, 1)
        .times(others);
    system.turn(RECOVERY, inputs.number("gamma"), 1, 0);
    Ok(Course { system, start: vec![1.0 - infected, infected], size: mixture.total() })
}

/// The system (S_ε) whose two types are the susceptible and the infected, with the one θ that gives the same C(N).
/// Everyone starts free.
pub fn full(inputs: &Inputs) -> Result<Course, Failure> {
    let [beta, gamma, epsilon, infected] =
        ["beta", "gamma", "epsilon", "initial_prevalence"].map(|key| inputs.number(key));
    let mixture = Mixture::of(inputs);
    let balance = mixture.balance()?;
    let meeting = if balance.contact_fraction > 0.0 {
        balance.contact_fraction / balance.free_share.powi(2) / epsilon
    } else {
        0.0
    };

    // Free individuals are states 0 and 1, and a complex with k infected members is state 2 + k.
    let mut system = System::new([(1.0, 0.0), (1.0, 1.0), (2.0, 0.0), (2.0, 1.0), (2.0, 2.0)], 5);
    add_complexes(&mut system, [meeting; 3], epsilon);
    system.turn(TRANSMISSION, beta, 3, 4);
    system.turn(RECOVERY, gamma, 1, 0);
    system.turn(RECOVERY, gamma, 3, 2);
    system.turn(RECOVERY, 2.0 * gamma, 4, 3);
    Ok(Course {
        system,
        start: vec![1.0 - infected, infected, 0.0, 0.0, 0.0],
        size: mixture.total(),
    })
}

/// The members of the complexes in states 2, 3 and 4, as the states 0 and 1 that they have when free.
pub const MEMBERS: [(usize, usize); 3] = [(0, 0), (0, 1), (1, 1)];

/// Complexes form at the given rate constants, and last for `epsilon`.
pub fn add_complexes(system: &mut System, meeting: [f64; 3], epsilon: f64) {
    let free = [0, 1].map(|state| system.couple(Coupling::State(state)));
    for (complex, ((a, b), rate)) in (2..).zip(MEMBERS.into_iter().zip(meeting)) {
        system
            .turn(MEETING, if a == b { rate / 2.0 } else { rate }, a, complex)
            .times(free[b])
            .adding(-1.0, b);
        system.turn(PARTING, 1.0 / epsilon, complex, a).adding(1.0, b);
    }
}
