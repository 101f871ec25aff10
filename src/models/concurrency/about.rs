//! The model in words.

use crate::engine::Process;
use crate::models::model::{About, EventRow};

/// The same infection as a transmission, seen by a partner of the one infected.
pub const PARTNER_INFECTED: Process = Process::Other(0);

pub const ABOUT: About = About {
    summary: "Everyone has n binding sites, each of which holds one partner, so partnerships can \
              overlap. An infection with no recovery spreads along them.",
    sources: &[
        "K. Y. Leung, M. Kretzschmar and O. Diekmann, SI infection on a dynamic partnership \
         network: characterization of R0 (Journal of Mathematical Biology 71, 2015).",
    ],
    assumptions: &[
        "There is one sex, and everyone has the same capacity.",
        "A person’s sites bind and part independently of each other.",
        "People enter single and susceptible, and stay infected until they leave.",
        "Infection changes nobody’s behaviour or lifespan.",
        "The equations know a person’s partners, but only the average of those partners’ other \
         partners. The runs make no such approximation.",
    ],
    events: &[
        EventRow {
            process: Process::Pairing,
            name: "Gaining a partner",
            rate: "ρF for each free site",
            effect: "It binds to another person’s free site.",
        },
        EventRow {
            process: Process::Separation,
            name: "Losing a partner",
            rate: "σ + μ for each bound site",
            effect: "They separate, or the partner leaves.",
        },
        EventRow {
            process: Process::TRANSMISSION,
            name: "Being infected",
            rate: "β for each infected partner of a susceptible person",
            effect: "That person is infected.",
        },
        EventRow {
            process: PARTNER_INFECTED,
            name: "A partner is infected",
            rate: "βΛ for each susceptible partner",
            effect: "Λ is that partner’s mean number of infected partners.",
        },
        EventRow {
            process: Process::Exit,
            name: "Exit",
            rate: "μ for each person",
            effect: "They leave.",
        },
        EventRow {
            process: Process::Entry,
            name: "Entry",
            rate: "μN",
            effect: "A susceptible single person arrives.",
        },
    ],
    departures: &[
        "The paper gives the correlation between partners’ degrees for n = 2. We give it for any \
         n.",
        "The paper leaves open how R₀ depends on capacity at fixed lifetime partners. The charts \
         against capacity answer that.",
    ],
};
