//! Which simulator a scenario gets, and how its runs start.

use super::{
    epidemic::{EXACT, Epidemic},
    equations::Equations,
    network::Network,
    parameters::Rates,
};
use crate::engine::Failure;
use crate::models::{
    MOST_WATCHED, Nearby, Start,
    lattice::{Lattice, Star},
};
use crate::schema::{Inputs, Sex};
use crate::stochastic::{
    Plan, Random,
    draw::{apportion, binomial},
    people::{Crowd, Household, StarRules},
};
use std::sync::Arc;

pub fn takeoff(inputs: &Inputs, sex: Sex) -> Result<f64, Failure> {
    Epidemic::new(Rates::of(inputs), EXACT).takeoff(sex)
}

pub fn plan(inputs: &Inputs, start: Start) -> Result<Plan, Failure> {
    let (rates, population) = (Rates::of(inputs), inputs.number("population"));
    let census = Census::of(inputs, start)?;
    // Couples have so few states that counting them is far quicker, once there are too many to watch.
    if rates.max_partners == Some(1) && population > MOST_WATCHED {
        let Equations { system, lattice, .. } = Equations::new(&rates, 1);
        let start = Box::new(move |random: &mut Random| counts(lattice, &census.draw(random)));
        return Ok(Plan::Counts { system: Arc::new(system), size: population, start });
    }
    let Rates { rho, sigma, mu, beta, gamma, omega, r, v, max_partners } = rates;
    let rules = StarRules { population, max_partners, rho, sigma, mu, beta, gamma, omega, r, v };
    Ok(Plan::Stars { rules, start: Box::new(move |random| census.draw(random)) })
}

/// The law of a run's start: a stratified sample of the stars, in which the infection may then be scattered.
struct Census {
    /// Men and women to sample. An odd person is a woman.
    people: [u64; 2],
    stars: Vec<Star>,
    shares: Vec<f64>,
    /// The shares of single women who are susceptible and infected.
    singles: [f64; 2],
    scatter: f64,
    newcomer: Option<Sex>,
}

impl Census {
    fn of(inputs: &Inputs, start: Start) -> Result<Self, Failure> {
        let (rates, population) = (Rates::of(inputs), inputs.number("population") as u64);
        let shares = Network::of(&rates).sizes;
        let (people, stars) = (
            [population / 2, population.div_ceil(2)],
            (0..shares.len()).map(Star::clean).collect(),
        );
        let mut census =
            Self { people, stars, shares, singles: [1.0, 0.0], scatter: 0.0, newcomer: None };
        match start {
            Start::Scenario => census.scatter = inputs.number("initial_prevalence"),
            Start::Introduction(sex) => {
                census.people[sex as usize] -= 1;
                census.newcomer = Some(sex);
            }
            Start::Endemic => {
                let epidemic = Epidemic::new(rates, EXACT);
                if let Some([stars @ .., infected, susceptible]) =
                    epidemic.endemic(&Nearby::default())?
                {
                    (census.stars, census.shares) =
                        (epidemic.equations.lattice.stars().collect(), stars.to_vec());
                    census.singles = [susceptible + f64::MIN_POSITIVE, *infected];
                }
            }
        }
        Ok(census)
    }

    fn draw(&self, random: &mut Random) -> Crowd {
        let [men, mut women] = self.people;
        let mut households = Vec::new();
        for (star, count) in self.stars.iter().zip(apportion(men, &self.shares, random)) {
            // Rounding can ask for a few more women than there are; the men left over are single.
            let filled =
                women.checked_div(star.size() as u64).map_or(count, |most| count.min(most));
            women -= filled * star.size() as u64;
            let Star { centre_infected: man_infected, susceptible, infected } = *star;
            self.scatter_in(
                Household { count: filled, man_infected, susceptible, infected },
                &mut households,
                random,
            );
            self.scatter_in(
                Household { count: count - filled, man_infected, susceptible: 0, infected: 0 },
                &mut households,
                random,
            );
        }
        let infected =
            apportion(women, &self.singles, random)[1] + binomial(women, self.scatter, random);
        let mut crowd = Crowd { households, single_women: [women - infected, infected] };
        match self.newcomer {
            Some(Sex::Man) => crowd.households.push(Household {
                count: 1,
                man_infected: true,
                susceptible: 0,
                infected: 0,
            }),
            Some(Sex::Woman) => crowd.single_women[1] += 1,
            None => {}
        }
        crowd
    }

    /// Infects each susceptible member of some like households independently, and lists the households that result.
    fn scatter_in(&self, household: Household, into: &mut Vec<Household>, random: &mut Random) {
        let infected_men = binomial(household.count, self.scatter, random);
        let by_man =
            [(household.man_infected, household.count - infected_men), (true, infected_men)];
        for (man_infected, count) in by_man.into_iter().filter(|group| group.1 > 0) {
            // by_women[j] households have j women infected among those looked at so far.
            let mut by_women = vec![0; household.susceptible + 1];
            by_women[0] = count;
            for looked_at in 1..=household.susceptible {
                for j in (1..=looked_at).rev() {
                    let moved = binomial(by_women[j - 1], self.scatter, random);
                    (by_women[j - 1], by_women[j]) = (by_women[j - 1] - moved, by_women[j] + moved);
                }
            }
            let Household { susceptible, infected, .. } = household;
            let split = |(j, count)| Household {
                count,
                man_infected,
                susceptible: susceptible - j,
                infected: infected + j,
            };
            into.extend(by_women.into_iter().enumerate().map(split));
        }
    }
}

fn counts(lattice: Lattice, crowd: &Crowd) -> Vec<f64> {
    let mut counts = vec![0.0; lattice.size()];
    for &Household { count, man_infected, susceptible, infected } in &crowd.households {
        counts[lattice.index(Star { centre_infected: man_infected, susceptible, infected })] +=
            count as f64;
    }
    counts.extend(crowd.single_women.iter().rev().map(|&count| count as f64));
    counts
}
