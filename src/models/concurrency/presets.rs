//! Scenarios to start from.

use crate::models::model::Preset;

pub const PRESETS: &[Preset] = &[
    Preset {
        name: "Three at a time",
        source: "People may have concurrent partners, and the infection is lifelong",
        notice: "The deterministic model is a mean-field approximation; the runs follow each \
                 person.",
        link: "",
    },
    Preset {
        name: "Concurrency tips the balance",
        source: "Our example, for the paper’s open question",
        notice: "With the same lifetime number of partners, R₀ is below 1 at capacity 1 and above \
                 1 at capacity 2.",
        link: "capacity=2&rho=0.125&sigma=0.1&mu=0.05&beta=0.2&horizon=400&population=1000&\
               initial_prevalence=0.1",
    },
    Preset {
        name: "Serial monogamy",
        source: "Leung, Kretzschmar and Diekmann, section 5.1; the rates are ours",
        notice: "At capacity 1 the deterministic model is exact, and R₀ is given by the paper’s \
                 equation (30).",
        link: "capacity=1&rho=1&sigma=0.5&mu=1/30&beta=0.12&horizon=600&population=1000",
    },
    Preset {
        name: "A dense network",
        source: "Our example",
        notice: "Most people have concurrent partners. This many partnerships need a capacity of \
                 at least 3, so there is no comparison with monogamy.",
        link: "capacity=6&rho=1&sigma=0.5&mu=1/30&beta=0.12&horizon=40&population=200",
    },
];
