//! How runs start.

use super::{
    epidemic::Epidemic,
    estimate::{self, Level},
    network::Network,
    people::{Beginning, Census, Town, time_to_settle},
    rules::{Rules, SUSCEPTIBLE},
};
use crate::engine::Failure;
use crate::models::{model::Start, nearby::Nearby};
use crate::schema::{Inputs, Sex};
use crate::stochastic::{
    Chain, Plan, Run, clocked,
    draw::{Seeding, generator},
    people,
};

pub fn plan(inputs: &Inputs, start: Start) -> Result<Box<dyn Plan>, Failure> {
    let rules = Rules::of(inputs);
    let size = inputs.population() as u64;
    let pairs = Network::of(&rules)?.pairs;
    let beginning = match start {
        Start::Scattered => Beginning::Seeded(pairs, Seeding::Chance(inputs.initial_prevalence())),
        Start::Cases(cases) => Beginning::Seeded(pairs, Seeding::Cases { cases, people: size }),
        Start::Introduction(sex) => Beginning::Introduction(pairs, sex),
        Start::Endemic | Start::EndemicLevel => match Epidemic::new(&rules) {
            Err(Failure::NoEquations) => {
                // Long enough for stages, groups and partners' statuses to sort themselves out.
                const SETTLING_WAITS: f64 = 8.0;
                let Level::Endemic { prevalence, .. } = estimate::level(&rules)? else {
                    return Err(Failure::NoEndemicState);
                };
                let span = SETTLING_WAITS * estimate::longest_wait(&rules);
                Beginning::Settled(pairs, Seeding::Chance(prevalence.mean), span)
            }
            epidemic => Beginning::Counted(endemic_census(&rules, &epidemic?)?),
        },
    };
    Ok(Box::new(TownPlan { rules, size, beginning }))
}

fn endemic_census(rules: &Rules, epidemic: &Epidemic) -> Result<Census, Failure> {
    let x = epidemic.endemic(&Nearby::default())?.ok_or(Failure::NoEndemicState)?;
    let equations = epidemic.equations();
    // The equations leave out the stages that nobody reaches, and the simulator does not.
    let in_rules = |status: usize| {
        equations.rules.statuses[status].stage.map_or(SUSCEPTIBLE, |stage| stage + 1)
    };
    let mut people = Sex::BOTH.map(|_| vec![vec![0.0; rules.statuses.len()]; rules.groups.len()]);
    for (sex, own) in equations.states.kinds() {
        people[sex as usize][own.group][in_rules(own.status)] = equations.people(x, sex, own);
    }
    let mut pairs = Vec::new();
    for site in equations.states.sites().filter(|site| site.sex == Sex::Man) {
        if let Some(her) = site.partner {
            let ends = [site.own.group, in_rules(site.own.status), her.group, in_rules(her.status)];
            pairs.push((ends, x[equations.states.index(site)]));
        }
    }
    Ok(Census { people, pairs })
}

struct TownPlan {
    rules: Rules,
    size: u64,
    beginning: Beginning,
}

impl Plan for TownPlan {
    fn spawn(&self, seed: u64, number: u64) -> Box<dyn Run> {
        let mut random = generator(seed, number);
        let town = Town::new(&self.rules, self.size, &self.beginning, &mut random);
        clocked(town, random)
    }

    fn bytes(&self) -> f64 {
        (Town::BYTES_PER_PERSON + Town::BYTES_PER_SITE * self.rules.rates.capacity.mean())
            * self.size as f64
    }

    fn seconds_per_event(&self) -> f64 {
        people::seconds_per_event(self.bytes())
    }

    /// From the rate in a small town, a third of which is infected.
    fn events_within(&self, span: f64) -> Option<f64> {
        const SIZE: u64 = 600;
        let beginning =
            Beginning::Seeded(Network::of(&self.rules).ok()?.pairs, Seeding::Chance(1.0 / 3.0));
        let rate = Town::new(&self.rules, SIZE, &beginning, &mut generator(0, 0)).rate();
        let settling = if let Beginning::Settled(.., span) = self.beginning { span } else { 0.0 };
        Some(
            (time_to_settle(&self.rules) + settling + span) * rate * self.size as f64 / SIZE as f64,
        )
    }
}
