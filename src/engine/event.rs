//! One event of a model: what it is, how often it happens, and what it changes.

use crate::schema::Sex;

/// What an event is. R₀, incidence and the event table ask for this.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Process {
    Pairing,
    Separation,
    Entry,
    Exit,
    /// One person is infected by a partner. `to` is their sex, where the model has two.
    Transmission {
        to: Option<Sex>,
    },
    /// One person is infected outside any partnership.
    CasualContact {
        to: Option<Sex>,
    },
    /// One person is diagnosed, or recovers. Partners who are treated with them are not counted.
    Recovery {
        of: Option<Sex>,
    },
    /// Anything that is particular to one model, which gives each a name.
    Other(u8),
}

impl Process {
    pub const TRANSMISSION: Self = Self::Transmission { to: None };
    pub const RECOVERY: Self = Self::Recovery { of: None };
    pub const CASUAL_CONTACT: Self = Self::CasualContact { to: None };

    /// The same without regard to sex, as the event table lists it.
    pub fn of_either_sex(self) -> Self {
        match self {
            Self::Transmission { .. } => Self::TRANSMISSION,
            Self::CasualContact { .. } => Self::CASUAL_CONTACT,
            Self::Recovery { .. } => Self::RECOVERY,
            other => other,
        }
    }

    pub fn diagnoses(self, among: Option<Sex>) -> bool {
        matches!(self, Self::Recovery { of } if among.is_none() || of == among)
    }

    /// Whether it infects someone of the sex `among`, or with `None`, anyone.
    pub fn infects(self, among: Option<Sex>) -> bool {
        match self {
            Self::Transmission { to } | Self::CasualContact { to } => {
                among.is_none() || to == among
            }
            _ => false,
        }
    }
}

/// Something that happens at `rate` × the `source` state × the `coupling`.
#[derive(Debug, Clone)]
pub struct Event {
    pub process: Process,
    pub rate: f64,
    pub source: Option<usize>,
    pub coupling: Option<usize>,
    /// What one occurrence counts as. It is 1/n where each of a person's n sites has its own copy.
    pub counts_as: f64,
    /// Kept in place, because a slider's move builds thousands of events.
    changes: [(usize, f64); Event::MOST_CHANGES],
    changed: usize,
}

impl Event {
    const MOST_CHANGES: usize = 3;

    pub(super) fn new(process: Process, rate: f64, source: Option<usize>) -> Self {
        Self {
            process,
            rate,
            source,
            coupling: None,
            counts_as: 1.0,
            changes: Default::default(),
            changed: 0,
        }
    }

    /// Pairs of a state and what one occurrence adds to it.
    #[inline(always)]
    pub fn changes(&self) -> &[(usize, f64)] {
        &self.changes[..self.changed]
    }

    /// What one occurrence adds to a weighted sum of the states.
    pub fn change_in(&self, weights: &[f64]) -> f64 {
        self.changes().iter().map(|&(state, amount)| amount * weights[state]).sum()
    }

    /// How often it happens in state `x`, given the values of the couplings there.
    #[inline(always)]
    pub fn flux(&self, x: &[f64], couplings: &[f64]) -> f64 {
        let source = self.source.map_or(1.0, |state| x[state]);
        let coupling = self.coupling.map_or(1.0, |coupling| couplings[coupling]);
        self.rate * source * coupling
    }

    /// Adds `amount` to `state` at each occurrence.
    ///
    /// # Panics
    /// If the event would then change more than `MOST_CHANGES` states.
    #[inline]
    pub fn adding(&mut self, amount: f64, state: usize) -> &mut Self {
        let mut known = self.changes[..self.changed].iter_mut();
        if let Some((_, total)) = known.find(|(other, _)| *other == state) {
            *total += amount;
        } else if amount != 0.0 {
            assert!(self.changed < Self::MOST_CHANGES, "an event may change three states at most");
            self.changes[self.changed] = (state, amount);
            self.changed += 1;
        }
        self
    }
}

/// An event that has no coupling yet. Only this can be given one, so a second does not compile.
pub struct Uncoupled<'a>(pub(super) &'a mut Event);

impl<'a> Uncoupled<'a> {
    pub fn counting_as(self, share: f64) -> Self {
        self.0.counts_as = share;
        self
    }

    /// Multiplies the rate by a coupling.
    #[inline]
    pub fn times(self, coupling: usize) -> &'a mut Event {
        self.0.coupling = Some(coupling);
        self.0
    }

    #[inline]
    pub fn adding(self, amount: f64, state: usize) -> &'a mut Event {
        self.0.adding(amount, state)
    }
}
