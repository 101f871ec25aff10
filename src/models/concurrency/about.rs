//! The model in words.

use crate::engine::Process;
use crate::models::model::{About, EventRow};

/// The same infection as a transmission, seen by a partner of the one infected.
pub const PARTNER_INFECTED: Process = Process::Other(0);

pub const ABOUT: About = About {
    summary: "Each person can have up to n partners at the same time, so partnerships can be \
              concurrent. The model gives each person n binding sites, each of which is free or \
              holds one partner. A lifelong infection spreads along the partnerships.",
    sources: &["K. Y. Leung, M. Kretzschmar and O. Diekmann, SI infection on a dynamic \
                partnership network: characterization of R0 (Journal of Mathematical Biology 71, \
                2015)."],
    assumptions: &[
        "There is one sex, and everyone has the same capacity.",
        "Each of a person’s binding sites gains and loses partners independently of the others.",
        "People enter single and susceptible. There is no recovery: they stay infected until they \
         leave.",
        "Infection does not change behaviour or lifespan.",
        "The deterministic model is a mean-field approximation: it tracks each person’s partners, \
         but uses population averages for the partners of those partners. The stochastic runs \
         make no such approximation.",
    ],
    events: &[
        EventRow {
            process: Process::Pairing,
            name: "Gaining a partner",
            rate: "ρF for each free site",
            effect: "The person forms a partnership with someone else who has a free site.",
        },
        EventRow {
            process: Process::Separation,
            name: "Losing a partner",
            rate: "σ + μ for each occupied site",
            effect: "The partners separate, or the partner leaves the population.",
        },
        EventRow {
            process: Process::TRANSMISSION,
            name: "Being infected",
            rate: "β for each infected partner of a susceptible person",
            effect: "The susceptible person is infected.",
        },
        EventRow {
            process: PARTNER_INFECTED,
            name: "A partner is infected",
            rate: "βΛ for each susceptible partner",
            effect: "The partner is infected. Λ is the mean number of infected partners that such \
                     a partner has.",
        },
        EventRow {
            process: Process::Exit,
            name: "Exit",
            rate: "μ for each person",
            effect: "The person leaves the population.",
        },
        EventRow {
            process: Process::Entry,
            name: "Entry",
            rate: "μN",
            effect: "A susceptible single person enters the population.",
        },
    ],
    departures: &[
        "The paper gives the correlation between partners’ degrees (their numbers of partners) \
         for n = 2. We give it for any n.",
        "The paper leaves open how R₀ depends on capacity when the lifetime number of partners is \
         fixed. The charts against capacity show this.",
    ],
};
