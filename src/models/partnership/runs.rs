//! Which simulator a scenario gets, and how its runs start.

use super::{
    epidemic::{EXACT, Epidemic},
    equations::Equations,
    parameters::Rates,
    people::{Crowd, Household, Stars},
};
use crate::engine::{Failure, System};
use crate::models::{
    lattice::{Lattice, Star},
    model::{MOST_WATCHED, Start},
    nearby::Nearby,
};
use crate::schema::{Inputs, Sex};
use crate::stochastic::{
    CountPlan, Plan, Random, Run, clocked,
    draw::{Seeding, apportion, generator},
    people,
};

const COUPLES: Lattice = Lattice { largest: 1 };

pub fn takeoff(inputs: &Inputs, sex: Sex) -> Result<f64, Failure> {
    Epidemic::shared(Rates::of(inputs)).takeoff(sex)
}

pub fn plan(inputs: &Inputs, start: Start) -> Result<Box<dyn Plan>, Failure> {
    let rates = Rates::of(inputs);
    let size = inputs.population();
    let start = StartLaw::of(inputs, start)?;
    // Couples have so few states that counting them is far quicker, if nobody can watch them.
    if rates.has_couples_only() && size > MOST_WATCHED {
        let counts = move |random: &mut Random| count_couples(&start.draw(random));
        return Ok(Box::new(CountPlan::new(inputs, system_of_couples, size, counts)));
    }
    Ok(Box::new(StarPlan { rates, size, start }))
}

fn system_of_couples(inputs: &Inputs) -> System {
    Equations::new(&Rates::of(inputs), COUPLES.largest).system
}

/// The count in each state of `system_of_couples`.
fn count_couples(crowd: &Crowd) -> Vec<f64> {
    let mut counts = vec![0.0; COUPLES.size()];
    for &Household { count, man_infected, susceptible, infected } in &crowd.households {
        let star = Star { centre_infected: man_infected, susceptible, infected };
        counts[COUPLES.index(star)] += count as f64;
    }
    counts.push(crowd.infected_single_women as f64);
    counts.push(crowd.susceptible_single_women as f64);
    counts
}

struct StarPlan {
    rates: Rates,
    size: f64,
    start: StartLaw,
}

impl Plan for StarPlan {
    fn spawn(&self, seed: u64, number: u64) -> Box<dyn Run> {
        let mut random = generator(seed, number);
        let crowd = self.start.draw(&mut random);
        clocked(Stars::new(self.rates, self.size, &crowd), random)
    }

    fn bytes(&self) -> f64 {
        Stars::BYTES_PER_PERSON * self.size
    }

    fn seconds_per_event(&self) -> f64 {
        people::seconds_per_event(self.bytes())
    }
}

/// The law of a run's start: a systematic sample of the stars, in which infection is then seeded.
struct StartLaw {
    men: u64,
    women: u64,
    stars: Vec<Star>,
    shares: Vec<f64>,
    /// In proportion to the single women of each status, before any seeding.
    susceptible_singles: f64,
    infected_singles: f64,
    seeding: Seeding,
    /// One more person, who is single and infected.
    newcomer: Option<Sex>,
}

impl StartLaw {
    fn of(inputs: &Inputs, start: Start) -> Result<Self, Failure> {
        let rates = Rates::of(inputs);
        let people = inputs.population() as u64;
        let shares = rates.network().sizes;
        let mut law = Self {
            men: people / 2,
            women: people.div_ceil(2),
            stars: (0..shares.len()).map(Star::clean).collect(),
            shares,
            susceptible_singles: 1.0,
            infected_singles: 0.0,
            seeding: Seeding::NOBODY,
            newcomer: None,
        };
        match start {
            Start::Scattered => law.seeding = Seeding::Chance(inputs.initial_prevalence()),
            Start::Cases(cases) => law.seeding = Seeding::Cases { cases, people },
            Start::Introduction(sex) => {
                match sex {
                    Sex::Man => law.men -= 1,
                    Sex::Woman => law.women -= 1,
                }
                law.newcomer = Some(sex);
            }
            Start::Endemic | Start::EndemicLevel => {
                let epidemic = Epidemic::new(rates, EXACT);
                let Some([stars @ .., infected, susceptible]) =
                    epidemic.endemic(&Nearby::default())?
                else {
                    return Err(Failure::NoEndemicState);
                };
                law.stars = epidemic.equations.lattice.stars().collect();
                law.shares = stars.to_vec();
                // Never both 0: rounding can leave a woman single where the equations have none.
                law.susceptible_singles = susceptible + f64::MIN_POSITIVE;
                law.infected_singles = *infected;
            }
        }
        Ok(law)
    }

