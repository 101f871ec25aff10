//! The answers for one scenario.

use super::{
    epidemic::Epidemic,
    estimate::{self, Interval, Level},
    network::Network,
    results::Key,
    rules::Rules,
    table::outline_of,
};
use crate::engine::{Failure, System};
use crate::models::{
    common::{self, Once},
    model::Solution,
    nearby::Nearby,
};
use crate::schema::{
    Answer::{self, Inapplicable, List, Named, Number, Undefined},
    Inputs, Outlook, Sex, Verdict, words,
};

/// A 95% band reaches so many standard deviations each way.
const BAND_DEVIATIONS: f64 = 1.96;
const UNSETTLED: &str = "the runs did not settle, as happens close to the threshold";

pub struct Answers<'a> {
    inputs: &'a Inputs,
    nearby: &'a Nearby,
    rules: Rules,
    network: Once<Network>,
    degrees: Once<[Vec<f64>; 2]>,
    epidemic: Once<Epidemic>,
    sources: Once<Option<Sources>>,
    variance: Once<f64>,
}

/// Shares of endemic incidence.
pub struct Sources {
    pub by_stage: Vec<f64>,
    pub by_group: Vec<f64>,
    pub casual: f64,
}

impl<'a> Answers<'a> {
    pub fn new(inputs: &'a Inputs, nearby: &'a Nearby) -> Self {
        Self {
            inputs,
            nearby,
            rules: Rules::of(inputs),
            network: Once::default(),
            degrees: Once::default(),
            epidemic: Once::default(),
            sources: Once::default(),
            variance: Once::default(),
        }
    }

    fn network(&self) -> Result<&Network, Failure> {
        self.network.get(|| Network::of(&self.rules))
    }

    pub fn degrees(&self) -> Result<&[Vec<f64>; 2], Failure> {
        let network = self.network()?;
        self.degrees.get(|| Ok(Sex::BOTH.map(|sex| network.degrees(&self.rules, sex))))
    }

    /// The proportion of people who have so many partners.
    fn with_partners(&self, partners: usize) -> Result<f64, Failure> {
        let [men, women] = self.degrees()?;
        Ok(men[partners].midpoint(women[partners]))
    }

    fn epidemic(&self) -> Result<&Epidemic, Failure> {
        self.epidemic.get(|| Epidemic::new(&self.rules))
    }

    fn has_equations(&self) -> bool {
        !matches!(self.epidemic(), Err(Failure::NoEquations))
    }

    /// Something of the endemic state, or 0 where there is none.
    pub fn when_endemic(&self, value: impl Fn(&System, &[f64]) -> f64) -> Result<f64, Failure> {
        let epidemic = self.epidemic()?;
        Ok(epidemic.endemic(self.nearby)?.map_or(0.0, |x| value(&epidemic.equations().system, x)))
    }

    pub fn prevalence_in(&self, sex: Sex) -> Result<f64, Failure> {
        self.when_endemic(|system, x| {
            system.census(Some(sex)).map_or(0.0, |them| them.prevalence(x))
        })
    }

    pub fn prevalence_by_group(&self) -> Result<Vec<f64>, Failure> {
        let of_group =
            |group: usize| self.when_endemic(|system, x| system.by_group[group].prevalence(x));
        (0..self.rules.groups.len()).map(of_group).collect()
    }

    pub fn share_by_stage(&self) -> Result<Vec<f64>, Failure> {
        let epidemic = self.epidemic()?;
        let mut shares = vec![0.0; outline_of(self.inputs).stages.len()];
        let Some(x) = epidemic.long_run(self.nearby)? else { return Ok(shares) };
        let has_ended = epidemic.endemic(self.nearby)?.is_none();
        let equations = epidemic.equations();
        for (sex, own) in equations.states.kinds() {
            let status = &equations.rules.statuses[own.status];
            if let Some(stage) = status.stage.filter(|_| !(has_ended && status.is_infected)) {
                shares[stage] += equations.people(x, sex, own);
            }
        }
        Ok(shares)
    }

