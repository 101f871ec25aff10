//! What the equations say of one set of rules: threshold, endemic state, chance and time course.

use super::{
    equations::Equations,
    network::Network,
    reach::Reach,
    rules::{Rules, SUSCEPTIBLE},
    sites::{Site, Type},
    spread::Spread,
};
use crate::engine::{self, Branching, Failure, Search};
use crate::models::{
    common::{AT_THRESHOLD, Once},
    course::{self, Dynamics},
    nearby::Nearby,
};
use crate::schema::{Inputs, Period, Sex};
use std::{cell::OnceCell, slice};

/// A prevalence under this is an epidemic that has ended.
const ENDED: f64 = 1e-9;

pub struct Epidemic {
    /// Without the stages that nobody reaches.
    rules: Rules,
    reach: Reach,
    pub network: Network,
    /// Whether the long-run state depends on how the epidemic went, and not only on the rates.
    pub has_memory: bool,
    equations: OnceCell<Equations>,
    spread: Once<Spread>,
    r0: Once<f64>,
    endemic: Once<Option<Vec<f64>>>,
    survival: Once<Vec<f64>>,
}

impl Epidemic {
    pub fn new(rules: &Rules) -> Result<Self, Failure> {
        let reach = Reach::of(slice::from_ref(rules));
        if !reach.equations_hold(rules) {
            return Err(Failure::NoEquations);
        }
        let rules = reach.pruned(rules);
        let reach = Reach::of(slice::from_ref(&rules));
        let never_ends = |group| rules.separation(group, group) + rules.rates.mu == 0.0;
        let is_frozen = rules.rates.rho > 0.0 && (0..rules.groups.len()).any(never_ends);
        Ok(Self {
            network: Network::of(&rules)?,
            has_memory: is_frozen || reach.has_dead_end(&rules),
            rules,
            reach,
            equations: OnceCell::new(),
            spread: Once::default(),
            r0: Once::default(),
            endemic: Once::default(),
            survival: Once::default(),
        })
    }

    pub fn equations(&self) -> &Equations {
        self.equations.get_or_init(|| Equations::new(self.rules.clone()))
    }

    fn spread(&self) -> Result<&Spread, Failure> {
        self.spread.get(|| Spread::of(&self.rules, &self.network))
    }

    pub fn r0(&self) -> Result<f64, Failure> {
        self.r0.get(|| Ok(self.spread()?.sites.reproduction_number()?.value)).copied()
    }

    pub fn growth_rate(&self) -> Result<f64, Failure> {
        Ok(self.spread()?.growth_rate)
    }

    fn grows(&self) -> Result<bool, Failure> {
        Ok(self.growth_rate()? > 0.0 && self.spread()?.sites.is_supercritical())
    }

    /// The state that a rare infection leads to, if it can grow.
    pub fn long_run(&self, nearby: &Nearby) -> Result<Option<&[f64]>, Failure> {
        let state = self.endemic.get(|| {
            if !self.grows()? {
                return Ok(None);
            } else if self.has_memory {
                return self.after_an_epidemic().map(Some);
            }
            let equations = self.equations();
            let x = engine::endemic_state(
                &equations.system,
                &equations.invariants(),
                self.crowded(),
                nearby.guess(),
            )?;
            nearby.note(&x);
            Ok(Some(x))
        })?;
        Ok(state.as_deref())
    }

    /// The long-run state, if it has infection in it.
    pub fn endemic(&self, nearby: &Nearby) -> Result<Option<&[f64]>, Failure> {
        let has_infection =
            |x: &&[f64]| !self.has_memory || self.equations().system.prevalence(x) > ENDED;
        Ok(self.long_run(nearby)?.filter(has_infection))
    }

    pub fn prevalence(&self, nearby: &Nearby) -> Result<f64, Failure> {
        Ok(self.endemic(nearby)?.map_or(0.0, |x| self.equations().system.prevalence(x)))
    }

    /// Most people are infected, evenly over the stages, unless their group has no contacts.
    fn crowded(&self) -> Vec<f64> {
        const LEFT_SUSCEPTIBLE: f64 = 0.1;
        self.equations().scattered(&self.network, |sex, Type { group, status }| {
            let stages: Vec<usize> = self.reach.statuses(sex).collect();
            let taken = if self.rules.is_active(group) { 1.0 - LEFT_SUSCEPTIBLE } else { 0.0 };
            match status {
                SUSCEPTIBLE => 1.0 - taken,
                _ if stages.contains(&status) => taken / stages.len() as f64,
                _ => 0.0,
            }
        })
    }

