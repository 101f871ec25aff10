//! The charts.

use super::{
    epidemic::{DRAWN, EXACT, Epidemic},
    parameters::{IDS, Rates},
    runs,
};
use crate::engine::Failure;
use crate::models::{chance::Endemic, model::Chart, nearby::Nearby};
use crate::schema::{BySex, Inputs, Sex, figure::*, words};

pub const CHARTS: &[Chart] = &[
    Chart { key: "sizes", name: "Star sizes", quick: true, draw: star_sizes },
    Chart {
        key: "r0", name: "R₀ compared with monogamy", quick: false, draw: r0_against_monogamy
    },
    Chart { key: "levels", name: "Endemic prevalence", quick: false, draw: endemic_levels },
    Chart { key: "routes", name: "Casual contacts and treatment", quick: false, draw: r0_by_route },
];

fn poisson(mean: f64, count: usize) -> f64 {
    (1..=count).map(|k| mean / k as f64).product::<f64>() * (-mean).exp()
}

fn star_sizes(inputs: &Inputs) -> Result<Figure, Failure> {
    const SHOWN: usize = 6;
    let network = Rates::of(inputs).network();
    let mean = network.mean();
    let variance = network.variance();
    let mut sizes = network.sizes;
    sizes.resize(SHOWN + 1, 0.0);
    let poisson: Vec<f64> = (0..=SHOWN).map(|size| poisson(mean, size)).collect();

    let name = format!("Mean {}, variance {}", words::number(mean, 3), words::number(variance, 3));
    let series = vec![
        Series::counted(name, Tone::Model, Mark::Bars, 0, &sizes),
        Series::counted("Poisson, same mean", Tone::Reference, Mark::Rings, 0, &poisson),
    ];
    let x = Axis::whole("Number of current partners", 0, SHOWN);
    let y = Axis::open("Proportion of men", Scale::Percent);
    Ok(Figure::new("Star sizes", x, y, series)
        .fitted()
        .captioned("A star is a man and the women who are his partners."))
}

/// A scenario to draw a curve of R₀ for.
struct Variant {
    name: &'static str,
    tone: Tone,
    mark: Mark,
    rates: Rates,
}

impl Variant {
    fn own(name: &'static str, rates: Rates) -> Self {
        Self { name, tone: Tone::Model, mark: Mark::Line, rates }
    }

    fn baseline(name: &'static str, rates: Rates) -> Self {
        Self { name, tone: Tone::Baseline, mark: Mark::Dashed, rates }
    }
}

/// R₀ over the β slider's range.
fn r0_curves(title: &str, inputs: &Inputs, variants: Vec<Variant>) -> Result<Figure, Failure> {
    let x = Axis::of_parameter(inputs, IDS.beta);
    let mut series = Vec::new();
    for Variant { name, tone, mark, rates } in variants {
        let r0 = |mean_beta| {
            let beta = Rates::of(&inputs.with(IDS.beta, mean_beta)).beta;
            Epidemic::new(Rates { beta, ..rates }, DRAWN).r0()
        };
        series.push(Series::smooth(name, tone, mark, &x, r0)?);
    }
    let now = (inputs.get(IDS.beta), Epidemic::shared(Rates::of(inputs)).r0()?);
    series.push(Series::now(Tone::Model, [now]));
    let y = Axis::new("R₀, person to person", 0.0, 1.5, Scale::Linear);
    Ok(Figure::new(title, x, y, series).ruled(Rule::level(1.0, "threshold")).fitted())
}

fn r0_against_monogamy(inputs: &Inputs) -> Result<Figure, Failure> {
    let rates = Rates::of(inputs);
    if rates.has_couples_only() {
        let variants = vec![Variant::own("This scenario", rates)];
        let figure = r0_curves("R₀ against the transmission rate", inputs, variants)?;
        return Ok(figure.captioned("This population is already monogamous."));
    }
    let variants = vec![
        Variant::own("Stars (this scenario)", rates),
        Variant::baseline("Monogamy", rates.monogamous()),
    ];
    Ok(r0_curves("R₀ compared with monogamy", inputs, variants)?.captioned(
        "The monogamous population has the same number and duration of partnerships. These curves \
         are approximate; a sweep gives exact values.",
    ))
}

fn r0_by_route(inputs: &Inputs) -> Result<Figure, Failure> {
    let rates = Rates::of(inputs);
    let none = BySex::both(0.0);
    let mut variants = vec![Variant::own("This scenario", rates)];
    if rates.omega != none {
        variants.push(Variant::baseline("No casual contacts", Rates { omega: none, ..rates }));
    }
    if rates.v != none {
        variants.push(Variant {
            name: "No partner treatment",
            tone: Tone::Reference,
            mark: Mark::Dotted,
            rates: Rates { v: none, ..rates },
        });
    }
    let caption = if variants.len() == 1 {
        "This scenario has no casual contacts or partner treatment. Raise ω or v to compare R₀ \
         with and without them."
    } else {
        "Each broken line shows R₀ without one process. These curves are approximate; a sweep \
         gives exact values."
    };
    let figure = r0_curves("Effects of casual contacts and partner treatment", inputs, variants)?;
    Ok(figure.captioned(caption))
}

fn endemic_levels(inputs: &Inputs) -> Result<Figure, Failure> {
    const BARS: [&str; 3] = ["Men", "Women", "Everyone"];
    const EVERYONE: f64 = 2.0;
    let rates = Rates::of(inputs);
    let nearby = &Nearby::default();
    let bars = |name, tone, epidemic: &Epidemic| {
        let men = epidemic.prevalence_among(Sex::Man, nearby)?;
        let women = epidemic.prevalence_among(Sex::Woman, nearby)?;
        let everyone = epidemic.prevalence(nearby)?;
        Ok::<_, Failure>(Series::counted(name, tone, Mark::Bars, 0, &[men, women, everyone]))
    };

    let epidemic = Epidemic::shared(rates);
    let mut series = vec![bars("This scenario", Tone::Model, &epidemic)?];
    let mut caption = String::new();
    if let Some(band) = epidemic.fluctuation(inputs.population(), nearby)?
        && band.low > 0.0
        && !may_die_out(&epidemic, inputs, nearby)?
    {
        let people = words::count(inputs.population());
        caption = format!(
            "In a population of {people}, prevalence is within this range 95% of the \
                           time."
        );
        let whiskers = Mark::Whiskers(vec![band.high]);
        series.push(Series::new("95% range", Tone::Reference, whiskers, [(EVERYONE, band.low)]));
    }
    if !rates.has_couples_only() {
        series.push(bars("Monogamy", Tone::Baseline, &Epidemic::new(rates.monogamous(), EXACT))?);
    }

    let is_empty = series.iter().flat_map(|series| &series.points).all(|&(_, level)| level == 0.0);
    let y = Axis::open("Prevalence", Scale::Percent);
    let mut figure = Figure::new("Endemic prevalence", Axis::named("", BARS), y, series).fitted();
    if is_empty {
        figure.remark = "R₀ is not above 1, so the infection is not endemic.".to_owned();
    }
    Ok(figure.captioned(caption))
}

fn may_die_out(epidemic: &Epidemic, inputs: &Inputs, nearby: &Nearby) -> Result<bool, Failure> {
    let endemic = Endemic {
        cases: inputs.population() * epidemic.prevalence(nearby)?,
        takeoff: runs::takeoff(inputs, Sex::Man)?.midpoint(runs::takeoff(inputs, Sex::Woman)?),
        growth_rate: epidemic.growth_rate()?,
    };
    Ok(endemic.may_die_out_within(inputs.horizon()))
}
