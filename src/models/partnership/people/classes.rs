//! The classes of people. Within one, everybody takes part in each event at the same rate.

use crate::schema::Sex;
use crate::stochastic::{
    Class,
    people::Status::{self, Infected, Susceptible},
};

/// A man's standing.
#[derive(Clone, Copy)]
pub enum Man {
    Single,
    /// Partnered, with room for another woman.
    WithRoom,
    Full,
}

/// A woman's standing. She stands for her partnership too, because she has at most one.
#[derive(Clone, Copy)]
pub enum Woman {
    Single,
    WithSusceptibleMan,
    WithInfectedMan,
}

// A class has two bits for the standing, one for the status and one for the sex.
const STANDING_BITS: Class = 0b0011;
const INFECTED_BIT: Class = 0b0100;
const WOMAN_BIT: Class = 0b1000;
pub const CLASSES: usize = (WOMAN_BIT | INFECTED_BIT | STANDING_BITS) as usize + 1;

/// Numbers whose people have left. It takes the fourth standing, which nobody has.
pub const VACANT: Class = STANDING_BITS;

pub const fn man(status: Status, standing: Man) -> Class {
    (INFECTED_BIT * status as Class) | standing as Class
}

pub const fn woman(status: Status, standing: Woman) -> Class {
    WOMAN_BIT | (INFECTED_BIT * status as Class) | standing as Class
}

pub const fn sex_of(class: Class) -> Sex {
    if class & WOMAN_BIT == 0 { Sex::Man } else { Sex::Woman }
}

pub const fn status_of(class: Class) -> Status {
    Status::infected_if(class & INFECTED_BIT != 0)
}

#[inline(always)]
pub const fn single(sex: Sex, status: Status) -> Class {
    match sex {
        Sex::Man => man(status, Man::Single),
        Sex::Woman => woman(status, Woman::Single),
    }
}

#[inline(always)]
pub const fn partnered(sex: Sex, status: Status) -> [Class; 2] {
    match sex {
        Sex::Man => [man(status, Man::WithRoom), man(status, Man::Full)],
        Sex::Woman => {
            [woman(status, Woman::WithSusceptibleMan), woman(status, Woman::WithInfectedMan)]
        }
    }
}

#[inline(always)]
pub const fn all(sex: Sex, status: Status) -> [Class; 3] {
    let [first, second] = partnered(sex, status);
    [single(sex, status), first, second]
}

pub const MEN_WITH_ROOM: [Class; 4] = [
    man(Susceptible, Man::Single),
    man(Susceptible, Man::WithRoom),
    man(Infected, Man::Single),
    man(Infected, Man::WithRoom),
];

pub const SINGLE_WOMEN: [Class; 2] =
    [woman(Susceptible, Woman::Single), woman(Infected, Woman::Single)];

pub const PARTNERED_WOMEN: [Class; 4] = [
    woman(Susceptible, Woman::WithSusceptibleMan),
    woman(Susceptible, Woman::WithInfectedMan),
    woman(Infected, Woman::WithSusceptibleMan),
    woman(Infected, Woman::WithInfectedMan),
];

/// The women of the partnerships in which only the partner of this sex is infected.
pub const fn discordant(infected: Sex) -> Class {
    match infected {
        Sex::Man => woman(Susceptible, Woman::WithInfectedMan),
        Sex::Woman => woman(Infected, Woman::WithSusceptibleMan),
    }
}

pub const EVERYONE: [Class; 12] = [
    man(Susceptible, Man::Single),
    man(Susceptible, Man::WithRoom),
    man(Susceptible, Man::Full),
    man(Infected, Man::Single),
    man(Infected, Man::WithRoom),
    man(Infected, Man::Full),
    woman(Susceptible, Woman::Single),
    woman(Susceptible, Woman::WithSusceptibleMan),
    woman(Susceptible, Woman::WithInfectedMan),
    woman(Infected, Woman::Single),
    woman(Infected, Woman::WithSusceptibleMan),
    woman(Infected, Woman::WithInfectedMan),
];
