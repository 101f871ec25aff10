//! The quick balance between free individuals and complexes, (2.3) and (2.4).

use crate::engine::{Failure, roots};
use crate::schema::{Inputs, words};
use nalgebra::{DMatrix, DVector};

pub fn check(inputs: &Inputs) -> Result<(), (&'static str, String)> {
    let Mixture { theta, density } = Mixture::of(inputs);
    let types = theta.nrows();
    if density.len() != types {
        let given = if inputs.entries("theta").is_empty() { "activity" } else { "theta" };
        return Err((
            "density",
            format!(
                "needs one number for each type: {given} has {types}, and density has {}",
                density.len()
            ),
        ));
    }
    match (0..types)
        .flat_map(|i| (0..i).map(move |j| (j, i)))
        .find(|&(i, j)| theta[(i, j)] != theta[(j, i)])
    {
        Some((i, j)) => {
            let entry = |i: usize, j: usize| {
                format!("row {}, column {} is {}", i + 1, j + 1, words::exact(theta[(i, j)]))
            };
            Err(("theta", format!("must be symmetric, but {} and {}", entry(i, j), entry(j, i))))
        }
        None => Ok(()),
    }
}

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
    pub fn of(inputs: &Inputs) -> Self {
        let (entries, activity) =
            (inputs.entries("theta"), DVector::from_column_slice(inputs.entries("activity")));
        let types = entries.len().isqrt();
        let theta = if types == 0 {
            &activity * activity.transpose()
        } else {
            DMatrix::from_row_slice(types, types, entries)
        };
        Self { theta, density: DVector::from_column_slice(inputs.entries("density")) }
    }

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

    /// Solves (2.3). In ln X it is the minimum of a convex function, which damped Newton steps find.
    pub fn balance(&self) -> Result<Balance, Failure> {
        let (types, theta, density) = (self.density.len(), &self.theta, &self.density);
        let mut shares = DVector::repeat(types, 1.0);
        for _ in 0..400 {
            // Each type's own quadratic first: that is always downhill, and solves one type outright.
            for i in 0..types {
                let others = 1.0
                    + (0..types)
                        .filter(|&j| j != i)
                        .map(|j| theta[(i, j)] * density[j] * shares[j])
                        .sum::<f64>();
                shares[i] =
                    2.0 / (others + (others * others + 4.0 * theta[(i, i)] * density[i]).sqrt());
            }
            let free = shares.component_mul(density);
            let bound = (theta * &free).component_mul(&shares);
            let residual = (&shares + &bound).map(|sum| 1.0 - sum);
            if residual.amax() < 1e-14 {
                let share = |part: f64| {
                    if self.total() > 0.0 { (part / self.total()).min(1.0) } else { 0.0 }
                };
                return Ok(Balance {
                    free_share: share(free.sum()),
                    contact_fraction: share(bound.dot(density)),
                    free,
                });
            }
            let slope = |i, j| {
                shares[i] * theta[(i, j)] * free[j]
                    + f64::from(i == j) * (1.0 - residual[i] + 1e-15)
            };
            if let Some(step) = DMatrix::from_fn(types, types, slope).lu().solve(&residual) {
                shares.component_mul_assign(&(&step / step.amax().max(1.0)).map(f64::exp));
            }
        }
        Err(Failure::NoConvergence("the balance of free individuals and complexes"))
    }

    /// K*: there are K_ii complexes of like individuals, and 2·K_ij of unlike ones.
    pub fn complexes(&self, balance: &Balance) -> DMatrix<f64> {
        self.theta.component_mul(&(&balance.free * balance.free.transpose())) / 2.0
    }

    /// The total density at which this mix has `fraction` of its individuals in contact, if any has.
    pub fn density_for(&self, fraction: f64) -> Result<Option<f64>, Failure> {
        if self.mass_action() == 0.0 || fraction >= 1.0 {
            return Ok(None);
        } else if fraction == 0.0 {
            return Ok(Some(0.0));
        }
        // C(N) lies below its tangent at 0, so the answer is above where that reaches the fraction.
        let least = (fraction / self.mass_action()).ln() - 1e-9;
        let excess =
            |log: f64| Ok(self.at_density(log.exp()).balance()?.contact_fraction / fraction - 1.0);
        let (low, high) = ((least, excess(least)?), (least + 50.0, excess(least + 50.0)?));
        (high.1 > 0.0).then(|| roots::crossing(low, high, excess).map(f64::exp)).transpose()
    }
}
