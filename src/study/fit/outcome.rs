//! A finished fit.

use super::{
    band::band,
    comparison::Curves,
    diagnosis,
    error::FitError,
    free::Free,
    problem::{Objective, Point, Problem},
    profile::{Profiled, Target},
};
use crate::scenario::Scenario;
use crate::schema::{Inputs, QuantityId, words};
use serde::{Deserialize, Serialize};

/// Points that are closer than this on every scale are one.
const SAME_POINT: f64 = 1e-3;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Fit {
    pub problem: Problem,
    /// With the fitted values.
    pub scenario: Scenario,
    pub reported: f64,
    pub estimates: Vec<Estimate>,
    /// Results that follow from the estimates, such as R₀.
    pub results: Vec<Estimate>,
    pub deviance: f64,
    pub dispersion: f64,
    /// How far the deviance rises at the ends of the intervals, if there are any.
    pub rise: Option<f64>,
    pub summary: String,
    pub notes: Vec<String>,
    pub(super) residuals: Vec<f64>,
    pub(super) curves: Curves,
    pub(super) band: Option<[Curves; 2]>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Estimate {
    pub key: String,
    pub label: String,
    /// `None` for a free number.
    pub quantity: Option<QuantityId>,
    pub value: f64,
    /// `None` where the data do not bound it.
    pub low: Option<f64>,
    pub high: Option<f64>,
    /// Values in order, each with its rise in deviance.
    pub(super) profile: Vec<(f64, f64)>,
}

/// What the searches have found.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Findings {
    pub best: Point,
    pub minima: Vec<Point>,
    pub dispersion: f64,
    pub rise: Option<f64>,
    pub profiles: Vec<Profiled>,
}

impl Findings {
    /// The points that lie within the 95% limit, at the far end of each profile.
    pub fn inside(&self) -> Vec<Point> {
        const ROUNDING: f64 = 1.01;
        let limit = self.best.deviance + ROUNDING * self.rise.unwrap_or(0.0);
        let is_inside = |point: &&Point| point.deviance <= limit;
        let ends = self
            .profiles
            .iter()
            .filter_map(|own| own.visited.iter().map(|(_, point)| point).rfind(is_inside));
        let mut points = vec![self.best.clone()];
        for point in self.minima.iter().filter(is_inside).chain(ends) {
            let is_same = |other: &Point| {
                other.at.iter().zip(&point.at).all(|(a, b)| (a - b).abs() < SAME_POINT)
            };
            if !points.iter().any(is_same) {
                points.push(point.clone());
            }
        }
        points
    }

    fn estimate(&self, objective: &Objective, target: Target) -> Estimate {
        let Scenario { model, inputs, .. } = &objective.problem.scenario;
        let own = || self.profiles.iter().filter(move |profile| profile.target == target);
        let end = |side: f64| own().find(|profile| profile.side == side)?.end;
        let value = objective.value_of(target, &self.best.at);
        let visited = own().flat_map(|profile| &profile.visited);
        let mut profile: Vec<_> =
            visited.map(|(value, point)| (*value, point.deviance - self.best.deviance)).collect();
        profile.push((value, 0.0));
        profile.sort_by(|(a, _), (b, _)| a.total_cmp(b));
        let (key, label, quantity) = match target {
            Target::Free(place) => {
                let free = objective.problem.free[place];
                (free.path(inputs), free.label(inputs), None)
            }
            Target::Result(id) => {
                (model.quantity(id).key.to_owned(), model.quantity(id).name.to_owned(), Some(id))
            }
        };
        Estimate { key, label, quantity, value, low: end(-1.0), high: end(1.0), profile }
    }

