//! An epidemic with recovery among individuals who meet in brief complexes (section 3), reduced and
//! in full. States are shares of N.

use super::{
    meetings::{
        COMPLEX_AA as NEITHER_INFECTED, COMPLEX_AB as ONE_INFECTED, COMPLEX_BB as BOTH_INFECTED,
        FREE_A as SUSCEPTIBLE, FREE_B as INFECTED, STATES, add_meetings,
    },
    parameters::Rates,
};
use crate::engine::{Coupling, Failure, Process, System, Unit};
use crate::models::course::{Dynamics, Equations};
use crate::schema::{Inputs, Period};

pub const REDUCED: Equations = Equations {
    build: |periods, _| dynamics(periods, reduced),
    has_sexes: false,
    hold_for: |_| true,
    may_overflow: false,
};
pub const FULL: Equations = Equations { build: |periods, _| dynamics(periods, full), ..REDUCED };

/// The endemic level when a share `contact` of individuals is in contact.
pub fn prevalence(rates: &Rates, contact: f64) -> f64 {
    let transmission = rates.beta * contact;
    if transmission > rates.gamma { 1.0 - rates.gamma / transmission } else { 0.0 }
}

fn initial_prevalence(inputs: &Inputs) -> Result<f64, Failure> {
    if !inputs.starts_endemic {
        return Ok(inputs.initial_prevalence());
    }
    let rates = Rates::of(inputs);
    let level = prevalence(&rates, rates.mixture().balance()?.contact_fraction);
    if level > 0.0 { Ok(level) } else { Err(Failure::NoEndemicState) }
}

/// Everyone starts free.
fn dynamics(
    periods: &[Period],
    system: fn(&Rates) -> Result<System, Failure>,
) -> Result<Dynamics, Failure> {
    let inputs = &periods[0].inputs;
    let systems = periods.iter().map(|period| system(&Rates::of(&period.inputs)));
    let systems = systems.collect::<Result<Vec<_>, _>>()?;
    let mut start = vec![0.0; systems[0].size()];
    start[INFECTED] = initial_prevalence(inputs)?;
    start[SUSCEPTIBLE] = 1.0 - start[INFECTED];
    Ok(Dynamics { systems, start, size: Rates::of(inputs).mixture().total() })
}

/// Incidence βC(N)SI/N.
fn reduced(rates: &Rates) -> Result<System, Failure> {
    let contact = rates.mixture().balance()?.contact_fraction;
    let mut system = System::new([Unit::SUSCEPTIBLE, Unit::INFECTED], 2);
    let others = system.couple(Coupling::State(INFECTED));
    system.turn(Process::TRANSMISSION, rates.beta * contact, SUSCEPTIBLE, INFECTED).times(others);
    system.turn(Process::RECOVERY, rates.gamma, INFECTED, SUSCEPTIBLE);
    Ok(system)
}

/// The two types are the susceptible and the infected, with the one θ that gives the same C(N).
fn full(rates: &Rates) -> Result<System, Failure> {
    let Rates { beta, gamma, epsilon, .. } = *rates;
    let balance = rates.mixture().balance()?;
    let contact = balance.contact_fraction;
    let theta = if contact > 0.0 { contact / balance.free_share.powi(2) } else { 0.0 };

    let free = [Unit::SUSCEPTIBLE, Unit::INFECTED];
    let complexes = [0, 1, 2].map(|infected| Unit::of(2, infected));
    let mut system = System::new(free.into_iter().chain(complexes), STATES);
    add_meetings(&mut system, [theta / epsilon; 3], epsilon);
    system.turn(Process::TRANSMISSION, beta, ONE_INFECTED, BOTH_INFECTED);
    system.turn(Process::RECOVERY, gamma, INFECTED, SUSCEPTIBLE);
    system.turn(Process::RECOVERY, gamma, ONE_INFECTED, NEITHER_INFECTED);
    system.turn(Process::RECOVERY, 2.0 * gamma, BOTH_INFECTED, ONE_INFECTED);
    Ok(system)
}
