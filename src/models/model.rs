//! What a model gives to the layers above it.

use super::nearby::Nearby;
use super::{common, course::Equations, outcomes};
use crate::engine::{Failure, Process};
use crate::schema::{
    Answer, Figure, Inputs, Invalid, Parameter, ParameterId, Quantity, QuantityId, Row, Sex,
    Verdict,
};
use crate::stochastic::Plan;
use serde::{Deserialize, Serialize};

/// Up to this many people, a run can be watched as a network.
pub const MOST_WATCHED: f64 = 1000.0;

pub struct Model {
    pub key: &'static str,
    pub name: &'static str,
    pub about: About,
    pub settings: [Parameter; ParameterId::SETTINGS],
    pub parameters: &'static [Parameter],
    /// Adds the opening scenario's groups and stages, in a model that has them.
    pub with_outline: Option<fn(Inputs) -> Inputs>,
    pub meaning: fn(ParameterId, &Inputs) -> Option<String>,
    /// Rules that bind several parameters.
    pub check: fn(&Inputs) -> Result<(), (ParameterId, Invalid)>,
    pub presets: &'static [Preset],
    /// The model's own results, under headings.
    pub results: &'static [(&'static str, &'static [Quantity])],
    pub landmarks: Landmarks,
    pub cards: &'static [Card],
    /// The first few stand on the first screen.
    pub charts: &'static [Chart],
    /// In the order to solve them. Of several quantities for one parameter, any one will do.
    pub survey: &'static [Calibration],
    /// What can be held fixed while other parameters move.
    pub hold: Option<Hold>,
    /// The two parameters that sweeps and maps start with.
    pub featured: [ParameterId; 2],
    /// The parameter that a new timed change starts with.
    pub intervention: ParameterId,
    /// Two parameters that users often want equal.
    pub twins: Option<[ParameterId; 2]>,
    pub solve: for<'a> fn(&'a Inputs, &'a Nearby) -> Box<dyn Solution + 'a>,
    pub equations: Equations,
    pub runs: Option<Runs>,
}

impl PartialEq for Model {
    fn eq(&self, other: &Self) -> bool {
        self.key == other.key
    }
}

impl Model {
    /// The opening scenario's values, in years.
    pub fn opening(&'static self) -> Inputs {
        let inputs =
            Inputs::new(self.settings.iter().chain(self.parameters).map(Row::opening).collect());
        match self.with_outline {
            Some(add) => add(inputs),
            None => inputs,
        }
    }

    /// What the present value of a parameter means, in a few words.
    pub fn meaning(&self, whole: ParameterId, inputs: &Inputs) -> String {
        let own = (self.meaning)(whole, inputs);
        own.or_else(|| common::setting_meaning(whole, inputs)).unwrap_or_default()
    }

    /// Every result, under headings.
    pub fn groups(&self) -> impl Iterator<Item = (&'static str, &'static [Quantity])> + use<> {
        self.results.iter().copied().chain([outcomes::GROUP])
    }

    pub fn quantities(&self) -> impl Iterator<Item = &'static Quantity> + use<> {
        self.groups().flat_map(|(_, quantities)| quantities)
    }

    pub fn quantity(&self, id: QuantityId) -> &'static Quantity {
        let found = self.quantities().find(|quantity| quantity.id == id);
        found.expect("a result's key is used only with the model that it came from")
    }

    /// The result with a key such as `r0`.
    pub fn find_quantity(&self, key: &str) -> Option<&'static Quantity> {
        self.quantities().find(|quantity| quantity.key == key)
    }

    /// The equations in print, with their captions, from assets/equations.
    pub fn mathml(&self) -> &'static str {
        const ALL: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/equations.rs"));
        ALL.iter().find(|(key, _)| *key == self.key).map_or("", |(_, mathml)| mathml)
    }
}

