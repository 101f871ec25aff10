use crate::models::About;

/// Rows of the event table.
pub mod process {
    pub const BINDING: usize = 0;
    pub const PARTING: usize = 1;
    pub const INFECTION: usize = 2;
    pub const PARTNER_INFECTION: usize = 3;
    pub const EXIT: usize = 4;
    pub const ENTRY: usize = 5;
}

pub const ABOUT: About = About {
    summary: "Everyone has n binding sites, each of which holds one partner, so partnerships can overlap. An infection with no recovery spreads along them.",
    sources: &[
        "K. Y. Leung, M. Kretzschmar and O. Diekmann, SI infection on a dynamic partnership network: characterization of R0 (Journal of Mathematical Biology 71, 2015).",
    ],
    assumptions: &[
        "There is one sex, and everyone has the same capacity.",
        "A person’s sites bind and part independently of each other.",
        "People enter single and susceptible, and stay infected until they leave.",
        "Infection changes nobody’s behaviour or lifespan.",
        "The equations know a person’s partners, but only the average of those partners’ other partners. The runs make no such approximation.",
    ],
    processes: &[
        ["Gaining a partner", "ρF for each free site", "It binds to another person’s free site."],
        ["Losing a partner", "σ + μ for each bound site", "They separate, or the partner leaves."],
        [
            "Being infected",
            "β for each infected partner of a susceptible person",
            "That person is infected.",
        ],
        [
            "A partner is infected",
            "βΛ for each susceptible partner",
            "Λ is that partner’s mean number of infected partners.",
        ],
        ["Exit", "μ for each person", "They leave."],
        ["Entry", "μN", "A susceptible single person arrives."],
    ],
    departures: &[
        "The paper gives the correlation between partners’ degrees for n = 2. We give it for any n.",
        "The paper leaves open how R₀ depends on capacity at fixed lifetime partners. The charts against capacity answer that.",
    ],
};
