//! The answers for one scenario.

use super::{
    complexes::{Balance, Mixture},
    epidemic::{self, FULL, REDUCED},
    marriage::Market,
    parameters::Rates,
    results::Key,
};
use crate::engine::Failure;
use crate::models::{
    common::{self, Once},
    course::Measure,
    model::Solution,
};
use crate::schema::{
    Answer::{self, Number},
    Inputs, Verdict,
    figure::Axis,
    words,
};

pub struct Answers<'a> {
    inputs: &'a Inputs,
    rates: Rates,
    mixture: Mixture,
    balance: Once<Balance>,
}

impl<'a> Answers<'a> {
    pub fn new(inputs: &'a Inputs) -> Self {
        let rates = Rates::of(inputs);
        Self { inputs, mixture: rates.mixture(), rates, balance: Once::default() }
    }

    fn balance(&self) -> Result<&Balance, Failure> {
        self.balance.get(|| self.mixture.balance())
    }

    fn r0(&self, contact: f64) -> f64 {
        let transmission = self.rates.beta * contact;
        if transmission > 0.0 { transmission / self.rates.gamma } else { 0.0 }
    }

    fn growth_rate(&self, contact: f64) -> f64 {
        self.rates.beta * contact - self.rates.gamma
    }

    fn threshold_density(&self) -> Result<Answer, Failure> {
        let Rates { beta, gamma, .. } = self.rates;
        let contact_needed = if beta > 0.0 { gamma / beta } else { 1.0 };
        let density = self.mixture.density_for(contact_needed)?.unwrap_or(f64::INFINITY);
        Ok(Answer::unless_infinite(
            density,
            "no density gives enough contact to sustain the infection",
        ))
    }

    fn fast_slow_gap(&self) -> Result<f64, Failure> {
        const TIMES: usize = 201;
        let times = Axis::time(self.inputs.horizon(), self.inputs.unit).grid(TIMES);
        let full = FULL.curve(self.inputs, &times, Measure::Prevalence(None))?;
        let reduced = REDUCED.curve(self.inputs, &times, Measure::Prevalence(None))?;
        let gaps = full.iter().zip(reduced).map(|((_, full), (_, reduced))| (full - reduced).abs());
        Ok(gaps.fold(0.0, f64::max))
    }
}

impl Solution for Answers<'_> {
    fn answer(&self, place: usize) -> Result<Answer, Failure> {
        let balance = self.balance()?;
        let contact = balance.contact_fraction;
        Ok(match Key::at(place) {
            Key::ContactFraction => Number(contact),
            Key::TotalDensity => Number(self.mixture.total()),
            Key::Free => Answer::List(balance.free.as_slice().to_vec()),
            Key::Complexes => {
                let complexes = self.mixture.complexes(balance);
                Answer::Matrix(
                    complexes.row_iter().map(|row| row.iter().copied().collect()).collect(),
                )
            }
            Key::Courting => {
                let market = Market::of(&self.rates);
                Number(market.courting(market.women, market.men)?)
            }
            Key::MarriedShare => Number(Market::of(&self.rates).married_share()?),

            Key::R0 => Answer::unless_infinite(self.r0(contact), "with γ = 0 nobody recovers"),
            Key::ThresholdDensity => self.threshold_density()?,
            Key::GrowthRate => Number(self.growth_rate(contact)),
            Key::DoublingTime => common::doubling_time(self.growth_rate(contact)),
            Key::HalvingTime => common::halving_time(self.growth_rate(contact)),
            Key::Prevalence => Number(epidemic::prevalence(&self.rates, contact)),
            // At rest, as many are infected as recover.
            Key::Incidence => Number(self.rates.gamma * epidemic::prevalence(&self.rates, contact)),
            Key::FastSlowGap => common::undefined_or(&FULL, self.fast_slow_gap().map(Number))?,
        })
    }

    fn verdict(&self) -> Result<Verdict, Failure> {
        let contact = self.balance()?.contact_fraction;
        let prevalence = epidemic::prevalence(&self.rates, contact);
        let Verdict { outlook, sentence } =
            common::verdict(self.r0(contact), prevalence, self.growth_rate(contact));
        let share = words::percent(contact, 2);
        Ok(Verdict::new(outlook, format!("{share} of people are in contact. {sentence}")))
    }
}
