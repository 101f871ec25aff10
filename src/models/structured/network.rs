//! The network with no infection, at its equilibrium. Amounts are shares of the population N.

use super::{
    rules::{Mixing, Rules},
    sites::{Site, Type},
};
use crate::engine::{Failure, Search, roots};
use crate::models::lattice::binomial;
use crate::schema::{BySex, Sex};
use nalgebra::{DMatrix, DVector};

/// Where no partnership ends, this stands for the unbounded ratio of pairing to ending.
const GREATEST_AFFINITY: f64 = 1e18;

#[derive(Debug, Clone)]
pub struct Network {
    /// For each sex and group.
    free: [Vec<f64>; 2],
    pub pairs: Mixing,
}

/// The rate at which a partnership of two groups ends.
fn ending(rules: &Rules, g: usize, h: usize) -> f64 {
    rules.separation(g, h) + 2.0 * rules.rates.mu
}

impl Network {
    /// At equilibrium, pairs = affinity × free men's sites × free women's sites.
    pub fn of(rules: &Rules) -> Result<Self, Failure> {
        let count = rules.groups.len();
        let pairing = rules.pairing();
        let mut affinity = DMatrix::<f64>::zeros(2 * count, 2 * count);
        for (g, row) in pairing.iter().enumerate().take(count) {
            for h in (0..count).filter(|&h| row[h] > 0.0) {
                affinity[(g, count + h)] = (row[h] / ending(rules, g, h)).min(GREATEST_AFFINITY);
                affinity[(count + h, g)] = affinity[(g, count + h)];
            }
        }
        let sites = |place: usize, _| {
            rules.rates.capacity.of(Sex::BOTH[place / count]) * rules.groups[place % count].share
                / 2.0
        };
        let free = free_sites(&affinity, &DVector::from_fn(2 * count, sites))?;
        let mut pairs = Mixing::default();
        for (g, row) in pairs.iter_mut().enumerate().take(count) {
            for (h, pairs) in row.iter_mut().enumerate().take(count) {
                *pairs = affinity[(g, count + h)] * free[g] * free[count + h];
            }
        }
        let (men, women) = free.as_slice().split_at(count);
        Ok(Self { free: [men.to_vec(), women.to_vec()], pairs })
    }

    pub fn free(&self, sex: Sex, group: usize) -> f64 {
        self.free[sex as usize][group]
    }

    /// The sites like this one, whatever the statuses.
    pub fn amount(&self, site: Site) -> f64 {
        match (site.sex, site.partner) {
            (sex, None) => self.free(sex, site.own.group),
            (Sex::Man, Some(partner)) => self.pairs[site.own.group][partner.group],
            (Sex::Woman, Some(partner)) => self.pairs[partner.group][site.own.group],
        }
    }

    /// The sites of one sex and group, with their amounts.
    pub fn sites_of(&self, sex: Sex, group: usize) -> impl Iterator<Item = (Site, f64)> {
        let partners = (0..self.free[0].len()).map(Type::susceptible).map(Some).chain([None]);
        let sites = partners.map(move |partner: Option<Type>| Site {
            sex,
            own: Type::susceptible(group),
            partner,
        });
        sites.map(|site: Site| (site, self.amount(site)))
    }

    pub fn mean_degree(&self) -> f64 {
        2.0 * self.pairs.as_flattened().iter().sum::<f64>()
    }

    /// New partnerships per person of a group and unit of time.
    pub fn new_partners(&self, rules: &Rules, g: usize) -> f64 {
        let formed = |h: usize| (self.pairs[g][h] + self.pairs[h][g]) * ending(rules, g, h);
        (0..rules.groups.len()).map(formed).sum::<f64>() / rules.groups[g].share
    }

    pub fn mean_new_partners(&self, rules: &Rules) -> f64 {
        let groups = rules.groups.iter().enumerate();
        groups.map(|(g, group)| group.share * self.new_partners(rules, g)).sum()
    }

    /// The proportions of one sex who have no partner, one, and so on.
    ///
    /// Among people of one age the sites are independent, so the number of partners is binomial.
    pub fn degrees(&self, rules: &Rules, sex: Sex) -> Vec<f64> {
        let capacity = rules.rates.capacity.of(sex);
        let mut degrees = vec![0.0; capacity as usize + 1];
        for (g, group) in rules.groups.iter().enumerate() {
            let by_age = if rules.rates.mu > 0.0 && capacity > 1.0 {
                self.bound_by_age(rules, sex, g)
            } else {
                vec![(1.0, 1.0 - self.free(sex, g) / (capacity * group.share / 2.0))]
            };
            for (weight, bound) in by_age {
                for (partners, share) in degrees.iter_mut().enumerate() {
                    *share += group.share
                        * weight
                        * binomial(capacity as usize, partners, bound.clamp(0.0, 1.0));
                }
            }
        }
        degrees
    }

