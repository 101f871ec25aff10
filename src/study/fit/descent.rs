//! Least squares on the deviance residuals, by the method of Levenberg and Marquardt as in MINPACK.

use super::{
    free::Scale,
    problem::{Objective, Point},
};
use crate::stochastic::draw::generator;
use levenberg_marquardt::{LeastSquaresProblem, LevenbergMarquardt};
use nalgebra::{DMatrix, DVector, Dyn, Owned};
use rand::RngExt;

/// Of the forward differences. It is far above the noise that the time course's steps make.
const STEP: f64 = 2e-4;
/// A residual where the equations cannot be followed, which turns the search back.
const FAILED: f64 = 1e30;

/// One more residual, by which a profile holds something near a value.
pub type Constraint<'a> = &'a dyn Fn(&[f64]) -> f64;

struct Squares<'a> {
    objective: &'a Objective<'a>,
    constraint: Option<Constraint<'a>>,
    /// The parameters are offsets from here, so that the first step has a known length.
    origin: DVector<f64>,
    offset: DVector<f64>,
    residuals: DVector<f64>,
}

impl Squares<'_> {
    /// Past the end of its range a number stays at that end, and a residual of its own draws it
    /// back.
    fn residuals_at(&self, at: &DVector<f64>) -> DVector<f64> {
        let at = at.as_slice();
        let rows = self.objective.rows.whom.len();
        let mut residuals = self.objective.residuals(at).unwrap_or_else(|| vec![FAILED; rows]);
        residuals.extend(
            at.iter()
                .zip(&self.objective.scales)
                .map(|(u, scale)| u - u.clamp(scale.low, scale.high)),
        );
        residuals.extend(self.constraint.map(|constraint| constraint(at)));
        DVector::from_vec(residuals)
            .map(|residual| if residual.is_finite() { residual } else { FAILED })
    }
}

impl LeastSquaresProblem<f64, Dyn, Dyn> for Squares<'_> {
    type ResidualStorage = Owned<f64, Dyn>;
    type JacobianStorage = Owned<f64, Dyn, Dyn>;
    type ParameterStorage = Owned<f64, Dyn>;

    fn set_params(&mut self, offset: &DVector<f64>) {
        self.offset.copy_from(offset);
        self.residuals = self.residuals_at(&(&self.origin + offset));
    }

    fn params(&self) -> DVector<f64> {
        self.offset.clone()
    }

    fn residuals(&self) -> Option<DVector<f64>> {
        Some(self.residuals.clone())
    }

    fn jacobian(&self) -> Option<DMatrix<f64>> {
        let mut jacobian = DMatrix::zeros(self.residuals.len(), self.offset.len());
        for (place, scale) in self.objective.scales.iter().enumerate() {
            let mut at = &self.origin + &self.offset;
            // At the top of its range, a step up would show nothing.
            let step =
                if (scale.high - STEP..=scale.high).contains(&at[place]) { -STEP } else { STEP };
            at[place] += step;
            jacobian.set_column(place, &((self.residuals_at(&at) - &self.residuals) / step));
        }
        Some(jacobian)
    }
}

impl<'a> Objective<'a> {
    fn squares(&'a self, start: &[f64], constraint: Option<Constraint<'a>>) -> Squares<'a> {
        let offset = DVector::zeros(start.len());
        let origin = DVector::from_column_slice(start);
        let mut squares = Squares {
            objective: self,
            constraint,
            origin,
            offset: offset.clone(),
            residuals: DVector::zeros(0),
        };
        squares.set_params(&offset);
        squares
    }

    /// The nearest minimum, to a relative `tolerance` in the sum of squares.
    pub fn descend(
        &'a self,
        start: &[f64],
        constraint: Option<Constraint<'a>>,
        tolerance: f64,
    ) -> Point {
        const ROUNDS_PER_NUMBER: usize = 15;
        const LEAST_STEP: f64 = 1e-7;
        let method = LevenbergMarquardt::new().with_scale_diag(false).with_stepbound(1.0);
        let method =
            method.with_patience(ROUNDS_PER_NUMBER).with_ftol(tolerance).with_xtol(LEAST_STEP);
        let (found, _) = method.minimize(self.squares(start, constraint));
        let of_data = &found.residuals.as_slice()[..self.rows.whom.len()];
        let at = &found.origin + &found.offset;
        let at =
            at.iter().zip(&self.scales).map(|(u, scale)| u.clamp(scale.low, scale.high)).collect();
        let deviance = if of_data.contains(&FAILED) {
            f64::INFINITY
        } else {
            of_data.iter().map(|r| r * r).sum()
        };
        Point { at, deviance }
    }

    /// The slopes of the rows' residuals.
    pub fn slopes(&'a self, at: &[f64]) -> DMatrix<f64> {
        self.squares(at, None)
            .jacobian()
            .unwrap_or_default()
            .rows(0, self.rows.whom.len())
            .into_owned()
    }

    /// Start 0 is the sliders' position. Each other is the best of a few random points about it.
    pub fn start(&self, number: u64) -> Vec<f64> {
        const DRAWS: usize = 8;
        /// A factor of about 20 each way.
        const REACH: f64 = 3.0;
        /// A value at an end of its range, such as 0, is taken to where it has some effect: to the
        /// middle if it has a top, and else so far in.
        const INSET: f64 = 8.0;
        let inset = |(u, scale): (f64, &Scale)| match scale.top {
            _ if u > scale.low && u < scale.high => u,
            Some(_) => 0.0,
            None => u.clamp(scale.low + INSET, scale.high - INSET),
        };
        let centre: Vec<f64> = self.present().into_iter().zip(&self.scales).map(inset).collect();
        if number == 0 {
            return centre;
        }
        let mut random = generator(0, number);
        let mut draw = |_| {
            self.point(
                &centre.iter().map(|u| u + random.random_range(-REACH..REACH)).collect::<Vec<_>>(),
            )
        };
        (0..DRAWS)
            .map(&mut draw)
            .min_by(|a, b| a.deviance.total_cmp(&b.deviance))
            .map_or(centre.clone(), |best| best.at)
    }
}
