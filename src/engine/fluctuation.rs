//! Fluctuations about a stable state, in the Ornstein-Uhlenbeck limit.
//!
//! The covariance C solves J·C + C·Jᵀ + B = 0, where B sums flux × change × changeᵀ over the events. Only wᵀ·C·w is
//! wanted, so the adjoint equation has a right-hand side of rank one, and the low-rank ADI iteration needs just a few
//! banded solutions (Li and White, *Low rank solution of Lyapunov equations*). No event changes a conserved count, so
//! those drop out by themselves.

use super::{Event, Failure, System, jacobian::Jacobian};

/// Each shift is this many times smaller than the last, and is used this many times.
const SHIFT_RATIO: u8 = 4;
const MOST_SHIFTS: usize = 80;

/// The variances of some weighted sums of the states at the equilibrium `x`, per unit of population.
///
/// `slowest` is a rate no greater than that of the slowest return to `x` which may matter.
pub fn variances(
    system: &System,
    x: &[f64],
    mut sums: Vec<Vec<f64>>,
    slowest: f64,
) -> Result<Vec<f64>, Failure> {
    let failure = Failure::NoConvergence("the size of the fluctuations");
    let fluxes: Vec<(&Event, f64)> = system.fluxes(x).collect();
    let mut variances = vec![0.0; sums.len()];
    let is_idle = |(event, flux): &(&Event, f64)| {
        *flux < 1e-30 * event.rate || sums.iter().all(|weights| change_in(weights, event) == 0.0)
    };
    if fluxes.iter().all(is_idle) {
        return Ok(variances);
    }
    let (mut jacobian, fastest) = (Jacobian::transposed(system), system.fastest_rate(x));
    let mut shift = fastest;
    for _ in 0..MOST_SHIFTS {
        if !jacobian.factor(x, shift, &[]) {
            return Err(failure);
        }
        let mut settled = shift < slowest;
        for (remainder, variance) in sums.iter_mut().zip(&mut variances) {
            let before = *variance;
            for _ in 0..SHIFT_RATIO {
                let mut z = remainder.clone();
                jacobian.solve(&mut z);
                // Rounding in the factors grows with the span of the rates; the residual is free of it.
                for _ in 0..((fastest / shift).log10() / 6.0) as usize {
                    let mut residual = adjoint(system, x, &z);
                    (0..z.len()).for_each(|i| residual[i] += remainder[i] - shift * z[i]);
                    jacobian.solve(&mut residual);
                    z.iter_mut().zip(residual).for_each(|(z, correction)| *z += correction);
                }
                *variance += 2.0
                    * shift
                    * fluxes.iter().map(|(e, flux)| flux * change_in(&z, e).powi(2)).sum::<f64>();
                remainder
                    .iter_mut()
                    .zip(z)
                    .for_each(|(remainder, z)| *remainder -= 2.0 * shift * z);
            }
            settled &= *variance - before <= 1e-9 * *variance + 1e-24;
        }
        if settled {
            return Ok(variances);
        }
        shift /= f64::from(SHIFT_RATIO);
    }
    Err(failure)
}

fn change_in(weights: &[f64], event: &Event) -> f64 {
    event.changes().iter().map(|&(state, amount)| amount * weights[state]).sum()
}

/// Jᵀ·z, summed event by event so that large rates multiply small differences.
fn adjoint(system: &System, x: &[f64], z: &[f64]) -> Vec<f64> {
    let couplings = system.coupling_values(x);
    let (mut out, mut by_coupling) = (vec![0.0; x.len()], vec![0.0; couplings.len()]);
    for event in system.events() {
        let change = event.rate * change_in(z, event);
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
