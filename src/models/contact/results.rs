//! The results, and those that make the headline.

use crate::models::{common::quantities::*, model::Card};
use crate::schema::{Outcome, Quantity, QuantityId, Unit::*, quantities};

quantities! {
    pub enum Key {
        "Contacts and marriage" {
            ContactFraction = Quantity::new(
                "contact_fraction", Share, "In contact, C(N)",
                "The proportion of individuals who are in a complex at any moment.",
            ),
            TotalDensity = Quantity::new(
                "total_density", Number, "Total density N",
                "The sum of the densities of all types.",
            ),
            Free = Quantity::new(
                "free", Several, "Free individuals",
                "X*, the density of individuals of each type who are not in a complex.",
            ),
            Complexes = Quantity::new(
                "complexes", Several, "Complexes",
                "K*, the density of complexes by the types of their members. For two different \
                 types, the density is twice the entry.",
            ),
            Courting = Quantity::new(
                "courting", Number, "Complexes of a woman and a man",
                "Their density when nobody is married yet. Multiplied by the marriage rate, it is \
                 the marriage function.",
            ),
            MarriedShare = Quantity::new(
                "married_share", Share, "Married",
                "The proportion of women (type 1) and men (type 2) who are married at equilibrium.",
            ),
        }
        "The epidemic" {
            R0 = Quantity::new(
                "r0", Reproduction, "R₀",
                "The mean number of infections caused by one case, βC(N)/γ. All types are given \
                 the C(N) of the whole population.",
            ),
            ThresholdDensity = Quantity::new(
                "threshold_density", Number, "Threshold density",
                "The total density at which R₀ is 1, with the current mix of types.",
            ),
            GrowthRate = GROWTH_RATE,
            DoublingTime = DOUBLING_TIME,
            HalvingTime = HALVING_TIME,
            Prevalence = PREVALENCE,
            Incidence = INCIDENCE,
            FastSlowGap = Quantity::new(
                "fast_slow_gap", Share, "Error of the reduced model",
                "The largest difference in prevalence between the full and reduced models, up to \
                 the horizon. It is roughly proportional to ε.",
            ).over_time(),
        }
    }
}

pub const CARDS: &[Card] = &[
    Card {
        main: &[(Key::ContactFraction.id(), "In contact, C(N)")],
        beside: &[(Key::TotalDensity.id(), "at N =")],
    },
    Card {
        main: &[(Key::R0.id(), "R₀")],
        beside: &[(Key::ThresholdDensity.id(), "threshold density")],
    },
    Card {
        main: &[(Key::Prevalence.id(), "Endemic prevalence")],
        beside: &[(QuantityId::Course(Outcome::PrevalenceAtHorizon), "at the horizon")],
    },
    Card {
        main: &[(Key::DoublingTime.id(), "Doubling time"), (Key::HalvingTime.id(), "Halving time")],
        beside: &[(Key::GrowthRate.id(), "growth")],
    },
    Card { main: &[(Key::MarriedShare.id(), "Married")], beside: &[] },
];
