//! The marriage model of section 4, reduced and in full.
//!
//! Type 1 is women and type 2 men; one type serves as both. The married take the place of the
//! infected, so that the "prevalence" of these equations is the share married.

use super::{
    about::{DIVORCE, MARRIAGE, TURNOVER},
    complexes::Mixture,
    meetings::{
        self, COMPLEX_AB as MIXED, COMPLEXES, FREE_A as WOMEN, FREE_B as MEN, add_meetings,
    },
    parameters::Rates,
};
use crate::engine::{Coupling, Failure, System, Unit, Weights, roots};
use crate::models::course::{Dynamics, Equations};
use crate::schema::Period;
use nalgebra::{DMatrix, DVector};
use std::sync::Arc;

pub const REDUCED: Equations = Equations {
    build: |periods, _| Ok(dynamics(periods, Market::reduced)),
    has_sexes: false,
    hold_for: |_| true,
    may_overflow: false,
};
pub const FULL: Equations =
    Equations { build: |periods, _| Ok(dynamics(periods, Market::full)), ..REDUCED };

const UNMARRIED: Unit = Unit::of(1, 0);
const MEETING: Unit = Unit::of(2, 0);
const MARRIED: Unit = Unit::of(2, 2);

/// Everyone starts free and unmarried.
fn dynamics(periods: &[Period], system: fn(&Market) -> System) -> Dynamics {
    let market = |period: &Period| Market::of(&Rates::of(&period.inputs));
    let systems: Vec<System> = periods.iter().map(|period| system(&market(period))).collect();
    let mut start = vec![0.0; systems[0].size()];
    start[WOMEN] = market(&periods[0]).women;
    start[MEN] = market(&periods[0]).men;
    Dynamics { systems, start, size: 1.0 }
}

#[derive(Clone, Copy)]
pub struct Market {
    /// θ₁₁, θ₁₂ and θ₂₂.
    theta: [f64; 3],
    /// Densities, which births hold steady.
    pub women: f64,
    pub men: f64,
    marriage: f64,
    divorce: f64,
    mu: f64,
    epsilon: f64,
}

impl Market {
    pub fn of(rates: &Rates) -> Self {
        let Rates { marriage, divorce, mu, epsilon, .. } = *rates;
        let Mixture { theta, density } = rates.mixture();
        let has_one_type = density.len() == 1;
        let type_of_men = usize::from(!has_one_type);
        let share = if has_one_type { 0.5 } else { 1.0 };
        Self {
            theta: [theta[(0, 0)], theta[(0, type_of_men)], theta[(type_of_men, type_of_men)]],
            women: share * density[0],
            men: share * density[type_of_men],
            marriage,
            divorce,
            mu,
            epsilon,
        }
    }

    /// The density of mixed complexes among so many unmarried women and men: 2·K₁₂.
    pub fn courting(&self, women: f64, men: f64) -> Result<f64, Failure> {
        let theta = DMatrix::from_fn(2, 2, |i, j| self.theta[i + j]);
        let mixed = theta[(WOMEN, MEN)];
        let free = Mixture { theta, density: DVector::from_vec(vec![women, men]) }.balance()?.free;
        Ok(mixed * free[WOMEN] * free[MEN])
    }

    /// The share of people who are married at equilibrium.
    pub fn married_share(&self) -> Result<f64, Failure> {
        let Self { women, men, marriage, divorce, mu, .. } = *self;
        let gain = |couples: f64| {
            let weddings = marriage * self.courting(women - couples, men - couples)?;
            Ok(weddings - (2.0 * mu + divorce) * couples)
        };
        let first_gain = gain(0.0)?;
        if first_gain == 0.0 {
            return Ok(0.0);
        }
        let relative_gain = |couples: f64| Ok(gain(couples)? / first_gain);
        let most = women.min(men);
        let couples = roots::crossing((0.0, 1.0), (most, relative_gain(most)?), relative_gain)?;
        Ok(2.0 * couples / (women + men))
    }

    fn add_turnover_and_divorce(&self, system: &mut System, married: usize) {
        for (free, density) in [(WOMEN, self.women), (MEN, self.men)] {
            system.enter(TURNOVER, self.mu * density, free);
            system.leave(TURNOVER, self.mu, free);
            system.turn(TURNOVER, self.mu, married, free);
        }
        system.turn(DIVORCE, self.divorce, married, WOMEN).adding(1.0, MEN);
    }

    fn reduced(&self) -> System {
        const COUPLES: usize = 2;
        let market = *self;
        let mut system = System::new([UNMARRIED, UNMARRIED, MARRIED], COUPLES + 1);
        // A balance that fails makes the step fail, and so is reported.
        let courting = Arc::new(move |women, men| market.courting(women, men).unwrap_or(f64::NAN));
        let mixing = Coupling::Mixing(Weights::total([WOMEN]), Weights::total([MEN]), courting);
        let courting = system.couple(mixing);
        system
            .enter(MARRIAGE, self.marriage, COUPLES)
            .times(courting)
            .adding(-1.0, WOMEN)
            .adding(-1.0, MEN);
        self.add_turnover_and_divorce(&mut system, COUPLES);
        system
    }

    fn full(&self) -> System {
        const COUPLES: usize = meetings::STATES;
        let states = [UNMARRIED, UNMARRIED, MEETING, MEETING, MEETING, MARRIED];
        let mut system = System::new(states, COUPLES + 1);
        add_meetings(&mut system, self.theta.map(|theta| theta / self.epsilon), self.epsilon);
        for (complex, members) in COMPLEXES {
            for survivor in members {
                system.turn(TURNOVER, self.mu, complex, survivor);
            }
        }
        system.turn(MARRIAGE, self.marriage, MIXED, COUPLES);
        self.add_turnover_and_divorce(&mut system, COUPLES);
        system
    }
}
