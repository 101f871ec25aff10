//! The answers for one scenario.

use super::{
    about::process::SEPARATION,
    epidemic::{DRAWN, EXACT, Epidemic, LARGEST, SEARCHED, Spread},
    equations::Equations,
    network::Network,
    parameters::Rates,
};
use crate::engine::{self, Failure, roots};
use crate::models::{
    Nearby, Solution,
    common::{self, Once},
    lattice::moments,
};
use crate::schema::{Answer, BySex, Inputs, Sex, Verdict, words};
use std::cell::OnceCell;

/// The value between `low` and `high` at which `rates(value)` cross the threshold, if they do.
fn threshold(low: f64, high: f64, rates: impl Fn(f64) -> Rates) -> Result<Option<f64>, Failure> {
    // A rough cut-off narrows the search cheaply, so that few exact sums are needed.
    let excess = |value: f64, error| Epidemic::new(rates(value), error).excess();
    let search = |low: f64, high: f64, error| {
        let (a, b) = ((low, excess(low, error)?), (high, excess(high, error)?));
        ((a.1 > 0.0) != (b.1 > 0.0))
            .then(|| roots::crossing(a, b, |value| excess(value, error)))
            .transpose()
    };
    if let Some(rough) = search(low, high, DRAWN)? {
        let margin = 2e-3 * (high - low);
        if let Some(exact) =
            search((rough - margin).max(low), (rough + margin).min(high), SEARCHED)?
        {
            return Ok(Some(exact));
        }
    }
    let grows = |value| Epidemic::new(rates(value), SEARCHED).grows();
    if grows(low) == grows(high) { Ok(None) } else { search(low, high, SEARCHED) }
}

pub struct Answers<'a> {
    inputs: &'a Inputs,
    nearby: &'a Nearby,
    rates: Rates,
    network: OnceCell<Network>,
    epidemic: OnceCell<Epidemic>,
    monogamy: OnceCell<Epidemic>,
    spread: Once<Option<Spread>>,
}

impl<'a> Answers<'a> {
    pub fn new(inputs: &'a Inputs, nearby: &'a Nearby) -> Self {
        let (network, epidemic, monogamy, spread) = Default::default();
        Self { inputs, nearby, rates: Rates::of(inputs), network, epidemic, monogamy, spread }
    }

    fn network(&self) -> &Network {
        self.network.get_or_init(|| Network::of(&self.rates))
    }

    fn epidemic(&self) -> &Epidemic {
        self.epidemic.get_or_init(|| Epidemic::new(self.rates, EXACT))
    }

    fn monogamy(&self) -> &Epidemic {
        self.monogamy.get_or_init(|| Epidemic::new(self.rates.monogamous(), EXACT))
    }

    fn r0_with(&self, rates: Rates) -> Result<f64, Failure> {
        if rates == self.rates { self.epidemic().r0() } else { Epidemic::new(rates, EXACT).r0() }
    }

    /// Leung's printed (3.2) and (3.6).
    fn r0_leung(&self) -> Answer {
        let Rates { rho, sigma, mu, beta, gamma, omega, max_partners, .. } = self.rates;
        if max_partners.is_some()
            || gamma.mean() + omega.mean() > 0.0
            || mu == 0.0
            || beta.men != beta.women
        {
            return Answer::Inapplicable;
        }
        let Network { single, sizes } = self.network();
        let (passes, lifetime) =
            (beta.men / (beta.men + sigma + 2.0 * mu), rho * single / 2.0 / mu);
        let others: f64 =
            sizes.iter().enumerate().skip(2).map(|(k, share)| (k - 1) as f64 * share).sum();
        let others = if others > 0.0 { others / sizes[1..].iter().sum::<f64>() } else { 0.0 };
        Answer::Number(
            passes * (lifetime * (sigma + mu) / (sigma + 2.0 * mu) * (others + lifetime)).sqrt(),
        )
    }

    fn least_treatment(&self) -> Result<Answer, Failure> {
        let treated = |v| Rates { v: BySex::both(v), ..self.rates };
        if !Epidemic::new(treated(0.0), SEARCHED).grows() {
            return Ok(Answer::Number(0.0));
        }
        let none = || Answer::Undefined("treating every partner is not enough".to_owned());
        Ok(threshold(0.0, 1.0, treated)?.map_or_else(none, Answer::Number))
    }

    fn least_transmission(&self) -> Result<Answer, Failure> {
        let (id, Rates { sigma, mu, gamma, .. }) = (self.inputs.whole("beta"), self.rates);
        // The chance of passing the infection on within a partnership maps every β into 0..1.
        let scale = Some(sigma + 2.0 * mu + gamma.mean()).filter(|&rate| rate > 0.0).unwrap_or(1.0);
        let beta = |chance: f64| scale * chance / (1.0 - chance);
        let rates = |chance| Rates::of(&self.inputs.with(id, beta(chance)));
        if Epidemic::new(rates(0.0), SEARCHED).grows() {
            return Ok(Answer::Number(0.0));
        }
        let none = || {
            Answer::Undefined("no rate of transmission within partnerships is enough".to_owned())
        };
        Ok(threshold(0.0, 1.0 - 1e-9, rates)?
            .map_or_else(none, |chance| Answer::Number(beta(chance))))
    }
}