    /// `None` where nobody is being infected in the long run.
    pub fn sources(&self) -> Result<Option<&Sources>, Failure> {
        let sources = self.sources.get(|| {
            let epidemic = self.epidemic()?;
            let Some(x) = epidemic.endemic(self.nearby)?.filter(|_| self.has_incidence()) else {
                return Ok(None);
            };
            let equations = epidemic.equations();
            let total = equations.system.incidence(x, None);
            let mut sources = Sources {
                by_stage: vec![0.0; outline_of(self.inputs).stages.len()],
                by_group: vec![0.0; self.rules.groups.len()],
                casual: 0.0,
            };
            for (sex, own) in equations.states.kinds() {
                let Some(stage) = equations.rules.statuses[own.status].stage else { continue };
                let (to_partners, casual) = equations.infections_from(x, sex, own);
                sources.by_stage[stage] += (to_partners + casual) / total;
                sources.by_group[own.group] += (to_partners + casual) / total;
                sources.casual += casual / total;
            }
            Ok(Some(sources))
        })?;
        Ok(sources.as_ref())
    }

    /// Where infected people stay for ever, transmission ends once they have all been infected.
    fn has_incidence(&self) -> bool {
        const ROUNDING: f64 = 1e-9;
        let is_above_rounding = |epidemic: &Epidemic| {
            let floor = if epidemic.has_memory { ROUNDING * epidemic.growth_rate()? } else { 0.0 };
            Ok(self.when_endemic(|system, x| system.incidence(x, None))? > floor)
        };
        self.epidemic().and_then(is_above_rounding) == Ok(true)
    }

    fn of_sources(&self, answer: impl Fn(&Sources) -> Answer) -> Result<Answer, Failure> {
        Ok(self.sources()?.map_or_else(
            || Undefined("nobody is being infected in the long run".to_owned()),
            answer,
        ))
    }

    fn by_group(&self, values: Vec<f64>) -> Answer {
        Named(outline_of(self.inputs).groups.iter().cloned().zip(values).collect())
    }

    fn by_stage(&self, values: Vec<f64>) -> Answer {
        Named(outline_of(self.inputs).stage_names().into_iter().zip(values).collect())
    }

    /// The branching process and the diffusion are exact for couples only.
    fn of_couples(
        &self,
        value: impl Fn(&Epidemic) -> Result<f64, Failure>,
    ) -> Result<Answer, Failure> {
        if self.rules.rates.is_monogamous() {
            value(self.epidemic()?).map(Number)
        } else {
            Ok(Inapplicable)
        }
    }

    /// Something of the prevalence and its standard deviation.
    fn of_fluctuation(&self, value: impl Fn(f64, f64) -> f64) -> Result<Answer, Failure> {
        let epidemic = self.epidemic()?;
        let fluctuates = self.rules.rates.is_monogamous() && !epidemic.has_memory;
        let Some(x) = epidemic.endemic(self.nearby)?.filter(|_| fluctuates) else {
            return Ok(Inapplicable);
        };
        let variance = self.variance.get(|| epidemic.variance(x))?;
        Ok(Number(value(
            epidemic.prevalence(self.nearby)?,
            (variance / self.inputs.population()).sqrt(),
        )))
    }

    /// `margins` is 0 for the estimate itself, and −1 or 1 for the ends of its interval.
    fn by_runs(
        &self,
        which: fn(Interval, Interval) -> Interval,
        margins: f64,
    ) -> Result<Answer, Failure> {
        if self.has_equations() {
            return Ok(Inapplicable);
        }
        Ok(match estimate::level(&self.rules)? {
            Level::Endemic { prevalence, incidence } => {
                let Interval { mean, margin } = which(prevalence, incidence);
                Number((mean + margins * margin).max(0.0))
            }
            _ if margins != 0.0 => Inapplicable,
            Level::DiedOut => Number(0.0),
            Level::Unsettled => Undefined(UNSETTLED.to_owned()),
        })
    }

