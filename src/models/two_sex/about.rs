//! The model in words.

use crate::engine::Process;
use crate::models::model::{About, EventRow};

pub const ABSTAINING: Process = Process::Other(0);
pub const CROWDING: Process = Process::Other(1);

pub const ABOUT: About = About {
    summary: "Two sexes mix at random, with no lasting pairs. Some people abstain for good, which \
              stops them both from spreading the infection and from having children.",
    sources: &[
        "D. Maxin, M. Covello, J. Jessee and M. Zimmer, The impact of non-reproductive groups in \
         two-sex demographic and epidemic logistic models without pair-formation.",
    ],
    assumptions: &[
        "Contacts are at random between active men and active women.",
        "Births follow the harmonic mean of active men and women, and children are active and \
         susceptible at once.",
        "The death rate rises with the whole population, abstainers included.",
        "Abstinence and infection are both for life, and the infection does not kill.",
        "A run starts from the given population, shared among the classes as at the \
         infection-free equilibrium.",
    ],
    events: &[
        EventRow {
            process: Process::Entry,
            name: "Birth",
            rate: "β·FM/(F + M), a share γ of it girls",
            effect: "An active susceptible person arrives.",
        },
        EventRow {
            process: Process::CASUAL_CONTACT,
            name: "Infection",
            rate: "λ × the infected share of the other sex’s active people, for each active \
                   susceptible",
            effect: "They are infected.",
        },
        EventRow {
            process: ABSTAINING,
            name: "Abstaining",
            rate: "ν for each active susceptible, α for each active infected person",
            effect: "They stop being active.",
        },
        EventRow {
            process: Process::Exit,
            name: "Death",
            rate: "μ for each person",
            effect: "They leave.",
        },
        EventRow {
            process: CROWDING,
            name: "Death by crowding",
            rate: "bP for each person",
            effect: "They leave.",
        },
    ],
    departures: &[
        "Section 5 misprints the condition for elimination, and the women’s mortality μ_f* = μ_f \
         + bP*. The map is worked out from the model itself.",
        "The paper has no endemic state for α ≠ ν. We solve for it, and it can be the end of the \
         population.",
    ],
};
