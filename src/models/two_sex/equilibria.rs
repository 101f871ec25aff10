//! The rates, and the states at which the population can rest.
//!
//! Crowding adds the same mortality m = bP to every class. Given m, the shares infected have a closed form, so any
//! equilibrium is a root of one equation in m. With b = 0, m is the rate at which the population grows for ever.

use crate::engine::roots::first_where;
use crate::schema::{BySex, Inputs, Sex};

#[derive(Debug, Clone, Copy)]
pub struct Rates {
    pub birth: f64,
    /// The share of births that is of each sex.
    pub share: BySex,
    pub crowding: f64,
    pub mu: BySex,
    pub nu: BySex,
    pub alpha: BySex,
    pub lambda: BySex,
}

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
    /// The share of people in each class, in the order of `equations::class`.
    pub shares: [f64; 8],
}

impl Rates {
    pub fn of(inputs: &Inputs) -> Self {
        let [birth, women, crowding] =
            ["birth", "female_share", "crowding"].map(|key| inputs.number(key));
        let [mu, nu, alpha, lambda] = ["mu", "nu", "alpha", "lambda"].map(|key| inputs.by_sex(key));
        Self { birth, share: BySex { men: 1.0 - women, women }, crowding, mu, nu, alpha, lambda }
    }

    /// ℛⁿ. Each factor is the sons of a man, or the daughters of a woman, beyond their own replacement.
    pub fn net_reproduction(&self) -> f64 {
        let surplus = |sex| match self.birth * self.share.of(sex) {
            0.0 => -1.0,
            births => births / (self.mu.of(sex) + self.nu.of(sex)) - 1.0,
        };
        match Sex::BOTH.map(surplus) {
            [0.0, _] | [_, 0.0] => 0.0,
            [men, women] => men * women,
        }
    }

    /// How far births exceed the losses of active people, as a mortality, when these shares of them are infected.
    fn surplus(&self, infected: BySex) -> f64 {
        let loss = |sex| {
            self.mu.of(sex)
                + self.nu.of(sex) * (1.0 - infected.of(sex))
                + self.alpha.of(sex) * infected.of(sex)
        };
        let BySex { men, women } = self.share;
        self.birth * men * women - men * loss(Sex::Woman) - women * loss(Sex::Man)
    }

    pub fn infection_free(&self) -> Option<Rest> {
        let mortality = self.surplus(BySex::default());
        (mortality > 0.0).then(|| self.rest(mortality, BySex::default()))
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
        let excess = (1.0 - 1.0 / self.r0_squared(mortality)).max(0.0);
        let share = |sex: Sex| {
            if excess > 0.0 {
                excess / (1.0 + self.removal(sex, mortality) / self.lambda.of(sex.other()))
            } else {
                0.0
            }
        };
        BySex { men: share(Sex::Man), women: share(Sex::Woman) }
    }

    /// Where the population goes once a little infection enters it. `None` if it dies out.
    pub fn destination(&self) -> Option<Rest> {
        const SEARCH: u32 = 64;
        let free = self.infection_free()?;
        if self.r0_squared(free.mortality) <= 1.0 {
            return Some(free);
        }
        // Crowding follows the surplus of births up or down, and stops at the first balance on its way.
        let grows = |mortality: f64| self.surplus(self.infected(mortality)) > mortality;
        let rising = grows(free.mortality);
        let far = if rising { self.birth } else { 1e-12 * free.mortality };
        let on_the_way =
            |step: u32| far + (free.mortality - far) * f64::from(SEARCH - step) / f64::from(SEARCH);
        let past = (1..=SEARCH).find(|&step| grows(on_the_way(step)) != rising)?;
        let (a, b) = (on_the_way(past - 1), on_the_way(past));
        let mortality = first_where(a.min(b), a.max(b), |mortality| !grows(mortality));
        Some(self.rest(mortality, self.infected(mortality)))
    }

    pub fn regime(&self) -> Regime {
        match self.destination() {
            None => Regime::DiesOut,
            Some(rest) if rest.prevalence() > 0.0 => Regime::Endemic,
            Some(_) => Regime::InfectionFree,
        }
    }

    fn rest(&self, mortality: f64, infected: BySex) -> Rest {
        let mut shares = [0.0; 8];
        for sex in Sex::BOTH {
            let (dying, ill) = (self.mu.of(sex) + mortality, infected.of(sex));
            let (leaving, leaving_ill) = (self.nu.of(sex) * (1.0 - ill), self.alpha.of(sex) * ill);
            let active = self.share.of(sex) / (dying + leaving + leaving_ill);
            let classes =
                [1.0 - ill, ill, leaving / dying, leaving_ill / dying].map(|share| share * active);
            shares[4 * sex as usize..][..4].copy_from_slice(&classes);
        }
        let total: f64 = shares.iter().sum();
        Rest { mortality, shares: shares.map(|share| share / total) }
    }
}

impl Rest {
    pub fn prevalence(&self) -> f64 {
        self.shares.iter().skip(1).step_by(2).sum::<f64>().min(1.0)
    }
}
