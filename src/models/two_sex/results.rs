//! The results, and those that make the headline.

use crate::models::{common::quantities::*, model::Card};
use crate::schema::{Quantity, Unit::*, quantities};

quantities! {
    pub enum Key {
        "The infection" {
            R0Squared = Quantity::new(
                "r0_squared", Reproduction, "R₀ squared",
                "The mean number of women infected by one man, times the mean number of men \
                 infected by one woman. The paper calls it ℒ₀ⁿ.",
            ),
            R0SquaredWithoutAbstinence = Quantity::new(
                "r0_squared_without_abstinence", Reproduction, "R₀ squared without abstinence",
                "R₀ squared with ν = α = 0.",
            ),
            GrowthRate = GROWTH_RATE,
            DoublingTime = DOUBLING_TIME,
            HalvingTime = HALVING_TIME,
            Prevalence = PREVALENCE,
            Incidence = INCIDENCE,
            InfectedSd = INFECTED_SD,
        }
        "The population" {
            NetReproduction = Quantity::new(
                "net_reproduction", Reproduction, "Net reproduction ℛⁿ",
                "A woman’s daughters beyond her own replacement, times a man’s sons beyond his, if \
                 mates are plentiful and there is no crowding. The population persists if it \
                 exceeds 1.",
            ),
            DiseaseFreePopulation = Quantity::new(
                "disease_free_population", Number, "Population without infection",
                "The size of the population at the infection-free equilibrium, where deaths \
                 balance births.",
            ),
            EndemicPopulation = Quantity::new(
                "endemic_population", Number, "Population with infection",
                "The size of the population at the endemic equilibrium. The infection changes it \
                 only if α differs from ν.",
            ),
            Abstaining = Quantity::new(
                "abstaining", Share, "People who abstain",
                "The proportion of people who abstain, at equilibrium.",
            ),
            PopulationAtHorizon = Quantity::new(
                "population_at_horizon", Number, "Population at the horizon",
                "The size of the population at the time horizon in the deterministic model.",
            ).over_time(),
        }
    }
}

pub const CARDS: &[Card] = &[
    Card {
        main: &[(Key::R0Squared.id(), "R₀ squared")],
        beside: &[(Key::R0SquaredWithoutAbstinence.id(), "without abstinence")],
    },
    Card {
        main: &[(Key::Prevalence.id(), "Endemic prevalence")],
        beside: &[(Key::Abstaining.id(), "abstaining")],
    },
    Card {
        main: &[(Key::DoublingTime.id(), "Doubling time"), (Key::HalvingTime.id(), "Halving time")],
        beside: &[(Key::GrowthRate.id(), "growth")],
    },
    Card { main: &[(Key::NetReproduction.id(), "Net reproduction ℛⁿ")], beside: &[] },
    Card {
        main: &[
            (Key::EndemicPopulation.id(), "Equilibrium population"),
            (Key::DiseaseFreePopulation.id(), "Equilibrium population"),
        ],
        beside: &[(Key::DiseaseFreePopulation.id(), "without infection")],
    },
];
