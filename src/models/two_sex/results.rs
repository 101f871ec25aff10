//! The results, and those that make the headline.

use crate::models::{common::quantities::*, model::Card};
use crate::schema::{Quantity, Unit::*, quantities};

quantities! {
    pub enum Key {
        "The infection" {
            R0Squared = Quantity::new(
                "r0_squared", Reproduction, "R₀ squared",
                "Women infected by one man, times men infected by one woman: the paper’s ℒ₀ⁿ.",
            ),
            R0SquaredWithoutAbstinence = Quantity::new(
                "r0_squared_without_abstinence", Reproduction, "R₀ squared without abstinence",
                "The same with ν = α = 0.",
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
                "New couples that one couple can give, beyond itself. The population persists \
                 above 1.",
            ),
            DiseaseFreePopulation = Quantity::new(
                "disease_free_population", Number, "Population without infection",
                "Where crowding balances births.",
            ),
            EndemicPopulation = Quantity::new(
                "endemic_population", Number, "Population with infection",
                "It differs only if the infected abstain at another rate.",
            ),
            Abstaining = Quantity::new(
                "abstaining", Share, "People who abstain",
                "Their share once the population has settled.",
            ),
            PopulationAtHorizon = Quantity::new(
                "population_at_horizon", Number, "Population at the horizon",
                "By the equations, from the starting population.",
            ).slow(),
        }
    }
}

pub const CARDS: &[Card] = &[
    Card {
        main: &[(Key::R0Squared.id(), "R₀ squared")], beside: &[(Key::R0SquaredWithoutAbstinence.id(), "without abstinence")]
    },
    Card { main: &[(Key::Prevalence.id(), "Endemic level")], beside: &[(Key::Abstaining.id(), "abstaining")] },
    Card { main: &[(Key::DoublingTime.id(), "Doubles in"), (Key::HalvingTime.id(), "Halves in")], beside: &[(Key::GrowthRate.id(), "rate")] },
    Card { main: &[(Key::NetReproduction.id(), "Net reproduction ℛⁿ")], beside: &[] },
    Card {
        main: &[(Key::EndemicPopulation.id(), "Settled population"), (Key::DiseaseFreePopulation.id(), "Settled population")],
        beside: &[(Key::DiseaseFreePopulation.id(), "without infection")],
    },
];