/// The results that studies and charts need to know by their meaning.
pub struct Landmarks {
    /// The quantity that crosses 1 at the epidemic threshold.
    pub threshold: QuantityId,
    pub prevalence: QuantityId,
    /// The prevalence by stochastic runs, which stands in where the equations do not hold.
    pub estimated_prevalence: Option<QuantityId>,
    pub growth_rate: QuantityId,
    pub infected_sd: Option<QuantityId>,
    /// The low and high end of the prevalence's fluctuation.
    pub band: Option<[QuantityId; 2]>,
    /// Where the model decides its own population.
    pub endemic_population: Option<QuantityId>,
}

/// A quantity that a survey can measure, and the rate that it fixes.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Calibration {
    pub quantity: QuantityId,
    pub parameter: ParameterId,
    /// Why the quantity has an upper limit, as a sentence.
    pub ceiling: &'static str,
}

impl Calibration {
    pub const fn new(quantity: QuantityId, parameter: ParameterId, ceiling: &'static str) -> Self {
        Self { quantity, parameter, ceiling }
    }
}

/// A measure of partnership that the pairing rate can be adjusted to keep.
#[derive(Clone, Copy)]
pub struct Hold {
    pub by: Calibration,
    /// As in "Hold the proportion partnered fixed".
    pub name: &'static str,
}

/// The words that explain a model.
pub struct About {
    pub summary: &'static str,
    pub sources: &'static [&'static str],
    pub assumptions: &'static [&'static str],
    pub events: &'static [EventRow],
    /// Where a number differs from the one in print.
    pub departures: &'static [&'static str],
}

/// A row of the event table.
pub struct EventRow {
    pub process: Process,
    pub name: &'static str,
    pub rate: &'static str,
    pub effect: &'static str,
}

#[derive(PartialEq)]
pub struct Preset {
    pub name: &'static str,
    pub source: &'static str,
    pub notice: &'static str,
    /// The part of a link after `model`.
    pub link: &'static str,
}

/// A headline number, as pairs of a result and a short label.
pub struct Card {
    /// The first of these that applies is shown large.
    pub main: &'static [(QuantityId, &'static str)],
    pub beside: &'static [(QuantityId, &'static str)],
}

pub struct Chart {
    pub key: &'static str,
    pub name: &'static str,
    /// Whether it costs so little that it can follow every move of a slider.
    pub quick: bool,
    pub draw: fn(&Inputs) -> Result<Figure, Failure>,
}

/// A model's answers for one set of inputs, each worked out when first asked for.
pub trait Solution {
    /// The answer for `QuantityId::Own(place)`.
    fn answer(&self, place: usize) -> Result<Answer, Failure>;

    fn verdict(&self) -> Result<Verdict, Failure>;

    /// The verdict of stochastic runs, where the equations have none.
    fn verdict_of_runs(&self) -> Option<Verdict> {
        None
    }

    /// Caveats on the whole scenario.
    fn notes(&self) -> Vec<String> {
        Vec::new()
    }
}

pub struct Runs {
    pub plan: Planner,
    /// Whether small populations are followed person by person.
    pub has_network: bool,
    /// Whether the equations are exact for large populations.
    pub exact: fn(&Inputs) -> bool,
    /// The branching process's probability that one introduction takes off, or NaN if there is
    /// none.
    pub takeoff: fn(&Inputs, Sex) -> Result<f64, Failure>,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Start {
    /// Each person is infected with the initial prevalence.
    Scattered,
    /// Exactly so many people are infected, chosen at random.
    Cases(u64),
    /// One single person is infected.
    Introduction(Sex),
    /// The endemic state of the equations, with partners' statuses.
    Endemic,
    /// As `Endemic`, but a model may scatter the cases, because the run has time to settle.
    EndemicLevel,
}

impl Start {
    /// The start that a scenario asks for.
    pub fn of(inputs: &Inputs) -> Self {
        match inputs.initial_infected() {
            _ if inputs.starts_endemic => Self::Endemic,
            Some(cases) => Self::Cases(cases as u64),
            None => Self::Scattered,
        }
    }
}

type Planner = fn(&Inputs, Start) -> Result<Box<dyn Plan>, Failure>;
