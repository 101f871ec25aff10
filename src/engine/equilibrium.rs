//! The endemic state of a `System`.

use super::{Failure, System, Weights, integrate, jacobian::Jacobian};

/// A sum of states whose value at equilibrium is known. It stands in for an equation that the others imply.
pub struct Invariant {
    pub replaces: usize,
    pub weights: Weights,
    pub total: f64,
}

const MOST_ITERATIONS: usize = 80;
/// A relative step this small leaves an error of about its square.
const SETTLED: f64 = 1e-6;

/// The equilibrium with infection in it, for a system above its threshold.
///
/// Newton's method starts from `nearby` if there is one, and else from `crowded`, a state with much infection, from
/// which it descends to the answer. Where it strays, the equations themselves first carry the start closer.
pub fn endemic_state(
    system: &System,
    invariants: &[Invariant],
    crowded: Vec<f64>,
    nearby: Option<Vec<f64>>,
) -> Result<Vec<f64>, Failure> {
    let mut jacobian = Jacobian::new(system, invariants);
    let nearby = nearby.filter(|x| x.len() == system.size());
    if let Some(x) = nearby.and_then(|x| newton(system, &mut jacobian, invariants, x, 0.0, 6)) {
        return Ok(x);
    }
    let fastest = system.fastest_rate(&vec![1.0; system.size()]);
    let (mut start, mut span) = (crowded, 10.0 / fastest);
    for attempt in 0..8 {
        // States that nobody leaves put a zero on the diagonal, which every second attempt shifts away.
        let shift = f64::from(attempt % 2) * 1e-15 * fastest;
        if let Some(x) =
            newton(system, &mut jacobian, invariants, start.clone(), shift, MOST_ITERATIONS)
        {
            return Ok(x);
        }
        start = integrate(system, &start, &[span], 1e-3, |_| {})?;
        span *= 300.0;
    }
    Err(Failure::NoConvergence("the search for the endemic level"))
}

fn newton(
    system: &System,
    jacobian: &mut Jacobian,
    invariants: &[Invariant],
    mut x: Vec<f64>,
    shift: f64,
    iterations: usize,
) -> Option<Vec<f64>> {
    let mut step = vec![0.0; x.len()];
    for _ in 0..iterations {
        system.careful_derivative(&x, &mut step);
        invariants.iter().for_each(|law| step[law.replaces] = law.total - law.weights.of(&x));
        if !jacobian.factor(&x, shift, invariants) {
            return None;
        }
        jacobian.solve(&mut step);
        for (x, step) in x.iter_mut().zip(&mut step) {
            *x = (*x + *step).max(0.01 * *x);
            *step = step.abs();
        }
        // Measured against the infected, so that a slide to the infection-free state never counts as settled.
        let (moved, infected) = (system.infected_in(&step), system.infected_in(&x));
        if !moved.is_finite() || infected < 1e-40 {
            return None;
        }
        if moved < SETTLED * infected + 1e-3 * infected.min(1e-11)
            && system.people_in(&step) < SETTLED
        {
            return Some(x);
        }
    }
    None
}
