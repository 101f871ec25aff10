//! The model in words.

use crate::engine::Process;
use crate::models::model::{About, EventRow};

pub const ABOUT: About = About {
    summary: "Men and women form partnerships and separate. A woman has at most one partner and a \
              man may have several, so the network consists of stars: each is a man and his \
              partners. The infection is transmitted within partnerships and by casual contact. \
              People are cured when they are diagnosed, or by partner treatment.",
    sources: &[
        "K. Y. Leung, Transmission of infection along a dynamic sexual network with star-shaped \
         components (master’s thesis, Utrecht, 2011).",
        "T. Theparod, Network modelling for sexually transmitted diseases (PhD thesis, Lancaster, \
         2015).",
    ],
    assumptions: &[
        "Half of the people are men, and partnerships are between a man and a woman.",
        "People of the same sex behave alike: there are no age groups, core groups or partner \
         preferences.",
        "Every event has a constant rate, so waiting times are exponentially distributed.",
        "Infection does not change behaviour or lifespan, and recovery gives no immunity.",
        "A man with several partners transmits to each of them at the full rate.",
        "Partner treatment is immediate, and reaches only the current partners of the diagnosed \
         person.",
        "Nobody belongs to two stars, so the deterministic model is exact in the limit of a large \
         population.",
    ],
    events: &[
        EventRow {
            process: Process::Pairing,
            name: "Pairing",
            rate: "ρ/N for each single woman and each man below the partner limit",
            effect: "The woman and the man become partners.",
        },
        EventRow {
            process: Process::Separation,
            name: "Separation",
            rate: "σ for each partnership",
            effect: "The partnership ends, and the woman becomes single.",
        },
        EventRow {
            process: Process::Exit,
            name: "Exit",
            rate: "μ for each person",
            effect: "The person leaves the population, and their partnerships end.",
        },
        EventRow {
            process: Process::Entry,
            name: "Entry",
            rate: "μN/2 for each sex",
            effect: "A susceptible single person enters the population.",
        },
        EventRow {
            process: Process::TRANSMISSION,
            name: "Transmission",
            rate: "β for each infected person and susceptible partner",
            effect: "The partner is infected.",
        },
        EventRow {
            process: Process::CASUAL_CONTACT,
            name: "Casual contact",
            rate: "ω·c·c′/N for each infected person and each susceptible person of the other \
                   sex; c and c′ are 1 for a single person and r for a partnered one",
            effect: "The susceptible person is infected.",
        },
        EventRow {
            process: Process::RECOVERY,
            name: "Diagnosis",
            rate: "γ for each infected person",
            effect: "The person is cured, and each infected partner is cured with probability v.",
        },
    ],
    departures: &[
        "Leung’s published R₀ is not the threshold of her equations. With the parameters of her \
         figure 3.2, the infection can invade above β = 0.003664 per day, where our R₀ is 1. Her \
         R₀ reaches 1 at β = 0.003985. The results show both.",
        "Leung’s figure 3.2 gives the threshold values of β as 0.0038 for stars and 0.0053 for \
         monogamy. Her formulas give 0.00399 and 0.00562.",
        "Leung’s tables 2.1, 2.3 and 2.4 give x* = 0.003, p₀* = 0.201 and 2p₂* = 0.2926. The \
         model gives 0.00033, 0.2055 and 0.1826.",
        "Theparod’s case study 2 gives an endemic prevalence of 0.5612, and of 0.4488 with v = 1. \
         The model gives 0.6817 and 0.5318.",
        "Theparod’s case study 3 gives R₀ = 1.7341 and an endemic prevalence of 0.4641. Its \
         stated parameters give 1.2356 (R₀ by event) and 0.2055.",
        "In Theparod’s table 4.7, the endemic prevalence of set 3 should be 0.2101, and R₀ of set \
         5 should be 1.0386. In set 1 of section 4.4.1, the infection is eliminated at v = \
         0.7314, not 0.79.",
        "In Theparod’s tables 2.7 and 2.8, the endemic prevalence is 0.135, given there as 0.14. \
         The variances in tables 3.6 to 3.8 leave out the randomness of casual contacts, which we \
         include.",
    ],
};
