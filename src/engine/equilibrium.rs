//! The endemic state of a `System`.
//!
//! Newton's method solves f(x) = 0, with conservation laws in place of the equations that they
//! make redundant, and with steps cut short to keep every state positive (Kelley, *Solving
//! Nonlinear Equations with Newton's Method*).

use super::{
    failure::{Failure, Search},
    jacobian::{Invariant, Jacobian},
    ode::integrate,
    system::System,
};

const MOST_ITERATIONS: usize = 80;
/// A neighbouring solution that needs more is not worth following.
const MOST_ITERATIONS_FROM_NEARBY: usize = 7;
/// A step leaves each state at least this share of its value.
const LEAST_SHARE_KEPT: f64 = 0.01;
/// A relative step this small leaves an error of about its square.
const STEP_TOLERANCE: f64 = 1e-6;
/// After a relative step under the first of these, the next may use the same factors. It leaves an
/// error of about the product of the two steps, so its tolerance is the second.
const CLOSE: f64 = 3e-4;
const REUSED_TOLERANCE: f64 = 3e-8;
/// Below this level of infection rounding keeps the steps large, so a looser tolerance applies.
const TRACE_LEVEL: f64 = 1e-11;
const TRACE_TOLERANCE: f64 = 1e-3;
/// Below this level the iteration has slid to the infection-free state.
const INFECTION_FREE: f64 = 1e-40;

const MOST_ATTEMPTS: usize = 8;
/// The time course after the first failed attempt, in mean waits of the fastest rate.
const FIRST_SPAN: f64 = 10.0;
/// Each later course is this many times longer.
const SPAN_GROWTH: f64 = 300.0;
const COURSE_TOLERANCE: f64 = 1e-3;
/// Added to the diagonal, as a share of the fastest rate.
const DIAGONAL_SHIFT: f64 = 1e-15;

/// The equilibrium with infection in it, for a system above its threshold.
///
/// Newton's method starts from `nearby` if there is one, and else from `crowded`, a state with much
/// infection, from which it descends to the answer. Where it strays, the equations themselves first
/// carry the start closer.
pub fn endemic_state(
    system: &System,
    invariants: &[Invariant],
    crowded: Vec<f64>,
    nearby: Option<Vec<f64>>,
) -> Result<Vec<f64>, Failure> {
    if let Some(x) = nearby.and_then(|start| endemic_state_near(system, invariants, start)) {
        return Ok(x);
    }
    let mut jacobian = Jacobian::new(system, invariants);
    let fastest = system.fastest_rate(&vec![1.0; system.size()]);
    let mut start = crowded;
    let mut span = FIRST_SPAN / fastest;
    for attempt in 0..MOST_ATTEMPTS {
        // States that nobody leaves put a zero on the diagonal. Every second attempt shifts it.
        let shift = if attempt % 2 == 1 { DIAGONAL_SHIFT } else { 0.0 };
        if let Some(x) = newton(
            system,
            &mut jacobian,
            invariants,
            start.clone(),
            shift * fastest,
            MOST_ITERATIONS,
        ) {
            return Ok(x);
        }
        start = integrate(system, &start, span, COURSE_TOLERANCE, |_| {})?;
        span *= SPAN_GROWTH;
    }
    Err(Failure::NoConvergence(Search::EndemicState))
}

/// The equilibrium that a few steps reach from `start`, if they reach one with infection in it.
pub fn endemic_state_near(
    system: &System,
    invariants: &[Invariant],
    start: Vec<f64>,
) -> Option<Vec<f64>> {
    if start.len() != system.size() {
        return None;
    }
    let mut jacobian = Jacobian::new(system, invariants);
    newton(system, &mut jacobian, invariants, start, 0.0, MOST_ITERATIONS_FROM_NEARBY)
}

/// Repeats x ← x + (`shift`·I − J)⁻¹·f(x) until the steps are small. Close to the answer J hardly
/// changes, so the last step takes the factors of the one before.
fn newton(
    system: &System,
    jacobian: &mut Jacobian,
    invariants: &[Invariant],
    mut x: Vec<f64>,
    shift: f64,
    iterations: usize,
) -> Option<Vec<f64>> {
    let mut step = vec![0.0; x.len()];
    let mut reuses_factors = false;
    for _ in 0..iterations {
        system.careful_derivative(&x, &mut step);
        for invariant in invariants {
            step[invariant.replaces] = invariant.total - invariant.weights.of(&x);
        }
        if !reuses_factors && !jacobian.factor(&x, shift, invariants) {
            return None;
        }
        jacobian.solve(&mut step);
        for (x, step) in x.iter_mut().zip(&mut step) {
            *x = (*x + *step).max(LEAST_SHARE_KEPT * *x);
            *step = step.abs();
        }
        let infected = system.infected_in(&x);
        let infected_step = system.infected_in(&step);
        if !infected_step.is_finite() || infected < INFECTION_FREE {
            return None;
        }
        // Relative to the infected, so that a slide to the infection-free state never converges.
        let tolerance = STEP_TOLERANCE * infected + TRACE_TOLERANCE * infected.min(TRACE_LEVEL);
        let share = if reuses_factors { REUSED_TOLERANCE / STEP_TOLERANCE } else { 1.0 };
        if infected_step < share * tolerance && system.people_in(&step) < share * STEP_TOLERANCE {
            return Some(x);
        }
        reuses_factors =
            !reuses_factors && infected_step < CLOSE * infected && system.people_in(&step) < CLOSE;
    }
    None
}