    fn notes(
        &self,
        objective: &Objective,
        estimates: &[Estimate],
        results: &[Estimate],
    ) -> Vec<String> {
        /// A deviance within this share of the rise is as low as the least.
        const LEVEL: f64 = 0.005;
        let Some(rise) = self.rise else {
            return vec![
                "With no sample sizes and no rows to spare, there are no intervals, and other \
                 values may fit as well."
                    .to_owned(),
            ];
        };
        let inputs = &objective.problem.scenario.inputs;
        let mut notes = Vec::new();
        for (free, estimate) in objective.problem.free.iter().zip(estimates) {
            let is_level = [estimate.profile.first(), estimate.profile.last()]
                .map(|end| end.is_some_and(|&(_, own)| own < LEVEL * rise));
            notes.extend(diagnosis::open_end(&free.symbol(inputs), estimate, is_level));
        }
        for result in results.iter().filter(|result| result.low.is_none() || result.high.is_none())
        {
            notes.push(format!(
                "{}: the data leave at least one end of its interval open.",
                result.label
            ));
        }
        notes.extend(diagnosis::other_optimum(objective, &self.best, &self.minima, rise));
        notes
    }

    pub fn conclude(&self, objective: &Objective, results: &[QuantityId]) -> Result<Fit, FitError> {
        let Self { best, dispersion, rise, .. } = self.clone();
        let expected = objective.expected(&best.at).ok_or(FitError::NoStart)?;
        let slopes = objective.slopes(&best.at);
        let estimates: Vec<_> =
            (0..best.at.len()).map(|place| self.estimate(objective, Target::Free(place))).collect();
        let mut results: Vec<_> =
            results.iter().map(|&id| self.estimate(objective, Target::Result(id))).collect();
        results.retain(|result| result.value.is_finite());
        let mut notes = self.notes(objective, &estimates, &results);
        notes.extend(diagnosis::trade_offs(objective, &slopes));
        if let rows @ [_, ..] = &objective.likelihood.filled_in[..] {
            const MOST_NAMED: usize = 10;
            let mut numbers: Vec<String> =
                rows.iter().take(MOST_NAMED).map(u32::to_string).collect();
            numbers.extend((rows.len() > MOST_NAMED).then(|| "…".to_owned()));
            notes.push(format!(
                "Where a row has no size or interval (row {}), its weight is the median of the \
                 others.",
                numbers.join(", ")
            ));
        }
        Ok(Fit {
            problem: objective.problem.clone(),
            scenario: objective.scenario_at(&best.at)?,
            reported: objective.values_at(&best.at).1,
            summary: diagnosis::summary(objective, &expected, best.deviance, dispersion),
            residuals: objective.likelihood.residuals(&expected),
            curves: objective.curves(&best.at).unwrap_or_default(),
            band: rise.and_then(|rise| band(objective, &best, &slopes, &self.inside(), rise)),
            deviance: best.deviance,
            estimates,
            results,
            dispersion,
            rise,
            notes,
        })
    }
}

impl Fit {
    /// The same inputs with the fitted values.
    pub fn applied_to(&self, inputs: &Inputs) -> Inputs {
        let mut inputs = inputs.clone();
        for (free, estimate) in self.problem.free.iter().zip(&self.estimates) {
            if let &Free::Number(id) = free {
                inputs.set(id, estimate.value);
            }
        }
        inputs
    }

    /// Whether it answers `problem`, which may differ from its own in where the free numbers start.
    pub fn answers(&self, problem: &Problem) -> bool {
        let own = &self.problem;
        own.scenario.model == problem.scenario.model
            && own.free == problem.free
            && own.data == problem.data
            && (own.free.contains(&Free::Reported) || own.reported == problem.reported)
            && self.applied_to(&problem.scenario.inputs) == self.applied_to(&own.scenario.inputs)
    }

    /// An estimate, or an end of its interval, as people read it.
    pub fn show(&self, estimate: &Estimate, value: f64) -> String {
        match estimate.quantity {
            Some(id) => self.scenario.model.quantity(id).show(value, self.scenario.inputs.unit),
            None => words::number(value, 4),
        }
    }
}
