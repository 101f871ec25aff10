//! The results, and those that make the headline.

use crate::models::{common::quantities::*, model::Card};
use crate::schema::{Quantity, Unit::*, quantities};

const LIMIT: &str = "From the spread among six independent runs, by Student’s t.";

quantities! {
    pub enum Key {
        "The infection" {
            R0 = Quantity::new(
                "r0", Reproduction, "R₀",
                "The mean number of infections caused by a typical new case while the infection is \
                 rare, counted from person to person.",
            ),
            GrowthRate = GROWTH_RATE,
            DoublingTime = DOUBLING_TIME,
            HalvingTime = HALVING_TIME,
            Prevalence = PREVALENCE,
            Incidence = INCIDENCE,
            PrevalenceMen = Quantity::new(
                "prevalence_men", Share, "Prevalence in men",
                "The proportion of men who are infected at the endemic equilibrium.",
            ),
            PrevalenceWomen = Quantity::new(
                "prevalence_women", Share, "Prevalence in women",
                "The proportion of women who are infected at the endemic equilibrium.",
            ),
            PrevalenceByGroup = Quantity::new(
                "prevalence_by_group", SharesByName, "Prevalence by group",
                "The proportion of each risk group that is infected at the endemic equilibrium.",
            ),
            ShareByStage = Quantity::new(
                "share_by_stage", SharesByName, "People by stage",
                "The proportion of all people who are in each stage in the long run.",
            ),
            PrevalenceByRuns = Quantity::new(
                "estimated_prevalence", Share, "Endemic prevalence, from runs",
                "The long-run mean of six runs of 2,000 to 10,000 people each.",
            ).by_runs(),
            PrevalenceByRunsLow = Quantity::new(
                "estimated_prevalence_low", Share, "Its 95% confidence interval, lower limit",
                LIMIT,
            ).by_runs(),
            PrevalenceByRunsHigh = Quantity::new(
                "estimated_prevalence_high", Share, "Its 95% confidence interval, upper limit",
                LIMIT,
            ).by_runs(),
            IncidenceByRuns = Quantity::new(
                "estimated_incidence", Incidence, "Endemic incidence, from runs",
                "The rate of new infections in those runs, reinfections included, per person.",
            ).by_runs(),
            IncidenceByRunsLow = Quantity::new(
                "estimated_incidence_low", Incidence, "Its 95% confidence interval, lower limit",
                LIMIT,
            ).by_runs(),
            IncidenceByRunsHigh = Quantity::new(
                "estimated_incidence_high", Incidence, "Its 95% confidence interval, upper limit",
                LIMIT,
            ).by_runs(),
        }
        "The network, with no infection" {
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
                "The mean number of current partners per person.",
            ),
            DegreeMen = Quantity::new(
                "degree_men", Law, "Men’s numbers of partners",
                "The proportions of men who have no partner, one partner, two partners, and so on.",
            ),
            DegreeWomen = Quantity::new(
                "degree_women", Law, "Women’s numbers of partners", "The same for women.",
            ),
            NewPartners = Quantity::new(
                "new_partners", Rate, "New partners",
                "The rate at which a person forms new partnerships.",
            ),
            NewPartnersByGroup = Quantity::new(
                "new_partners_by_group", RatesByName, "New partners by group",
                "The same in each risk group.",
            ),
            PartnershipLength = Quantity {
                help: "The mean time until the partners separate or one of them leaves, over all \
                       the partnerships that form.",
                ..PARTNERSHIP_LENGTH
            },
            LifetimePartners = LIFETIME_PARTNERS,
            ActiveLifetime = ACTIVE_LIFETIME,
        }
        "Where transmission comes from" {
            TransmissionByStage = Quantity::new(
                "transmission_by_stage", SharesByName, "Transmission by stage",
                "The proportion of endemic incidence that people in each stage cause.",
            ),
            TransmissionByGroup = Quantity::new(
                "transmission_by_group", SharesByName, "Transmission by group",
                "The proportion of endemic incidence that people in each risk group cause.",
            ),
            CasualShare = Quantity::new(
                "casual_share", Share, "Transmission by casual contact",
                "The proportion of endemic incidence that comes through casual contact.",
            ),
        }
        "Chance" {
            Takeoff = Quantity::new(
                "takeoff", Share, "Major outbreak probability",
                "The probability that one infected single person, of either sex and any group, \
                 causes a major outbreak.",
            ).slow(),
            ExtinctionFromMan = Quantity::new(
                "extinction_from_man", Share, "No major outbreak from one man",
                "The probability that one infected single man causes no major outbreak.",
            ).slow(),
            ExtinctionFromWoman = Quantity::new(
                "extinction_from_woman", Share, "No major outbreak from one woman",
                "The same for one infected single woman.",
            ).slow(),
            InfectedSd = INFECTED_SD,
            PrevalenceLow = Quantity::new(
                "prevalence_low", Share, "Endemic 95% band, lower limit",
                "In this population, the prevalence fluctuates above this 97.5% of the time.",
            ).slow(),
            PrevalenceHigh = Quantity::new(
                "prevalence_high", Share, "Endemic 95% band, upper limit",
                "In this population, the prevalence fluctuates below this 97.5% of the time.",
            ).slow(),
        }
    }
}

pub const CARDS: &[Card] = &[
    Card {
        main: &[(Key::R0.id(), "R₀")],
        beside: &[(Key::DoublingTime.id(), "doubles in"), (Key::HalvingTime.id(), "halves in")],
    },
    Card {
        main: &[
            (Key::Prevalence.id(), "Endemic prevalence"),
            (Key::PrevalenceByRuns.id(), "Endemic prevalence"),
        ],
        beside: &[
            (Key::PrevalenceMen.id(), "men"),
            (Key::PrevalenceWomen.id(), "women"),
            (Key::PrevalenceByRunsLow.id(), "95% CI"),
            (Key::PrevalenceByRunsHigh.id(), "to"),
        ],
    },
    Card {
        main: &[
            (Key::Incidence.id(), "Incidence per 100 person-years"),
            (Key::IncidenceByRuns.id(), "Incidence per 100 person-years"),
        ],
        beside: &[
            (Key::CasualShare.id(), "by casual contact"),
            (Key::IncidenceByRunsLow.id(), "95% CI"),
            (Key::IncidenceByRunsHigh.id(), "to"),
        ],
    },
    Card {
        main: &[(Key::NewPartners.id(), "New steady partners")],
        beside: &[(Key::PartnershipLength.id(), "each lasts"), (Key::Single.id(), "single")],
    },
];
