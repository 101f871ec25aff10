//! Scenarios to start from.

use crate::models::model::Preset;

pub const PRESETS: &[Preset] = &[
    Preset {
        name: "Three at a time",
        source: "People may have several partners at once",
        notice: "The curve is a mean-field approximation. The runs follow each person.",
        link: "",
    },
    Preset {
        name: "Overlap tips the balance",
        source: "Ours, on the paper’s open question",
        notice: "With the same lifetime partners, R₀ is under 1 at capacity 1 and over 1 at \
                 capacity 2.",
        link: "capacity=2&rho=0.125&sigma=0.1&mu=0.05&beta=0.2&horizon=400&population=1000&\
               initial_prevalence=0.1",
    },
    Preset {
        name: "One partner at a time",
        source: "Leung, Kretzschmar and Diekmann, section 5.1; the rates are ours",
        notice: "At capacity 1 the equations are exact, and R₀ has the closed form (30).",
        link: "capacity=1&rho=1&sigma=0.5&mu=1/30&beta=0.12&horizon=600&population=1000",
    },
    Preset {
        name: "A dense network",
        source: "Ours",
        notice: "Most people overlap. Fewer than three sites could not hold so many partnerships, \
                 so there is no comparison with one at a time.",
        link: "capacity=6&rho=1&sigma=0.5&mu=1/30&beta=0.12&horizon=40&population=200",
    },
];
