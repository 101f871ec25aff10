//! The results, and those that make the headline.

use crate::models::{common::quantities::*, model::Card};
use crate::schema::{Quantity, Unit::*, quantities};

quantities! {
    pub enum Key {
        "R₀ compared" {
            R0 = Quantity::new(
                "r0", Reproduction, "R₀, person to person",
                "People infected by a typical new case, reinfected partners included.",
            ),
            R0Monogamy = Quantity::new(
                "r0_monogamy", Reproduction, "R₀ under monogamy",
                "The same count in a population of couples with as many partnerships.",
            ),
            R0WithoutCasual = Quantity::new(
                "r0_without_casual", Reproduction, "R₀ without casual contacts",
                "The same count with ω = 0.",
            ).slow(),
            R0WithoutTreatment = Quantity::new(
                "r0_without_treatment", Reproduction, "R₀ without partner treatment",
                "The same count with v = 0.",
            ).slow(),
            R0Leung = Quantity::new(
                "r0_leung", Reproduction, "Leung’s printed R₀",
                "Counts a newly infected man’s other partners as those of a typical partnered \
                 man, so it misses the threshold slightly.",
            ).slow(),
            R0Relationship = Quantity::new(
                "r0_relationship", Reproduction, "Theparod’s R₀, by relationship",
                "Infected singles who come out of one infected single’s next relationship.",
            ).slow(),
            R0Event = Quantity::new(
                "r0_event", Reproduction, "Theparod’s R₀, by event",
                "Infected singles and couples left after the next event that befalls one of them.",
            ).slow(),
            BetaThreshold = Quantity::new(
                "beta_threshold", Rate, "Least β that sustains it",
                "The transmission rate at which R₀ is 1, with the sexes’ rates in their present \
                 ratio.",
            ).slow(),
            VToEliminate = Quantity::new(
                "v_to_eliminate", Number, "Least v that eliminates it",
                "The chance of partner treatment, the same for both sexes, at which R₀ falls to 1.",
            ).slow(),
        }
        "Where it settles" {
            Prevalence = PREVALENCE,
            Incidence = INCIDENCE,
            PrevalenceMen = Quantity::new(
                "prevalence_men", Share, "Endemic level among men",
                "The share of men infected.",
            ),
            PrevalenceWomen = Quantity::new(
                "prevalence_women", Share, "Endemic level among women",
                "The share of women infected.",
            ),
            PrevalenceMonogamy = Quantity::new(
                "prevalence_monogamy", Share, "Endemic level under monogamy",
                "In a population of couples with as many partnerships.",
            ),
            InfectedSd = INFECTED_SD,
            PrevalenceLow = Quantity::new(
                "prevalence_low", Share, "Band of fluctuation, low end",
                "The endemic level less 1.96 standard deviations of the share infected.",
            ).slow(),
            PrevalenceHigh = Quantity::new(
                "prevalence_high", Share, "Band of fluctuation, high end",
                "A population of this size is inside the band 95% of the time.",
            ).slow(),
        }
        "The network" {
            SingleWomen = Quantity::new(
                "single_women", Share, "Women who are single",
                "The share of women with no partner.",
            ),
            SingleMen = Quantity::new(
                "single_men", Share, "Men who are single",
                "The share of men with no partner.",
            ),
            StarSizeMean = Quantity::new(
                "star_size_mean", Number, "Mean star size",
                "A man’s mean number of partners at one time.",
            ),
            StarSizeVariance = Quantity::new(
                "star_size_variance", Number, "Variance of star size",
                "Equal to the mean for a Poisson law.",
            ),
            StarSize = Quantity::new(
                "star_size", Law, "Star sizes",
                "The shares of men with no partner, with one, with two, and so on.",
            ),
            PartnershipLength = PARTNERSHIP_LENGTH,
            LifetimePartners = LIFETIME_PARTNERS,
            ActiveLifetime = ACTIVE_LIFETIME,
        }
        "How it starts" {
            GrowthRate = GROWTH_RATE,
            DoublingTime = DOUBLING_TIME,
            HalvingTime = HALVING_TIME,
            Takeoff = Quantity::new(
                "takeoff", Share, "Chance of taking off",
                "That one infected single person, man or woman, starts an epidemic in a large \
                 population.",
            ),
            TakeoffFromMan = Quantity::new(
                "takeoff_from_man", Share, "Takes off from a man",
                "The same for one single man.",
            ),
            TakeoffFromWoman = Quantity::new(
                "takeoff_from_woman", Share, "Takes off from a woman",
                "The same for one single woman.",
            ),
            ExtinctionFromMan = Quantity::new(
                "extinction_from_man", Share, "Dies out from a man",
                "That an infection brought in by one single man dies out early.",
            ),
            ExtinctionFromWoman = Quantity::new(
                "extinction_from_woman", Share, "Dies out from a woman",
                "That an infection brought in by one single woman dies out early.",
            ),
            InfectiousPeriod = Quantity::new(
                "infectious_period", Time, "Infectious period",
                "The mean time until diagnosis or exit, partner treatment aside: 1/(γ + μ), with \
                 the sexes’ mean γ.",
            ),
        }
    }
}

pub const CARDS: &[Card] = &[
    Card { main: &[(Key::R0.id(), "R₀, person to person")], beside: &[(Key::R0Monogamy.id(), "under monogamy")] },
    Card {
        main: &[(Key::Prevalence.id(), "Endemic level")],
        beside: &[(Key::PrevalenceMen.id(), "men"), (Key::PrevalenceWomen.id(), "women")],
    },
    Card { main: &[(Key::DoublingTime.id(), "Doubles in"), (Key::HalvingTime.id(), "Halves in")], beside: &[(Key::GrowthRate.id(), "rate")] },
    Card {
        main: &[(Key::Takeoff.id(), "One case takes off")],
        beside: &[(Key::TakeoffFromMan.id(), "man"), (Key::TakeoffFromWoman.id(), "woman")],
    },
    Card {
        main: &[(Key::VToEliminate.id(), "Least v that eliminates it")],
        beside: &[(Key::R0WithoutTreatment.id(), "R₀ with v = 0:")],
    },
];
