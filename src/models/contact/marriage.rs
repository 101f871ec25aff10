//! The marriage model of section 4, reduced and in full. Type 1 is women and type 2 men; one type serves as both.

use super::{
    about::process::*,
    complexes::Mixture,
    epidemic::{MEMBERS, add_complexes},
};
use crate::engine::{Coupling, Failure, System, Weights, roots};
use crate::models::Course;
use crate::schema::Inputs;
use nalgebra::{DMatrix, DVector};
use std::sync::Arc;

#[derive(Clone, Copy)]
pub struct Market {
    /// θ₁₁, θ₁₂ and θ₂₂.
    theta: [f64; 3],
    /// Densities of women and men, which births hold steady.
    pub people: [f64; 2],
    marriage: f64,
    divorce: f64,
    mu: f64,
    epsilon: f64,
}

impl Market {
    pub fn of(inputs: &Inputs) -> Self {
        let Mixture { theta, density } = Mixture::of(inputs);
        let men = 1.min(density.len() - 1);
        let people = if men == 0 { [density[0] / 2.0; 2] } else { [density[0], density[1]] };
        let [marriage, divorce, mu, epsilon] =
            ["marriage", "divorce", "mu", "epsilon"].map(|key| inputs.number(key));
        Self {
            theta: MEMBERS.map(|(a, b)| theta[(a * men, b * men)]),
            people,
            marriage,
            divorce,
            mu,
            epsilon,
        }
    }

    /// The density of mixed complexes among so many unmarried women and men: 2·K₁₂.
    pub fn courting(&self, women: f64, men: f64) -> Result<f64, Failure> {
        let theta = DMatrix::from_fn(2, 2, |i, j| self.theta[i + j]);
        let free = Mixture { theta, density: DVector::from_vec(vec![women, men]) }.balance()?.free;
        Ok(self.theta[1] * free[0] * free[1])
    }

    /// The share of people who are married at equilibrium.
    pub fn married_share(&self) -> Result<f64, Failure> {
        let [women, men] = self.people;
        let gain = |couples: f64| {
            Ok(self.marriage * self.courting(women - couples, men - couples)?
                - (2.0 * self.mu + self.divorce) * couples)
        };
        let (most, first) = (women.min(men), gain(0.0)?);
        if first == 0.0 {
            return Ok(0.0);
        }
        Ok(2.0
            * roots::crossing((0.0, 1.0), (most, gain(most)? / first), |couples| {
                Ok(gain(couples)? / first)
            })?
            / (women + men))
    }

    /// The unmarried are states 0 and 1, and married couples the last state.
    fn course(&self, mut system: System) -> Course {
        let married = system.size() - 1;
        for sex in [0, 1] {
            system.enter(TURNOVER, self.mu * self.people[sex], sex);
            system.leave(TURNOVER, self.mu, sex);
            system.turn(TURNOVER, self.mu, married, sex);
        }
        system.turn(DIVORCE, self.divorce, married, 0).adding(1.0, 1);
        let mut start = self.people.to_vec();
        start.resize(system.size(), 0.0);
        Course { system, start, size: 1.0 }
    }

    /// Here and in `full`, the married take the place of the infected, so that "prevalence" is their share.
    pub fn reduced(&self) -> Course {
        let (market, mut system) = (*self, System::new([(1.0, 0.0), (1.0, 0.0), (2.0, 2.0)], 3));
        // A balance that fails makes the step fail, and so is reported.
        let courting = Arc::new(move |women, men| market.courting(women, men).unwrap_or(f64::NAN));
        let courting =
            system.couple(Coupling::Mixing(Weights::total([0]), Weights::total([1]), courting));
        system.enter(MARRIAGE, self.marriage, 2).times(courting).adding(-1.0, 0).adding(-1.0, 1);
        self.course(system)
    }

    pub fn full(&self) -> Course {
        let mut system = System::new(
            [(1.0, 0.0), (1.0, 0.0), (2.0, 0.0), (2.0, 0.0), (2.0, 0.0), (2.0, 2.0)],
            6,
        );
        add_complexes(&mut system, self.theta.map(|theta| theta / self.epsilon), self.epsilon);
        for (complex, (a, b)) in (2..).zip(MEMBERS) {
            system.turn(TURNOVER, self.mu, complex, a);
            system.turn(TURNOVER, self.mu, complex, b);
        }
        system.turn(MARRIAGE, self.marriage, 3, 5);
        self.course(system)
    }
}
