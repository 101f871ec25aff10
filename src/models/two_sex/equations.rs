//! System (9) as an event list, in numbers of people.

use super::{about::process::*, equilibria::Rates};
use crate::engine::{Coupling, Failure, System, Weights};
use crate::models::{Course, Start};
use crate::schema::{Inputs, Sex};
use crate::stochastic::{
    Plan, Random,
    draw::{apportion, binomial},
};
use std::sync::Arc;

pub fn class(sex: Sex, abstaining: bool, infected: bool) -> usize {
    4 * sex as usize + 2 * usize::from(abstaining) + usize::from(infected)
}

pub fn system(rates: &Rates) -> System {
    let mut events = System::new((0..8).map(|class| (1.0, f64::from(class % 2))), 8);
    let active = |sex| Weights::total([false, true].map(|infected| class(sex, false, infected)));
    let harmonic =
        |men: f64, women: f64| if men + women > 0.0 { men * women / (men + women) } else { 0.0 };
    let mating =
        events.couple(Coupling::Mixing(active(Sex::Man), active(Sex::Woman), Arc::new(harmonic)));
    let everyone = events.couple(Coupling::Sum(Weights::total(0..8)));

    for sex in Sex::BOTH {
        let (susceptible, infected, other) =
            (class(sex, false, false), class(sex, false, true), sex.other());
        let exposure = events
            .couple(Coupling::Ratio(Weights::total([class(other, false, true)]), active(other)));
        events.enter(BIRTH, rates.birth * rates.share.of(sex), susceptible).times(mating);
        events.turn(INFECTION, rates.lambda.of(other), susceptible, infected).times(exposure);
        events.turn(ABSTAINING, rates.nu.of(sex), susceptible, class(sex, true, false));
        events.turn(ABSTAINING, rates.alpha.of(sex), infected, class(sex, true, true));
        for class in susceptible..susceptible + 4 {
            events.leave(DEATH, rates.mu.of(sex), class);
            events.leave(CROWDING, rates.crowding, class).times(everyone);
        }
    }
    events
}

/// The infection-free equilibrium's shares, or where there is none, active people of each sex as they are born.
fn settled(rates: &Rates) -> [f64; 8] {
    rates
        .infection_free()
        .map_or([rates.share.men, 0.0, 0.0, 0.0, rates.share.women, 0.0, 0.0, 0.0], |rest| {
            rest.shares
        })
}

pub fn course(inputs: &Inputs) -> Course {
    let (rates, chance) = (Rates::of(inputs), inputs.number("initial_prevalence"));
    let healthy =
        settled(&rates).into_iter().step_by(2).map(|share| share * inputs.number("population"));
    Course {
        system: system(&rates),
        start: healthy.flat_map(|people| [people * (1.0 - chance), people * chance]).collect(),
        size: 1.0,
    }
}

pub fn plan(inputs: &Inputs, start: Start) -> Result<Plan, Failure> {
    let (rates, population) = (Rates::of(inputs), inputs.number("population"));
    let chance = if start == Start::Scenario { inputs.number("initial_prevalence") } else { 0.0 };
    // Introductions and endemic starts belong to a population at rest, whatever the scenario starts with.
    let rest = match start {
        Start::Scenario => None,
        Start::Introduction(_) => rates.infection_free(),
        Start::Endemic => rates.destination(),
    };
    let people = rest
        .filter(|_| rates.crowding > 0.0)
        .map_or(population, |rest| rest.mortality / rates.crowding);
    let shares = rest.map_or(settled(&rates), |rest| rest.shares);
    let start = Box::new(move |random: &mut Random| {
        let mut counts = apportion(people.round().min(1e15) as u64, &shares, random);
        for pair in counts.chunks_mut(2) {
            let infected = binomial(pair[0], chance, random);
            (pair[0], pair[1]) = (pair[0] - infected, pair[1] + infected);
        }
        if let Start::Introduction(sex) = start {
            counts[class(sex, false, true)] += 1;
        }
        counts.into_iter().map(|count| count as f64).collect()
    });
    Ok(Plan::Counts { system: Arc::new(system(&rates)), size: 1.0, start })
}
