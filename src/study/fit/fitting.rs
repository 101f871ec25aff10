//! The rounds of a fit: descents from several starts, profiles, and the conclusion.

use super::{
    error::FitError,
    outcome::{Findings, Fit},
    problem::{Point, Problem},
    profile::{Profile, Profiled, Target},
};
use crate::scenario::Scenario;
use crate::schema::{Outcome, QuantityId};
use crate::study::job::Job;
use serde::{Deserialize, Serialize};

const STARTS: u64 = 6;
/// A profile may come upon a better point than the best. The fit then starts again from there.
const MOST_RESTARTS: usize = 3;
const TOLERANCE: f64 = 1e-7;

#[derive(Serialize, Deserialize)]
pub struct Task {
    problem: Problem,
    work: Work,
}

#[derive(Serialize, Deserialize)]
enum Work {
    Start(u64),
    Restart(Vec<f64>),
    Profile(Profile),
    Conclude(Findings),
}

#[derive(Serialize, Deserialize)]
pub enum Done {
    /// With the dispersion there, and the rise in deviance that it calls for.
    Minimum(Point, f64, Option<f64>),
    Profiled(Profiled),
    Concluded(Box<Fit>),
}

/// The results that get an interval.
fn results(scenario: &Scenario) -> Vec<QuantityId> {
    let landmarks = &scenario.model.landmarks;
    let averted =
        scenario.inputs.has_changes().then_some(QuantityId::Course(Outcome::InfectionsAverted));
    [landmarks.threshold, landmarks.prevalence].into_iter().chain(averted).collect()
}

impl Job for Task {
    type Output = Result<Done, FitError>;

    fn run(&self) -> Self::Output {
        let objective = self.problem.objective()?;
        let descend = |start: &[f64]| {
            let point = objective.descend(start, None, TOLERANCE);
            let freedom = self.problem.freedom();
            let dispersion = objective
                .likelihood
                .dispersion(&objective.expected(&point.at).unwrap_or_default(), freedom);
            Done::Minimum(point, dispersion, objective.likelihood.rise(dispersion, freedom))
        };
        Ok(match &self.work {
            Work::Start(number) => descend(&objective.start(*number)),
            Work::Restart(at) => descend(at),
            Work::Profile(profile) => Done::Profiled(profile.run(&objective)),
            Work::Conclude(findings) => Done::Concluded(Box::new(
                findings.conclude(&objective, &results(&self.problem.scenario))?,
            )),
        })
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Round {
    NotBegun,
    Descents,
    /// Of the free numbers.
    Profiles,
    /// Of the results. They may be flat at the best point, so they start from the others' ends.
    LaterProfiles,
    Conclusion,
}

pub struct Fitting {
    problem: Problem,
    round: Round,
    findings: Option<Findings>,
    restarts: usize,
    pub fit: Option<Fit>,
}

impl Fitting {
    pub fn new(problem: Problem) -> Result<Self, FitError> {
        problem.objective()?;
        Ok(Self { problem, round: Round::NotBegun, findings: None, restarts: 0, fit: None })
    }

    /// How many tasks there are in all, unless the fit starts again.
    pub fn usual_tasks(&self) -> usize {
        STARTS as usize + 2 * (self.problem.free.len() + results(&self.problem.scenario).len()) + 1
    }

    /// Whether the descents are over.
    pub fn has_estimates(&self) -> bool {
        !matches!(self.round, Round::NotBegun | Round::Descents)
    }

    /// The best scenario so far, with its share reported.
    pub fn best(&self) -> Option<(Scenario, f64)> {
        let objective = self.problem.objective().ok()?;
        let at = &self.findings.as_ref()?.best.at;
        Some((objective.scenario_at(at).ok()?, objective.values_at(at).1))
    }

    /// Takes what a task has done. Within a round, their order must be that of the tasks.
    pub fn take(&mut self, done: Done) {
        match (done, &mut self.findings) {
            (Done::Minimum(point, ..), _) if !point.deviance.is_finite() => {}
            (Done::Minimum(point, ..), Some(findings))
                if point.deviance >= findings.best.deviance =>
            {
                findings.minima.push(point)
            }
            (Done::Minimum(best, dispersion, rise), earlier) => {
                let minima = earlier
                    .take()
                    .map_or_else(Vec::new, |earlier| [earlier.minima, vec![earlier.best]].concat());
                *earlier = Some(Findings { best, minima, dispersion, rise, profiles: Vec::new() });
            }
            (Done::Profiled(profiled), Some(findings)) => findings.profiles.push(profiled),
            (Done::Profiled(_), None) => {}
            (Done::Concluded(fit), _) => self.fit = Some(*fit),
        }
    }

    /// The next round, once the last has been taken whole. It is empty when the fit is finished.
    pub fn next_round(&mut self) -> Result<Vec<Task>, FitError> {
        let works = self.next_works()?;
        Ok(works.into_iter().map(|work| Task { problem: self.problem.clone(), work }).collect())
    }

    fn next_works(&mut self) -> Result<Vec<Work>, FitError> {
        /// A gain of less than this share of the rise would not move any interval.
        const WORTH_A_RESTART: f64 = 0.01;
        if self.round == Round::NotBegun {
            self.round = Round::Descents;
            return Ok((0..STARTS).map(Work::Start).collect());
        } else if self.round == Round::Conclusion {
            return Ok(Vec::new());
        }
        let findings = self.findings.as_mut().ok_or(FitError::NoStart)?;
        let Some(rise) = findings.rise.filter(|rise| rise.is_finite()) else {
            self.round = Round::Conclusion;
            return Ok(vec![Work::Conclude(findings.clone())]);
        };
        let visited =
            findings.profiles.iter().flat_map(|profile| &profile.visited).map(|(_, point)| point);
        let lowest = visited.min_by(|a, b| a.deviance.total_cmp(&b.deviance));
        if let Some(better) =
            lowest.filter(|point| point.deviance < findings.best.deviance - WORTH_A_RESTART * rise)
            && self.restarts < MOST_RESTARTS
        {
            let restart = Work::Restart(better.at.clone());
            self.restarts += 1;
            self.round = Round::Descents;
            findings.profiles.clear();
            return Ok(vec![restart]);
        }
        let targets: Vec<Target> = match self.round {
            Round::Descents => {
                self.round = Round::Profiles;
                (0..self.problem.free.len()).map(Target::Free).collect()
            }
            Round::Profiles => {
                self.round = Round::LaterProfiles;
                results(&self.problem.scenario).into_iter().map(Target::Result).collect()
            }
            _ => {
                self.round = Round::Conclusion;
                return Ok(vec![Work::Conclude(findings.clone())]);
            }
        };
        let profile = |target, side| {
            Work::Profile(Profile {
                target,
                side,
                least: findings.best.deviance,
                rise,
                known: findings.inside(),
            })
        };
        Ok(targets
            .into_iter()
            .flat_map(|target| [profile(target, -1.0), profile(target, 1.0)])
            .collect())
    }
}