    /// Ages, each as its weight in the population and the probability that a site is bound then.
    ///
    /// The ages are evenly spaced in their logarithm, on which the trapezoid rule converges
    /// exponentially. Squaring a site's transition matrix doubles the age.
    fn bound_by_age(&self, rules: &Rules, sex: Sex, g: usize) -> Vec<(f64, f64)> {
        const AGES_PER_DOUBLING: u32 = 3;
        const YOUNGEST_IN_WAITS: f64 = 1e-11;
        const OLDEST_IN_LIFETIMES: f64 = 40.0;
        let mu = rules.rates.mu;
        let free = rules.groups.len();
        let pairing = rules.pairing();
        let mut generator = DMatrix::<f64>::zeros(free + 1, free + 1);
        for h in 0..free {
            let gain = pairing[g][h] * self.free(sex.other(), h);
            let loss = rules.separation(g, h) + mu;
            generator[(free, h)] = gain;
            generator[(free, free)] -= gain;
            generator[(h, free)] = loss;
            generator[(h, h)] = -loss;
        }
        let spacing = std::f64::consts::LN_2 / f64::from(AGES_PER_DOUBLING);
        let youngest = YOUNGEST_IN_WAITS / generator.amax().max(mu);
        let mut ages = Vec::new();
        for offset in 0..AGES_PER_DOUBLING {
            let mut age = youngest * libm::exp(spacing * f64::from(offset));
            // The matrix less the identity, which keeps its small entries' digits.
            let mut change = &generator * age;
            while mu * age < OLDEST_IN_LIFETIMES {
                ages.push((spacing * mu * age * libm::exp(-mu * age), -change[(free, free)]));
                change = &change * 2.0 + &change * &change;
                age *= 2.0;
                for row in 0..=free {
                    change[(row, row)] -= change.row(row).sum();
                }
            }
        }
        ages
    }
}

/// Solves free·(1 + affinity·free) = sites.
///
/// That is the minimum of a convex function of ln(free). Each round solves the equations one by
/// one, which always descends, and then takes a bounded step of Newton's method.
fn free_sites(affinity: &DMatrix<f64>, sites: &DVector<f64>) -> Result<DVector<f64>, Failure> {
    const MOST_ROUNDS: usize = 200;
    const LONGEST_STEP: f64 = 2.0;
    const STEP_TOLERANCE: f64 = 1e-9;
    const ROUNDING: f64 = 8.0 * f64::EPSILON;
    let mut free = sites.clone();
    for _ in 0..MOST_ROUNDS {
        for i in 0..free.len() {
            free[i] = sites[i] / (1.0 + affinity.column(i).dot(&free));
        }
        let mut hessian =
            DMatrix::from_fn(free.len(), free.len(), |i, j| affinity[(i, j)] * free[i] * free[j]);
        let mut excess = DVector::<f64>::zeros(free.len());
        for i in 0..free.len() {
            hessian[(i, i)] = free[i] + hessian.column(i).sum();
            excess[i] = hessian[(i, i)] - sites[i];
        }
        if excess.iter().zip(sites).all(|(excess, sites)| excess.abs() <= ROUNDING * sites) {
            return Ok(free);
        }
        let Some(step) = hessian.lu().solve(&excess) else { continue };
        let length = step.amax();
        for (free, step) in free.iter_mut().zip(&step) {
            *free *= libm::exp(-step * (LONGEST_STEP / length).min(1.0));
        }
        if length < STEP_TOLERANCE {
            return Ok(free);
        }
    }
    Err(Failure::NoConvergence(Search::Network))
}

/// The rules with capacity `capacity` in both sexes, and ρ such that people form new partnerships
/// as often as before. `None` if so few sites cannot hold them.
pub fn with_capacity(rules: &Rules, capacity: f64) -> Result<Option<Rules>, Failure> {
    const REACH: f64 = 1e6;
    let mut other = rules.clone();
    other.rates.capacity = BySex::both(capacity);
    let wanted = Network::of(rules)?.mean_new_partners(rules);
    if other == *rules || wanted == 0.0 {
        return Ok(Some(other));
    }
    let mut excess = |log_rho: f64| {
        other.rates.rho = libm::exp(log_rho);
        Ok(Network::of(&other)?.mean_new_partners(&other) / wanted - 1.0)
    };
    let [low, high] = [1.0 / REACH, REACH].map(|factor| libm::log(factor * rules.rates.rho));
    let at_high = excess(high)?;
    if at_high <= 0.0 {
        return Ok(None);
    }
    let log_rho = roots::crossing((low, excess(low)?), (high, at_high), excess)?;
    other.rates.rho = libm::exp(log_rho);
    Ok(Some(other))
}
