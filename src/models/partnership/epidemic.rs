//! The solvers' results for one set of rates.

use super::{
    equations::Equations, generations::follow_people, network::Network, parameters::Rates,
};
use crate::engine::{self, Branching, Failure};
use crate::models::{common::Once, nearby::Nearby};
use crate::schema::Sex;
use std::{
    cell::{OnceCell, RefCell},
    rc::Rc,
};

/// The error allowed for leaving out large stars: in most numbers, in those that a search gives,
/// and in drawn curves. Near the threshold, small results need the first.
pub const EXACT: f64 = 2e-9;
pub const SEARCHED: f64 = 5e-7;
pub const DRAWN: f64 = 2e-3;
/// No equations hold larger stars than these.
pub const LARGEST: usize = 20;

/// A prevalence or a probability below these is what rounding leaves of 0 at the threshold.
const LEAST_PREVALENCE: f64 = 1e-11;
const LEAST_SURVIVAL: f64 = 1e-10;
/// The standard deviations on either side of the mean that hold 95% of a normal law.
const BAND_DEVIATIONS: f64 = 1.96;

/// One population and its infection.
pub struct Epidemic {
    rates: Rates,
    error: f64,
    network: Network,
    pub equations: Equations,
    units: OnceCell<Branching>,
    grows: OnceCell<bool>,
    r0: Once<Eigenvalue>,
    growth: Once<Eigenvalue>,
    endemic: Once<Option<Vec<f64>>>,
    survival: Once<Vec<f64>>,
}

#[derive(Clone, Copy)]
pub struct Fluctuation {
    pub infected_sd: f64,
    /// The range that holds the share infected 95% of the time.
    pub low: f64,
    pub high: f64,
}

#[derive(Clone, Copy)]
struct Eigenvalue {
    value: f64,
    /// Whether it would change if still larger stars were counted.
    depends_on_cut_off: bool,
}

impl Epidemic {
    pub fn new(rates: Rates, error: f64) -> Self {
        let network = rates.network();
        Self::up_to(network.cut_off(error).min(LARGEST), rates, error, network)
    }

    /// The exact one. Results, warnings and charts all ask for it, so the last is kept.
    pub fn shared(rates: Rates) -> Rc<Self> {
        thread_local! {
            static LAST: RefCell<Option<Rc<Epidemic>>> = const { RefCell::new(None) };
        }
        LAST.with_borrow_mut(|last| {
            last.take_if(|epidemic| epidemic.rates != rates);
            last.get_or_insert_with(|| Rc::new(Self::new(rates, EXACT))).clone()
        })
    }

    /// With stars of up to `largest` women, whatever error that makes.
    pub fn cut_off_at(largest: usize, rates: Rates) -> Self {
        Self::up_to(largest, rates, DRAWN, rates.network())
    }

    fn up_to(largest: usize, rates: Rates, error: f64, network: Network) -> Self {
        let equations = Equations::new(&rates, largest);
        Self {
            rates,
            error,
            network,
            equations,
            units: OnceCell::new(),
            grows: OnceCell::new(),
            r0: Once::default(),
            growth: Once::default(),
            endemic: Once::default(),
            survival: Once::default(),
        }
    }

    /// The stars and single women that hold an infection, while it is rare.
    pub fn units(&self) -> &Branching {
        self.units
            .get_or_init(|| Branching::of(&self.equations.system, &self.equations.scattered(0.0)))
    }

    /// Below the threshold, the last cases may linger in the largest stars, however rare those are.
    /// Single people then have next to no weight in the eigenvector, and `again` redoes the sum
    /// with more sizes.
    fn checked(
        &self,
        value: f64,
        weight_of_singles: f64,
        again: fn(&Self) -> Result<Eigenvalue, Failure>,
    ) -> Result<Eigenvalue, Failure> {
        const LEAST_NOTICED_ERROR: f64 = 3e-6;
        let largest = self.equations.lattice.largest;
        let allowed = self.error.max(LEAST_NOTICED_ERROR) * weight_of_singles;
        let depends_on_cut_off = self.network.neglected(largest) > allowed && !self.grows();
        if depends_on_cut_off && largest < LARGEST && self.error == EXACT {
            let largest = self.rates.max_partners.unwrap_or(LARGEST);
            return again(&Self::up_to(largest, self.rates, self.error, self.network.clone()));
        }
        Ok(Eigenvalue { value, depends_on_cut_off })
    }

    fn checked_r0(&self) -> Result<Eigenvalue, Failure> {
        let work = || {
            let people = follow_people(&self.equations, self.units());
            let found = people.process.reproduction_number()?;
            let singles = people.singles.iter().map(|&node| found.eigenvector[node]).sum();
            let weight_of_singles = if found.value == 0.0 { 1.0 } else { singles };
            self.checked(found.value, weight_of_singles, Self::checked_r0)
        };
        self.r0.get(work).copied()
    }

    fn checked_growth(&self) -> Result<Eigenvalue, Failure> {
        let work = || {
            let found = self.units().growth_rate()?;
            let singles =
                Sex::BOTH.map(|sex| found.eigenvector[self.equations.infected_single(sex)]);
            self.checked(found.value, singles.iter().sum(), Self::checked_growth)
        };
        self.growth.get(work).copied()
    }

    pub fn r0(&self) -> Result<f64, Failure> {
        Ok(self.checked_r0()?.value)
    }

