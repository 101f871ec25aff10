//! The quick balance between free individuals and complexes, (2.3) and (2.4).

use crate::engine::{Failure, Search, roots};
use nalgebra::{DMatrix, DVector};

#[derive(Debug, Clone)]
pub struct Mixture {
    pub theta: DMatrix<f64>,
    pub density: DVector<f64>,
}

pub struct Balance {
    /// X*.
    pub free: DVector<f64>,
    /// The shares of all individuals who are free and who are in contact, each to full precision.
    pub free_share: f64,
    pub contact_fraction: f64,
}

impl Mixture {
    pub fn total(&self) -> f64 {
        self.density.sum()
    }

    /// The same mix of types at another total density.
    pub fn at_density(&self, total: f64) -> Self {
        let types = self.density.len();
        let shares = if self.total() > 0.0 {
            &self.density / self.total()
        } else {
            DVector::repeat(types, 1.0 / types as f64)
        };
        Self { theta: self.theta.clone(), density: shares * total }
    }

    /// The slope of C(N) at N = 0.
    pub fn mass_action(&self) -> f64 {
        let shares = self.at_density(1.0).density;
        shares.dot(&(&self.theta * &shares))
    }

    /// Solves (2.3) for the share of each type that is free.
    ///
    /// In ln X the solution is the minimum of a convex function. Each round first minimises that
    /// along each type in turn, and then takes a Newton step, cut to a factor of e at most.
    pub fn balance(&self) -> Result<Balance, Failure> {
        const MOST_ROUNDS: usize = 400;
        const TOLERANCE: f64 = 1e-14;
        /// Keeps the Jacobian regular where nearly everyone is in a complex.
        const RIDGE: f64 = 1e-15;

        let Self { theta, density } = self;
        let types = density.len();
        let mut shares = DVector::repeat(types, 1.0);
        for _ in 0..MOST_ROUNDS {
            self.solve_each_type(&mut shares);
            let free = shares.component_mul(density);
            let bound = (theta * &free).component_mul(&shares);
            let residual = (&shares + &bound).map(|sum| 1.0 - sum);
            if residual.amax() < TOLERANCE {
                let free_share = self.share_of_all(free.sum());
                let contact_fraction = self.share_of_all(bound.dot(density));
                return Ok(Balance { free, free_share, contact_fraction });
            }
            let jacobian = DMatrix::from_fn(types, types, |i, j| {
                let diagonal = if i == j { 1.0 - residual[i] + RIDGE } else { 0.0 };
                shares[i] * theta[(i, j)] * free[j] + diagonal
            });
            if let Some(step) = jacobian.lu().solve(&residual) {
                let damped = &step / step.amax().max(1.0);
                shares.component_mul_assign(&damped.map(f64::exp));
            }
        }
        Err(Failure::NoConvergence(Search::Balance))
    }

    /// With the others fixed, one type's equation is a quadratic. For one type that is the answer.
    fn solve_each_type(&self, shares: &mut DVector<f64>) {
        let Self { theta, density } = self;
        for i in 0..density.len() {
            let others = (0..density.len()).filter(|&j| j != i);
            let linear = 1.0 + others.map(|j| theta[(i, j)] * density[j] * shares[j]).sum::<f64>();
            shares[i] =
                2.0 / (linear + (linear * linear + 4.0 * theta[(i, i)] * density[i]).sqrt());
        }
    }

    fn share_of_all(&self, density: f64) -> f64 {
        if self.total() > 0.0 { (density / self.total()).min(1.0) } else { 0.0 }
    }

    /// K*: there are K_ii complexes of like individuals, and 2·K_ij of unlike ones.
    pub fn complexes(&self, balance: &Balance) -> DMatrix<f64> {
        self.theta.component_mul(&(&balance.free * balance.free.transpose())) / 2.0
    }

    /// The total density at which this mix has `fraction` of its individuals in contact, if any.
    pub fn density_for(&self, fraction: f64) -> Result<Option<f64>, Failure> {
        /// The search is in ln N, from just under its least value.
        const MARGIN: f64 = 1e-9;
        const SPAN: f64 = 50.0;
        if self.mass_action() == 0.0 || fraction >= 1.0 {
            return Ok(None);
        }
        if fraction == 0.0 {
            return Ok(Some(0.0));
        }
        // C(N) lies below its tangent at 0, so the answer is above where that reaches the fraction.
        let low = (fraction / self.mass_action()).ln() - MARGIN;
        let high = low + SPAN;
        let excess =
            |log: f64| Ok(self.at_density(log.exp()).balance()?.contact_fraction / fraction - 1.0);
        let at_high = excess(high)?;
        if at_high <= 0.0 {
            return Ok(None);
        }
        Ok(Some(roots::crossing((low, excess(low)?), (high, at_high), excess)?.exp()))
    }
}
