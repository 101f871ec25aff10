//! Scenarios to start from.

use crate::models::model::Preset;

pub const PRESETS: &[Preset] = &[
    Preset {
        name: "Two sexes",
        source: "Contacts take time, so the contact rate levels off at high density",
        notice: "Lower ε, and the full model converges to the reduced model.",
        link: "",
    },
    Preset {
        name: "One type",
        source: "Heesterbeek and Metz, corollary 2; the values are ours",
        notice: "C(N) has a closed form, and approaches 1 much more slowly than a Holling curve \
                 does.",
        link: "theta=2&density=3",
    },
    Preset {
        name: "Three activity classes",
        source: "Heesterbeek and Metz, corollary 3; the values are ours",
        notice: "Individuals of the small, most active class are almost always in a complex.",
        link: "activity=0.1,1,5&density=100,10,0.5",
    },
];
