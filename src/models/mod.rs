//! The models. Each is one module that fills in a `Model`; everything above reads only that.

mod common;
mod concurrency;
mod contact;
mod lattice;
mod partnership;
mod two_sex;

use crate::engine::{self, Failure, System};
use crate::schema::{Answer, Figure, Inputs, Parameter, Quantity, Sex, TimeUnit, Verdict};
use crate::stochastic::Plan;

pub static MODELS: [&Model; 4] =
    [&partnership::MODEL, &concurrency::MODEL, &two_sex::MODEL, &contact::MODEL];

pub struct Model {
    pub key: &'static str,
    pub name: &'static str,
    pub about: About,
    pub parameters: &'static [Parameter],
    pub presets: &'static [Preset],
    /// The results, under headings.
    pub results: &'static [(&'static str, &'static [Quantity])],
    /// The quantity that crosses 1 at the epidemic threshold.
    pub threshold: &'static str,
    pub cards: &'static [Card],
    /// The first few stand on the first screen.
    pub charts: &'static [Chart],
    /// Quantities that the page works out between a slider's move and the next frame.
    pub quick: &'static [&'static str],
    /// Whether they are cheap enough for that with these inputs.
    pub is_quick: fn(&Inputs) -> bool,
    /// Pairs of a measurable quantity and the parameter that it fixes, in the order to solve them.
    /// Of several quantities for one parameter, any one will do.
    pub survey: &'static [(&'static str, &'static str)],
    /// A quantity that a sweep may hold fixed, and the parameter to adjust for it.
    pub hold: Option<(&'static str, &'static str)>,
    /// The two parameters that sweeps and maps start with.
    pub featured: [&'static str; 2],
    /// A parameter, and another that users often want equal to it.
    pub twins: Option<(&'static str, &'static str)>,
    /// Rules that bind several parameters. Gives the key at fault and what is wrong.
    pub check: fn(&Inputs) -> Result<(), (&'static str, String)>,
    pub solve: for<'a> fn(&'a Inputs, &'a Nearby) -> Box<dyn Solution + 'a>,
    /// The equations, with the same states whatever the rates, so that rates can change on the way.
    pub course: fn(&Inputs) -> Result<Course, Failure>,
    pub runs: Option<Runs>,
}

impl PartialEq for Model {
    fn eq(&self, other: &Self) -> bool {
        self.key == other.key
    }
}

impl Model {
    pub fn quantities(&self) -> impl Iterator<Item = &'static Quantity> + use<> {
        self.results.iter().flat_map(|group| group.1)
    }

    pub fn quantity(&self, key: &str) -> Option<&'static Quantity> {
        self.quantities().find(|quantity| quantity.key == key)
    }

    /// Captions and MathML, from assets/equations. They are no field, so that the first screen does not load them.
    pub fn equations(&self) -> &'static str {
        const ALL: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/equations.rs"));
        ALL.iter().find(|entry| entry.0 == self.key).map_or("", |entry| entry.1)
    }

    /// The opening scenario's values, in any unit of time.
    pub fn defaults(&self, unit: TimeUnit) -> Inputs {
        let values = self.parameters.iter().map(|parameter| parameter.default.to_vec()).collect();
        Inputs { table: self.parameters, values, unit: TimeUnit::Year }.in_unit(unit)
    }
}

/// The words that explain a model.
pub struct About {
    pub summary: &'static str,
    pub sources: &'static [&'static str],
    pub assumptions: &'static [&'static str],
    /// Name, rate and effect. An event's `process` is its row here.
    pub processes: &'static [[&'static str; 3]],
    /// Where a number differs from the one in print.
    pub departures: &'static [&'static str],
}

#[derive(PartialEq)]
pub struct Preset {
    pub name: &'static str,
    pub source: &'static str,
    pub notice: &'static str,
    /// The part of a link after `model`.
    pub link: &'static str,
}

/// A headline number, as pairs of a key and a short label.
pub struct Card {
    /// The first of these that applies is shown large.
    pub main: &'static [(&'static str, &'static str)],
    pub beside: &'static [(&'static str, &'static str)],
}

pub struct Chart {
    pub key: &'static str,
    pub name: &'static str,
    /// As `Model::quick`.
    pub quick: bool,
    pub draw: fn(&Inputs) -> Result<Figure, Failure>,
}

/// The last endemic state found, from which the next search starts.
pub type Nearby = std::cell::Cell<Option<Vec<f64>>>;

/// A model's answers for one set of inputs, each worked out when first asked for.
pub trait Solution {
    fn answer(&self, key: &str) -> Result<Answer, Failure>;
    fn verdict(&self) -> Result<Verdict, Failure>;
    /// Caveats on the whole scenario.
    fn notes(&self) -> Vec<String> {
        Vec::new()
    }
}

pub struct Course {
    pub system: System,
    pub start: Vec<f64>,
    /// People to one unit of the states.
    pub size: f64,
}

impl Course {
    /// Points for a chart: some `measure` of the state at each of the rising `times`.
    pub fn trace<T>(
        &self,
        times: &[f64],
        measure: impl Fn(&[f64]) -> T,
    ) -> Result<Vec<(f64, T)>, Failure> {
        let mut heights = Vec::with_capacity(times.len());
        engine::integrate(&self.system, &self.start, times, 1e-4, |x| heights.push(measure(x)))?;
        Ok(times.iter().copied().zip(heights).collect())
    }

    pub fn prevalence(&self, times: &[f64]) -> Result<Vec<(f64, f64)>, Failure> {
        self.trace(times, |x| self.system.prevalence(x))
    }
}

pub struct Runs {
    pub plan: fn(&Inputs, Start) -> Result<Plan, Failure>,
    /// Whether small populations are followed person by person.
    pub has_network: bool,
    pub has_sexes: bool,
    /// Whether the equations are exact for large populations.
    pub exact: bool,
    /// The branching process's chance that one introduction takes off.
    pub takeoff: fn(&Inputs, Sex) -> Result<f64, Failure>,
}

#[derive(Debug, Clone, Copy, PartialEq, serde::Serialize, serde::Deserialize)]
pub enum Start {
    /// Each person is infected with the initial prevalence.
    Scenario,
    /// One single person is infected.
    Introduction(Sex),
    Endemic,
}

/// Up to this many people, a run can be watched as a network.
pub const MOST_WATCHED: f64 = 1000.0;

#[cfg(test)]
mod tests {
    #[test]
    fn every_model_has_its_equations() {
        assert!(super::MODELS.iter().all(|model| model.equations().contains("<math")));
    }
}
