//! The results that come from the time course, which are the same for every model.

use super::{
    common::{Once, undefined_or},
    course::{Equations, Measure, REPORTED},
};
use crate::engine::Failure;
use crate::schema::{
    Answer::{self, Inapplicable, Number},
    Inputs, Outcome, Quantity, QuantityId, Unit,
};

const fn outcome(
    outcome: Outcome,
    key: &'static str,
    unit: Unit,
    name: &'static str,
    help: &'static str,
) -> Quantity {
    Quantity { id: QuantityId::Course(outcome), ..Quantity::new(key, unit, name, help).over_time() }
}

pub const GROUP: (&str, &[Quantity]) = (
    "Over time",
    &[
        outcome(
            Outcome::PrevalenceAtHorizon,
            "prevalence_at_horizon",
            Unit::Share,
            "Prevalence at the horizon",
            "The prevalence at the time horizon in the deterministic model, with any timed \
             changes.",
        ),
        outcome(
            Outcome::IncidenceAtHorizon,
            "incidence_at_horizon",
            Unit::Incidence,
            "Incidence at the horizon",
            "The rate of new infections at the horizon, with any timed changes.",
        ),
        outcome(
            Outcome::InfectionsByHorizon,
            "infections_by_horizon",
            Unit::Number,
            "Infections per person by the horizon",
            "New infections from the start to the horizon, reinfections included, per person of \
             the starting population, with any timed changes.",
        ),
        outcome(
            Outcome::InfectionsAverted,
            "infections_averted",
            Unit::Share,
            "Infections averted",
            "The share of infections up to the horizon that the timed changes prevent. It is \
             negative if they do harm.",
        ),
        outcome(
            Outcome::NumberAverted,
            "number_averted",
            Unit::Number,
            "Number of infections averted",
            "The infections up to the horizon that the timed changes prevent in this population.",
        ),
        outcome(
            Outcome::NumberWithoutChanges,
            "number_without_changes",
            Unit::Number,
            "Number of infections without the changes",
            "The infections up to the horizon that this population would have with no timed \
             change.",
        ),
        outcome(
            Outcome::IncidenceReduction,
            "incidence_reduction",
            Unit::Share,
            "Reduction in incidence at the horizon",
            "How much lower incidence is at the horizon than it would be without the timed \
             changes. At 50% it is halved.",
        ),
    ],
);

/// What one time course comes to.
#[derive(Clone, Copy)]
struct Ending {
    prevalence: f64,
    incidence: f64,
    /// Per person at the start.
    infections: f64,
    people_at_start: f64,
}

pub struct Outcomes<'a> {
    equations: Equations,
    inputs: &'a Inputs,
    /// Whether the model has a number of people, and not only densities.
    counts_people: bool,
    with_changes: Once<Ending>,
    without_changes: Once<Ending>,
}

impl<'a> Outcomes<'a> {
    pub fn new(equations: Equations, inputs: &'a Inputs, counts_people: bool) -> Self {
        let with_changes = Once::default();
        Self { equations, inputs, counts_people, with_changes, without_changes: Once::default() }
    }

    pub fn answer(&self, outcome: Outcome) -> Result<Answer, Failure> {
        undefined_or(&self.equations, self.work_out(outcome))
    }

    fn work_out(&self, outcome: Outcome) -> Result<Answer, Failure> {
        let has_numbers = self.counts_people && !self.inputs.changes.is_empty();
        let with = self.with_changes()?;
        Ok(match outcome {
            Outcome::PrevalenceAtHorizon => Number(with.prevalence),
            Outcome::IncidenceAtHorizon => Number(with.incidence),
            Outcome::InfectionsByHorizon => Number(with.infections),
            Outcome::InfectionsAverted => {
                reduction(with.infections, self.without_changes()?.infections)
            }
            Outcome::NumberAverted | Outcome::NumberWithoutChanges if !has_numbers => Inapplicable,
            Outcome::NumberAverted => Number(
                with.people_at_start * (self.without_changes()?.infections - with.infections),
            ),
            Outcome::NumberWithoutChanges => {
                Number(with.people_at_start * self.without_changes()?.infections)
            }
            Outcome::IncidenceReduction if self.inputs.changes.is_empty() => Inapplicable,
            Outcome::IncidenceReduction => {
                reduction(with.incidence, self.without_changes()?.incidence)
            }
        })
    }

    fn with_changes(&self) -> Result<Ending, Failure> {
        self.with_changes.get(|| self.follow(self.inputs)).copied()
    }

    fn without_changes(&self) -> Result<Ending, Failure> {
        if !self.inputs.has_changes() {
            return self.with_changes();
        }
        self.without_changes.get(|| self.follow(&self.inputs.without_changes())).copied()
    }

    fn follow(&self, inputs: &Inputs) -> Result<Ending, Failure> {
        const START: usize = 0;
        const END: usize = 1;
        let measures = [
            Measure::Prevalence(None),
            Measure::Incidence(None),
            Measure::Infections(None),
            Measure::People,
        ];
        let columns =
            self.equations.follow(inputs, &[0.0, inputs.horizon()], REPORTED, &measures)?;
        Ok(Ending {
            prevalence: columns[0][END],
            incidence: columns[1][END],
            infections: columns[2][END],
            people_at_start: columns[3][START],
        })
    }
}

fn reduction(with: f64, without: f64) -> Answer {
    if with == without {
        Number(0.0)
    } else if without > 0.0 {
        Number(1.0 - with / without)
    } else {
        Answer::Undefined("without the changes there are no infections to compare with".to_owned())
    }
}
