//! How runs start.

use super::{
    equations,
    parameters::Rates,
    people::{FirstCases, Sites},
};
use crate::engine::Failure;
use crate::models::{model::Start, nearby::Nearby};
use crate::schema::Inputs;
use crate::stochastic::{
    Plan, Run, clocked,
    draw::{Seeding, generator},
    people,
};

pub fn plan(inputs: &Inputs, start: Start) -> Result<Box<dyn Plan>, Failure> {
    let rates = Rates::of(inputs);
    let size = inputs.population();
    let by_chance = |chance| FirstCases::Seeded(Seeding::Chance(chance));
    let first = match start {
        Start::Scattered => by_chance(inputs.initial_prevalence()),
        Start::Cases(cases) => FirstCases::Seeded(Seeding::Cases { cases, people: size as u64 }),
        Start::Introduction(_) => FirstCases::Newcomer,
        Start::Endemic => FirstCases::AsShares(equations::endemic_start(&rates)?),
        Start::EndemicLevel => by_chance(equations::prevalence(&rates, &Nearby::default())?),
    };
    Ok(Box::new(SitePlan { rates, size, first }))
}

struct SitePlan {
    rates: Rates,
    size: f64,
    first: FirstCases,
}

impl Plan for SitePlan {
    fn spawn(&self, seed: u64, number: u64) -> Box<dyn Run> {
        let mut random = generator(seed, number);
        let sites = Sites::new(self.rates, self.size, &self.first, &mut random);
        clocked(sites, random)
    }

    fn bytes(&self) -> f64 {
        (Sites::BYTES_PER_PERSON + Sites::BYTES_PER_SITE * self.rates.capacity as f64) * self.size
    }

    fn seconds_per_event(&self) -> f64 {
        people::seconds_per_event(self.bytes())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::stochastic::testing::*;

    fn inputs(values: &[(&str, f64)]) -> Inputs {
        with_values(super::super::MODEL.opening(), values)
    }

    #[test]
    fn copies_and_changes_to_the_same_values_keep_the_history() {
        assert_history_is_kept(&*plan(&inputs(&[]), Start::Scattered).unwrap(), &inputs(&[]));
    }

    #[test]
    fn a_change_at_time_0_is_as_setting_the_parameter() {
        assert_change_at_0_sets(plan, Start::Scattered, &inputs(&[]), &inputs(&[("beta", 2.0)]));
    }

    #[test]
    fn infections_agree_with_the_people() {
        assert_counts_match_the_people(
            &*plan(&inputs(&[("beta", 2.0)]), Start::Scattered).unwrap(),
        );
    }

    #[test]
    fn runs_start_with_exactly_the_cases_asked_for() {
        let inputs = inputs(&[("population", 101.0)]);
        assert_exact_cases(|cases| plan(&inputs, Start::Cases(cases)).unwrap(), 101);
    }

    #[test]
    fn first_cases_are_uniform_over_partnerships() {
        let inputs = inputs(&[("population", 15.0)]);
        assert_cases_are_uniform(&*plan(&inputs, Start::Cases(6)).unwrap());
    }
}
