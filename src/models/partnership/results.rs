//! The results, and those that make the headline.

use crate::models::{common::quantities::*, model::Card};
use crate::schema::{Quantity, Unit::*, quantities};

quantities! {
    pub enum Key {
        "Reproduction numbers and thresholds" {
            R0 = Quantity::new(
                "r0", Reproduction, "R₀, person to person",
                "The mean number of infections caused by a typical new case while the infection is \
                 rare, including reinfections of partners.",
            ),
            R0Monogamy = Quantity::new(
                "r0_monogamy", Reproduction, "R₀ under monogamy",
                "R₀ in a monogamous population with the same number and duration of partnerships.",
            ),
            R0WithoutCasual = Quantity::new(
                "r0_without_casual", Reproduction, "R₀ without casual contacts",
                "R₀ with ω = 0.",
            ).slow(),
            R0WithoutTreatment = Quantity::new(
                "r0_without_treatment", Reproduction, "R₀ without partner treatment",
                "R₀ with v = 0.",
            ).slow(),
            R0Leung = Quantity::new(
                "r0_leung", Reproduction, "Leung’s published R₀",
                "It assumes that a newly infected man has as many other partners as a typical \
                 partnered man, so it crosses 1 slightly away from the true threshold.",
            ).slow(),
            R0Relationship = Quantity::new(
                "r0_relationship", Reproduction, "Theparod’s R₀, by relationship",
                "The mean number of infected single people who result from an infected single \
                 person’s next partnership.",
            ).slow(),
            R0Event = Quantity::new(
                "r0_event", Reproduction, "Theparod’s R₀, by event",
                "The mean number of infected single people and couples that one of them leaves \
                 after its next event.",
            ).slow(),
            BetaThreshold = Quantity::new(
                "beta_threshold", Rate, "Minimum β for persistence",
                "The transmission rate at which R₀ is 1, keeping the current ratio of men’s to \
                 women’s rates.",
            ).slow(),
            VToEliminate = Quantity::new(
                "v_to_eliminate", Number, "Minimum v for elimination",
                "The probability of partner treatment, equal for both sexes, at which R₀ falls to \
                 1.",
            ).slow(),
        }
        "Endemic equilibrium" {
            Prevalence = PREVALENCE,
            Incidence = INCIDENCE,
            PrevalenceMen = Quantity::new(
                "prevalence_men", Share, "Endemic prevalence in men",
                "The proportion of men who are infected at the endemic equilibrium.",
            ),
            PrevalenceWomen = Quantity::new(
                "prevalence_women", Share, "Endemic prevalence in women",
                "The proportion of women who are infected at the endemic equilibrium.",
            ),
            PrevalenceMonogamy = Quantity::new(
                "prevalence_monogamy", Share, "Endemic prevalence under monogamy",
                "The endemic prevalence in a monogamous population with the same number and \
                 duration of partnerships.",
            ),
            InfectedSd = INFECTED_SD,
            PrevalenceLow = Quantity::new(
                "prevalence_low", Share, "95% fluctuation range, lower limit",
                "The endemic prevalence minus 1.96 standard deviations of prevalence.",
            ).slow(),
            PrevalenceHigh = Quantity::new(
                "prevalence_high", Share, "95% fluctuation range, upper limit",
                "In a population of this size, prevalence is between the two limits 95% of the \
                 time.",
            ).slow(),
        }
        "The network" {
            SingleWomen = Quantity::new(
                "single_women", Share, "Women who are single",
                "The proportion of women who have no partner.",
            ),
            SingleMen = Quantity::new(
                "single_men", Share, "Men who are single",
                "The proportion of men who have no partner.",
            ),
            StarSizeMean = Quantity::new(
                "star_size_mean", Number, "Mean star size",
                "The mean number of current partners per man.",
            ),
            StarSizeVariance = Quantity::new(
                "star_size_variance", Number, "Variance of star size",
                "The variance of the number of partners per man. In a Poisson distribution it \
                 equals the mean.",
            ),
            StarSize = Quantity::new(
                "star_size", Law, "Distribution of star sizes",
                "The proportions of men who have no partner, one partner, two partners, and so on.",
            ),
            PartnershipLength = PARTNERSHIP_LENGTH,
            LifetimePartners = LIFETIME_PARTNERS,
            ActiveLifetime = ACTIVE_LIFETIME,
        }
        "Early spread" {
            GrowthRate = GROWTH_RATE,
            DoublingTime = DOUBLING_TIME,
            HalvingTime = HALVING_TIME,
            Takeoff = Quantity::new(
                "takeoff", Share, "Major outbreak probability",
                "The probability that one infected single person, equally likely to be a man or a \
                 woman, starts a major outbreak in a large population.",
            ),
            TakeoffFromMan = Quantity::new(
                "takeoff_from_man", Share, "Major outbreak from a man",
                "The probability of a major outbreak when the index case is a single man.",
            ),
            TakeoffFromWoman = Quantity::new(
                "takeoff_from_woman", Share, "Major outbreak from a woman",
                "The probability of a major outbreak when the index case is a single woman.",
            ),
            ExtinctionFromMan = Quantity::new(
                "extinction_from_man", Share, "Early extinction from a man",
                "The probability that the infection dies out early when the index case is a single \
                 man.",
            ),
            ExtinctionFromWoman = Quantity::new(
                "extinction_from_woman", Share, "Early extinction from a woman",
                "The probability that the infection dies out early when the index case is a single \
                 woman.",
            ),
            InfectiousPeriod = Quantity::new(
                "infectious_period", Time, "Infectious period",
                "The mean time from infection to diagnosis or exit, without partner treatment: \
                 1/(γ + μ), with γ averaged over the sexes.",
            ),
        }
    }
}

pub const CARDS: &[Card] = &[
    Card {
        main: &[(Key::R0.id(), "R₀, person to person")],
        beside: &[(Key::R0Monogamy.id(), "under monogamy")],
    },
    Card {
        main: &[(Key::Prevalence.id(), "Endemic prevalence")],
        beside: &[(Key::PrevalenceMen.id(), "men"), (Key::PrevalenceWomen.id(), "women")],
    },
    Card {
        main: &[(Key::DoublingTime.id(), "Doubling time"), (Key::HalvingTime.id(), "Halving time")],
        beside: &[(Key::GrowthRate.id(), "growth")],
    },
    Card {
        main: &[(Key::Takeoff.id(), "Major outbreak probability")],
        beside: &[(Key::TakeoffFromMan.id(), "man"), (Key::TakeoffFromWoman.id(), "woman")],
    },
    Card {
        main: &[(Key::VToEliminate.id(), "Minimum v for elimination")],
        beside: &[(Key::R0WithoutTreatment.id(), "R₀ with v = 0:")],
    },
];
