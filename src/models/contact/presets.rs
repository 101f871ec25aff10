//! Scenarios to start from.

use crate::models::model::Preset;

pub const PRESETS: &[Preset] = &[
    Preset {
        name: "Two sexes",
        source: "Contacts take time, so their rate levels off in a crowd",
        notice: "Lower ε, and the full epidemic closes on the reduced one.",
        link: "",
    },
    Preset {
        name: "One type",
        source: "Heesterbeek and Metz, corollary 2; the values are ours",
        notice: "C(N) has a closed form, and nears 1 much more slowly than a Holling curve.",
        link: "theta=2&density=3",
    },
    Preset {
        name: "Three activity classes",
        source: "Heesterbeek and Metz, corollary 3; the values are ours",
        notice: "The few most active individuals are almost never free.",
        link: "activity=0.1,1,5&density=100,10,0.5",
    },
];
