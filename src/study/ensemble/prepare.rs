//! Checks an ensemble, and works out what the equations expect of it.

use super::{
    averted, course,
    design::{Design, Ensemble, Experiment, Theory, check_runs},
    takeoff,
};
use crate::engine::Failure;
use crate::models::{Nearby, Start, course::Measure};
use crate::scenario::Scenario;
use crate::schema::{Outcome, QuantityId};
use crate::study::{
    answers::Answers,
    error::{Flaw, StudyError},
    job::Job,
    simulation::{Simulation, runs_of},
};

impl Job for Ensemble {
    type Output = Result<Design, StudyError>;

    fn run(&self) -> Self::Output {
        let Scenario { model, inputs, .. } = &self.scenario;
        let runs = runs_of(&self.scenario)?;
        check_runs(self.runs)?;
        let nearby = Nearby::default();
        let answers = Answers::new(model, inputs, &nearby);
        let finite = |id| answers.number(id).filter(|value| value.is_finite());
        let landmarks = &model.landmarks;

        let settled_people = landmarks.endemic_population.and_then(|id| answers.number(id));
        let people =
            settled_people.filter(|people| people.is_finite()).unwrap_or(inputs.population());
        let level = people * answers.level(model).unwrap_or(0.0);
        if self.start() == Start::EndemicLevel && level == 0.0 {
            return Err(Flaw::NoEndemicLevel.of("scenario"));
        }
        if self.start() == Start::EndemicLevel && settled_people == Some(f64::INFINITY) {
            return Err(Flaw::UnboundedPopulation.of("scenario"));
        }

        let mut theory = Theory {
            level,
            has_equations: (model.equations.hold_for)(inputs),
            ..Theory::default()
        };
        let mut span = inputs.horizon();
        let mut typical_span = span;
        let mut runs_per_result = 1.0;
        match self.experiment {
            Experiment::Course => {
                let times = course::times(inputs);
                theory.curve =
                    unless_wrong(model.equations.curve(inputs, &times, Measure::Prevalence(None)))?;
            }
            Experiment::Takeoff(sex) => {
                theory.takeoff = (runs.takeoff)(inputs, sex)?;
                theory.goal = takeoff::goal(theory.takeoff, level, people);
                (typical_span, span) = takeoff::spans(finite(landmarks.growth_rate), span);
            }
            Experiment::Endemic => theory.sd = landmarks.infected_sd.and_then(finite),
            Experiment::Extinction(limit) if limit > 0.0 && limit.is_finite() => {
                span = limit;
                typical_span = limit;
            }
            Experiment::Extinction(_) => return Err(Flaw::NotPositive.of("limit")),
            Experiment::Averted if !inputs.has_changes() => {
                return Err(Flaw::NoChanges.of("scenario"));
            }
            Experiment::Averted => {
                theory.curve = unless_wrong(averted::expected(model, inputs))?;
                theory.averted = finite(QuantityId::Course(Outcome::InfectionsAverted));
                runs_per_result = 2.0;
            }
        }
        let simulation = Simulation::starting(&self.scenario, self.start())?;
        let seconds = runs_per_result * self.runs as f64 * simulation.seconds_per_run(typical_span);
        Ok(Design { ensemble: self.clone(), seconds, span, theory })
    }
}

/// No curve, where the equations do not hold.
fn unless_wrong(curve: Result<Vec<(f64, f64)>, Failure>) -> Result<Vec<(f64, f64)>, Failure> {
    if curve == Err(Failure::NoEquations) { Ok(Vec::new()) } else { curve }
}
