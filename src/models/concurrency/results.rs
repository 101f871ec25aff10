//! The results, and those that make the headline.

use crate::models::{common::quantities::*, model::Card};
use crate::schema::{Quantity, Unit::*, quantities};

quantities! {
    pub enum Key {
        "The infection" {
            R0 = Quantity::new(
                "r0", Reproduction, "R₀",
                "The mean number of infections caused by a typical new case while the infection is \
                 rare. It is the dominant eigenvalue of the next-generation matrix.",
            ),
            R0Monogamy = Quantity::new(
                "r0_monogamy", Reproduction, "R₀ under monogamy",
                "The value at capacity 1, with the same partnership duration and lifetime number \
                 of partners.",
            ),
            NextGeneration = Quantity::new(
                "next_generation", Several, "Next-generation matrix",
                "The mean number of binding sites of newly infected people (rows) that one such \
                 site (columns) produces. At infection a site is free (A), or holds a susceptible \
                 (B) or an infected partner (C).",
            ),
            GrowthRate = GROWTH_RATE,
            DoublingTime = DOUBLING_TIME,
            HalvingTime = HALVING_TIME,
            Prevalence = PREVALENCE,
            Incidence = INCIDENCE,
            PrevalenceMonogamy = Quantity::new(
                "prevalence_monogamy", Share, "Endemic prevalence under monogamy",
                "The value at capacity 1, with the same partnership duration and lifetime number \
                 of partners.",
            ),
        }
        "The network" {
            FreeSites = Quantity::new(
                "free_sites", Share, "Free binding sites",
                "F, the proportion of binding sites that hold no partner.",
            ),
            Single = Quantity::new(
                "single", Share, "People who are single",
                "The proportion of people who have no partner.",
            ),
            Overlapping = Quantity::new(
                "overlapping", Share, "People with concurrent partners",
                "The proportion of people who have two or more partners at the same time.",
            ),
            MeanDegree = Quantity::new(
                "mean_degree", Number, "Mean number of partners",
                "The mean number of current partners per person, or mean degree.",
            ),
            ConcurrencyIndex = Quantity::new(
                "concurrency_index", Number, "Concurrency index",
                "The mean number of other partners that a person in a randomly chosen partnership \
                 has.",
            ),
            DegreeCorrelation = Quantity::new(
                "degree_correlation", Number, "Correlation of partners’ degrees",
                "The correlation between two partners’ numbers of partners. It is positive because \
                 both people in an old partnership have had time to gain others.",
            ),
            Degree = Quantity::new(
                "degree", Law, "Degree distribution, P",
                "The proportions of people who have no partner, one partner, two partners, and so \
                 on.",
            ),
            DegreeOfNewPartner = Quantity::new(
                "degree_of_new_partner", Law, "Degree of a new partner, q",
                "The distribution of the number of partners, from 1 upwards, of someone who has \
                 just gained a partner.",
            ),
            DegreeOfPartner = Quantity::new(
                "degree_of_partner", Law, "Degree of any partner, Q",
                "The distribution of the number of partners, from 1 upwards, of someone in a \
                 randomly chosen partnership.",
            ),
            PartnershipLength = PARTNERSHIP_LENGTH,
            LifetimePartners = LIFETIME_PARTNERS,
            ActiveLifetime = ACTIVE_LIFETIME,
        }
    }
}

pub const CARDS: &[Card] = &[
    Card { main: &[(Key::R0.id(), "R₀")], beside: &[(Key::R0Monogamy.id(), "under monogamy")] },
    Card {
        main: &[(Key::Prevalence.id(), "Endemic prevalence")],
        beside: &[(Key::PrevalenceMonogamy.id(), "under monogamy")],
    },
    Card {
        main: &[(Key::DoublingTime.id(), "Doubling time"), (Key::HalvingTime.id(), "Halving time")],
        beside: &[(Key::GrowthRate.id(), "growth")],
    },
    Card {
        main: &[(Key::Overlapping.id(), "Have concurrent partners")],
        beside: &[(Key::ConcurrencyIndex.id(), "concurrency index")],
    },
    Card {
        main: &[(Key::LifetimePartners.id(), "Lifetime partners")],
        beside: &[(Key::PartnershipLength.id(), "each lasts")],
    },
];
