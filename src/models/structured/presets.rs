//! Scenarios to start from. A link without `stages` has the opening scenario's, which are HIV's.

use super::table::{self, Cell};
use crate::models::model::Preset;
use crate::schema::{Destination, Inputs, Outline, Stage};

/// Hollingsworth, Anderson and Fraser's hazards and durations, with a stage for treatment.
pub fn with_opening_outline(inputs: Inputs) -> Inputs {
    const ACUTE: usize = 0;
    const CHRONIC: usize = 1;
    const LATE: usize = 2;
    const SUPPRESSED: usize = 3;
    let stage = |name, treated, arrows: &[Destination]| Stage {
        treated,
        arrows: arrows.to_vec(),
        ..Stage::named(name)
    };
    let treatment = Some(Destination::Stage(SUPPRESSED));
    let stages = vec![
        stage("acute", None, &[Destination::Stage(CHRONIC)]),
        stage("chronic", treatment, &[Destination::Stage(LATE)]),
        stage("late", treatment, &[Destination::Exit]),
        stage("suppressed", None, &[Destination::Stage(CHRONIC)]),
    ];
    let value = |cell| match cell {
        Cell::Entry(ACUTE) | Cell::Symptoms(LATE) => Some(1.0),
        Cell::Infectivity(ACUTE) => Some(26.04),
        Cell::Infectivity(LATE) => Some(7.17),
        Cell::Infectivity(SUPPRESSED) => Some(0.04),
        Cell::Arrow(ACUTE, _) => Some(4.138),
        Cell::Arrow(CHRONIC, _) => Some(0.1193),
        Cell::Arrow(LATE, _) => Some(1.333),
        Cell::Arrow(SUPPRESSED, _) => Some(0.05),
        _ => None,
    };
    let outline = Outline { groups: vec![Outline::EVERYONE.to_owned()], stages };
    table::with_outline(&inputs, outline, |cell| value(cell).map(|value| vec![value]))
}

/// Eaton, Hallett and Garnett's stages, with partnerships of 200 days.
macro_rules! eaton {
    () => {
        "sigma=1.825&mu=0&beta=0.106&population=4000&initial_prevalence=0.05&horizon=300&hold=1&\
         stages=acute,chronic,late,inactive&stages.acute.entry=1&stages.acute.infectivity=26.04&\
         stages.acute.to.chronic=4.148&stages.chronic.to.late=0.1195&\
         stages.late.infectivity=7.17&stages.late.to.inactive=1.332&\
         stages.inactive.infectivity=0&stages.inactive.to.exit=1.189&stages.acute.treated=none&\
         stages.chronic.treated=none&stages.late.treated=none&stages.inactive.treated=none"
    };
}

macro_rules! chlamydia {
    () => {
        "mu=0&screening.men=0&screening.women=0.092&population=20000&initial_prevalence=0.03&\
         horizon=30&stages=infected,immune&stages.infected.entry=1&stages.infected.to.immune=1&\
         stages.immune.immune=true&stages.immune.to.susceptible=4"
    };
}

