//! Data to try, which Liaison simulates itself.

use crate::data::{Clock, Data, Kind, Observation};
use crate::models::course::{Measure, REPORTED};
use crate::scenario::{Scenario, link};
use crate::schema::TimeUnit;
use crate::stochastic::draw::{Seeding, generator};

const COUPLES: &str =
    "max_partners=1&rho=60.8&sigma=15.2&mu=0&omega=0&r=0&v=0&population=5000&horizon=8";
const TRUTH: &str = "beta=32.7&gamma=3.33&initial_prevalence=0.02";
const FIRST_GUESS: &str = "beta=20&gamma=3&initial_prevalence=0.02";
pub const FREE: &str = "beta,gamma,initial_prevalence";
const SURVEYS: u32 = 16;
const TESTED: u64 = 500;

/// Half-yearly surveys of Theparod's core group, and a scenario to start from.
pub fn example() -> Option<(Scenario, Data)> {
    let [truth, guess] =
        [TRUTH, FIRST_GUESS].map(|values| link::read(&format!("{COUPLES}&{values}")).ok());
    let Scenario { model, inputs, .. } = truth?;
    let times: Vec<f64> = (1..=SURVEYS).map(|survey| f64::from(survey) / 2.0).collect();
    let prevalences = model
        .equations
        .follow(&inputs, &times, REPORTED, &[Measure::Prevalence(None)])
        .ok()?
        .concat();
    let mut random = generator(1, 0);
    let survey = |(row, (time, prevalence))| {
        let positive = Seeding::Chance(prevalence).infected_among(TESTED, &mut random);
        let size = TESTED as f64;
        Observation {
            row,
            time: Some(time),
            value: positive as f64 / size,
            size: Some(size),
            ..Observation::default()
        }
    };
    let rows = (2..).zip(times.into_iter().zip(prevalences)).map(survey).collect();
    let name = "surveys simulated by Liaison, with β = 32.7 and γ = 3.33".to_owned();
    Some((
        guess?,
        Data {
            name,
            kind: Kind::Prevalence,
            clock: Clock::Since(TimeUnit::Year),
            period: 0.5,
            rows,
        },
    ))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::study::{
        Job, analyze,
        fit::{Comparison, Fitting, Free, Problem},
        lessons::LESSONS,
    };
    use std::sync::Arc;

    #[test]
    fn both_answers_of_the_lesson_fit_and_they_differ_on_treatment() {
        let (scenario, data) = example().unwrap();
        let data = Arc::new(data);
        let free = Free::read_all(&scenario, FREE).unwrap();
        let mut fitting =
            Fitting::new(Problem { scenario, data: data.clone(), free, reported: 1.0 }).unwrap();
        while fitting.fit.is_none() {
            for task in fitting.next_round().unwrap() {
                fitting.take(task.run().unwrap());
            }
        }
        let fit = fitting.fit.unwrap();
        let beta = &fit.estimates[0];
        assert!(beta.low.unwrap() < 24.0 && beta.high.is_none_or(|high| high > 48.0));

        let lesson = LESSONS.iter().find(|lesson| lesson.key == "curve").unwrap();
        let treated = [2, 3].map(|step| {
            let scenario = lesson.scenario(step).unwrap();
            let comparison =
                Comparison { scenario: scenario.clone(), data: data.clone(), reported: None };
            let deviance = comparison.run().unwrap().deviance;
            assert!(
                deviance < (fit.deviance + fit.rise.unwrap()).min(20.0),
                "{deviance} against {}",
                fit.deviance
            );
            analyze(&scenario.with(scenario.find("v").unwrap(), 0.8).unwrap())
                .number("prevalence")
                .unwrap()
        });
        assert!(treated[0] == 0.0 && treated[1] > 0.1, "{treated:?}");
    }
}
