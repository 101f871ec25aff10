//! Fluctuations about a stable state, in the Ornstein-Uhlenbeck limit.
//!
//! The covariance C solves J·C + C·Jᵀ + B = 0, where B sums flux × change × changeᵀ over the events
//! (the linear noise approximation: van Kampen, *Stochastic Processes in Physics and Chemistry*).
//! Only wᵀ·C·w is wanted, so the adjoint equation has a right-hand side of rank one, and the
//! low-rank ADI iteration needs just a few banded solutions (Li and White, *Low rank solution of
//! Lyapunov equations*). From the residual w, a step with shift p is
//!
//! ```text
//! z = (p·I − Jᵀ)⁻¹·w,   variance ← variance + 2p·zᵀ·B·z,   w ← w − 2p·z
//! ```
//!
//! No event changes a conserved count, so those drop out by themselves.

use super::{
    event::Event,
    failure::{Failure, Search},
    jacobian::Jacobian,
    system::System,
};

/// Each shift is this many times smaller than the last.
const SHIFT_RATIO: f64 = 4.0;
const STEPS_PER_SHIFT: usize = 4;
const MOST_SHIFTS: usize = 80;
/// A variance has converged when one shift adds no more than these allow.
const RELATIVE_TOLERANCE: f64 = 1e-9;
const ABSOLUTE_TOLERANCE: f64 = 1e-24;
/// An event whose flux is below this share of its rate constant adds no noise.
const NEGLIGIBLE_FLUX: f64 = 1e-30;
/// A solution is refined once for each this many decades from the shift up to the fastest rate.
const DECADES_PER_REFINEMENT: f64 = 6.0;

/// The variances of some weighted sums of the states at the equilibrium `x`, per unit of
/// population.
///
/// `slowest` is a rate no greater than that of the slowest return to `x` which may matter.
pub fn variances(
    system: &System,
    x: &[f64],
    sums: Vec<Vec<f64>>,
    slowest: f64,
) -> Result<Vec<f64>, Failure> {
    let failure = Failure::NoConvergence(Search::Fluctuations);
    let fluxes: Vec<(&Event, f64)> = system.fluxes(x).collect();
    let mut variances = vec![0.0; sums.len()];
    let adds_no_noise = |&(event, flux): &(&Event, f64)| {
        flux < NEGLIGIBLE_FLUX * event.rate
            || sums.iter().all(|weights| event.change_in(weights) == 0.0)
    };
    if fluxes.iter().all(adds_no_noise) {
        return Ok(variances);
    }

    let mut residuals = sums;
    let mut jacobian = Jacobian::transposed(system);
    let fastest = system.fastest_rate(x);
    let mut shift = fastest;
    for _ in 0..MOST_SHIFTS {
        if !jacobian.factor(x, shift, &[]) {
            return Err(failure);
        }
        let refinements = ((fastest / shift).log10() / DECADES_PER_REFINEMENT) as usize;
        let mut converged = shift < slowest;
        for (residual, variance) in residuals.iter_mut().zip(&mut variances) {
            let before = *variance;
            for _ in 0..STEPS_PER_SHIFT {
                let z = solve_refined(system, x, &mut jacobian, shift, residual, refinements);
                *variance += 2.0 * shift * noise_in(&z, &fluxes);
                for (w, z) in residual.iter_mut().zip(z) {
                    *w -= 2.0 * shift * z;
                }
            }
            converged &= *variance - before <= RELATIVE_TOLERANCE * *variance + ABSOLUTE_TOLERANCE;
        }
        if converged {
            return Ok(variances);
        }
        shift /= SHIFT_RATIO;
    }
    Err(failure)
}

/// Solves (`shift`·I − Jᵀ)·z = w with iterative refinement. Rounding in the factors grows with the
/// span of the rates, while the defect is free of it.
fn solve_refined(
    system: &System,
    x: &[f64],
    factors: &mut Jacobian,
    shift: f64,
    w: &[f64],
    refinements: usize,
) -> Vec<f64> {
    let mut z = w.to_vec();
    factors.solve(&mut z);
    for _ in 0..refinements {
        let mut defect = adjoint(system, x, &z);
        for (i, defect) in defect.iter_mut().enumerate() {
            *defect += w[i] - shift * z[i];
        }
        factors.solve(&mut defect);
        for (z, correction) in z.iter_mut().zip(defect) {
            *z += correction;
        }
    }
    z
}

/// zᵀ·B·z.
fn noise_in(z: &[f64], fluxes: &[(&Event, f64)]) -> f64 {
    fluxes.iter().map(|(event, flux)| flux * event.change_in(z).powi(2)).sum()
}

/// Jᵀ·z, summed event by event so that large rates multiply small differences.
fn adjoint(system: &System, x: &[f64], z: &[f64]) -> Vec<f64> {
    let couplings = system.coupling_values(x);
    let mut out = vec![0.0; x.len()];
    let mut by_coupling = vec![0.0; couplings.len()];
    for event in system.events() {
        let change = event.rate * event.change_in(z);
        if let Some(source) = event.source {
            out[source] += change * event.coupling.map_or(1.0, |c| couplings[c]);
        }
        if let Some(coupling) = event.coupling {
            by_coupling[coupling] += change * event.source.map_or(1.0, |s| x[s]);
        }
    }
    for (coupling, weight) in system.couplings.iter().zip(by_coupling) {
        coupling.gradient(x, |state, slope| out[state] += weight * slope);
    }
    out
}
