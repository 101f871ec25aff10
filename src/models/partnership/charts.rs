use super::{
    epidemic::{DRAWN, EXACT, Epidemic, Spread},
    network::Network,
    parameters::Rates,
};
use crate::engine::Failure;
use crate::models::{Chart, Nearby, lattice::moments};
use crate::schema::{BySex, Inputs, Sex, figure::*, words};

pub const CHARTS: &[Chart] = &[
    Chart { key: "sizes", name: "Star sizes", quick: true, draw: star_sizes },
    Chart { key: "r0", name: "R₀ against monogamy", quick: false, draw: r0_against_monogamy },
    Chart { key: "levels", name: "Endemic level", quick: false, draw: endemic_levels },
    Chart { key: "routes", name: "Casual contacts and treatment", quick: false, draw: r0_by_route },
];

fn star_sizes(inputs: &Inputs) -> Result<Figure, Failure> {
    const SHOWN: usize = 6;
    let mut sizes = Network::of(&Rates::of(inputs)).sizes;
    let (mean, variance) = moments(0, &sizes);
    sizes.resize(SHOWN + 1, 0.0);
    let poisson: Vec<f64> = (0..=SHOWN)
        .map(|k| (1..=k).map(|j| mean / j as f64).product::<f64>() * (-mean).exp())
        .collect();
    let name = format!("Mean {}, variance {}", words::number(mean, 3), words::number(variance, 3));
    let series = vec![
        Series::counted(name, Tone::Model, Mark::Bars, 0, &sizes),
        Series::counted("Poisson, same mean", Tone::Reference, Mark::Rings, 0, &poisson),
    ];
    let axes = (
        Axis::whole("Partners at one time", 0, SHOWN),
        Axis::new("Share of men", 0.0, 1.0, Scale::Percent),
    );
    Ok(Figure::new("Star sizes", axes.0, axes.1, series)
        .captioned("A star is a man and the women who are his partners."))
}

/// R₀ over the β slider's range, for the scenario itself and for variants of it.
fn r0_curves(
    title: &str,
    inputs: &Inputs,
    variants: &[(&str, Tone, Mark, Rates)],
) -> Result<Figure, Failure> {
    let (id, rates) = (inputs.whole("beta"), Rates::of(inputs));
    let x = Axis::of_parameter(inputs, id);
    let r0 = |rates: Rates, beta| {
        Epidemic::new(Rates { beta: inputs.with(id, beta).by_sex("beta"), ..rates }, DRAWN).r0()
    };
    let mut series = Vec::new();
    for (name, tone, mark, rates) in
        [("This scenario", Tone::Model, Mark::Line, rates)].iter().chain(variants)
    {
        series.push(Series::smooth(name, *tone, mark.clone(), &x, |beta| r0(*rates, beta))?);
    }
    let now = (inputs.get(id), Epidemic::new(rates, EXACT).r0()?);
    series.push(Series::new("Now", Tone::Model, Mark::Dots, [now]).unlisted());
    let figure =
        Figure::new(title, x, Axis::new("R₀, person to person", 0.0, 1.5, Scale::Linear), series);
    Ok(figure.ruled(Rule::level(1.0, "threshold")).fitted())
}

fn r0_against_monogamy(inputs: &Inputs) -> Result<Figure, Failure> {
    let rates = Rates::of(inputs);
    if rates.max_partners == Some(1) {
        return Ok(r0_curves("R₀ against transmission", inputs, &[])?
            .captioned("This population is already monogamous."));
    }
    let mut figure = r0_curves(
        "R₀ against monogamy",
        inputs,
        &[("Monogamy", Tone::Baseline, Mark::Dashed, rates.monogamous())],
    )?;
    "Stars (this scenario)".clone_into(&mut figure.series[0].name);
    Ok(figure.captioned(
        "The monogamous population has as many partnerships, of the same length. Curves are approximate: a sweep is exact.",
    ))
}

fn r0_by_route(inputs: &Inputs) -> Result<Figure, Failure> {
    let (rates, none) = (Rates::of(inputs), BySex::both(0.0));
    let mut variants = vec![
        ("No casual contacts", Tone::Baseline, Mark::Dashed, Rates { omega: none, ..rates }),
        ("No partner treatment", Tone::Reference, Mark::Dotted, Rates { v: none, ..rates }),
    ];
    variants.retain(|variant| variant.3 != rates);
    let figure = r0_curves("What casual contacts and partner treatment do", inputs, &variants)?;
    Ok(figure.captioned(match variants.is_empty() {
        true => "This scenario has neither. Raise ω or v, and a broken line shows R₀ without it.",
        false => {
            "Each broken line switches off one process. Curves are approximate: a sweep is exact."
        }
    }))
}

fn endemic_levels(inputs: &Inputs) -> Result<Figure, Failure> {
    let (rates, population, nearby) =
        (Rates::of(inputs), inputs.number("population"), &Nearby::default());
    let bars = |name, tone, epidemic: &Epidemic| {
        let [men, women] = Sex::BOTH.map(|sex| epidemic.prevalence_among(sex, nearby));
        Ok::<_, Failure>(Series::counted(
            name,
            tone,
            Mark::Bars,
            0,
            &[men?, women?, epidemic.prevalence(nearby)?],
        ))
    };
    let (epidemic, mut caption) = (Epidemic::new(rates, EXACT), String::new());
    let mut series = vec![bars("This scenario", Tone::Model, &epidemic)?];
    if let Some(Spread { band: (low, high), .. }) = epidemic.spread(population, nearby)? {
        caption = format!(
            "The band is where a population of {} spends 95% of its time.",
            words::count(population)
        );
        series.push(Series::new(
            "95% band",
            Tone::Reference,
            Mark::Whiskers(vec![high]),
            [(2.0, low)],
        ));
    }
    if rates.max_partners != Some(1) {
        series.push(bars("Monogamy", Tone::Baseline, &Epidemic::new(rates.monogamous(), EXACT))?);
    }
    let axes = (
        Axis::named("", ["Men", "Women", "Everyone"]),
        Axis::new("Share infected", 0.0, 1.0, Scale::Percent),
    );
    let is_empty = series.iter().flat_map(|series| &series.points).all(|point| point.1 == 0.0);
    let remark =
        if is_empty { "R₀ is not above 1, so there is no endemic level." } else { "" }.to_owned();
    Ok(Figure { remark, ..Figure::new("Endemic level", axes.0, axes.1, series).captioned(caption) })
}
