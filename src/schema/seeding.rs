//! The three ways in which a scenario can begin.

use super::{id::ParameterId, inputs::Inputs};

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Seeding {
    /// Each person is infected with the initial prevalence.
    Prevalence,
    /// An exact number of first cases.
    Cases,
    Endemic,
}

impl Inputs {
    pub fn seeding(&self) -> Seeding {
        match self.initial_infected() {
            _ if self.starts_endemic => Seeding::Endemic,
            Some(_) => Seeding::Cases,
            None => Seeding::Prevalence,
        }
    }

    /// The same with another start. A prevalence becomes the nearest number of cases, and back.
    pub fn with_seeding(&self, seeding: Seeding) -> Self {
        let prevalence = self.initial_prevalence();
        let cases = (prevalence * self.population()).round().max(1.0);
        let [given, replaced] = match seeding {
            Seeding::Cases => [ParameterId::INITIAL_INFECTED, ParameterId::INITIAL_PREVALENCE],
            _ => [ParameterId::INITIAL_PREVALENCE, ParameterId::INITIAL_INFECTED],
        };
        let mut changed = Self { starts_endemic: seeding == Seeding::Endemic, ..self.clone() };
        changed
            .set_entries(given, vec![if seeding == Seeding::Cases { cases } else { prevalence }]);
        changed.set_entries(replaced, Vec::new());
        changed
    }
}
