use super::{complexes::Mixture, epidemic, marriage::Market, solution::prevalence};
use crate::engine::Failure;
use crate::models::{Chart, Course};
use crate::schema::{Inputs, figure::*};

pub const CHARTS: &[Chart] = &[
    Chart { key: "contact", name: "Contact against density", quick: false, draw: contact_rate },
    Chart { key: "complexes", name: "Free and in complexes", quick: true, draw: complexes },
    Chart {
        key: "epidemic",
        name: "The epidemic",
        quick: false,
        draw: |inputs| {
            converging(
                "The epidemic, full and reduced",
                "Share infected",
                inputs,
                epidemic::reduced(inputs)?,
                epidemic::full(inputs)?,
            )
        },
    },
    Chart { key: "levels", name: "Level against density", quick: false, draw: endemic_level },
    Chart {
        key: "marriage-function",
        name: "The marriage function",
        quick: false,
        draw: marriage_function,
    },
    Chart {
        key: "marriage",
        name: "Marriage over time",
        quick: false,
        draw: |inputs| {
            converging(
                "Marriage, full and reduced",
                "Share married",
                inputs,
                Market::of(inputs).reduced(),
                Market::of(inputs).full(),
            )
        },
    },
];

/// `height(C(N))` against the total density, with the present point.
fn by_density(
    title: &str,
    name: &str,
    y: &str,
    inputs: &Inputs,
    height: impl Fn(f64) -> f64,
) -> Result<Figure, Failure> {
    let mixture = Mixture::of(inputs);
    let now = if mixture.total() > 0.0 { mixture.total() } else { 1.0 };
    let x =
        Axis::new("Total density N", (now / 3.0).min(0.01), (now * 3.0).max(1000.0), Scale::Log);
    let point =
        |total: f64| Ok((total, height(mixture.at_density(total).balance()?.contact_fraction)));
    let curve = x.grid(161).into_iter().map(point).collect::<Result<Vec<_>, Failure>>()?;
    let series = vec![
        Series::new(name, Tone::Model, Mark::Line, curve),
        Series::new("Now", Tone::Model, Mark::Dots, [point(mixture.total())?]).unlisted(),
    ];
    Ok(Figure::new(title, x, Axis::new(y, 0.0, 1.0, Scale::Percent), series))
}

fn contact_rate(inputs: &Inputs) -> Result<Figure, Failure> {
    let mut figure = by_density(
        "Contact saturates with density",
        "C(N)",
        "Share of individuals in contact",
        inputs,
        |contact| contact,
    )?;
    let (slope, totals) = (Mixture::of(inputs).mass_action(), figure.x.grid(161));
    let law = |name, tone, mark, contact: fn(f64) -> f64| {
        Series::new(name, tone, mark, totals.iter().map(|&n| (n, contact(slope * n))))
    };
    figure.series.extend([
        law("Holling curve", Tone::Baseline, Mark::Dashed, |linear| linear / (1.0 + linear)),
        law("Mass action", Tone::Reference, Mark::Dotted, |linear| linear),
        law("Constant contact", Tone::Reference, Mark::Dashed, |_| 1.0),
    ]);
    figure.y.high = 1.04;
    Ok(figure
        .captioned("All types grow in proportion. The Holling curve forgets that the other party may be busy too."))
}

fn endemic_level(inputs: &Inputs) -> Result<Figure, Failure> {
    let figure = by_density(
        "Endemic level against density",
        "Incidence βC(N)SI/N",
        "Share infected",
        inputs,
        |contact| prevalence(inputs, contact),
    )?;
    Ok(figure
        .captioned("Below a threshold density there is too little contact. Far above it, more density adds little."))
}

fn complexes(inputs: &Inputs) -> Result<Figure, Failure> {
    let mixture = Mixture::of(inputs);
    let free = mixture.balance()?.free;
    let bound = (&mixture.theta * &free).component_mul(&free);
    let series = vec![
        Series::counted("In complexes", Tone::Model, Mark::Bars, 1, bound.as_slice()),
        Series::counted("Free", Tone::Baseline, Mark::Bars, 1, free.as_slice()),
    ];
    let figure = Figure::new(
        "Free individuals and complexes",
        Axis::whole("Type", 1, free.len()),
        Axis::open("Density", Scale::Linear),
        series,
    );
    let remark = if mixture.total() == 0.0 { "Every density is 0." } else { "" }.to_owned();
    Ok(Figure {
        remark,
        ..figure.captioned("Each type’s two bars add up to its density.").fitted()
    })
}

fn converging(
    title: &str,
    y: &str,
    inputs: &Inputs,
    reduced: Course,
    full: Course,
) -> Result<Figure, Failure> {
    let x = Axis::time(inputs.number("horizon"), inputs.unit);
    let times = x.grid(201);
    let series = vec![
        Series::new("Reduced, ε → 0", Tone::Model, Mark::Line, reduced.prevalence(&times)?),
        Series::new("Full, at this ε", Tone::Baseline, Mark::Dashed, full.prevalence(&times)?),
    ];
    Ok(Figure::new(title, x, Axis::new(y, 0.0, 1.0, Scale::Percent), series)
        .captioned("Lower ε, and the full system closes on the reduced one."))
}

fn marriage_function(inputs: &Inputs) -> Result<Figure, Failure> {
    let market = Market::of(inputs);
    let women = if market.people[0] > 0.0 { market.people[0] } else { 1.0 };
    let x = Axis::new("Unmarried men for each unmarried woman", 0.0, 4.0, Scale::Linear);
    let (ratios, even) = (x.grid(81), market.courting(women, women)? / women);
    let curve =
        ratios.iter().map(|&ratio| Ok((ratio, market.courting(women, ratio * women)? / women)));
    let law = |name, tone, mark, of: fn(f64) -> f64| {
        Series::new(name, tone, mark, ratios.iter().map(|&ratio| (ratio, even * of(ratio))))
    };
    let series = vec![
        Series::new(
            "From complexes",
            Tone::Model,
            Mark::Line,
            curve.collect::<Result<Vec<_>, Failure>>()?,
        ),
        law("Harmonic mean", Tone::Baseline, Mark::Dashed, |ratio| 2.0 * ratio / (1.0 + ratio)),
        law("Minimum", Tone::Reference, Mark::Dotted, |ratio| ratio.min(1.0)),
    ];
    let figure = Figure::new(
        "The marriage function",
        x,
        Axis::open("Women meeting a man", Scale::Percent),
        series,
    );
    Ok(figure.captioned("Marriages are in proportion to these meetings. The two classic laws are scaled to agree at an even sex ratio.").fitted())
}
