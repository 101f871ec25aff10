//! The answers for one scenario.

use super::{
    epidemic::{DRAWN, EXACT, Epidemic, Fluctuation, LARGEST},
    network::Network,
    parameters::Rates,
    results::Key,
    thresholds,
};
use crate::engine::{Failure, Process};
use crate::models::{
    common::{self, AT_THRESHOLD, Once},
    model::Solution,
    nearby::Nearby,
};
use crate::schema::{
    Answer::{self, Inapplicable, Number},
    BySex, Inputs,
    Sex::{Man, Woman},
    Verdict, words,
};
use std::{cell::OnceCell, rc::Rc};

pub struct Answers<'a> {
    inputs: &'a Inputs,
    nearby: &'a Nearby,
    rates: Rates,
    network: OnceCell<Network>,
    epidemic: OnceCell<Rc<Epidemic>>,
    monogamy: OnceCell<Epidemic>,
    fluctuation: Once<Option<Fluctuation>>,
}

fn reproduction(value: f64) -> Answer {
    Answer::unless_infinite(
        value,
        "some infected people never recover or leave, and keep infecting",
    )
}

impl<'a> Answers<'a> {
    pub fn new(inputs: &'a Inputs, nearby: &'a Nearby) -> Self {
        Self {
            inputs,
            nearby,
            rates: Rates::of(inputs),
            network: OnceCell::new(),
            epidemic: OnceCell::new(),
            monogamy: OnceCell::new(),
            fluctuation: Once::default(),
        }
    }

    fn network(&self) -> &Network {
        self.network.get_or_init(|| self.rates.network())
    }

    fn epidemic(&self) -> &Epidemic {
        self.epidemic.get_or_init(|| {
            if self.nearby.is_rough {
                Rc::new(Epidemic::new(self.rates, DRAWN))
            } else {
                Epidemic::shared(self.rates)
            }
        })
    }

    fn monogamy(&self) -> &Epidemic {
        self.monogamy.get_or_init(|| Epidemic::new(self.rates.monogamous(), EXACT))
    }

    fn r0_with(&self, rates: Rates) -> Result<Answer, Failure> {
        let r0 = if rates == self.rates {
            self.epidemic().r0()
        } else {
            Epidemic::new(rates, EXACT).r0()
        };
        r0.map(reproduction)
    }

    /// Theparod counts infected units, whose generations end with certain events.
    fn r0_of_units(&self, ends_generation: fn(Process) -> bool) -> Result<Answer, Failure> {
        let units = self.epidemic().units().with_generations(ends_generation);
        Ok(reproduction(units.reproduction_number()?.value))
    }

    /// Leung's printed (3.2) and (3.6), where her assumptions hold.
    fn r0_leung(&self) -> Option<f64> {
        let Rates { rho, sigma, mu, beta, gamma, omega, max_partners, .. } = self.rates;
        let has_other_processes = gamma.mean() + omega.mean() > 0.0;
        if max_partners.is_some() || has_other_processes || mu == 0.0 || beta.men != beta.women {
            return None;
        }
        let Network { single, sizes } = self.network();
        let transmission_probability = beta.men / (beta.men + sigma + 2.0 * mu);
        let lifetime_partners = rho * single / 2.0 / mu;
        let later_partners = lifetime_partners * (sigma + mu) / (sigma + 2.0 * mu);
        // The other partners of a man who has any.
        let larger_stars = sizes.iter().enumerate().skip(2);
        let others: f64 = larger_stars.map(|(size, share)| (size - 1) as f64 * share).sum();
        let others = if others > 0.0 { others / sizes[1..].iter().sum::<f64>() } else { 0.0 };
        Some(transmission_probability * (later_partners * (others + lifetime_partners)).sqrt())
    }

    fn fluctuation(&self, part: fn(Fluctuation) -> f64) -> Result<Answer, Failure> {
        let work = || self.epidemic().fluctuation(self.inputs.population(), self.nearby);
        Ok(self.fluctuation.get(work)?.map(part).map_or(Inapplicable, Number))
    }
}

