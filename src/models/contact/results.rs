//! The results, and those that make the headline.

use crate::models::{common::quantities::*, model::Card};
use crate::schema::{Outcome, QuantityId, Quantity, Unit::*, quantities};

quantities! {
    pub enum Key {
        "Contacts and marriage" {
            ContactFraction = Quantity::new(
                "contact_fraction", Share, "In contact, C(N)",
                "The share of individuals who are in a complex at any moment.",
            ),
            TotalDensity = Quantity::new(
                "total_density", Number, "Total density N",
                "The sum over the types.",
            ),
            Free = Quantity::new(
                "free", Several, "Free individuals",
                "X*, the density of each type that is in no complex.",
            ),
            Complexes = Quantity::new(
                "complexes", Several, "Complexes",
                "K*. Complexes of two unlike types number twice their entry.",
            ),
            Courting = Quantity::new(
                "courting", Number, "Mixed complexes before any marry",
                "The marriage function, per unit of the marriage rate, at the densities of types \
                 1 and 2.",
            ),
            MarriedShare = Quantity::new(
                "married_share", Share, "Married",
                "The share of women (type 1) and men (type 2) who are married at equilibrium.",
            ),
        }
        "The epidemic" {
            R0 = Quantity::new(
                "r0", Reproduction, "R₀",
                "βC(N)/γ. It treats all types as alike, with the mixture’s share of contact.",
            ),
            ThresholdDensity = Quantity::new(
                "threshold_density", Number, "Threshold density",
                "The total density, in this mix of types, at which R₀ is 1.",
            ),
            GrowthRate = GROWTH_RATE,
            DoublingTime = DOUBLING_TIME,
            HalvingTime = HALVING_TIME,
            Prevalence = PREVALENCE,
            Incidence = INCIDENCE,
            FastSlowGap = Quantity::new(
                "fast_slow_gap", Share, "Gap between full and reduced",
                "Their greatest difference in prevalence up to the horizon. It shrinks in step \
                 with ε.",
            ).slow(),
        }
    }
}

pub const CARDS: &[Card] = &[
    Card { main: &[(Key::ContactFraction.id(), "In contact, C(N)")], beside: &[(Key::TotalDensity.id(), "at N =")] },
    Card { main: &[(Key::R0.id(), "R₀")], beside: &[(Key::ThresholdDensity.id(), "threshold density")] },
    Card { main: &[(Key::Prevalence.id(), "Endemic level")], beside: &[(QuantityId::Course(Outcome::PrevalenceAtHorizon), "at the horizon")] },
    Card { main: &[(Key::DoublingTime.id(), "Doubles in"), (Key::HalvingTime.id(), "Halves in")], beside: &[(Key::GrowthRate.id(), "rate")] },
    Card { main: &[(Key::MarriedShare.id(), "Married")], beside: &[] },
];