    pub fn growth_rate(&self) -> Result<f64, Failure> {
        Ok(self.checked_growth()?.value)
    }

    /// Whether R₀ or the growth rate would change if still larger stars were counted.
    pub fn depends_on_cut_off(&self) -> bool {
        let both = [self.checked_r0(), self.checked_growth()];
        both.iter().flatten().any(|found| found.depends_on_cut_off)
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
        let growth = self.units().growth_rate()?.value;
        Ok(growth / (growth.abs() + self.rates.gamma.mean() + self.rates.mu))
    }

    /// Whether R₀ exceeds 1. The units tell quickly, unless some never end: their growth rate is
    /// then 0 at the least.
    pub fn grows(&self) -> bool {
        *self.grows.get_or_init(|| {
            if self.is_lifelong() {
                follow_people(&self.equations, self.units()).process.is_supercritical()
            } else {
                self.units().is_supercritical()
            }
        })
    }

    /// The endemic state, where a neighbouring one leads to much infection. Small stars are then
    /// enough to confirm that R₀ exceeds 1, which costs as much as the search itself with large
    /// ones.
    fn well_established(&self, nearby: &Nearby) -> Option<Vec<f64>> {
        const MUCH: f64 = 0.02;
        const SMALL_STARS: usize = 5;
        let system = &self.equations.system;
        let has_much = |x: &Vec<f64>| x.len() == system.size() && system.prevalence(x) > MUCH;
        let has_large_stars = self.equations.lattice.largest > SMALL_STARS;
        let start =
            nearby.guess().filter(|x| has_large_stars && !self.is_lifelong() && has_much(x))?;
        let x = engine::endemic_state_near(system, &self.equations.invariants(), start)?;
        (has_much(&x) && Self::cut_off_at(SMALL_STARS, self.rates).grows()).then_some(x)
    }

    /// `None` at or below the threshold.
    pub fn endemic(&self, nearby: &Nearby) -> Result<Option<&[f64]>, Failure> {
        let work = || {
            if let Some(x) = self.well_established(nearby) {
                nearby.note(&x);
                return Ok(Some(x));
            } else if !self.grows() {
                return Ok(None);
            }
            let system = &self.equations.system;
            let all_infected = self.equations.scattered(1.0);
            if self.rates.gamma.mean() + self.rates.mu == 0.0 {
                return Ok(Some(all_infected));
            }
            let invariants = self.equations.invariants();
            let x = engine::endemic_state(system, &invariants, all_infected, nearby.guess())?;
            nearby.note(&x);
            Ok(Some(x).filter(|x| system.prevalence(x) > LEAST_PREVALENCE))
        };
        Ok(self.endemic.get(work)?.as_deref())
    }

    pub fn prevalence(&self, nearby: &Nearby) -> Result<f64, Failure> {
        Ok(self.endemic(nearby)?.map_or(0.0, |x| self.equations.system.prevalence(x)))
    }

    pub fn incidence(&self, nearby: &Nearby) -> Result<f64, Failure> {
        Ok(self.endemic(nearby)?.map_or(0.0, |x| self.equations.system.incidence(x, None)))
    }

    pub fn prevalence_among(&self, sex: Sex, nearby: &Nearby) -> Result<f64, Failure> {
        // Each sex is half of N.
        let share = |x: &[f64]| 2.0 * self.equations.census(sex).infected_in(x);
        Ok(self.endemic(nearby)?.map_or(0.0, share).min(1.0))
    }

    /// How far a `population` wanders about the endemic level, where there is one.
    pub fn fluctuation(
        &self,
        population: f64,
        nearby: &Nearby,
    ) -> Result<Option<Fluctuation>, Failure> {
        let Some(x) = self.endemic(nearby)? else { return Ok(None) };
        let Rates { sigma, mu, gamma, .. } = self.rates;
        let rates = [self.growth_rate()?, sigma + mu, gamma.men + mu, gamma.women + mu];
        let slowest = rates.into_iter().filter(|&rate| rate > 0.0).fold(f64::INFINITY, f64::min);

        let system = &self.equations.system;
        let level = system.prevalence(x);
        let census = &system.everyone;
        let mut sums = vec![census.infected.clone()];
        // With turnover the population wanders too, which moves the count but not the share.
        if mu > 0.0 {
            let states = census.infected.iter().zip(&census.people);
            sums.push(states.map(|(infected, people)| infected - level * people).collect());
        }
        let variances = engine::variances(system, x, sums, slowest)?;
        let of_count = variances[0];
        let of_share = variances[variances.len() - 1];
        let reach = BAND_DEVIATIONS * (of_share / population).sqrt();
        Ok(Some(Fluctuation {
            infected_sd: (population * of_count).sqrt(),
            low: (level - reach).max(0.0),
            high: (level + reach).min(1.0),
        }))
    }

    pub fn survival(&self, sex: Sex) -> Result<f64, Failure> {
        if !self.grows() && self.growth_rate()? < 0.0 {
            return Ok(0.0);
        }
        let by_unit = self.survival.get(|| self.units().survival())?;
        let survival = by_unit[self.equations.infected_single(sex)];
        Ok(if survival < LEAST_SURVIVAL { 0.0 } else { survival })
    }

    /// Unlike survival, this is 0 where people stay infected for ever but start no epidemic.
    pub fn takeoff(&self, sex: Sex) -> Result<f64, Failure> {
        if self.grows() { self.survival(sex) } else { Ok(0.0) }
    }
}
