//! Scenarios to start from.

use crate::models::model::Preset;

pub const PRESETS: &[Preset] = &[
    Preset {
        name: "A few abstain",
        source: "Some people abstain from sex permanently",
        notice: "Most newborns here are girls, and only abstinence by women can eliminate the \
                 infection.",
        link: "",
    },
    Preset {
        name: "No abstinence: endemic",
        source: "Maxin and others, section 5; the rates are ours",
        notice: "R₀ is barely above 1, so the endemic prevalence is low and the infection can die \
                 out by chance.",
        link: "female_share=0.6&nu=0&alpha=0&lambda=0.097&population=7600&initial_prevalence=0.05&\
               horizon=1000",
    },
    Preset {
        name: "Women abstain: eliminated",
        source: "Maxin and others, section 5; the rates are ours",
        notice: "Abstinence by women alone takes R₀ below 1, and the population persists.",
        link: "female_share=0.6&nu.men=0&nu.women=0.04&alpha.men=0&alpha.women=0.04&lambda=0.097&\
               population=6000&initial_prevalence=0.05&horizon=1000",
    },
    Preset {
        name: "The infected abstain more",
        source: "Our example, for the paper’s case α ≠ ν",
        notice: "Infected people abstain sooner and have fewer children, so the equilibrium \
                 population is smaller.",
        link: "female_share=0.6&nu=0.01&alpha.men=0.03&alpha.women=0.05&lambda.men=0.3&\
               lambda.women=0.2&population=6600&horizon=150",
    },
    Preset {
        name: "The population dies out",
        source: "Maxin and others, theorem 3.1; the rates are ours",
        notice: "Too few people stay sexually active for births to replace deaths.",
        link: "female_share=0.6&nu=0.09&alpha=0.09&lambda=0.097&population=2000&horizon=300",
    },
];
