//! The model in words.

use crate::engine::Process;
use crate::models::model::{About, EventRow};

pub const ABSTAINING: Process = Process::Other(0);
pub const CROWDING: Process = Process::Other(1);

pub const ABOUT: About = About {
    summary: "Men and women mix at random, with no lasting partnerships, and the infection is \
              lifelong. Some people abstain from sex permanently, so they neither transmit the \
              infection nor have children.",
    sources: &["D. Maxin, M. Covello, J. Jessee and M. Zimmer, The impact of non-reproductive \
                groups in two-sex demographic and epidemic logistic models without \
                pair-formation."],
    assumptions: &[
        "Sexually active men and women make contact at random.",
        "Births are proportional to the harmonic mean of the numbers of active men and women. \
         Newborns are counted as active and susceptible at once.",
        "The death rate rises with the total population, including those who abstain. This is \
         called crowding.",
        "Abstinence and infection are both lifelong, and the infection does not raise mortality.",
        "A run starts with the given population, divided among the compartments as at the \
         infection-free equilibrium.",
    ],
    events: &[
        EventRow {
            process: Process::Entry,
            name: "Birth",
            rate: "β·FM/(F + M); a proportion γ are girls",
            effect: "An active susceptible person is born.",
        },
        EventRow {
            process: Process::CASUAL_CONTACT,
            name: "Infection",
            rate: "λ × the prevalence among active people of the other sex, for each active \
                   susceptible person",
            effect: "The person is infected.",
        },
        EventRow {
            process: ABSTAINING,
            name: "Abstaining",
            rate: "ν for each active susceptible person, and α for each active infected person",
            effect: "The person stops being sexually active.",
        },
        EventRow {
            process: Process::Exit,
            name: "Death",
            rate: "μ for each person",
            effect: "The person dies.",
        },
        EventRow {
            process: CROWDING,
            name: "Death by crowding",
            rate: "bP for each person, where P is the total population",
            effect: "The person dies.",
        },
    ],
    departures: &[
        "Section 5 misprints the condition for elimination, and the women’s mortality, which \
         should be μ_f* = μ_f + bP*. Our map of outcomes is computed from the model itself.",
        "The paper gives no endemic equilibrium for α ≠ ν. We solve for it numerically. In that \
         case the infection can drive the population to extinction.",
    ],
};
