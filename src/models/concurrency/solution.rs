//! The answers for one scenario.

use super::{equations, network::Network, parameters::Rates, results::Key, spread};
use crate::engine::{Failure, System};
use crate::models::{
    common::{self, Once},
    model::Solution,
    nearby::Nearby,
};
use crate::schema::{
    Answer::{self, List, Number},
    Inputs, Verdict,
};

const NOBODY_LEAVES: &str = "with μ = 0 infected people never leave, and keep finding partners";

fn r0(rates: &Rates) -> Result<Answer, Failure> {
    Ok(Answer::unless_infinite(spread::r0(rates)?, NOBODY_LEAVES))
}

pub struct Answers<'a> {
    nearby: &'a Nearby,
    rates: Rates,
    network: Network,
    endemic: Once<Option<(System, Vec<f64>)>>,
}

impl<'a> Answers<'a> {
    pub fn new(inputs: &'a Inputs, nearby: &'a Nearby) -> Self {
        let rates = Rates::of(inputs);
        Self { nearby, rates, network: rates.network(), endemic: Once::default() }
    }

    /// Something of the endemic state, or 0 where there is none.
    fn when_endemic(&self, value: fn(&System, &[f64]) -> f64) -> Result<f64, Failure> {
        let endemic = self.endemic.get(|| equations::endemic(&self.rates, self.nearby))?;
        Ok(endemic.as_ref().map_or(0.0, |(system, x)| value(system, x)))
    }

    fn prevalence(&self) -> Result<f64, Failure> {
        self.when_endemic(System::prevalence)
    }

    /// An answer for couples with the same partnership length and lifetime partners.
    fn under_monogamy(
        &self,
        answer: impl Fn(&Rates) -> Result<Answer, Failure>,
    ) -> Result<Answer, Failure> {
        const TOO_MANY: &str =
            "under monogamy nobody could have this many partnerships of this duration";
        if self.rates.capacity == 1 {
            return Ok(Answer::Inapplicable);
        }
        match self.rates.with_capacity(1) {
            Some(couples) => answer(&couples),
            None => Ok(Answer::Undefined(TOO_MANY.to_owned())),
        }
    }

    fn next_generation(&self) -> Result<Answer, Failure> {
        let matrix = spread::next_generation(&self.rates)?;
        let is_finite = matrix.iter().flatten().all(|entry| entry.is_finite());
        Ok(if is_finite {
            Answer::Matrix(matrix)
        } else {
            Answer::Infinite(NOBODY_LEAVES.to_owned())
        })
    }

    fn degree_correlation(&self) -> Answer {
        const ALIKE: &str = "everyone in a partnership has the same number of partners";
        self.network
            .degree_correlation()
            .map_or_else(|| Answer::Undefined(ALIKE.to_owned()), Number)
    }
}

impl Solution for Answers<'_> {
    fn answer(&self, place: usize) -> Result<Answer, Failure> {
        let Self { rates, network, .. } = self;
        let Rates { sigma, mu, .. } = *rates;
        Ok(match Key::at(place) {
            Key::R0 => r0(rates)?,
            Key::R0Monogamy => self.under_monogamy(r0)?,
            Key::NextGeneration => self.next_generation()?,
            Key::GrowthRate => Number(spread::growth_rate(rates)?),
            Key::DoublingTime => common::doubling_time(spread::growth_rate(rates)?),
            Key::HalvingTime => common::halving_time(spread::growth_rate(rates)?),
            Key::Prevalence => Number(self.prevalence()?),
            Key::Incidence => Number(self.when_endemic(|system, x| system.incidence(x, None))?),
            Key::PrevalenceMonogamy => self.under_monogamy(|couples| {
                equations::prevalence(couples, &Nearby::default()).map(Number)
            })?,

            Key::FreeSites => Number(network.free),
            Key::Single => Number(network.degree[0]),
            Key::Overlapping => Number(network.overlapping()),
            Key::MeanDegree => Number(network.mean_degree()),
            Key::ConcurrencyIndex => Number(network.concurrency_index()),
            Key::DegreeCorrelation => self.degree_correlation(),
            Key::Degree => List(network.degree.clone()),
            Key::DegreeOfNewPartner => List(network.degree_of_new_partner()),
            Key::DegreeOfPartner => List(network.degree_of_partner()),
            Key::PartnershipLength => common::partnership_length(sigma, mu),
            Key::LifetimePartners => common::lifetime_partners(sigma, mu, network.mean_degree()),
            Key::ActiveLifetime => common::active_lifetime(mu),
        })
    }

    fn verdict(&self) -> Result<Verdict, Failure> {
        let rates = &self.rates;
        Ok(common::verdict(spread::r0(rates)?, self.prevalence()?, spread::growth_rate(rates)?))
    }

    fn notes(&self) -> Vec<String> {
        let depends_on_start = self.rates.mu == 0.0 && self.prevalence() == Ok(0.0);
        let note = "With μ = 0 infected people never leave, so the long-term prevalence depends \
                    on the initial prevalence. See the prevalence at the horizon.";
        depends_on_start.then(|| note.to_owned()).into_iter().collect()
    }
}
