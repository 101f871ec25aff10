//! Where chance, or a nearby threshold, makes the equations' answer mislead.

use super::answers::Answers;
use crate::scenario::Scenario;
use crate::schema::{Sex, words};
use serde::{Deserialize, Serialize};
use std::{f64::consts::TAU, fmt};

/// Something that befalls this share of runs is worth saying.
const NOTABLE: f64 = 0.05;
/// Within this of 1, R₀'s excess over it changes by over 10% for each 1% in R₀.
const NEAR_THRESHOLD: f64 = 0.1;

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Caveat {
    /// Runs from the endemic level, which has so many cases, often die out within the horizon.
    Extinction { cases: f64, people: f64 },
    /// This share of runs has no first case.
    NobodyInfected(f64),
    /// The first cases, of which there are so many on average, often fail to start an epidemic.
    FewFirstCases(f64),
    NearThreshold,
}

impl fmt::Display for Caveat {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self::Extinction { cases, people } => write!(
                f,
                "In a population of {}, chance can still end it within the horizon: only about {} \
                 are infected at the endemic level, so no 95% band holds.",
                words::count(people),
                words::short(cases, 2),
            ),
            Self::NobodyInfected(share) => write!(
                f,
                "{} of runs start with nobody infected. Give an exact number of first cases, or \
                 raise the initial prevalence.",
                words::percent(share, 2),
            ),
            Self::FewFirstCases(cases) => write!(
                f,
                "With only {} at the start, some runs die out by chance before the infection takes \
                 off.",
                words::plural(&words::short(cases, 2), "case"),
            ),
            Self::NearThreshold => f.write_str(
                "R₀ is close to 1, so figures such as the endemic prevalence and the least \
                 intervention that ends the infection are very sensitive to the parameters.",
            ),
        }
    }
}

pub fn caveats(scenario: &Scenario, answers: &Answers) -> Vec<Caveat> {
    let mut caveats = of_chance(scenario, answers).unwrap_or_default();
    let r0 = answers.number(scenario.model.landmarks.threshold);
    if r0.is_some_and(|r0| (r0 - 1.0).abs() < NEAR_THRESHOLD) {
        caveats.push(Caveat::NearThreshold);
    }
    caveats
}

/// `None` where there are no runs, or too little is known.
fn of_chance(scenario: &Scenario, answers: &Answers) -> Option<Vec<Caveat>> {
    let Scenario { model, inputs, .. } = scenario;
    let runs = model.runs.as_ref()?;
    let mut caveats = Vec::new();
    let seeded = inputs.initial_prevalence();
    let nobody = (1.0 - seeded).powf(inputs.population());
    let is_scattered = !inputs.starts_endemic && inputs.initial_infected().is_none();
    if is_scattered && seeded > 0.0 && nobody > NOTABLE {
        caveats.push(Caveat::NobodyInfected(nobody));
    }

    let prevalence = answers.number(model.landmarks.prevalence).unwrap_or(0.0);
    if prevalence == 0.0 {
        return Some(caveats);
    }
    let takeoff = |sex| (runs.takeoff)(inputs, sex).ok();
    let takeoff = takeoff(Sex::Man)?.midpoint(takeoff(Sex::Woman)?);
    let settled_people = model.landmarks.endemic_population.and_then(|id| answers.number(id));
    let people = settled_people.unwrap_or(inputs.population());
    let cases = people * prevalence;
    let growth_rate = answers.number(model.landmarks.growth_rate)?;
    let first_cases = seeded * inputs.population();
    if may_die_out(cases * takeoff, growth_rate * inputs.horizon()) {
        caveats.push(Caveat::Extinction { cases, people });
    } else if caveats.is_empty()
        && !inputs.starts_endemic
        && seeded > 0.0
        && (1.0 - takeoff).powf(first_cases) > NOTABLE
    {
        caveats.push(Caveat::FewFirstCases(first_cases));
    }
    Some(caveats)
}

/// Near the threshold the number infected is an Ornstein-Uhlenbeck process, which relaxes at the
/// growth rate. Its mean lies z standard deviations above 0, where z² is the number of cases that
/// would take off by themselves, and it reaches 0 about z·exp(−z²/2)/√(2π) times in each relaxation
/// time. Source: Nåsell, *On the quasi-stationary distribution of the stochastic logistic epidemic*.
///
/// This decides only whether to warn. An ensemble gives the number.
fn may_die_out(z_squared: f64, relaxations: f64) -> bool {
    /// The approximation is rough, so the warning comes early.
    const MARGIN: f64 = 5.0;
    /// Closer to 0 than this, a 95% band would reach it.
    const LEAST_Z: f64 = 2.0;
    let z = z_squared.sqrt();
    let extinctions = relaxations * z * (-z_squared / 2.0).exp() / TAU.sqrt();
    z < LEAST_Z || extinctions > NOTABLE / MARGIN
}
