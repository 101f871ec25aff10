//! The model in words.

use crate::engine::Process;
use crate::models::model::{About, EventRow};

pub const ABOUT: About = About {
    summary: "Men and women pair and part. A woman has at most one partner and a man may have \
              several, so the network is made of stars. An infection passes between partners and \
              by casual contact, and is cured by diagnosis or through a partner’s.",
    sources: &[
        "K. Y. Leung, Transmission of infection along a dynamic sexual network with star-shaped \
         components (master’s thesis, Utrecht, 2011).",
        "T. Theparod, Network modelling for sexually transmitted diseases (PhD thesis, Lancaster, \
         2015).",
    ],
    assumptions: &[
        "Half of the people are men, and partnerships are between a man and a woman.",
        "People of one sex are alike: there are no ages, core groups or preferences.",
        "Every event has a constant rate, so every waiting time is exponential.",
        "Infection changes nobody’s behaviour or lifespan, and recovery gives no immunity.",
        "A man with several partners transmits to each at the full rate.",
        "Partner treatment is immediate, and goes no further than the diagnosed person’s present \
         partners.",
        "Stars share no members, so the equations are exact for a large population.",
    ],
    events: &[
        EventRow {
            process: Process::Pairing,
            name: "Pairing",
            rate: "ρ/N for each single woman and each man with room",
            effect: "She joins his star.",
        },
        EventRow {
            process: Process::Separation,
            name: "Separation",
            rate: "σ for each partnership",
            effect: "She is single again.",
        },
        EventRow {
            process: Process::Exit,
            name: "Exit",
            rate: "μ for each person",
            effect: "They leave, and their partnerships end.",
        },
        EventRow {
            process: Process::Entry,
            name: "Entry",
            rate: "μN/2 for each sex",
            effect: "A susceptible single person arrives.",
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
            rate: "ω·c·c′/N for each infected and susceptible pair of unlike sex; c is 1 if \
                   single, else r",
            effect: "The susceptible one is infected.",
        },
        EventRow {
            process: Process::Recovery,
            name: "Diagnosis",
            rate: "γ for each infected person",
            effect: "They are cured, and so is each infected partner with chance v.",
        },
    ],
    departures: &[
        "Leung’s printed R₀ is not the threshold of her equations. At the values of her figure \
         3.2 they turn unstable at β = 0.003664 per day, where our R₀ is 1; the printed one \
         reaches 1 at 0.003985. Both are shown.",
        "Leung’s figure 3.2 gives crossings at 0.0038 and 0.0053. Her formulas give 0.00399 and \
         0.00562.",
        "Leung’s tables 2.1, 2.3 and 2.4 print x* = 0.003, p₀* = 0.201 and 2p₂* = 0.2926, for \
         0.00033, 0.2055 and 0.1826.",
        "Theparod’s case study 2 prints endemic levels of 0.5612, and 0.4488 with v = 1. The \
         model gives 0.6817 and 0.5318.",
        "Theparod’s case study 3 prints R₀ = 1.7341 and a level of 0.4641. Its parameters give \
         1.2356 by event, and 0.2055.",
        "Theparod’s table 4.7 has a level of 0.2101 in set 3, and R₀ = 1.0386 in set 5. Set 1 of \
         section 4.4.1 is eliminated at v = 0.7314, not 0.79.",
        "Theparod’s tables 2.7 and 2.8 have a level of 0.135, not 0.14. Tables 3.6 to 3.8 leave \
         casual contacts out of the noise; we keep them in.",
    ],
};
