//! The charts.

use super::{
    epidemic,
    marriage::{self, Market},
    parameters::Rates,
};
use crate::engine::Failure;
use crate::models::{
    course::{Equations, Measure},
    model::Chart,
};
use crate::schema::{Inputs, figure::*};

pub const CHARTS: &[Chart] = &[
    Chart { key: "contact", name: "Contact against density", quick: false, draw: contact_rate },
    Chart { key: "complexes", name: "Free and in complexes", quick: true, draw: complexes },
    Chart { key: "epidemic", name: "The epidemic", quick: false, draw: epidemic_over_time },
    Chart { key: "levels", name: "Prevalence against density", quick: false, draw: endemic_level },
    Chart {
        key: "marriage-function",
        name: "The marriage function",
        quick: false,
        draw: marriage_function,
    },
    Chart { key: "marriage", name: "Marriage over time", quick: false, draw: marriage_over_time },
];

const DENSITIES: usize = 161;

/// `height(C(N))` against the total density, with the present point.
fn by_density(
    title: &str,
    name: &str,
    y_label: &str,
    rates: &Rates,
    height: impl Fn(f64) -> f64,
) -> Result<Figure, Failure> {
    let mixture = rates.mixture();
    let now = if mixture.total() > 0.0 { mixture.total() } else { 1.0 };
    let x =
        Axis::new("Total density N", (now / 3.0).min(0.01), (now * 3.0).max(1000.0), Scale::Log);
    let point =
        |total: f64| Ok((total, height(mixture.at_density(total).balance()?.contact_fraction)));
    let curve = x.grid(DENSITIES).into_iter().map(point).collect::<Result<Vec<_>, Failure>>()?;
    let series = vec![
        Series::new(name, Tone::Model, Mark::Line, curve),
        Series::now(Tone::Model, [point(mixture.total())?]),
    ];
    Ok(Figure::new(title, x, Axis::open(y_label, Scale::Percent), series).fitted())
}

fn contact_rate(inputs: &Inputs) -> Result<Figure, Failure> {
    /// Leaves room above the line of constant contact.
    const TOP: f64 = 1.04;
    let rates = Rates::of(inputs);
    let title = "Contact saturates with density";
    let mut figure = by_density(title, "C(N)", "Proportion in contact", &rates, |contact| contact)?;
    let slope = rates.mixture().mass_action();
    let totals = figure.x.grid(DENSITIES);
    let law = |name, tone, mark, contact: fn(f64) -> f64| {
        Series::new(name, tone, mark, totals.iter().map(|&total| (total, contact(slope * total))))
    };
    figure.series.extend([
        law("Holling curve", Tone::Baseline, Mark::Dashed, |linear| linear / (1.0 + linear)),
        law("Mass action", Tone::Reference, Mark::Dotted, |linear| linear),
        law("Constant contact", Tone::Reference, Mark::Dashed, |_| 1.0),
    ]);
    figure.y.high = TOP;
    Ok(figure.captioned(
        "The mix of types is held fixed. The Holling curve ignores that the other individual may \
         already be in a complex.",
    ))
}

fn endemic_level(inputs: &Inputs) -> Result<Figure, Failure> {
    let rates = Rates::of(inputs);
    let level = |contact| epidemic::prevalence(&rates, contact);
    let title = "Endemic prevalence against density";
    Ok(by_density(title, "Incidence βC(N)SI/N", "Prevalence", &rates, level)?.captioned(
        "Below a threshold density there is too little contact for the infection to persist. At \
         high density, contact saturates and prevalence levels off.",
    ))
}

fn complexes(inputs: &Inputs) -> Result<Figure, Failure> {
    let mixture = Rates::of(inputs).mixture();
    let free = mixture.balance()?.free;
    let bound = (&mixture.theta * &free).component_mul(&free);
    let series = vec![
        Series::counted("In complexes", Tone::Model, Mark::Bars, 1, bound.as_slice()),
        Series::counted("Free", Tone::Baseline, Mark::Bars, 1, free.as_slice()),
    ];
    let x = Axis::whole("Type", 1, free.len());
    let y = Axis::open("Density", Scale::Linear);
    let mut figure = Figure::new("Free individuals and complexes", x, y, series);
    if mixture.total() == 0.0 {
        figure.remark = "Every density is 0.".to_owned();
    }
    Ok(figure.captioned("Each type’s two bars add up to its density.").fitted())
}

fn epidemic_over_time(inputs: &Inputs) -> Result<Figure, Failure> {
    let title = "The epidemic in the full and reduced models";
    converging(title, "Prevalence", inputs, epidemic::REDUCED, epidemic::FULL)
}

fn marriage_over_time(inputs: &Inputs) -> Result<Figure, Failure> {
    let title = "Marriage in the full and reduced models";
    converging(title, "Proportion married", inputs, marriage::REDUCED, marriage::FULL)
}

fn converging(
    title: &str,
    y_label: &str,
    inputs: &Inputs,
    reduced: Equations,
    full: Equations,
) -> Result<Figure, Failure> {
    const TIMES: usize = 201;
    let x = Axis::time(inputs.horizon(), inputs.unit);
    let times = x.grid(TIMES);
    let curve = |equations: Equations| equations.curve(inputs, &times, Measure::Prevalence(None));
    let series = vec![
        Series::new("Reduced, ε → 0", Tone::Model, Mark::Line, curve(reduced)?),
        Series::new("Full, at this ε", Tone::Baseline, Mark::Dashed, curve(full)?),
    ];
    Ok(Figure::new(title, x, Axis::open(y_label, Scale::Percent), series)
        .fitted()
        .captioned("As ε decreases, the full model converges to the reduced model."))
}

fn marriage_function(inputs: &Inputs) -> Result<Figure, Failure> {
    const RATIOS: usize = 81;
    let market = Market::of(&Rates::of(inputs));
    let women = if market.women > 0.0 { market.women } else { 1.0 };
    let share_courting = |ratio: f64| Ok(market.courting(women, ratio * women)? / women);
    let x = Axis::new("Unmarried men for each unmarried woman", 0.0, 4.0, Scale::Linear);
    let ratios = x.grid(RATIOS);
    let curve = ratios.iter().map(|&ratio| Ok((ratio, share_courting(ratio)?)));
    let curve = curve.collect::<Result<Vec<_>, Failure>>()?;

    let at_even_ratio = share_courting(1.0)?;
    let law = |name, tone, mark, of: fn(f64) -> f64| {
        Series::new(
            name,
            tone,
            mark,
            ratios.iter().map(|&ratio| (ratio, at_even_ratio * of(ratio))),
        )
    };
    let series = vec![
        Series::new("From complexes", Tone::Model, Mark::Line, curve),
        law("Harmonic mean", Tone::Baseline, Mark::Dashed, |ratio| 2.0 * ratio / (1.0 + ratio)),
        law("Minimum", Tone::Reference, Mark::Dotted, |ratio| ratio.min(1.0)),
    ];
    let y = Axis::open("Women in contact with a man", Scale::Percent);
    let caption = "The rate of marriage is proportional to these contacts. The two classical \
                   marriage functions are scaled to agree with it at an equal sex ratio.";
    Ok(Figure::new("The marriage function", x, y, series).captioned(caption).fitted())
}
