//! Where chance, or a nearby threshold, makes the equations' answer mislead.

use super::answers::Answers;
use crate::models::chance::{Endemic, NOTABLE};
use crate::scenario::Scenario;
use crate::schema::{Sex, words};
use serde::{Deserialize, Serialize};
use std::fmt;

/// Within this of 1, R₀'s excess over it changes by over 10% for each 1% in R₀.
const NEAR_THRESHOLD: f64 = 0.1;

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Caveat {
    /// Runs from the endemic level, which has so many cases, often die out within the horizon.
    Extinction {
        cases: f64,
        people: f64,
    },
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
                "In a population of {}, the infection may well die out by chance within the \
                 horizon: only about {} people are infected at the endemic equilibrium.",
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
    let mut takeoff = takeoff(Sex::Man)?.midpoint(takeoff(Sex::Woman)?);
    if takeoff.is_nan() {
        // That of a simple birth-death process is near enough to decide on a warning.
        takeoff = 1.0 - 1.0 / answers.number(model.landmarks.threshold)?;
    }
    let settled_people = model.landmarks.endemic_population.and_then(|id| answers.number(id));
    let people = settled_people.unwrap_or(inputs.population());
    let cases = people * prevalence;
    let growth_rate = answers.number(model.landmarks.growth_rate)?;
    let first_cases = seeded * inputs.population();
    // With risk groups, endemic cases are more active than a first case who is drawn at random. The
    // chance that goes with their fluctuations then says more.
    let has_groups = inputs.outline.as_ref().is_some_and(|outline| outline.groups.len() > 1);
    let spread =
        model.landmarks.infected_sd.filter(|_| has_groups).and_then(|id| answers.number(id));
    let endemic_takeoff = spread.map_or(takeoff, |sd| takeoff.max(cases / (sd * sd)));
    if (Endemic { cases, takeoff: endemic_takeoff, growth_rate })
        .may_die_out_within(inputs.horizon())
    {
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
