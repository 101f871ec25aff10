//! The answers for one scenario.

use super::{
    complexes::{Balance, Mixture},
    epidemic,
    marriage::Market,
};
use crate::engine::{self, Failure};
use crate::models::{
    Course, Solution,
    common::{self, Once},
};
use crate::schema::{Answer, Inputs, Verdict, figure::Axis, words};

/// The endemic level when a share `contact` of individuals is in contact.
pub fn prevalence(inputs: &Inputs, contact: f64) -> f64 {
    let (spread, gamma) = (inputs.number("beta") * contact, inputs.number("gamma"));
    if spread > gamma { 1.0 - gamma / spread } else { 0.0 }
}

pub struct Answers<'a> {
    inputs: &'a Inputs,
    mixture: Mixture,
    balance: Once<Balance>,
}

impl<'a> Answers<'a> {
    pub fn new(inputs: &'a Inputs) -> Self {
        Self { inputs, mixture: Mixture::of(inputs), balance: Once::default() }
    }

    fn balance(&self) -> Result<&Balance, Failure> {
        self.balance.get(|| self.mixture.balance())
    }

    /// R₀ and the growth rate.
    fn spread(&self) -> Result<(f64, f64), Failure> {
        let (spread, gamma) = (
            self.inputs.number("beta") * self.balance()?.contact_fraction,
            self.inputs.number("gamma"),
        );
        Ok((if spread > 0.0 { spread / gamma } else { 0.0 }, spread - gamma))
    }

    fn fast_slow_gap(&self) -> Result<f64, Failure> {
        let times = Axis::time(self.inputs.number("horizon"), self.inputs.unit).grid(201);
        let (full, reduced) = (
            epidemic::full(self.inputs)?.prevalence(&times)?,
            epidemic::reduced(self.inputs)?.prevalence(&times)?,
        );
        Ok(full
            .iter()
            .zip(reduced)
            .map(|(full, reduced)| (full.1 - reduced.1).abs())
            .fold(0.0, f64::max))
    }
}

impl Solution for Answers<'_> {
    fn answer(&self, key: &str) -> Result<Answer, Failure> {
        let (inputs, mixture, balance) = (self.inputs, &self.mixture, self.balance()?);
        Ok(match key {
            "free" => Answer::List(balance.free.as_slice().to_vec()),
            "complexes" => Answer::Matrix(
                mixture
                    .complexes(balance)
                    .row_iter()
                    .map(|row| row.iter().copied().collect())
                    .collect(),
            ),
            "contact_fraction" => Answer::Number(balance.contact_fraction),
            "total_density" => Answer::Number(mixture.total()),
            "r0" => Answer::unless_infinite(self.spread()?.0, "with γ = 0 nobody recovers"),
            "growth_rate" | "doubling_time" | "halving_time" => common::pace(key, self.spread()?.1),
            "prevalence" => Answer::Number(prevalence(inputs, balance.contact_fraction)),
            "threshold_density" => {
                let needed = if inputs.number("beta") > 0.0 {
                    inputs.number("gamma") / inputs.number("beta")
                } else {
                    1.0
                };
                let density = mixture.density_for(needed)?.unwrap_or(f64::INFINITY);
                Answer::unless_infinite(
                    density,
                    "no density gives enough contact to sustain the infection",
                )
            }
            "prevalence_at_horizon" => {
                let Course { system, start, .. } = epidemic::reduced(inputs)?;
                Answer::Number(system.prevalence(&engine::state_after(
                    &system,
                    &start,
                    inputs.number("horizon"),
                )?))
            }
            "fast_slow_gap" => Answer::Number(self.fast_slow_gap()?),
            "married_share" => Answer::Number(Market::of(inputs).married_share()?),
            "courting" => {
                let market = Market::of(inputs);
                Answer::Number(market.courting(market.people[0], market.people[1])?)
            }
            _ => Answer::Inapplicable,
        })
    }

    fn verdict(&self) -> Result<Verdict, Failure> {
        let (contact, (r0, growth_rate)) = (self.balance()?.contact_fraction, self.spread()?);
        let verdict = common::verdict(r0, prevalence(self.inputs, contact), growth_rate);
        Ok(Verdict {
            sentence: format!(
                "{} of people are in contact. {}",
                words::percent(contact, 2),
                verdict.sentence
            ),
            ..verdict
        })
    }
}
