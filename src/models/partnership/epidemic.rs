//! The solvers' results for one set of rates.

use super::{
    equations::Equations, generations::follow_people, network::Network, parameters::Rates,
};
use crate::engine::{self, Branching, Failure};
use crate::models::{Nearby, common::Once};
use crate::schema::Sex;
use std::cell::OnceCell;

/// The error allowed for leaving out large stars, in most numbers, in those that a search or a time course gives,
/// and in drawn curves. Near the threshold, small results need the first.
pub const EXACT: f64 = 2e-9;
pub const SEARCHED: f64 = 5e-7;
pub const DRAWN: f64 = 2e-3;
/// No equations hold larger stars than these.
pub const LARGEST: usize = 20;

/// One population and its infection.
pub struct Epidemic {
    rates: Rates,
    error: f64,
    network: Network,
    pub equations: Equations,
    pub units: Branching,
    grows: OnceCell<bool>,
    r0: Once<Rooted>,
    growth: Once<Rooted>,
    endemic: Once<Option<Vec<f64>>>,
    survival: Once<Vec<f64>>,
}

#[derive(Clone, Copy)]
pub struct Spread {
    pub infected_sd: f64,
    /// The range that holds the share infected 95% of the time.
    pub band: (f64, f64),
}

/// A dominant eigenvalue, and whether it owes something to stars that were left out.
#[derive(Clone, Copy)]
struct Rooted {
    value: f64,
    unsettled: bool,
}

impl Epidemic {
    pub fn new(rates: Rates, error: f64) -> Self {
        let network = Network::of(&rates);
        Self::up_to(network.cut_off(error).min(LARGEST), rates, error, network)
    }

    fn up_to(largest: usize, rates: Rates, error: f64, network: Network) -> Self {
        let equations = Equations::new(&rates, largest);
        let units = Branching::of(&equations.system, &equations.scattered(0.0));
        let (grows, r0, growth, endemic, survival) = Default::default();
        Self { rates, error, network, equations, units, grows, r0, growth, endemic, survival }
    }

    /// Below the threshold, the last cases may linger in the largest stars, however rare those are. Single people
    /// are then eigenvector next to nothing to the infection, and `again` redoes the sum with more sizes.
    fn rooted(
        &self,
        value: f64,
        worth_of_singles: f64,
        again: fn(&Self) -> Result<Rooted, Failure>,
    ) -> Result<Rooted, Failure> {
        let largest = self.equations.lattice.largest;
        let unsettled = self.network.neglected(largest) > self.error.max(3e-6) * worth_of_singles
            && !self.grows();
        if unsettled && largest < LARGEST && self.error == EXACT {
            let largest = self.rates.max_partners.unwrap_or(LARGEST);
            return again(&Self::up_to(largest, self.rates, self.error, self.network.clone()));
        }
        Ok(Rooted { value, unsettled })
    }

    fn rooted_r0(&self) -> Result<Rooted, Failure> {
        let work = || {
            let people = follow_people(&self.equations, &self.units);
            let found = people.process.reproduction_number()?;
            let singles = if found.value == 0.0 {
                1.0
            } else {
                people.singles.iter().map(|&node| found.eigenvector[node]).sum()
            };
            self.rooted(found.value, singles, Self::rooted_r0)
        };
        self.r0.get(work).copied()
    }

    fn rooted_growth(&self) -> Result<Rooted, Failure> {
        let work = || {
            let found = self.units.growth_rate()?;
            let singles = Sex::BOTH
                .iter()
                .map(|&sex| found.eigenvector[self.equations.infected_single(sex)])
                .sum();
            self.rooted(found.value, singles, Self::rooted_growth)
        };
        self.growth.get(work).copied()
    }

    pub fn r0(&self) -> Result<f64, Failure> {
        Ok(self.rooted_r0()?.value)
    }

    pub fn growth_rate(&self) -> Result<f64, Failure> {
        Ok(self.rooted_growth()?.value)
    }

    /// Whether some infected people never recover or leave.
    fn is_lifelong(&self) -> bool {
        self.rates.gamma.men.min(self.rates.gamma.women) + self.rates.mu == 0.0
    }

