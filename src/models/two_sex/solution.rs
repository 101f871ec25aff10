//! The answers for one scenario.

use super::{
    classes::class,
    equations::{self, EQUATIONS},
    equilibria::Rest,
    parameters::Rates,
    results::Key,
};
use crate::engine::{self, Branching, Failure, System};
use crate::models::{common, course::Measure, model::Solution};
use crate::schema::{
    Answer::{self, Inapplicable, Number},
    BySex, Inputs, Outlook, Sex, Verdict,
};

/// The equations in shares of a population at rest: one person, who has all of its crowding.
fn scaled_to(rates: &Rates, rest: &Rest) -> System {
    equations::system(&Rates { crowding: rest.mortality, ..*rates })
}

/// A rare infection in the infection-free population.
fn invasion(rates: &Rates, free: &Rest) -> Branching {
    Branching::of(&scaled_to(rates, free), &free.shares)
}

pub fn takeoff(inputs: &Inputs, sex: Sex) -> Result<f64, Failure> {
    let rates = Rates::of(inputs);
    match rates.infection_free().filter(|free| rates.r0_squared(free.mortality) > 1.0) {
        Some(free) => Ok(invasion(&rates, &free).survival()?[class(sex, false, true)]),
        None => Ok(0.0),
    }
}

fn r0_squared(rates: &Rates) -> Answer {
    rates.infection_free().map_or(Inapplicable, |free| Number(rates.r0_squared(free.mortality)))
}

pub struct Answers<'a> {
    inputs: &'a Inputs,
    rates: Rates,
}

impl<'a> Answers<'a> {
    pub fn new(inputs: &'a Inputs) -> Self {
        Self { inputs, rates: Rates::of(inputs) }
    }

    fn net_reproduction(&self) -> Answer {
        const UNDECIDED: &str =
            "one sex cannot replace itself, and the other never stops being active";
        match self.rates.net_reproduction() {
            f64::NEG_INFINITY => Answer::Undefined(UNDECIDED.to_owned()),
            value => Answer::unless_infinite(
                value,
                "with μ = ν = 0 and no crowding, people stay \
                                                     sexually active for ever",
            ),
        }
    }

    fn population(&self, rest: Option<Rest>) -> Answer {
        let people = rest.map_or(0.0, |rest| rest.mortality / self.rates.crowding);
        Answer::unless_infinite(
            people,
            "with no crowding (b = 0) the population grows without bound",
        )
    }

    /// An answer that applies only where the population persists without infection.
    fn if_viable(
        &self,
        answer: impl FnOnce(&Rest) -> Result<Answer, Failure>,
    ) -> Result<Answer, Failure> {
        self.rates.infection_free().map_or(Ok(Inapplicable), |free| answer(&free))
    }

    fn of_growth_rate(&self, answer: fn(f64) -> Answer) -> Result<Answer, Failure> {
        self.if_viable(|free| Ok(answer(invasion(&self.rates, free).growth_rate()?.value)))
    }

    fn once_settled(&self, value: impl Fn(&Rest) -> f64) -> Result<Answer, Failure> {
        self.if_viable(|_| {
            Ok(match self.rates.destination() {
                Some(rest) => Number(value(&rest)),
                None => Answer::Undefined(
                    "the infection drives the population to extinction".to_owned(),
                ),
            })
        })
    }

    fn infected_sd(&self, free: &Rest) -> Result<Answer, Failure> {
        let rates = &self.rates;
        let is_endemic = |rest: &Rest| rest.prevalence() > 0.0 && rates.crowding > 0.0;
        let Some(rest) = rates.destination().filter(is_endemic) else { return Ok(Inapplicable) };
        let slowest = invasion(rates, free).growth_rate()?.value.abs().min(rest.mortality);
        let system = scaled_to(rates, &rest);
        let infected = system.everyone.infected.clone();
        let per_person = engine::variances(&system, &rest.shares, vec![infected], slowest)?[0];
        Ok(Number((per_person * rest.mortality / rates.crowding).sqrt()))
    }
}

impl Solution for Answers<'_> {
    fn answer(&self, place: usize) -> Result<Answer, Failure> {
        let rates = &self.rates;
        let never = BySex::both(0.0);
        match Key::at(place) {
            Key::R0Squared => Ok(r0_squared(rates)),
            Key::R0SquaredWithoutAbstinence => {
                self.if_viable(|_| Ok(r0_squared(&Rates { nu: never, alpha: never, ..*rates })))
            }
            Key::GrowthRate => self.of_growth_rate(Number),
            Key::DoublingTime => self.of_growth_rate(common::doubling_time),
            Key::HalvingTime => self.of_growth_rate(common::halving_time),
            Key::Prevalence => self.once_settled(Rest::prevalence),
            Key::Incidence => {
                self.once_settled(|rest| scaled_to(rates, rest).incidence(&rest.shares, None))
            }
            Key::InfectedSd => self.if_viable(|free| self.infected_sd(free)),

            Key::NetReproduction => Ok(self.net_reproduction()),
            Key::DiseaseFreePopulation => Ok(self.population(rates.infection_free())),
            Key::EndemicPopulation => self.if_viable(|_| Ok(self.population(rates.destination()))),
            Key::Abstaining => self.once_settled(Rest::abstaining),
            Key::PopulationAtHorizon => {
                let people = EQUATIONS.at_horizon(self.inputs, Measure::People);
                common::undefined_or(&EQUATIONS, people.map(Number))
            }
        }
    }

    fn verdict(&self) -> Result<Verdict, Failure> {
        if self.rates.infection_free().is_none() {
            let sentence = "The population dies out: too few people have children.";
            return Ok(Verdict::new(Outlook::Other, sentence));
        }
        Ok(match self.rates.destination() {
            None => Verdict::new(
                Outlook::Other,
                "The population dies out: too many infected people abstain.",
            ),
            Some(rest) if rest.prevalence() > 0.0 => common::persists(rest.prevalence()),
            Some(_) => Verdict::new(
                Outlook::Clears,
                "The population persists, and the infection dies out.",
            ),
        })
    }
}
