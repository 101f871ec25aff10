//! How far data lie from a model's values: the binomial or Poisson deviance.
//!
//! Source: McCullagh and Nelder, *Generalized Linear Models*, on deviance residuals and dispersion.

use crate::data::{Data, Kind, Observation};
use statrs::distribution::{ContinuousCDF, StudentsT};

/// Half the width of a 95% interval, in standard errors.
pub const Z: f64 = 1.959_964;
/// A model's value stays this far from the ends at which the deviance is infinite.
const LEAST_VALUE: f64 = 1e-30;

pub struct Likelihood<'a> {
    data: &'a Data,
    /// Each row's weight n.
    pub sizes: Vec<f64>,
    pub has_sizes: bool,
    /// The rows that took the median of the others' weights.
    pub filled_in: Vec<u32>,
}

/// The variance of one person's outcome.
fn variance(kind: Kind, mean: f64) -> f64 {
    if kind == Kind::Prevalence { mean * (1.0 - mean) } else { mean }
}

/// The row's size, or that which gives an interval as wide as its own.
fn own_size(kind: Kind, row: &Observation) -> Option<f64> {
    let by_interval =
        |(low, high): (f64, f64)| variance(kind, row.value) * (2.0 * Z / (high - low)).powi(2);
    row.size.or(row.interval.map(by_interval)).filter(|size| size.is_normal())
}

impl<'a> Likelihood<'a> {
    pub fn of(data: &'a Data) -> Self {
        let own = || data.rows.iter().map(|row| own_size(data.kind, row));
        let mut known: Vec<f64> = own().flatten().collect();
        known.sort_by(f64::total_cmp);
        let has_sizes = !known.is_empty();
        let median = if has_sizes {
            known[(known.len() - 1) / 2].midpoint(known[known.len() / 2])
        } else {
            1.0
        };
        let lacking = data.rows.iter().zip(own()).filter(|(_, size)| has_sizes && size.is_none());
        let filled_in = lacking.map(|(row, _)| row.row).collect();
        Self {
            data,
            sizes: own().map(|size| size.unwrap_or(median)).collect(),
            has_sizes,
            filled_in,
        }
    }

    /// Each row's size, observed value and expected value.
    fn rows(&self, expected: &[f64]) -> impl Iterator<Item = (f64, f64, f64)> {
        let most =
            if self.data.kind == Kind::Prevalence { 1.0 - f64::EPSILON } else { f64::INFINITY };
        let rows = self.sizes.iter().zip(&self.data.rows).zip(expected);
        rows.map(move |((&n, row), &p)| (n, row.value, p.clamp(LEAST_VALUE, most)))
    }

    /// Their squares add up to the deviance.
    pub fn residuals(&self, expected: &[f64]) -> Vec<f64> {
        // y·ln(y/p) − (y − p), which is never negative.
        let divergence = |y: f64, p: f64| if y > 0.0 { y * libm::log(y / p) - (y - p) } else { p };
        let residual = |(n, y, p): (f64, f64, f64)| {
            let of_the_rest =
                if self.data.kind == Kind::Prevalence { divergence(1.0 - y, 1.0 - p) } else { 0.0 };
            (2.0 * n * (divergence(y, p) + of_the_rest)).max(0.0).sqrt().copysign(y - p)
        };
        self.rows(expected).map(residual).collect()
    }

    pub fn deviance(&self, expected: &[f64]) -> f64 {
        self.residuals(expected).iter().map(|residual| residual * residual).sum()
    }

    /// φ: Pearson's statistic over the degrees of freedom, or 1 if there are none.
    pub fn dispersion(&self, expected: &[f64], freedom: usize) -> f64 {
        let squares =
            self.rows(expected).map(|(n, y, p)| n * (y - p).powi(2) / variance(self.data.kind, p));
        if freedom > 0 { squares.sum::<f64>() / freedom as f64 } else { 1.0 }
    }

    /// How far the deviance rises at the ends of a 95% interval, if there is any interval.
    pub fn rise(&self, dispersion: f64, freedom: usize) -> Option<f64> {
        // An exact fit must not give intervals that are finer than the equations' own accuracy.
        const LEAST_DISPERSION: f64 = 1e-9;
        if self.has_sizes {
            return Some(Z * Z * dispersion.max(1.0));
        }
        // The 95% point of F(1, ν) is the square of the 97.5% point of t(ν).
        let t = StudentsT::new(0.0, 1.0, freedom as f64).ok()?.inverse_cdf(0.975);
        Some(t * t * dispersion.max(LEAST_DISPERSION))
    }

    /// A row's own interval, or else Wilson's score interval from its size.
    pub fn interval(kind: Kind, row: &Observation) -> Option<(f64, f64)> {
        row.interval.or_else(|| {
            let shrinkage = Z * Z / row.size?;
            let scale = if kind == Kind::Prevalence { 1.0 + shrinkage } else { 1.0 };
            let centre = row.value + shrinkage / 2.0;
            let reach = (shrinkage * (variance(kind, row.value) + shrinkage / 4.0)).sqrt();
            Some((((centre - reach) / scale).max(0.0), (centre + reach) / scale))
        })
    }
}
