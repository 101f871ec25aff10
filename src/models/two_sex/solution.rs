//! The answers for one scenario.

use super::{
    equations::{self, class},
    equilibria::{Rates, Rest},
};
use crate::engine::{self, Branching, Failure};
use crate::models::{Course, Solution, common};
use crate::schema::{Answer, BySex, Inputs, Outlook, Sex, Verdict, words};

/// A rare infection in the population at rest. Its size does not matter, so it is one person with all the crowding.
fn invasion(rates: &Rates, free: &Rest) -> Branching {
    Branching::of(&equations::system(&Rates { crowding: free.mortality, ..*rates }), &free.shares)
}

pub fn takeoff(inputs: &Inputs, sex: Sex) -> Result<f64, Failure> {
    let rates = Rates::of(inputs);
    match rates.infection_free().filter(|free| rates.r0_squared(free.mortality) > 1.0) {
        Some(free) => Ok(invasion(&rates, &free).survival()?[class(sex, false, true)]),
        None => Ok(0.0),
    }
}

pub struct Answers<'a> {
    inputs: &'a Inputs,
    rates: Rates,
}

impl<'a> Answers<'a> {
    pub fn new(inputs: &'a Inputs) -> Self {
        Self { inputs, rates: Rates::of(inputs) }
    }

    fn population(&self, rest: Option<Rest>) -> Answer {
        let people = rest.map_or(0.0, |rest| rest.mortality / self.rates.crowding);
        Answer::unless_infinite(
            people,
            "with no crowding (b = 0) the population grows without bound",
        )
    }

    fn infected_sd(&self, free: &Rest) -> Result<Answer, Failure> {
        let rates = &self.rates;
        let Some(rest) =
            rates.destination().filter(|rest| rest.prevalence() > 0.0 && rates.crowding > 0.0)
        else {
            return Ok(Answer::Inapplicable);
        };
        let slowest = invasion(rates, free).growth_rate()?.value.abs().min(rest.mortality);
        let system = equations::system(&Rates { crowding: rest.mortality, ..*rates });
        Ok(Answer::Number(
            (engine::variances(&system, &rest.shares, vec![system.infected.clone()], slowest)?[0]
                * rest.mortality
                / rates.crowding)
                .sqrt(),
        ))
    }
}

impl Solution for Answers<'_> {
    fn answer(&self, key: &str) -> Result<Answer, Failure> {
        let rates = &self.rates;
        Ok(match (key, rates.infection_free()) {
            ("net_reproduction", _) => match rates.net_reproduction() {
                f64::NEG_INFINITY => Answer::Undefined(
                    "one sex cannot replace itself, and the other never stops being active"
                        .to_owned(),
                ),
                value => Answer::unless_infinite(
                    value,
                    "with μ = ν = 0 only crowding ends an active life",
                ),
            },
            ("disease_free_population", free) => self.population(free),
            ("prevalence_at_horizon" | "population_at_horizon", _) => {
                let Course { system, start, .. } = equations::course(self.inputs);
                let Ok(end) = engine::state_after(&system, &start, self.inputs.number("horizon"))
                else {
                    return Ok(Answer::Undefined(
                        "before then, some classes grow or shrink beyond the range of numbers"
                            .to_owned(),
                    ));
                };
                Answer::Number(if key == "population_at_horizon" {
                    system.people_in(&end)
                } else {
                    system.prevalence(&end)
                })
            }
            (_, None) => Answer::Inapplicable,
            ("r0_squared", Some(free)) => Answer::Number(rates.r0_squared(free.mortality)),
            ("r0_squared_without_abstinence", _) => {
                let without = Rates { nu: BySex::default(), alpha: BySex::default(), ..*rates };
                without.infection_free().map_or(Answer::Inapplicable, |free| {
                    Answer::Number(without.r0_squared(free.mortality))
                })
            }
            ("growth_rate" | "doubling_time" | "halving_time", Some(free)) => {
                common::pace(key, invasion(rates, &free).growth_rate()?.value)
            }
            ("endemic_population", _) => self.population(rates.destination()),
            ("prevalence" | "abstaining", _) => match rates.destination() {
                Some(rest) if key == "prevalence" => Answer::Number(rest.prevalence()),
                Some(rest) => Answer::Number(
                    [2, 3, 6, 7].iter().map(|&class| rest.shares[class]).sum::<f64>().min(1.0),
                ),
                None => Answer::Undefined("the infection ends the population".to_owned()),
            },
            ("infected_sd", Some(free)) => self.infected_sd(&free)?,
            _ => Answer::Inapplicable,
        })
    }

    fn verdict(&self) -> Result<Verdict, Failure> {
        let (outlook, sentence) = match (self.rates.infection_free(), self.rates.destination()) {
            (None, _) => (
                Outlook::Other,
                "The population dies out: too few stay active to replace it.".to_owned(),
            ),
            (_, None) => (
                Outlook::Other,
                "The infection ends the population: too many of the infected abstain.".to_owned(),
            ),
            (_, Some(rest)) if rest.prevalence() > 0.0 => (
                Outlook::Persists,
                format!(
                    "The infection persists: {} of people carry it.",
                    words::percent(rest.prevalence(), 2)
                ),
            ),
            _ => {
                (Outlook::Clears, "The population persists, and the infection dies out.".to_owned())
            }
        };
        Ok(Verdict { outlook, sentence })
    }
}