    /// Between −1 and 1, smooth, and positive just where R₀ exceeds 1. It costs much less than R₀.
    pub fn excess(&self) -> Result<f64, Failure> {
        if self.is_lifelong() {
            return Ok(1.0 - 2.0 / (1.0 + self.r0()?));
        }
        let growth = self.units.growth_rate()?.value;
        Ok(growth / (growth.abs() + self.rates.gamma.mean() + self.rates.mu))
    }

    /// Whether R₀ exceeds 1. The units tell quickly, unless some never end: their growth rate is then 0 at the least.
    pub fn grows(&self) -> bool {
        *self.grows.get_or_init(|| match self.is_lifelong() {
            true => follow_people(&self.equations, &self.units).process.is_supercritical(),
            false => self.units.is_supercritical(),
        })
    }

    /// Whether R₀ or the growth rate would change if still larger stars were counted.
    pub fn is_unsettled(&self) -> bool {
        [self.rooted_r0(), self.rooted_growth()].iter().flatten().any(|found| found.unsettled)
    }

    /// `None` at or below the threshold.
    pub fn endemic(&self, nearby: &Nearby) -> Result<Option<&[f64]>, Failure> {
        let work = || {
            let (equations, everyone) = (&self.equations, self.equations.scattered(1.0));
            if !self.grows() {
                return Ok(None);
            } else if self.rates.gamma.mean() + self.rates.mu == 0.0 {
                return Ok(Some(everyone));
            }
            let x = engine::endemic_state(
                &equations.system,
                &equations.invariants(),
                everyone,
                nearby.take(),
            )?;
            nearby.set(Some(x.clone()));
            // Exactly at the threshold, what is left is rounding.
            Ok(Some(x).filter(|x| equations.system.prevalence(x) > 1e-11))
        };
        Ok(self.endemic.get(work)?.as_deref())
    }

    pub fn prevalence(&self, nearby: &Nearby) -> Result<f64, Failure> {
        Ok(self.endemic(nearby)?.map_or(0.0, |x| self.equations.system.prevalence(x)))
    }

    pub fn prevalence_among(&self, sex: Sex, nearby: &Nearby) -> Result<f64, Failure> {
        let share = |x: &[f64]| {
            2.0 * x
                .iter()
                .zip(self.equations.infected(sex))
                .map(|(x, count)| x * count as f64)
                .sum::<f64>()
        };
        Ok(self.endemic(nearby)?.map_or(0.0, share).min(1.0))
    }

    /// How far a `population` wanders about the endemic level, where there is one.
    pub fn spread(&self, population: f64, nearby: &Nearby) -> Result<Option<Spread>, Failure> {
        let Some(x) = self.endemic(nearby)? else { return Ok(None) };
        let Rates { sigma, mu, gamma, .. } = self.rates;
        let rates = [self.growth_rate()?, sigma + mu, gamma.men + mu, gamma.women + mu];
        let slowest = rates.into_iter().filter(|&rate| rate > 0.0).fold(f64::INFINITY, f64::min);
        let system = &self.equations.system;
        let (level, mut sums) = (system.prevalence(x), vec![system.infected.clone()]);
        // With turnover the population wanders too, which moves the count but not the share.
        if mu > 0.0 {
            sums.push(
                system
                    .infected
                    .iter()
                    .zip(&system.people)
                    .map(|(infected, all)| infected - level * all)
                    .collect(),
            );
        }
        let variances = engine::variances(system, x, sums, slowest)?;
        let reach = 1.96 * (variances[variances.len() - 1] / population).sqrt();
        let band = ((level - reach).max(0.0), (level + reach).min(1.0));
        Ok(Some(Spread { infected_sd: (population * variances[0]).sqrt(), band }))
    }

    pub fn survival(&self, sex: Sex) -> Result<f64, Failure> {
        if !self.grows() && self.growth_rate()? < 0.0 {
            return Ok(0.0);
        }
        let chance =
            self.survival.get(|| self.units.survival())?[self.equations.infected_single(sex)];
        Ok(if chance < 1e-10 { 0.0 } else { chance })
    }

    /// Unlike survival, this is 0 where people stay infected for ever but start no epidemic.
    pub fn takeoff(&self, sex: Sex) -> Result<f64, Failure> {
        if self.grows() { self.survival(sex) } else { Ok(0.0) }
    }
}
