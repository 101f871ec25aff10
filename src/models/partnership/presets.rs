//! Scenarios to start from.

use crate::models::model::Preset;

/// Leung's infection has no recovery or casual contact. Her ρ is ours over her N of 10,000.
macro_rules! leung {
    ($rates:literal) => {
        concat!(
            "time_unit=day&gamma=0&omega=0&r=0&v=0&max_partners=none&population=1000&\
             initial_prevalence=0.05&",
            $rates
        )
    };
}

macro_rules! theparod {
    ($rates:literal) => {
        concat!("mu=0&max_partners=1&initial_prevalence=0.05&", $rates)
    };
}

pub const PRESETS: &[Preset] = &[
    Preset {
        name: "Every process at once",
        source: "Partnerships form and end, and an infection spreads along them",
        notice: "Raise v while the runs play, and watch prevalence fall.",
        link: "",
    },
    Preset {
        name: "Short active lives",
        source: "Leung, table 2.1, row 3; β is ours",
        notice: "Star sizes vary more than a Poisson distribution does, because men who entered \
                 recently have had less time to gain partners.",
        link: leung!("rho=10/3&sigma=0.001&mu=1/3650&beta=0.001&horizon=29200"),
    },
    Preset {
        name: "Slower pairing",
        source: "Leung, table 2.2, row 1; β is ours",
        notice: "Raising ρ a hundredfold changes little, because nearly every woman already has a \
                 partner.",
        link: leung!("rho=1/3&sigma=0.001&mu=1/9120&beta=0.0003&horizon=73000"),
    },
    Preset {
        name: "Long partnerships",
        source: "Leung, table 2.3, row 1; β is ours",
        notice: "Partnerships last 8.6 years on average, so people have only about three in a \
                 lifetime.",
        link: leung!("rho=10/3&sigma=0.0001&mu=1/9120&beta=0.001&horizon=73000"),
    },
    Preset {
        name: "Nearly Poisson stars",
        source: "Leung, table 2.4; β is ours",
        notice: "The mean and variance of star size are both close to 1. In a Poisson \
                 distribution they are equal.",
        link: leung!("rho=10/3&sigma=0.01&mu=1/9120&beta=0.0003&horizon=54750"),
    },
    Preset {
        name: "Polygyny against monogamy",
        source: "Leung, figure 3.2",
        notice: "At this β, the infection persists under polygyny but dies out under monogamy.",
        link: leung!("rho=1/3000&sigma=0.001&mu=1/9120&beta=0.005&horizon=182500"),
    },
    Preset {
        name: "Gonorrhoea, core group",
        source: "Theparod, case study 1",
        notice: "Half of the group is infected, and treating about 85% of partners eliminates it.",
        link: theparod!("rho=60.8&sigma=15.2&beta=32.7&gamma=3.33&omega=0&r=0&v=0&horizon=8"),
    },
    Preset {
        name: "Gonorrhoea, outside the core",
        source: "Theparod, case study 1",
        notice: "People change partners a tenth as often as in the core group, and β is halved. \
                 The infection cannot persist.",
        link: theparod!("rho=6.16&sigma=1.54&beta=16.77&gamma=3.33&omega=0&r=0&v=0&horizon=4"),
    },
    Preset {
        name: "Gonorrhoea, rates by sex",
        source: "Theparod, case study 2",
        notice: "Women are infected more easily and for longer, so their prevalence is higher. \
                 The thesis reports a lower prevalence than its model gives.",
        link: theparod!(
            "time_unit=day&rho=1.6&sigma=0.4&beta.men=0.12&beta.women=0.08&gamma.men=0.02&\
             gamma.women=0.008&omega=0&r=0&v=0&horizon=500"
        ),
    },
    Preset {
        name: "Gonorrhoea, casual contacts",
        source: "Theparod, case study 3",
        notice: "Partnerships last for years, so the infection depends on casual contacts: set ω \
                 to 0 and it dies out. The thesis reports a higher prevalence than its parameters \
                 give.",
        link: theparod!(
            "time_unit=day&rho=0.006&sigma=0.0004&beta.men=0.15&beta.women=0.0625&gamma.men=0.04&\
             gamma.women=0.03&omega.men=0.6&omega.women=0.25&r=0.0457&v=0&horizon=500"
        ),
    },
    Preset {
        name: "Extinction in a small town",
        source: "Theparod, table 2.7, row 1",
        notice: "R₀ is above 1, but among 100 people the infection dies out by chance, after \
                 about 30 years on average.",
        link: "mu=0&max_partners=1&rho=9&sigma=6&beta.men=100&beta.women=10&gamma=1.5&omega=0&r=0&\
               v=0&population=100&initial_prevalence=0.14&horizon=60",
    },
];
