//! System (9) as an event list, in numbers of people.

use super::{
    about::{ABSTAINING, CROWDING},
    classes::{self, CLASSES, Class, class},
    parameters::Rates,
};
use crate::engine::{Coupling, Failure, Process, System, Unit, Weights};
use crate::models::course::{Dynamics, Equations};
use crate::schema::{Period, Sex};
use std::sync::Arc;

pub const EQUATIONS: Equations =
    Equations { build, has_sexes: true, hold_for: |_| true, may_overflow: true };

fn half_harmonic_mean(men: f64, women: f64) -> f64 {
    if men + women > 0.0 { men * women / (men + women) } else { 0.0 }
}

pub fn system(rates: &Rates) -> System {
    let person = |class: Class| Unit::of(1, class.infected.into());
    let mut system = System::new(classes::all().map(person), CLASSES);
    system.by_sex = Some(Sex::BOTH.map(|sex| {
        let counted = |class: Class| if class.sex == sex { person(class) } else { Unit::of(0, 0) };
        classes::all().map(counted).collect()
    }));

    let active = |sex| Weights::total([false, true].map(|infected| class(sex, false, infected)));
    let mixing =
        Coupling::Mixing(active(Sex::Man), active(Sex::Woman), Arc::new(half_harmonic_mean));
    let mating = system.couple(mixing);
    let everyone = system.couple(Coupling::Sum(Weights::total(0..CLASSES)));

    for sex in Sex::BOTH {
        let susceptible = class(sex, false, false);
        let infected = class(sex, false, true);
        let other = sex.other();
        let infectious = Weights::total([class(other, false, true)]);
        let exposure = system.couple(Coupling::Ratio(infectious, active(other)));

        let births = rates.birth * rates.birth_shares().of(sex);
        system.enter(Process::Entry, births, susceptible).times(mating);
        let infection = Process::CasualContact { to: Some(sex) };
        system.turn(infection, rates.lambda.of(other), susceptible, infected).times(exposure);
        system.turn(ABSTAINING, rates.nu.of(sex), susceptible, class(sex, true, false));
        system.turn(ABSTAINING, rates.alpha.of(sex), infected, class(sex, true, true));
        for class in classes::all().filter(|class| class.sex == sex) {
            system.leave(Process::Exit, rates.mu.of(sex), class.state());
            system.leave(CROWDING, rates.crowding, class.state()).times(everyone);
        }
    }
    system
}

/// The shares of the infection-free equilibrium. Where there is none, everyone is active, with the
/// sexes as they are born.
pub fn settled(rates: &Rates) -> [f64; CLASSES] {
    if let Some(rest) = rates.infection_free() {
        return rest.shares;
    }
    let mut shares = [0.0; CLASSES];
    for sex in Sex::BOTH {
        shares[class(sex, false, false)] = rates.birth_shares().of(sex);
    }
    shares
}

fn build(periods: &[Period], _tolerance: f64) -> Result<Dynamics, Failure> {
    let inputs = &periods[0].inputs;
    let rates = Rates::of(inputs);
    let start = if inputs.starts_endemic {
        let rest = rates.endemic()?;
        let people = rates.people_at(&rest).unwrap_or(inputs.population());
        rest.shares.iter().map(|share| share * people).collect()
    } else {
        let shares = settled(&rates);
        let chance = inputs.initial_prevalence();
        let people_in = |class: Class| {
            let people = shares[Class { infected: false, ..class }.state()] * inputs.population();
            people * if class.infected { chance } else { 1.0 - chance }
        };
        classes::all().map(people_in).collect()
    };
    Ok(Dynamics {
        systems: periods.iter().map(|period| system(&Rates::of(&period.inputs))).collect(),
        start,
        size: 1.0,
    })
}
