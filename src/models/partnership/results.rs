use crate::models::{
    Card,
    common::{PACE, quantities::*},
};
use crate::schema::{Quantity, Unit::*};

#[rustfmt::skip]
pub const RESULTS: &[(&str, &[Quantity])] = &[
    ("R₀ compared", &[
        Quantity::new("r0", Reproduction, "R₀, person to person", "People infected by a typical new case, reinfected partners included."),
        Quantity::new("r0_monogamy", Reproduction, "R₀ under monogamy", "The same count in a population of couples with as many partnerships."),
        Quantity::new("r0_without_casual", Reproduction, "R₀ without casual contacts", "The same count with ω = 0."),
        Quantity::new("r0_without_treatment", Reproduction, "R₀ without partner treatment", "The same count with v = 0."),
        Quantity::new("r0_leung", Reproduction, "Leung’s printed R₀", "Counts a newly infected man’s other partners as those of a typical partnered man, so it misses the threshold slightly."),
        Quantity::new("r0_relationship", Reproduction, "Theparod’s R₀, by relationship", "Infected singles who come out of one infected single’s next relationship."),
        Quantity::new("r0_event", Reproduction, "Theparod’s R₀, by event", "Infected singles and couples left after the next event that befalls one of them."),
        Quantity::new("beta_threshold", Rate, "Least β that sustains it", "The transmission rate at which R₀ is 1, with the sexes’ rates in their present ratio."),
        Quantity::new("v_to_eliminate", Number, "Least v that eliminates it", "The chance of partner treatment, the same for both sexes, at which R₀ falls to 1."),
    ]),
    ("Where it settles", &[
        PREVALENCE,
        Quantity::new("prevalence_men", Share, "Endemic level among men", "The share of men infected."),
        Quantity::new("prevalence_women", Share, "Endemic level among women", "The share of women infected."),
        Quantity::new("prevalence_monogamy", Share, "Endemic level under monogamy", "In a population of couples with as many partnerships."),
        INFECTED_SD,
        Quantity::new("prevalence_low", Share, "Band of fluctuation, low end", "The endemic level less 1.96 standard deviations of the share infected."),
        Quantity::new("prevalence_high", Share, "Band of fluctuation, high end", "A population of this size is inside the band 95% of the time."),
        PREVALENCE_AT_HORIZON,
    ]),
    ("The network", &[
        Quantity::new("single_women", Share, "Women who are single", "The share of women with no partner."),
        Quantity::new("single_men", Share, "Men who are single", "The share of men with no partner."),
        Quantity::new("star_size_mean", Number, "Mean star size", "A man’s mean number of partners at one time."),
        Quantity::new("star_size_variance", Number, "Variance of star size", "Equal to the mean for a Poisson law."),
        Quantity::new("star_size", Law, "Star sizes", "The shares of men with no partner, with one, with two, and so on."),
        PARTNERSHIP_LENGTH,
        LIFETIME_PARTNERS,
        ACTIVE_LIFETIME,
    ]),
    ("How it starts", &[
        GROWTH_RATE,
        DOUBLING_TIME,
        HALVING_TIME,
        Quantity::new("takeoff", Share, "Chance of taking off", "That one infected single person, man or woman, starts an epidemic in a large population."),
        Quantity::new("takeoff_from_man", Share, "Takes off from a man", "The same for one single man."),
        Quantity::new("takeoff_from_woman", Share, "Takes off from a woman", "The same for one single woman."),
        Quantity::new("extinction_from_man", Share, "Dies out from a man", "That an infection brought in by one single man dies out early."),
        Quantity::new("extinction_from_woman", Share, "Dies out from a woman", "That an infection brought in by one single woman dies out early."),
        Quantity::new("infectious_period", Time, "Infectious period", "The mean time until diagnosis or exit, partner treatment aside: 1/(γ + μ), with the sexes’ mean γ."),
    ]),
];

pub const CARDS: &[Card] = &[
    Card {
        main: &[("r0", "R₀, person to person")], beside: &[("r0_monogamy", "under monogamy")]
    },
    Card {
        main: &[("prevalence", "Endemic level")],
        beside: &[("prevalence_men", "men"), ("prevalence_women", "women")],
    },
    PACE,
    Card {
        main: &[("takeoff", "One case takes off")],
        beside: &[("takeoff_from_man", "man"), ("takeoff_from_woman", "woman")],
    },
    Card {
        main: &[("v_to_eliminate", "Least v that eliminates it")],
        beside: &[("r0_without_treatment", "R₀ with v = 0:")],
    },
];

#[rustfmt::skip]
pub const QUICK: &[&str] = &[
    "r0", "r0_monogamy", "prevalence", "prevalence_men", "prevalence_women", "prevalence_monogamy",
    "growth_rate", "doubling_time", "halving_time",
    "takeoff", "takeoff_from_man", "takeoff_from_woman", "extinction_from_man", "extinction_from_woman",
    "single_women", "single_men", "star_size", "star_size_mean", "star_size_variance",
    "partnership_length", "lifetime_partners", "active_lifetime", "infectious_period",
];
