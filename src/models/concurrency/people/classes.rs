//! The classes of people and of binding sites. Within one, all take part in each event at the same
//! rate.

pub mod person {
    use crate::stochastic::{Class, people::Status};

    pub const fn with(status: Status) -> Class {
        status as Class
    }

    pub const SUSCEPTIBLE: Class = with(Status::Susceptible);
    pub const INFECTED: Class = with(Status::Infected);
    /// Numbers whose people have left.
    pub const VACANT: Class = INFECTED + 1;
    pub const CLASSES: usize = VACANT as usize + 1;

    pub const EVERYONE: [Class; 2] = [SUSCEPTIBLE, INFECTED];
}

/// A site's class holds its owner's status, so that pairing and parting never look the owner up.
pub mod site {
    use crate::stochastic::{
        Class,
        people::Status::{self, Infected, Susceptible},
    };

    enum Binding {
        Free,
        /// Bound, to a partner who cannot infect the owner.
        Safe,
        AtRisk,
        /// The owner has left.
        Unowned,
    }

    const STATUSES: Class = 2;

    const fn class(binding: Binding, owner: Status) -> Class {
        STATUSES * binding as Class + owner as Class
    }

    pub const fn owner_status(class: Class) -> Status {
        Status::infected_if(class % STATUSES == Infected as Class)
    }

    pub const fn free(owner: Status) -> Class {
        class(Binding::Free, owner)
    }

    pub const fn bound(owner: Status, partner: Status) -> Class {
        match (owner, partner) {
            (Susceptible, Infected) => AT_RISK,
            _ => class(Binding::Safe, owner),
        }
    }

    pub const AT_RISK: Class = class(Binding::AtRisk, Susceptible);
    pub const UNOWNED: Class = class(Binding::Unowned, Susceptible);
    pub const CLASSES: usize = UNOWNED as usize + 1;

    pub const FREE: [Class; 2] = [free(Susceptible), free(Infected)];
    pub const BOUND: [Class; 3] =
        [class(Binding::Safe, Susceptible), class(Binding::Safe, Infected), AT_RISK];
}
