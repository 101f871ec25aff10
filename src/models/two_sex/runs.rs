//! How runs start. They count the people in each class of the equations.

use super::{
    classes::class,
    equations::{settled, system},
    parameters::Rates,
};
use crate::engine::Failure;
use crate::models::model::Start;
use crate::schema::{Inputs, Sex};
use crate::stochastic::{
    CountPlan, Plan, Random,
    draw::{Seeding, apportion},
};

/// Counts up to this are exact in an `f64`.
const MOST_PEOPLE: f64 = 1e15;
/// The equations are in numbers of people already.
const PEOPLE_PER_UNIT: f64 = 1.0;

pub fn plan(inputs: &Inputs, start: Start) -> Result<Box<dyn Plan>, Failure> {
    let rates = Rates::of(inputs);
    // Introductions and endemic starts belong to a population at rest, whatever the scenario's.
    let rest = match start {
        Start::Scattered | Start::Cases(_) => None,
        Start::Introduction(_) => rates.infection_free(),
        Start::Endemic | Start::EndemicLevel => Some(rates.endemic()?),
    };
    let people = rest.and_then(|rest| rates.people_at(&rest)).unwrap_or(inputs.population());
    let people = people.round().min(MOST_PEOPLE) as u64;
    let shares = rest.map_or(settled(&rates), |rest| rest.shares);
    let seeding = match start {
        Start::Scattered => Seeding::Chance(inputs.initial_prevalence()),
        Start::Cases(cases) => Seeding::Cases { cases, people },
        Start::Introduction(_) | Start::Endemic | Start::EndemicLevel => Seeding::NOBODY,
    };
    let draw = move |random: &mut Random| {
        let mut counts = apportion(people, &shares, random);
        seed(&mut counts, seeding, random);
        if let Start::Introduction(sex) = start {
            counts[class(sex, false, true)] += 1;
        }
        counts.into_iter().map(|count| count as f64).collect()
    };
    let system_of = |inputs: &Inputs| system(&Rates::of(inputs));
    Ok(Box::new(CountPlan::new(inputs, system_of, PEOPLE_PER_UNIT, draw)))
}

fn seed(counts: &mut [u64], mut seeding: Seeding, random: &mut Random) {
    for sex in Sex::BOTH {
        for abstaining in [false, true] {
            let susceptible = class(sex, abstaining, false);
            let infected = class(sex, abstaining, true);
            let cases = seeding.infected_among(counts[susceptible], random);
            counts[susceptible] -= cases;
            counts[infected] += cases;
        }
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
        assert_change_at_0_sets(plan, Start::Scattered, &inputs(&[]), &inputs(&[("lambda", 2.0)]));
    }

    #[test]
    fn runs_start_with_exactly_the_cases_asked_for() {
        let inputs = inputs(&[("population", 1e6)]);
        assert_exact_cases(|cases| plan(&inputs, Start::Cases(cases)).unwrap(), 1_000_000);
    }
}
