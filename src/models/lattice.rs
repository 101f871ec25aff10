//! People described by their own status and their partners', which the two network models share.

/// A person with so many susceptible and infected partners.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Star {
    pub centre_infected: bool,
    pub susceptible: usize,
    pub infected: usize,
}

impl Star {
    pub const NEWCOMER: Self = Self::clean(0);

    pub const fn clean(size: usize) -> Self {
        Self { centre_infected: false, susceptible: size, infected: 0 }
    }

    pub fn size(self) -> usize {
        self.susceptible + self.infected
    }

    pub fn partners(self, infected: bool) -> usize {
        if infected { self.infected } else { self.susceptible }
    }

    pub fn with_centre(self, centre_infected: bool) -> Self {
        Self { centre_infected, ..self }
    }

    pub fn gaining(self, infected: bool) -> Self {
        Self {
            susceptible: self.susceptible + usize::from(!infected),
            infected: self.infected + usize::from(infected),
            ..self
        }
    }

    pub fn losing(self, infected: bool) -> Self {
        Self {
            susceptible: self.susceptible - usize::from(!infected),
            infected: self.infected - usize::from(infected),
            ..self
        }
    }

    pub fn infecting_one(self) -> Self {
        self.losing(false).gaining(true)
    }

    pub fn curing(self, count: usize) -> Self {
        Self { susceptible: self.susceptible + count, infected: self.infected - count, ..self }
    }
}

/// Numbers the stars of up to `largest` partners, from the largest down, so that events join nearby
/// numbers. The infection-free star is the last of its size.
#[derive(Debug, Clone, Copy)]
pub struct Lattice {
    pub largest: usize,
}

impl Lattice {
    pub fn size(self) -> usize {
        (self.largest + 1) * (self.largest + 2)
    }

    pub fn index(self, star: Star) -> usize {
        let larger_stars = self.size() - Self { largest: star.size() }.size();
        larger_stars + 2 * star.susceptible + usize::from(!star.centre_infected)
    }

    pub fn stars(self) -> impl Iterator<Item = Star> {
        (0..=self.largest).rev().flat_map(|size| {
            (0..=size).flat_map(move |susceptible| {
                [true, false].map(|centre_infected| Star {
                    centre_infected,
                    susceptible,
                    infected: size - susceptible,
                })
            })
        })
    }

    /// The share of centres in each state, when sizes follow `sizes` and each person is infected
    /// independently with `chance`.
    pub fn scattered(self, sizes: &[f64], chance: f64) -> impl Iterator<Item = f64> {
        self.stars().map(move |star| {
            sizes[star.size()]
                * binomial(1, usize::from(star.centre_infected), chance)
                * binomial(star.size(), star.infected, chance)
        })
    }
}

/// The chance of exactly `successes` in `trials`.
pub fn binomial(trials: usize, successes: usize, chance: f64) -> f64 {
    let wins = (0..successes).map(|k| chance * (trials - k) as f64 / (k + 1) as f64);
    wins.chain((successes..trials).map(|_| 1.0 - chance)).product()
}

/// The equilibrium law of the number of partners, for people who enter with none, gain one at
/// `gain(k)`, lose each at `loss` and leave at `mu`.
///
/// The flow from k − 1 partners up to k equals the flow back down, plus the exits of all who have k
/// or more. Solving that from the top needs no subtraction, whereas the papers' series alternate.
pub fn partner_law(largest: usize, gain: impl Fn(usize) -> f64, loss: f64, mu: f64) -> Vec<f64> {
    // First law[k] is P(k)/P(k − 1), and `tail` is P(k or more)/P(k).
    let mut law = vec![1.0; largest + 1];
    let mut tail = 1.0;
    for k in (1..=largest).rev() {
        law[k] = gain(k - 1) / (k as f64 * loss + mu * tail);
        tail = 1.0 + law[k] * tail;
    }
    for k in 1..=largest {
        law[k] *= law[k - 1];
    }
    let total: f64 = law.iter().sum();
    law.into_iter().map(|share| share / total).collect()
}

fn expectation(first: usize, law: &[f64], of: impl Fn(f64) -> f64) -> f64 {
    law.iter().enumerate().map(|(k, share)| share * of((first + k) as f64)).sum()
}

/// The mean of a law on `first`, `first` + 1 and so on.
pub fn mean(first: usize, law: &[f64]) -> f64 {
    expectation(first, law, |k| k)
}

pub fn variance(first: usize, law: &[f64]) -> f64 {
    let mean = mean(first, law);
    expectation(first, law, |k| (k - mean).powi(2))
}
