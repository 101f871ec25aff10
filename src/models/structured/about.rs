//! The model in words.

use crate::engine::Process;
use crate::models::model::{About, EventRow};

pub const PROGRESSION: Process = Process::Other(0);
/// An infection or a treatment that came by way of one site, as it moves the person's others.
pub const SEEN_FROM_OTHER_SITES: Process = Process::Other(1);

pub const ABOUT: About = About {
    summary: "You describe the infection as stages joined by arrows, and the population as up to \
              four risk groups. Men and women each have a capacity for partners, so partnerships \
              can be concurrent. With one stage, one group and capacity 1, it is the model of \
              couples.",
    sources: &[
        "The model is our own. It takes up the future work named by Leung, by Leung, Kretzschmar \
         and Diekmann, and by Theparod.",
        "E. Vynnycky and R. G. White, An Introduction to Infectious Disease Modelling, chapter 8.",
        "T. D. Hollingsworth, R. M. Anderson and C. Fraser, HIV-1 transmission, by stage of \
         infection.",
        "J. W. Eaton, T. B. Hallett and G. P. Garnett, Concurrent sexual partnerships and primary \
         HIV infection: a critical interaction.",
        "J. C. M. Heijne and others, The role of reinfection and partner notification in the \
         efficacy of chlamydia screening programs.",
    ],
    assumptions: &[
        "Half of the people are men, and partnerships and casual contacts join a man and a woman.",
        "Whoever leaves or dies is replaced at once by a susceptible single of the same sex and \
         group. Nobody changes group.",
        "A person has n binding sites, each of which is free or holds one partner.",
        "Infection does not change behaviour. The stay in each stage is exponentially distributed.",
        "The equations are exact for couples in a large population, and close for a lifelong \
         infection with concurrency. For a curable infection with concurrency they are wrong, and \
         none of their numbers is shown. The stochastic runs always follow the rules exactly.",
    ],
    events: &[
        EventRow {
            process: Process::Pairing,
            name: "Pairing",
            rate: "ρ·K(pairing)/N for each free site of a man and each of a woman",
            effect: "The two become partners, unless they are already.",
        },
        EventRow {
            process: Process::Separation,
            name: "Separation",
            rate: "σ times the mean of the partners’ multipliers",
            effect: "Both sites are freed.",
        },
        EventRow {
            process: Process::Exit,
            name: "Exit",
            rate: "μ, plus the stage’s rate of exit",
            effect: "The person is replaced, and their partners’ sites are freed.",
        },
        EventRow {
            process: Process::TRANSMISSION,
            name: "Transmission",
            rate: "β × infectivity, to each susceptible partner",
            effect: "The partner is infected, in a stage drawn by the entry weights.",
        },
        EventRow {
            process: Process::CASUAL_CONTACT,
            name: "Casual contact",
            rate: "ω × infectivity × K(casual)·w·w′/N, to each susceptible of the other sex",
            effect: "That person is infected. Someone with k partners has w = 1 − (1 − r)·k/n.",
        },
        EventRow {
            process: Process::RECOVERY,
            name: "Diagnosis",
            rate: "γ × symptoms, plus screening, in a treatable stage",
            effect: "The person is treated, and so is each treatable partner with probability v.",
        },
        EventRow {
            process: PROGRESSION,
            name: "Progression",
            rate: "The arrow’s rate",
            effect: "The person moves to another stage, or becomes susceptible.",
        },
    ],
    departures: &[
        "The published figures in the presets were read from abstracts and public reproductions, \
         and not from the printed pages.",
        "Eaton, Hallett and Garnett’s rule for concurrency is not one of binding sites, so their \
         figures agree with ours in direction and rough size only.",
    ],
};
