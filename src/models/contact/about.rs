//! The model in words.

use crate::engine::Process;
use crate::models::model::{About, EventRow};

pub const MARRIAGE: Process = Process::Other(0);
pub const DIVORCE: Process = Process::Other(1);
pub const TURNOVER: Process = Process::Other(2);

pub const ABOUT: About = About {
    summary: "Individuals meet at random in brief pairs, called complexes. Whoever is in one \
              cannot start another, so contact rises with density at first and then saturates.",
    sources: &[
        "J. A. P. Heesterbeek and J. A. J. Metz, The saturating contact rate in marriage- and \
         epidemic models (CWI report AM-R9203, 1992).",
    ],
    assumptions: &[
        "Free individuals meet by mass action, two at a time.",
        "Complexes form and part much faster than anyone is infected, marries or dies. ε is how \
         much faster.",
        "In the epidemic, infection does not change behaviour, and all types count as alike with \
         the mixture’s C(N).",
        "In the marriage model, type 1 is women and type 2 is men. A single type is split evenly \
         between them.",
    ],
    events: &[
        EventRow {
            process: Process::Pairing,
            name: "Meeting",
            rate: "θ/ε for each two free individuals",
            effect: "They form a complex.",
        },
        EventRow {
            process: Process::Separation,
            name: "Parting",
            rate: "1/ε for each complex",
            effect: "Both are free again.",
        },
        EventRow {
            process: Process::TRANSMISSION,
            name: "Transmission",
            rate: "β for each complex of an infected and a susceptible individual",
            effect: "Both are infected.",
        },
        EventRow {
            process: Process::Recovery,
            name: "Recovery",
            rate: "γ for each infected individual",
            effect: "They are susceptible again.",
        },
        EventRow {
            process: MARRIAGE,
            name: "Marriage",
            rate: "The marriage rate for each complex of a woman and a man",
            effect: "They leave the market.",
        },
        EventRow {
            process: DIVORCE,
            name: "Divorce",
            rate: "The divorce rate for each married couple",
            effect: "Both are free again.",
        },
        EventRow {
            process: TURNOVER,
            name: "Turnover",
            rate: "μ for each individual in the marriage model",
            effect: "They die, and a free individual is born.",
        },
    ],
    departures: &[
        "The paper’s factors of 2 in K differ from line to line. We follow (2.4), so (2.11) and \
         corollary 3 print twice our K.",
        "In the marriage model we count all 2K₁₂ mixed complexes, so that people are conserved.",
        "For small N, C(N) is θN. The paper prints 2θN.",
        "Recovery is our addition. It gives the epidemic a threshold density and an endemic level.",
    ],
};