    /// Follows a trace of infection until nothing changes any more.
    fn after_an_epidemic(&self) -> Result<Vec<f64>, Failure> {
        const TRACE: f64 = 1e-8;
        const FIRST_SPAN_IN_E_FOLDINGS: f64 = 40.0;
        const SPAN_GROWTH: f64 = 10.0;
        const MOST_SPANS: usize = 12;
        const TOLERANCE: f64 = 1e-7;
        const AT_REST: f64 = 1e-10;
        let equations = self.equations();
        let mut x =
            equations.seeded(&self.network, |group| TRACE * f64::from(self.rules.is_active(group)));
        let mut span = FIRST_SPAN_IN_E_FOLDINGS / self.growth_rate()?;
        for _ in 0..MOST_SPANS {
            let next = engine::integrate(&equations.system, &x, span, TOLERANCE, |_| {})?;
            let change: f64 = next.iter().zip(&x).map(|(new, old)| (new - old).abs()).sum();
            if change < AT_REST {
                return Ok(next);
            }
            x = next;
            span *= SPAN_GROWTH;
        }
        Err(Failure::NoConvergence(Search::EndemicState))
    }

    /// For couples, the probability that one single person starts a major outbreak.
    pub fn takeoff(&self, sex: Sex) -> Result<f64, Failure> {
        if self.r0()? <= 1.0 + AT_THRESHOLD {
            return Ok(0.0);
        }
        let Equations { rules, states, system } = self.equations();
        let clean = || self.equations().seeded(&self.network, |_| 0.0);
        let survival = self.survival.get(|| Branching::of(system, &clean()).survival())?;
        let weighted = |own: Type| {
            let probability =
                rules.groups[own.group].share * rules.statuses[own.status].entry.of(sex);
            probability * survival[states.index(Site::free(sex, own))]
        };
        Ok(states.types().map(weighted).sum())
    }

    /// For couples, the variance of the number infected at the endemic state, per person.
    pub fn variance(&self, x: &[f64]) -> Result<f64, Failure> {
        const MARGIN: f64 = 0.1;
        let system = &self.equations().system;
        let rates =
            system.events().iter().filter(|event| event.coupling.is_none()).map(|event| event.rate);
        let slowest = MARGIN * rates.fold(self.growth_rate()?, f64::min);
        Ok(engine::variances(system, x, vec![system.everyone.infected.clone()], slowest)?[0])
    }
}

pub fn takeoff(inputs: &Inputs, sex: Sex) -> Result<f64, Failure> {
    let rules = Rules::of(inputs);
    if rules.rates.is_monogamous() { Epidemic::new(&rules)?.takeoff(sex) } else { Ok(f64::NAN) }
}

pub const EQUATIONS: course::Equations = course::Equations {
    build: dynamics,
    hold_for: |inputs| {
        let rules = Rules::of(inputs);
        Reach::of(slice::from_ref(&rules)).equations_hold(&rules)
    },
    has_sexes: true,
    may_overflow: false,
};

fn dynamics(periods: &[Period], _tolerance: f64) -> Result<Dynamics, Failure> {
    let inputs = &periods[0].inputs;
    let rules: Vec<Rules> = periods.iter().map(|period| Rules::of(&period.inputs)).collect();
    let reach = Reach::of(&rules);
    if !reach.equations_hold(&rules[0]) {
        return Err(Failure::NoEquations);
    }
    let equations: Vec<_> = rules.iter().map(|rules| Equations::new(reach.pruned(rules))).collect();
    let start = if inputs.starts_endemic {
        endemic_start(&rules[0], &equations[0])?
    } else {
        equations[0].seeded(&Network::of(&rules[0])?, |_| inputs.initial_prevalence())
    };
    let systems = equations.into_iter().map(|equations| equations.system).collect();
    Ok(Dynamics { systems, start, size: inputs.population() })
}

/// The endemic state of `rules`, in the states of equations that may have more stages.
fn endemic_start(rules: &Rules, wider: &Equations) -> Result<Vec<f64>, Failure> {
    let epidemic = Epidemic::new(rules)?;
    let x = epidemic.endemic(&Nearby::default())?.ok_or(Failure::NoEndemicState)?;
    let own = epidemic.equations();
    let widened = |Type { group, status }| {
        let stage = own.rules.statuses[status].stage;
        let status = wider.rules.statuses.iter().position(|other| other.stage == stage);
        Type { group, status: status.unwrap_or(SUSCEPTIBLE) }
    };
    let mut start = vec![0.0; wider.states.size()];
    for site in own.states.sites() {
        let same =
            Site { sex: site.sex, own: widened(site.own), partner: site.partner.map(widened) };
        start[wider.states.index(same)] = x[own.states.index(site)];
    }
    Ok(start)
}