    fn partnership_length(&self) -> Result<Answer, Failure> {
        let network = self.network()?;
        Ok(match network.mean_new_partners(&self.rules) {
            0.0 => common::partnership_length(self.rules.separation(0, 0), self.rules.rates.mu),
            new_partners => Number(network.mean_degree() / new_partners),
        })
    }

    fn lifetime_partners(&self) -> Result<Answer, Failure> {
        let network = self.network()?;
        Ok(match network.mean_new_partners(&self.rules) {
            0.0 => Number(network.mean_degree()),
            new_partners => {
                Answer::unless_infinite(new_partners / self.rules.rates.mu, common::NOBODY_LEAVES)
            }
        })
    }

    fn work_out(&self, key: Key) -> Result<Answer, Failure> {
        const UNENDING: &str =
            "some infected people stay infectious for ever, and keep making new contacts";
        let rules = &self.rules;
        let prevalence = |prevalence, _| prevalence;
        let incidence = |_, incidence| incidence;
        Ok(match key {
            Key::R0 => Answer::unless_infinite(self.epidemic()?.r0()?, UNENDING),
            Key::GrowthRate => Number(self.epidemic()?.growth_rate()?),
            Key::DoublingTime => common::doubling_time(self.epidemic()?.growth_rate()?),
            Key::HalvingTime => common::halving_time(self.epidemic()?.growth_rate()?),
            Key::Prevalence => Number(self.when_endemic(System::prevalence)?),
            Key::Incidence => {
                let incidence = self.when_endemic(|system, x| system.incidence(x, None))?;
                Number(if self.has_incidence() { incidence } else { 0.0 })
            }
            Key::PrevalenceMen => Number(self.prevalence_in(Sex::Man)?),
            Key::PrevalenceWomen => Number(self.prevalence_in(Sex::Woman)?),
            Key::PrevalenceByGroup => self.by_group(self.prevalence_by_group()?),
            Key::ShareByStage => self.by_stage(self.share_by_stage()?),
            Key::PrevalenceByRuns => self.by_runs(prevalence, 0.0)?,
            Key::PrevalenceByRunsLow => self.by_runs(prevalence, -1.0)?,
            Key::PrevalenceByRunsHigh => self.by_runs(prevalence, 1.0)?,
            Key::IncidenceByRuns => self.by_runs(incidence, 0.0)?,
            Key::IncidenceByRunsLow => self.by_runs(incidence, -1.0)?,
            Key::IncidenceByRunsHigh => self.by_runs(incidence, 1.0)?,
            Key::Single => Number(self.with_partners(0)?),
            Key::Overlapping => {
                let overlapping =
                    |degrees: &Vec<f64>| degrees[2..].iter().fold(0.0, |sum, share| sum + share);
                Number(self.degrees()?.iter().map(overlapping).sum::<f64>() / 2.0)
            }
            Key::MeanDegree => Number(self.network()?.mean_degree()),
            Key::DegreeMen => List(self.degrees()?[Sex::Man as usize].clone()),
            Key::DegreeWomen => List(self.degrees()?[Sex::Woman as usize].clone()),
            Key::NewPartners => Number(self.network()?.mean_new_partners(rules)),
            Key::NewPartnersByGroup => {
                let network = self.network()?;
                self.by_group(
                    (0..rules.groups.len())
                        .map(|group| network.new_partners(rules, group))
                        .collect(),
                )
            }
            Key::PartnershipLength => self.partnership_length()?,
            Key::LifetimePartners => self.lifetime_partners()?,
            Key::ActiveLifetime => common::active_lifetime(rules.rates.mu),
            Key::TransmissionByStage => {
                self.of_sources(|sources| self.by_stage(sources.by_stage.clone()))?
            }
            Key::TransmissionByGroup => {
                self.of_sources(|sources| self.by_group(sources.by_group.clone()))?
            }
            Key::CasualShare => self.of_sources(|sources| Number(sources.casual))?,
            Key::Takeoff => {
                self.of_couples(|it| Ok(it.takeoff(Sex::Man)?.midpoint(it.takeoff(Sex::Woman)?)))?
            }
            Key::ExtinctionFromMan => self.of_couples(|it| Ok(1.0 - it.takeoff(Sex::Man)?))?,
            Key::ExtinctionFromWoman => self.of_couples(|it| Ok(1.0 - it.takeoff(Sex::Woman)?))?,
            Key::InfectedSd => self.of_fluctuation(|_, sd| sd * self.inputs.population())?,
            Key::PrevalenceLow => {
                self.of_fluctuation(|level, sd| (level - BAND_DEVIATIONS * sd).max(0.0))?
            }
            Key::PrevalenceHigh => {
                self.of_fluctuation(|level, sd| (level + BAND_DEVIATIONS * sd).min(1.0))?
            }
        })
    }
}

