//! The eight classes of people.

use crate::schema::Sex;

pub const CLASSES: usize = 8;

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Class {
    pub sex: Sex,
    pub abstaining: bool,
    pub infected: bool,
}

/// The number of a class's state.
pub fn class(sex: Sex, abstaining: bool, infected: bool) -> usize {
    4 * sex as usize + 2 * usize::from(abstaining) + usize::from(infected)
}

/// Every class, in the order of the states.
pub fn all() -> impl Iterator<Item = Class> {
    Sex::BOTH.into_iter().flat_map(|sex| {
        [false, true].into_iter().flat_map(move |abstaining| {
            [false, true].map(|infected| Class { sex, abstaining, infected })
        })
    })
}

impl Class {
    pub fn state(self) -> usize {
        class(self.sex, self.abstaining, self.infected)
    }
}