    fn draw(&self, random: &mut Random) -> Crowd {
        let mut seeding = self.seeding;
        let mut women = self.women;
        let mut households = Vec::new();
        for (star, men) in self.stars.iter().zip(apportion(self.men, &self.shares, random)) {
            // Rounding can ask for a few more women than there are. The men left over are single.
            let filled = women.checked_div(star.size() as u64).map_or(men, |most| men.min(most));
            women -= filled * star.size() as u64;
            let Star { centre_infected: man_infected, susceptible, infected } = *star;
            let complete = Household { count: filled, man_infected, susceptible, infected };
            let left_over = Household::single_men(men - filled, man_infected);
            for household in [complete, left_over] {
                seed_households(household, &mut seeding, random, &mut households);
            }
        }
        let singles = [self.susceptible_singles, self.infected_singles];
        let already_infected = apportion(women, &singles, random)[1];
        let infected = already_infected + seeding.infected_among(women, random);
        let mut crowd = Crowd {
            households,
            susceptible_single_women: women - infected,
            infected_single_women: infected,
        };
        match self.newcomer {
            Some(Sex::Man) => crowd.households.push(Household::single_men(1, true)),
            Some(Sex::Woman) => crowd.infected_single_women += 1,
            None => {}
        }
        crowd
    }
}

/// Seeds infection in some like households, and lists the households that result.
///
/// It asks about all the men at once, then about all their first women, and so on, so the work does
/// not grow with the population.
fn seed_households(
    household: Household,
    seeding: &mut Seeding,
    random: &mut Random,
    into: &mut Vec<Household>,
) {
    let seeded_men = seeding.infected_among(household.count, random);
    let unseeded = Household { count: household.count - seeded_men, ..household };
    let seeded = Household { count: seeded_men, man_infected: true, ..household };
    for like in [unseeded, seeded] {
        if like.count == 0 {
            continue;
        }
        // by_women[j] households have j women seeded among those asked about so far.
        let mut by_women = vec![0; like.susceptible + 1];
        by_women[0] = like.count;
        for asked in 1..=like.susceptible {
            for j in (1..=asked).rev() {
                let moved = seeding.infected_among(by_women[j - 1], random);
                by_women[j - 1] -= moved;
                by_women[j] += moved;
            }
        }
        for (j, count) in by_women.into_iter().enumerate() {
            let susceptible = like.susceptible - j;
            into.push(Household { count, susceptible, infected: like.infected + j, ..like });
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::stochastic::testing::*;

    const STARS: &[(&str, f64)] = &[];
    const COUNTED_COUPLES: &[(&str, f64)] = &[("max_partners", 1.0), ("population", 1001.0)];

    fn inputs(values: &[(&str, f64)]) -> Inputs {
        with_values(super::super::MODEL.opening(), values)
    }

    #[test]
    fn copies_and_changes_to_the_same_values_keep_the_history() {
        for inputs in [STARS, COUNTED_COUPLES].map(inputs) {
            assert_history_is_kept(&*plan(&inputs, Start::Scattered).unwrap(), &inputs);
        }
    }

    #[test]
    fn a_change_at_time_0_is_as_setting_the_parameter() {
        for before in [STARS, COUNTED_COUPLES].map(inputs) {
            let after = with_values(before.clone(), &[("beta.men", 12.0), ("v", 0.0)]);
            assert_change_at_0_sets(plan, Start::Scattered, &before, &after);
        }
    }

    #[test]
    fn infections_and_tallies_agree_with_the_people() {
        assert_counts_match_the_people(&*plan(&inputs(STARS), Start::Scattered).unwrap());
    }

    #[test]
    fn runs_start_with_exactly_the_cases_asked_for() {
        for inputs in [STARS, COUNTED_COUPLES, &[("population", 7.0)]].map(inputs) {
            let plan = |cases| plan(&inputs, Start::Cases(cases)).unwrap();
            assert_exact_cases(plan, inputs.population() as u64);
        }
    }

    #[test]
    fn first_cases_are_uniform_over_sexes_and_partnerships() {
        let inputs = inputs(&[("population", 15.0)]);
        assert_cases_are_uniform(&*plan(&inputs, Start::Cases(6)).unwrap());
    }
}