impl Solution for Answers<'_> {
    fn answer(&self, place: usize) -> Result<Answer, Failure> {
        let key = Key::at(place);
        match self.work_out(key) {
            Err(failure @ Failure::NoEquations) if key == Key::R0 => {
                Ok(Undefined(failure.to_string()))
            }
            Err(Failure::NoEquations) => Ok(Inapplicable),
            answer => answer,
        }
    }

    fn verdict(&self) -> Result<Verdict, Failure> {
        if !self.has_equations() {
            return Ok(Verdict::new(
                Outlook::Unknown,
                "The equations do not hold here, so only stochastic runs can answer.",
            ));
        }
        let epidemic = self.epidemic()?;
        let prevalence = epidemic.prevalence(self.nearby)?;
        if prevalence == 0.0 && epidemic.long_run(self.nearby)?.is_some() {
            let sentence =
                "The infection causes one epidemic, and then runs out of susceptible people.";
            return Ok(Verdict::new(Outlook::Other, sentence));
        }
        let mut verdict = common::verdict(epidemic.r0()?, prevalence, epidemic.growth_rate()?);
        if !self.rules.rates.is_monogamous() {
            verdict.sentence = verdict.sentence.replace("prevalence of ", "prevalence of about ");
        }
        Ok(verdict)
    }

    fn verdict_of_runs(&self) -> Option<Verdict> {
        let level = (!self.has_equations()).then(|| estimate::level(&self.rules).ok())??;
        Some(match level {
            Level::Endemic { prevalence, .. } => {
                let share = words::percent(prevalence.mean, 2);
                Verdict::new(
                    Outlook::Persists,
                    format!(
                        "The infection persists in stochastic runs, at a prevalence of about \
                         {share}."
                    ),
                )
            }
            Level::DiedOut => {
                Verdict::new(Outlook::Clears, "The infection died out in every stochastic run.")
            }
            Level::Unsettled => Verdict::new(Outlook::Other, format!("No estimate: {UNSETTLED}.")),
        })
    }

    fn notes(&self) -> Vec<String> {
        let mut notes = Vec::new();
        if !self.has_equations() {
            notes.push(
                "No number from the equations is given, because they overstate a curable \
                 infection with concurrent partners. Prevalence and incidence can be estimated \
                 from runs.",
            );
        } else if !self.rules.rates.is_monogamous() {
            notes.push(
                "With concurrent partners the equations are approximate. The runs are exact.",
            );
        }
        if self.epidemic().is_ok_and(|epidemic| epidemic.has_memory) {
            notes.push(
                "Some people stay in one stage or partnership for ever, so the long-run state is \
                 that which follows an epidemic from very few cases.",
            );
        }
        notes.into_iter().map(str::to_owned).collect()
    }
}