impl Solution for Answers<'_> {
    fn answer(&self, key: &str) -> Result<Answer, Failure> {
        let (rates, nearby, population) =
            (self.rates, self.nearby, self.inputs.number("population"));
        let reproduction = |value| {
            Answer::unless_infinite(
                value,
                "some infected people never recover or leave, and keep infecting",
            )
        };
        let couples = rates.max_partners == Some(1);
        let theparod = couples && rates.mu == 0.0;
        let units = |ends: fn(usize) -> bool| {
            self.epidemic().units.with_generations(|step| ends(step.process)).reproduction_number()
        };
        let sex =
            if key.ends_with("_men") || key.ends_with("_man") { Sex::Man } else { Sex::Woman };
        Ok(match key {
            "single_women" => Answer::Number(self.network().single),
            "single_men" => Answer::Number(self.network().sizes[0]),
            "star_size" => Answer::List(self.network().listed()),
            "star_size_mean" => Answer::Number(self.network().mean()),
            "star_size_variance" => Answer::Number(moments(0, &self.network().sizes).1),
            "partnership_length" | "active_lifetime" | "lifetime_partners" => {
                common::lifetimes(key, rates.sigma, rates.mu, self.network().mean())
            }
            "infectious_period" => Answer::unless_infinite(
                1.0 / (rates.gamma.mean() + rates.mu),
                "with γ = μ = 0 nobody recovers or leaves",
            ),

            "r0" => reproduction(self.epidemic().r0()?),
            "r0_monogamy" if !couples => reproduction(self.monogamy().r0()?),
            "r0_without_casual" => {
                reproduction(self.r0_with(Rates { omega: BySex::both(0.0), ..rates })?)
            }
            "r0_without_treatment" => {
                reproduction(self.r0_with(Rates { v: BySex::both(0.0), ..rates })?)
            }
            "r0_leung" => self.r0_leung(),
            "r0_relationship" if theparod && rates.omega.mean() == 0.0 => {
                reproduction(units(|process| process == SEPARATION)?.value)
            }
            "r0_event" if theparod => reproduction(units(|_| true)?.value),
            "beta_threshold" => self.least_transmission()?,
            "v_to_eliminate" => self.least_treatment()?,

            "prevalence" => Answer::Number(self.epidemic().prevalence(nearby)?),
            "prevalence_men" | "prevalence_women" => {
                Answer::Number(self.epidemic().prevalence_among(sex, nearby)?)
            }
            "prevalence_monogamy" if !couples => {
                Answer::Number(self.monogamy().prevalence(&Nearby::default())?)
            }
            "infected_sd" | "prevalence_low" | "prevalence_high" => {
                let spread = self.spread.get(|| self.epidemic().spread(population, nearby))?;
                spread.map_or(Answer::Inapplicable, |Spread { infected_sd, band }| {
                    Answer::Number(match key {
                        "prevalence_low" => band.0,
                        "prevalence_high" => band.1,
                        _ => infected_sd,
                    })
                })
            }
            "prevalence_at_horizon" => {
                let equations = Equations::new(&rates, self.network().cut_off(SEARCHED));
                let start = equations.scattered(self.inputs.number("initial_prevalence"));
                let end =
                    engine::state_after(&equations.system, &start, self.inputs.number("horizon"))?;
                Answer::Number(equations.system.prevalence(&end))
            }

            "growth_rate" | "doubling_time" | "halving_time" => {
                common::pace(key, self.epidemic().growth_rate()?)
            }
            "extinction_from_man" | "extinction_from_woman" => {
                Answer::Number(1.0 - self.epidemic().survival(sex)?)
            }
            "takeoff_from_man" | "takeoff_from_woman" => {
                Answer::Number(self.epidemic().takeoff(sex)?)
            }
            "takeoff" => Answer::Number(
                self.epidemic().takeoff(Sex::Man)?.midpoint(self.epidemic().takeoff(Sex::Woman)?),
            ),
            _ => Answer::Inapplicable,
        })
    }

    fn verdict(&self) -> Result<Verdict, Failure> {
        let epidemic = self.epidemic();
        Ok(common::verdict(
            epidemic.r0()?,
            epidemic.prevalence(self.nearby)?,
            epidemic.growth_rate()?,
        ))
    }

    fn notes(&self) -> Vec<String> {
        let (mut notes, epidemic) = (Vec::new(), self.epidemic());
        if self.rates.is_frozen() && self.rates.rho > 0.0 {
            notes.push(
                "With σ = μ = 0 no partnership ends. The network shown is the limit of ever longer partnerships."
                    .to_owned(),
            );
        }
        if epidemic.growth_rate() == Ok(0.0) && epidemic.r0().is_ok_and(|r0| r0 < 1.0 - 1e-9) {
            notes.push("Some infected people never recover or leave, so the level reached depends on the start: see the prevalence at the horizon.".to_owned());
        } else if epidemic.is_unsettled() {
            notes.push(format!("The infection dies out, and lingers longest in the rarest, largest stars. R₀ and the growth rate count stars of up to {LARGEST} women."));
        }
        if let (Answer::Number(printed), Ok(r0)) = (self.r0_leung(), epidemic.r0())
            && (printed > 1.0) != (r0 > 1.0)
        {
            let printed = words::number(printed, 4);
            notes.push(format!("Leung’s printed R₀ is {printed} here, on the other side of 1. It is not the threshold of the equations."));
        }
        notes
    }
}
