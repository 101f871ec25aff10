//! The model in words.

use crate::engine::Process;
use crate::models::model::{About, EventRow};

pub const MARRIAGE: Process = Process::Other(0);
pub const DIVORCE: Process = Process::Other(1);
pub const TURNOVER: Process = Process::Other(2);

pub const ABOUT: About = About {
    summary: "Individuals meet at random and form brief pairs, called complexes. An individual in \
              a complex cannot start another contact, so the contact rate rises with population \
              density at first and then saturates.",
    sources: &["J. A. P. Heesterbeek and J. A. J. Metz, The saturating contact rate in marriage- \
                and epidemic models (CWI report AM-R9203, 1992)."],
    assumptions: &[
        "Free individuals, who are not in a complex, meet in pairs by mass action.",
        "Complexes form and break up much faster than anyone is infected, marries or dies. In the \
         full model a complex lasts for a mean time ε. The reduced model is the limit as ε goes \
         to 0.",
        "Infection does not change behaviour. The epidemic treats all types alike, and gives each \
         the C(N) of the whole population.",
        "In the marriage model, type 1 is women and type 2 is men. If there is only one type, it \
         is split evenly between the sexes.",
    ],
    events: &[
        EventRow {
            process: Process::Pairing,
            name: "Meeting",
            rate: "θ/ε for each pair of free individuals",
            effect: "They form a complex.",
        },
        EventRow {
            process: Process::Separation,
            name: "End of a contact",
            rate: "1/ε for each complex",
            effect: "Both are free again.",
        },
        EventRow {
            process: Process::TRANSMISSION,
            name: "Transmission",
            rate: "β for each complex of an infected and a susceptible individual",
            effect: "The susceptible individual is infected.",
        },
        EventRow {
            process: Process::RECOVERY,
            name: "Recovery",
            rate: "γ for each infected individual",
            effect: "The individual becomes susceptible again.",
        },
        EventRow {
            process: MARRIAGE,
            name: "Marriage",
            rate: "The marriage rate for each complex of a woman and a man",
            effect: "The two marry, and make no further contacts.",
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
            effect: "The individual dies, and a free individual is born.",
        },
    ],
    departures: &[
        "The paper’s factors of 2 in K are inconsistent. We follow its equation (2.4), so K in \
         (2.11) and corollary 3 is twice ours.",
        "In the marriage model we count all 2K₁₂ complexes of a woman and a man, so that the \
         number of people is conserved.",
        "For small N, C(N) is approximately θN. The paper gives 2θN.",
        "We added recovery, which gives the epidemic a threshold density and an endemic \
         prevalence.",
    ],
};
