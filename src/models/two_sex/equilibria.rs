//! The states at which the population can rest.
//!
//! Crowding adds the same mortality m = bP to every class. Given m, the shares infected have a
//! closed form, so any equilibrium is a root of one equation in m. With b = 0, m is the rate at
//! which the population grows for ever.

use super::{
    classes::{self, CLASSES, Class, class},
    parameters::Rates,
};
use crate::engine::{Failure, roots::first_where};
use crate::schema::{BySex, Sex};

const NOBODY_INFECTED: BySex = BySex { men: 0.0, women: 0.0 };

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Regime {
    DiesOut,
    InfectionFree,
    Endemic,
}

/// A population at rest.
#[derive(Debug, Clone, Copy)]
pub struct Rest {
    /// m, the mortality due to crowding.
    pub mortality: f64,
    /// The share of people in each class.
    pub shares: [f64; CLASSES],
}

impl Rates {
    /// ℛⁿ. Each factor is the sons of a man, or the daughters of a woman, beyond their own
    /// replacement.
    pub fn net_reproduction(&self) -> f64 {
        let surplus = |sex| match self.birth * self.birth_shares().of(sex) {
            0.0 => -1.0,
            births => births / (self.mu.of(sex) + self.nu.of(sex)) - 1.0,
        };
        let BySex { men, women } = BySex::from_fn(surplus);
        // One factor may be infinite.
        if men == 0.0 || women == 0.0 { 0.0 } else { men * women }
    }

    /// How far births exceed the losses of active people, as a mortality, when these shares of them
    /// are infected.
    fn surplus(&self, infected: BySex) -> f64 {
        let loss = |sex| {
            let infected = infected.of(sex);
            self.mu.of(sex) + self.nu.of(sex) * (1.0 - infected) + self.alpha.of(sex) * infected
        };
        let BySex { men, women } = self.birth_shares();
        self.birth * men * women - men * loss(Sex::Woman) - women * loss(Sex::Man)
    }

    pub fn infection_free(&self) -> Option<Rest> {
        let mortality = self.surplus(NOBODY_INFECTED);
        (mortality > 0.0).then(|| self.rest(mortality, NOBODY_INFECTED))
    }

    /// The rate at which an infected person stops being active.
    fn removal(&self, sex: Sex, mortality: f64) -> f64 {
        self.mu.of(sex) + mortality + self.alpha.of(sex)
    }

    /// ℒ₀ⁿ: the women infected by one man, times the men infected by one woman.
    pub fn r0_squared(&self, mortality: f64) -> f64 {
        Sex::BOTH.iter().map(|&sex| self.lambda.of(sex) / self.removal(sex, mortality)).product()
    }

    /// The shares of active men and women who are infected, at a given mortality.
    fn infected(&self, mortality: f64) -> BySex {
        let excess = 1.0 - 1.0 / self.r0_squared(mortality);
        if excess > 0.0 {
            BySex::from_fn(|sex| {
                excess / (1.0 + self.removal(sex, mortality) / self.lambda.of(sex.other()))
            })
        } else {
            NOBODY_INFECTED
        }
    }

    /// Where the population goes once a little infection enters it. `None` if it dies out.
    pub fn destination(&self) -> Option<Rest> {
        const STEPS: u32 = 64;
        /// A population that shrinks to this share of its infection-free size has died out.
        const GONE: f64 = 1e-12;
        let free = self.infection_free()?;
        if self.r0_squared(free.mortality) <= 1.0 {
            return Some(free);
        }
        // Crowding follows the surplus of births up or down, and stops at the first balance.
        let grows = |mortality: f64| self.surplus(self.infected(mortality)) > mortality;
        let rising = grows(free.mortality);
        let far = if rising { self.birth } else { GONE * free.mortality };
        let on_the_way =
            |step: u32| far + (free.mortality - far) * f64::from(STEPS - step) / f64::from(STEPS);
        let past = (1..=STEPS).find(|&step| grows(on_the_way(step)) != rising)?;
        let before = on_the_way(past - 1);
        let after = on_the_way(past);
        let mortality = first_where(before.min(after), before.max(after), |m| !grows(m));
        Some(self.rest(mortality, self.infected(mortality)))
    }

    pub fn endemic(&self) -> Result<Rest, Failure> {
        self.destination().filter(|rest| rest.prevalence() > 0.0).ok_or(Failure::NoEndemicState)
    }

    /// `None` without crowding, when a population can be of any size.
    pub fn people_at(&self, rest: &Rest) -> Option<f64> {
        (self.crowding > 0.0).then(|| rest.mortality / self.crowding)
    }

    pub fn regime(&self) -> Regime {
        match self.destination() {
            None => Regime::DiesOut,
            Some(rest) if rest.prevalence() > 0.0 => Regime::Endemic,
            Some(_) => Regime::InfectionFree,
        }
    }

    fn rest(&self, mortality: f64, infected: BySex) -> Rest {
        let mut shares = [0.0; CLASSES];
        for sex in Sex::BOTH {
            let infected = infected.of(sex);
            let dying = self.mu.of(sex) + mortality;
            let susceptible_leaving = self.nu.of(sex) * (1.0 - infected);
            let infected_leaving = self.alpha.of(sex) * infected;
            let active =
                self.birth_shares().of(sex) / (dying + susceptible_leaving + infected_leaving);
            shares[class(sex, false, false)] = (1.0 - infected) * active;
            shares[class(sex, false, true)] = infected * active;
            shares[class(sex, true, false)] = susceptible_leaving / dying * active;
            shares[class(sex, true, true)] = infected_leaving / dying * active;
        }
        let total: f64 = shares.iter().sum();
        Rest { mortality, shares: shares.map(|share| share / total) }
    }
}

impl Rest {
    fn share_of(&self, counts: fn(&Class) -> bool) -> f64 {
        classes::all().filter(counts).map(|class| self.shares[class.state()]).sum::<f64>().min(1.0)
    }

    pub fn prevalence(&self) -> f64 {
        self.share_of(|class| class.infected)
    }

    pub fn abstaining(&self) -> f64 {
        self.share_of(|class| class.abstaining)
    }
}
