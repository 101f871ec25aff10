//! Whether chance is likely to end an infection that the equations say persists.

use std::f64::consts::TAU;

/// Something that befalls this share of runs is worth saying.
pub const NOTABLE: f64 = 0.05;

/// An endemic infection in a finite population.
pub struct Endemic {
    pub cases: f64,
    /// The probability that one case causes a major outbreak.
    pub takeoff: f64,
    pub growth_rate: f64,
}

impl Endemic {
    /// Near the threshold the number infected is an Ornstein-Uhlenbeck process, which relaxes at
    /// the growth rate. Its mean lies z standard deviations above 0, where z² is the number of
    /// cases that would take off by themselves, and it reaches 0 about z·exp(−z²/2)/√(2π) times in
    /// each relaxation time. Source: Nåsell, *On the quasi-stationary distribution of the
    /// stochastic logistic epidemic*.
    ///
    /// This decides only whether to warn. An ensemble gives the number.
    pub fn may_die_out_within(&self, horizon: f64) -> bool {
        /// The approximation is rough, so the warning comes early.
        const MARGIN: f64 = 5.0;
        /// Closer to 0 than this, a 95% band would reach it.
        const LEAST_Z: f64 = 2.0;
        let z = (self.cases * self.takeoff).sqrt();
        let relaxations = self.growth_rate * horizon;
        let extinctions = relaxations * z * (-z * z / 2.0).exp() / TAU.sqrt();
        z < LEAST_Z || extinctions > NOTABLE / MARGIN
    }
}
