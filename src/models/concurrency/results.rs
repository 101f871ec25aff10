//! The results, and those that make the headline.

use crate::models::{common::quantities::*, model::Card};
use crate::schema::{Quantity, Unit::*, quantities};

quantities! {
    pub enum Key {
        "The infection" {
            R0 = Quantity::new(
                "r0", Reproduction, "R₀",
                "People infected by a typical new case: the dominant eigenvalue of the matrix \
                 below.",
            ),
            R0Monogamy = Quantity::new(
                "r0_monogamy", Reproduction, "R₀ at capacity 1",
                "With the same partnership length and lifetime partners.",
            ),
            NextGeneration = Quantity::new(
                "next_generation", Several, "Next-generation matrix",
                "Sites that are free (A), with a susceptible (B) or with an infected partner (C), \
                 by row, that one such site, by column, gives rise to.",
            ),
            GrowthRate = GROWTH_RATE,
            DoublingTime = DOUBLING_TIME,
            HalvingTime = HALVING_TIME,
            Prevalence = PREVALENCE,
            Incidence = INCIDENCE,
            PrevalenceMonogamy = Quantity::new(
                "prevalence_monogamy", Share, "Endemic level at capacity 1",
                "With the same partnership length and lifetime partners.",
            ),
        }
        "The network" {
            FreeSites = Quantity::new(
                "free_sites", Share, "Free sites",
                "F, the share of binding sites with no partner.",
            ),
            Single = Quantity::new(
                "single", Share, "People who are single",
                "The share with no partner.",
            ),
            Overlapping = Quantity::new(
                "overlapping", Share, "People with overlapping partners",
                "The share with two or more.",
            ),
            MeanDegree = Quantity::new(
                "mean_degree", Number, "Mean number of partners",
                "At one time.",
            ),
            ConcurrencyIndex = Quantity::new(
                "concurrency_index", Number, "Concurrency index",
                "The mean number of other partners that a partner has.",
            ),
            DegreeCorrelation = Quantity::new(
                "degree_correlation", Number, "Correlation of partners’ degrees",
                "Positive only because both have aged as long as their partnership.",
            ),
            Degree = Quantity::new(
                "degree", Law, "Anyone’s partners, P",
                "The shares of people with no partner, with one, with two, and so on.",
            ),
            DegreeOfNewPartner = Quantity::new(
                "degree_of_new_partner", Law, "A new partner’s partners, q",
                "The same, from 1 up, for someone who has just gained a partner.",
            ),
            DegreeOfPartner = Quantity::new(
                "degree_of_partner", Law, "Any partner’s partners, Q",
                "The same, from 1 up, for someone in a random partnership.",
            ),
            PartnershipLength = PARTNERSHIP_LENGTH,
            LifetimePartners = LIFETIME_PARTNERS,
            ActiveLifetime = ACTIVE_LIFETIME,
        }
    }
}

pub const CARDS: &[Card] = &[
    Card { main: &[(Key::R0.id(), "R₀")], beside: &[(Key::R0Monogamy.id(), "one at a time")] },
    Card { main: &[(Key::Prevalence.id(), "Endemic level")], beside: &[(Key::PrevalenceMonogamy.id(), "one at a time")] },
    Card { main: &[(Key::DoublingTime.id(), "Doubles in"), (Key::HalvingTime.id(), "Halves in")], beside: &[(Key::GrowthRate.id(), "rate")] },
    Card { main: &[(Key::Overlapping.id(), "Overlapping partners")], beside: &[(Key::ConcurrencyIndex.id(), "concurrency index")] },
    Card { main: &[(Key::LifetimePartners.id(), "Lifetime partners")], beside: &[(Key::PartnershipLength.id(), "each for")] },
];