impl Solution for Answers<'_> {
    fn answer(&self, place: usize) -> Result<Answer, Failure> {
        let Self { rates, nearby, .. } = *self;
        let Rates { sigma, mu, gamma, omega, .. } = rates;
        let is_theparods = rates.has_couples_only() && mu == 0.0;
        let none = BySex::both(0.0);
        let epidemic = || self.epidemic();
        Ok(match Key::at(place) {
            Key::R0 => reproduction(epidemic().r0()?),
            Key::R0Monogamy | Key::PrevalenceMonogamy if rates.has_couples_only() => Inapplicable,
            Key::R0Monogamy => reproduction(self.monogamy().r0()?),
            Key::R0WithoutCasual => self.r0_with(Rates { omega: none, ..rates })?,
            Key::R0WithoutTreatment => self.r0_with(Rates { v: none, ..rates })?,
            Key::R0Leung => self.r0_leung().map_or(Inapplicable, Number),
            Key::R0Relationship if !is_theparods || omega.mean() > 0.0 => Inapplicable,
            Key::R0Relationship => self.r0_of_units(|process| process == Process::Separation)?,
            Key::R0Event if !is_theparods => Inapplicable,
            Key::R0Event => self.r0_of_units(|_| true)?,
            Key::BetaThreshold => thresholds::least_transmission(self.inputs)?,
            Key::VToEliminate => thresholds::least_treatment(rates)?,

            Key::Prevalence => Number(epidemic().prevalence(nearby)?),
            Key::Incidence => Number(epidemic().incidence(nearby)?),
            Key::PrevalenceMen => Number(epidemic().prevalence_among(Man, nearby)?),
            Key::PrevalenceWomen => Number(epidemic().prevalence_among(Woman, nearby)?),
            Key::PrevalenceMonogamy => Number(self.monogamy().prevalence(&Nearby::default())?),
            Key::InfectedSd => self.fluctuation(|found| found.infected_sd)?,
            Key::PrevalenceLow => self.fluctuation(|found| found.low)?,
            Key::PrevalenceHigh => self.fluctuation(|found| found.high)?,

            Key::SingleWomen => Number(self.network().single),
            Key::SingleMen => Number(self.network().sizes[0]),
            Key::StarSizeMean => Number(self.network().mean()),
            Key::StarSizeVariance => Number(self.network().variance()),
            Key::StarSize => Answer::List(self.network().listed()),
            Key::PartnershipLength => common::partnership_length(sigma, mu),
            Key::LifetimePartners => common::lifetime_partners(sigma, mu, self.network().mean()),
            Key::ActiveLifetime => common::active_lifetime(mu),

            Key::GrowthRate => Number(epidemic().growth_rate()?),
            Key::DoublingTime => common::doubling_time(epidemic().growth_rate()?),
            Key::HalvingTime => common::halving_time(epidemic().growth_rate()?),
            Key::Takeoff => Number(epidemic().takeoff(Man)?.midpoint(epidemic().takeoff(Woman)?)),
            Key::TakeoffFromMan => Number(epidemic().takeoff(Man)?),
            Key::TakeoffFromWoman => Number(epidemic().takeoff(Woman)?),
            Key::ExtinctionFromMan => Number(1.0 - epidemic().survival(Man)?),
            Key::ExtinctionFromWoman => Number(1.0 - epidemic().survival(Woman)?),
            Key::InfectiousPeriod => Answer::unless_infinite(
                1.0 / (gamma.mean() + mu),
                "with γ = μ = 0 nobody recovers or leaves",
            ),
        })
    }

    fn verdict(&self) -> Result<Verdict, Failure> {
        let epidemic = self.epidemic();
        let prevalence = epidemic.prevalence(self.nearby)?;
        Ok(common::verdict(epidemic.r0()?, prevalence, epidemic.growth_rate()?))
    }

    fn notes(&self) -> Vec<String> {
        let epidemic = self.epidemic();
        let mut notes = Vec::new();
        if self.rates.pairing().is_frozen() && self.rates.rho > 0.0 {
            let note = "With σ = μ = 0 no partnership ends. The network shown is the limit as \
                        partnerships become very long.";
            notes.push(note.to_owned());
        }
        let is_below_threshold = epidemic.r0().is_ok_and(|r0| r0 < 1.0 - AT_THRESHOLD);
        if epidemic.growth_rate() == Ok(0.0) && is_below_threshold {
            let note = "Some infected people never recover or leave, so the long-term prevalence \
                        depends on the initial prevalence. See the prevalence at the horizon.";
            notes.push(note.to_owned());
        } else if epidemic.depends_on_cut_off() {
            notes.push(format!(
                "The infection dies out, but it lasts longest in very large stars, which are \
                 rare. R₀ and the growth rate include stars of up to {LARGEST} women."
            ));
        }
        if let Some(printed) = self.r0_leung()
            && epidemic.r0().is_ok_and(|r0| (printed > 1.0) != (r0 > 1.0))
        {
            notes.push(format!(
                "Leung’s published R₀ is {} here, on the other side of 1 from ours. Her formula \
                 does not give the model’s exact threshold.",
                words::number(printed, 4)
            ));
        }
        notes
    }
}
