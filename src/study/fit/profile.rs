//! One end of a profile-likelihood interval.
//!
//! The deviance is minimised with one more residual, which holds the target near a chosen value.
//! The minimum is then the least deviance for the value that the target really has there, so it is
//! a point of the profile, whether the target is a free number or a result such as R₀. The square
//! root of the rise in deviance is nearly linear in the target, so secants find the end in a few
//! steps. Source: Bates and Watts, *Nonlinear Regression Analysis and Its Applications*, chapter 6.

use super::problem::{Objective, Point};
use crate::models::Nearby;
use crate::schema::{QuantityId, Unit};
use crate::study::answers::value_of;
use serde::{Deserialize, Serialize};

const MOST_STEPS: usize = 30;
/// An end is found when the root of the rise is within this share of its goal.
const TOLERANCE: f64 = 4e-3;
const DESCENT_TOLERANCE: f64 = 1e-4;

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Target {
    /// By its place among the free numbers.
    Free(usize),
    Result(QuantityId),
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Profile {
    pub target: Target,
    /// −1 for the low end, and 1 for the high.
    pub side: f64,
    /// The least deviance, and how far it rises at an end.
    pub least: f64,
    pub rise: f64,
    /// Points within the limit. The search starts from the furthest.
    pub known: Vec<Point>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Profiled {
    pub target: Target,
    pub side: f64,
    /// The target's value at the end, if the data bound it.
    pub end: Option<f64>,
    /// The target's value at each point that was visited.
    pub visited: Vec<(f64, Point)>,
}

/// A point of the profile.
#[derive(Clone)]
struct Step {
    /// The target, on its scale and counted outwards.
    out: f64,
    /// The root of the rise in deviance, over its goal.
    height: f64,
    point: Point,
}

impl Objective<'_> {
    fn is_logarithmic(&self, id: QuantityId) -> bool {
        self.problem.scenario.model.quantity(id).unit == Unit::Reproduction
    }

    /// A target on its scale. It is NaN where it has no value.
    fn position_of(&self, target: Target, at: &[f64], nearby: &Nearby) -> f64 {
        match target {
            Target::Free(place) => at[place],
            Target::Result(id) => {
                let value =
                    value_of(self.problem.scenario.model, &self.values_at(at).0, id, nearby)
                        .unwrap_or(f64::NAN);
                if self.is_logarithmic(id) { libm::log(value) } else { value }
            }
        }
    }

    fn value_at_position(&self, target: Target, position: f64) -> f64 {
        match target {
            Target::Free(place) => self.scales[place].value(position),
            Target::Result(id) if self.is_logarithmic(id) => libm::exp(position),
            Target::Result(_) => position,
        }
    }

    pub fn value_of(&self, target: Target, at: &[f64]) -> f64 {
        self.value_at_position(target, self.position_of(target, at, &Nearby::default()))
    }
}

impl Profile {
    pub fn run(&self, objective: &Objective) -> Profiled {
        let mut steps = Vec::new();
        let end = self.search(objective, &mut steps);
        let value = |out: f64| objective.value_at_position(self.target, self.side * out);
        let visited = steps.into_iter().map(|step| (value(step.out), step.point)).collect();
        Profiled { target: self.target, side: self.side, end: end.map(value), visited }
    }

    fn step_at(&self, objective: &Objective, nearby: &Nearby, point: Point) -> Step {
        let out = self.side * objective.position_of(self.target, &point.at, nearby);
        let height = ((point.deviance - self.least).max(0.0) / self.rise).sqrt();
        Step { out, height, point }
    }

    /// The point of the profile at about `chosen`, which lies `way` from where the search began.
    fn step_to(
        &self,
        objective: &Objective,
        nearby: &Nearby,
        guess: &[f64],
        chosen: f64,
        way: f64,
    ) -> Step {
        /// Missing the chosen value by the whole way costs this many times the root of the rise.
        const STIFFNESS: f64 = 8.0;
        let weight = STIFFNESS * self.rise.sqrt() / way;
        let miss = |at: &[f64]| {
            weight * (self.side * objective.position_of(self.target, at, nearby) - chosen)
        };
        self.step_at(objective, nearby, objective.descend(guess, Some(&miss), DESCENT_TOLERANCE))
    }

    fn search(&self, objective: &Objective, steps: &mut Vec<Step>) -> Option<f64> {
        /// A target that comes less than this share of the way that was asked has met a limit.
        const STUCK: f64 = 0.02;
        /// A step this high may have left the valley, as where the infection dies out.
        const SUSPECT_HEIGHT: f64 = 3.0;
        const MOST_LAG: f64 = 0.1;

        let nearby = &Nearby::default();
        let known = self.known.iter().map(|point| self.step_at(objective, nearby, point.clone()));
        let first =
            known.filter(|step| step.out.is_finite()).max_by(|a, b| a.out.total_cmp(&b.out))?;
        let mut bracket = Bracket { before: first.clone(), inside: first.clone(), outside: None };
        // How far the target has lagged behind the value that was chosen for it.
        let mut lag = 0.0;
        steps.push(first.clone());
        for _ in 0..MOST_STEPS {
            let inside = &bracket.inside;
            let way = (inside.out - first.out).max(0.0);
            let (stride, guess) = bracket.next(way);
            let chosen = inside.out + stride + lag;
            let mut step = self.step_to(objective, nearby, &guess, chosen, way + stride);
            if step.height > SUSPECT_HEIGHT && guess.len() > 1 {
                let careful =
                    self.step_to(objective, nearby, &inside.point.at, chosen, way + stride);
                step = std::cmp::min_by(step, careful, |a, b| a.height.total_cmp(&b.height));
            }
            if !(step.out + step.height).is_finite() {
                // The equations cannot be followed there, so nothing is known of the end.
                return None;
            }
            steps.push(step.clone());
            if (step.height - 1.0).abs() < TOLERANCE {
                let last_bit = if first.height < 0.5 {
                    (1.0 - step.height) * (step.out - first.out)
                } else {
                    0.0
                };
                return self.is_set_by_data(objective, &step).then_some(step.out + last_bit);
            }
            lag = (chosen - step.out).clamp(0.0, MOST_LAG * (way + stride));
            if step.height > 1.0 {
                bracket.outside = Some(step);
            } else if step.out - inside.out > STUCK * stride || bracket.outside.is_some() {
                bracket.before = std::mem::replace(&mut bracket.inside, step);
            } else {
                return self.limit(
                    objective,
                    std::cmp::max_by(&step, inside, |a, b| a.out.total_cmp(&b.out)),
                );
            }
            // A profile has no jumps, so a high point just beside a low one was not a minimum.
            let inside = bracket.inside.out;
            bracket.outside.take_if(|outside| outside.out - inside <= TOLERANCE * TOLERANCE * way);
        }
        let outside = bracket.outside.filter(|outside| self.is_set_by_data(objective, outside))?;
        Some(outside.out)
    }

    /// False if the deviance has risen only because the search has come to an end of its range.
    fn is_set_by_data(&self, objective: &Objective, step: &Step) -> bool {
        const NOTICEABLE: f64 = 0.02;
        let is_felt = |at: Vec<f64>| {
            (objective.point(&at).deviance - step.point.deviance).abs() > NOTICEABLE * self.rise
        };
        !objective.steps_back(&step.point.at).any(is_felt)
    }

    /// The end where the target can go no further, though the data would allow it. A result has
    /// then come to a limit of its own, unless a wider range would take it on.
    fn limit(&self, objective: &Objective, last: &Step) -> Option<f64> {
        const NOTICEABLE: f64 = 1e-3;
        let Target::Result(id) = self.target else { return None };
        let out =
            |at: &[f64]| self.side * objective.position_of(self.target, at, &Nearby::default());
        let goes_on =
            objective.steps_back(&last.point.at).any(|at| last.out - out(&at) > NOTICEABLE);
        (!goes_on || !objective.is_logarithmic(id)).then_some(last.out)
    }
}

/// The last two points within the limit, and the nearest beyond it.
struct Bracket {
    before: Step,
    inside: Step,
    outside: Option<Step>,
}

impl Bracket {
    /// How far to go on by the secant, with a guess at the point there. `way` has been gone so far.
    fn next(&self, way: f64) -> (f64, Vec<f64>) {
        /// The first stride, and the most that one may be longer than the way so far.
        const FIRST_STRIDE: f64 = 0.01;
        const MOST_GROWTH: f64 = 3.0;
        /// A stride stays this share of the bracket away from its ends.
        const MARGIN: f64 = 0.02;
        let inside = &self.inside;
        let other = self.outside.as_ref().unwrap_or(&self.before);
        let gap = other.out - inside.out;
        let secant = (1.0 - inside.height) * gap / (other.height - inside.height);
        let stride = match self.outside {
            Some(_) => secant.max(MARGIN * gap).min((1.0 - MARGIN) * gap),
            None if secant > 0.0 => secant.min(MOST_GROWTH * way.max(FIRST_STRIDE)),
            None => (MOST_GROWTH * way).max(FIRST_STRIDE),
        };
        let share = if gap == 0.0 { 0.0 } else { stride / gap };
        let guess = inside.point.at.iter().zip(&other.point.at).map(|(a, b)| a + share * (b - a));
        (stride, guess.collect())
    }
}
