//! The classes of people and of binding sites. Within one, all take part in each event at the same
//! rate.

use crate::schema::{Outline, Sex};
use crate::stochastic::Class;

const GROUPS: usize = Outline::MOST_GROUPS;
const STATUSES: usize = Outline::MOST_STAGES + 1;

/// A person's class.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Kind {
    pub sex: Sex,
    pub group: usize,
    pub status: usize,
}

impl Kind {
    pub const CLASSES: usize = STATUSES * 2 * GROUPS;

    pub fn class(self) -> Class {
        ((self.status * 2 + self.sex as usize) * GROUPS + self.group) as Class
    }

    pub fn of(class: Class) -> Self {
        let class = usize::from(class);
        Self {
            sex: Sex::BOTH[class / GROUPS % 2],
            group: class % GROUPS,
            status: class / GROUPS / 2,
        }
    }
}

/// A partnership has two sites. The man's is classed by how fast it ends, and the woman's by how
/// fast it transmits.
pub mod site {
    use super::{Class, GROUPS, STATUSES, Sex};

    const FIRST_PAIR: usize = 2 * GROUPS;
    const FIRST_RISK: usize = FIRST_PAIR + GROUPS * GROUPS;
    pub const SAFE: Class = (FIRST_RISK + 2 * STATUSES) as Class;
    pub const CLASSES: usize = SAFE as usize + 1;

    pub fn free(sex: Sex, group: usize) -> Class {
        (sex as usize * GROUPS + group) as Class
    }

    pub fn pair(mans_group: usize, womans_group: usize) -> Class {
        (FIRST_PAIR + mans_group * GROUPS + womans_group) as Class
    }

    /// The man's and the woman's group in a class of pairs.
    pub fn groups_of(pair: Class) -> (usize, usize) {
        let place = usize::from(pair) - FIRST_PAIR;
        (place / GROUPS, place % GROUPS)
    }

    /// A partner of this sex and status is with a susceptible one.
    pub fn risk_from(sex: Sex, status: usize) -> Class {
        (FIRST_RISK + 2 * status + sex as usize) as Class
    }
}