pub const PRESETS: &[Preset] = &[
    Preset {
        name: "HIV with frequent partner change",
        source: "Hollingsworth, Anderson and Fraser’s stages of HIV; β, partnerships and \
                 treatment are ours",
        notice: "The Infection tab has the stages.",
        link: "",
    },
    Preset {
        name: "HIV without concurrency",
        source: "Eaton, Hallett and Garnett’s stages and partnerships; the binding sites are ours",
        notice: "Raise the capacity. The number of partnerships is held fixed, yet R₀ crosses 1.",
        link: concat!("rho=21.9&", eaton!()),
    },
    Preset {
        name: "HIV with concurrency",
        source: "Eaton, Hallett and Garnett’s stages and partnerships; the capacity of 6 is ours",
        notice: "The same partnerships now overlap, so the brief acute stage can reach a second \
                 partner.",
        link: concat!("capacity=6&rho=0.085547&", eaton!()),
    },
    Preset {
        name: "HIV with testing and treatment",
        source: "Hollingsworth, Anderson and Fraser’s stages; everything else is ours",
        notice: "Treatment cuts incidence at once, but prevalence falls slowly, because people \
                 live longer.",
        link: "beta=0.106&rho=1.3&sigma=0.6&capacity=3&population=2000&initial_prevalence=0.01&\
               horizon=60&screening@30=0.5&gamma@30=1&v@30=0.5",
    },
    Preset {
        name: "A national HIV epidemic, to fit",
        source: "Hollingsworth, Anderson and Fraser’s stages; the two groups and their contacts \
                 are ours",
        notice: "Every contact is casual, and prevalence levels off once the exposed group is \
                 saturated. In Data, fit ω and the initial prevalence.",
        link: "free=initial_prevalence,omega&\
               rho=0&sigma=1&beta=0&omega=0.4&start_year=1985&horizon=30&population=100000&\
               initial_prevalence=0.0005&groups=exposed,others&groups.exposed.share=0.35&\
               groups.others.share=0.65&groups.others.casual=0.1",
    },
    Preset {
        name: "Chlamydia in young adults",
        source: "After Heijne and others’ pair model; β is ours, chosen to give 3%",
        notice: "With everyone alike, so low a prevalence needs an R₀ barely above 1.",
        link: concat!("hold=1&rho=33.3333&sigma=2.14286&beta=6.324&", chlamydia!()),
    },
    Preset {
        name: "Chlamydia with risk groups",
        source: "After Heijne and others’ pair model; the groups and β are ours, chosen to give 3%",
        notice: "A small, active group sustains the same prevalence at a higher R₀, so it is \
                 harder to eliminate.",
        link: concat!(
            "hold=1&rho=25&sigma=1.5&beta=4.027&assortativity=0.6&groups=most,active&\
             groups.most.share=0.92&groups.active.share=0.08&groups.active.pairing=6&\
             groups.active.separation=6&",
            chlamydia!()
        ),
    },
    Preset {
        name: "Gonorrhoea with a core group",
        source: "Vynnycky and White, chapter 8, with every contact casual; only the population is \
                 ours",
        notice: "Nobody has a steady partner. The 2% with most casual contacts cause most of the \
                 transmission.",
        link: "rho=0&sigma=1&mu=0&beta=0&omega=1.5&gamma=6&population=20000&\
               initial_prevalence=0.02&horizon=10&groups=low,high&groups.low.share=0.98&\
               groups.low.casual=1.4&groups.high.share=0.02&groups.high.casual=31.4&\
               stages=infected&stages.infected.entry=1&stages.infected.symptoms=1",
    },
    Preset {
        name: "Latency and waning immunity",
        source: "Our example, for Theparod’s future work",
        notice: "Immunity uses up susceptible people, so the first wave overshoots the endemic \
                 prevalence.",
        link: "rho=200&sigma=12&mu=0.03&beta=40&population=2000&initial_prevalence=0.01&\
               horizon=20&stages=latent,infectious,immune&stages.latent.entry=1&\
               stages.latent.infectivity=0&stages.latent.to.infectious=18&\
               stages.infectious.to.immune=2&stages.immune.immune=true&\
               stages.immune.to.susceptible=0.3",
    },
    Preset {
        name: "A one-year infection, in three steps",
        source: "Our example, for Theparod’s future work",
        notice: "Few infections are very short or very long. Pin it in Compare, and pick the \
                 exponential one.",
        link: "rho=20&sigma=2&mu=0.03&beta=12&horizon=30&stages=first,second,third&\
               stages.first.entry=1&stages.first.to.second=3&stages.second.to.third=3&\
               stages.third.to.susceptible=3",
    },
    Preset {
        name: "A one-year infection, exponential",
        source: "Our example, for Theparod’s future work",
        notice: "It has the same mean duration as the one in three steps, but another R₀ and \
                 prevalence.",
        link: "rho=20&sigma=2&mu=0.03&beta=12&horizon=30&stages=infected&stages.infected.entry=1&\
               stages.infected.to.susceptible=1",
    },
];
