use crate::models::About;

/// Rows of the event table.
pub mod process {
    pub const MEETING: usize = 0;
    pub const PARTING: usize = 1;
    pub const TRANSMISSION: usize = 2;
    pub const RECOVERY: usize = 3;
    pub const MARRIAGE: usize = 4;
    pub const DIVORCE: usize = 5;
    pub const TURNOVER: usize = 6;
}

pub const ABOUT: About = About {
    summary: "Individuals meet at random in brief pairs, called complexes. Whoever is in one cannot start another, so contact rises with density at first and then saturates.",
    sources: &[
        "J. A. P. Heesterbeek and J. A. J. Metz, The saturating contact rate in marriage- and epidemic models (CWI report AM-R9203, 1992).",
    ],
    assumptions: &[
        "Free individuals meet by mass action, two at a time.",
        "Complexes form and part much faster than anyone is infected, marries or dies. ε is how much faster.",
        "In the epidemic, infection does not change behaviour, and all types count as alike with the mixture’s C(N).",
        "In the marriage model, type 1 is women and type 2 is men. A single type is split evenly between them.",
    ],
    processes: &[
        ["Meeting", "θ/ε for each two free individuals", "They form a complex."],
        ["Parting", "1/ε for each complex", "Both are free again."],
        [
            "Transmission",
            "β for each complex of an infected and a susceptible individual",
            "Both are infected.",
        ],
        ["Recovery", "γ for each infected individual", "They are susceptible again."],
        [
            "Marriage",
            "The marriage rate for each complex of a woman and a man",
            "They leave the market.",
        ],
        ["Divorce", "The divorce rate for each married couple", "Both are free again."],
        [
            "Turnover",
            "μ for each individual in the marriage model",
            "They die, and a free individual is born.",
        ],
    ],
    departures: &[
        "The paper’s factors of 2 in K differ from line to line. We follow (2.4), so (2.11) and corollary 3 print twice our K.",
        "In the marriage model we count all 2K₁₂ mixed complexes, so that people are conserved.",
        "For small N, C(N) is θN. The paper prints 2θN.",
        "Recovery is our addition. It gives the epidemic a threshold density and an endemic level.",
    ],
};
