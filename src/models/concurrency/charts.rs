//! The charts.

use super::{equations, parameters::Rates, spread};
use crate::engine::Failure;
use crate::models::{model::Chart, nearby::Nearby};
use crate::schema::{Inputs, figure::*};

pub const CHARTS: &[Chart] = &[
    Chart { key: "degrees", name: "Numbers of partners", quick: true, draw: degrees },
    Chart { key: "r0", name: "R₀ against capacity", quick: false, draw: r0 },
    Chart { key: "growth", name: "Growth rate against capacity", quick: false, draw: growth },
    Chart { key: "levels", name: "Prevalence against capacity", quick: false, draw: levels },
];

fn degrees(inputs: &Inputs) -> Result<Figure, Failure> {
    let rates = Rates::of(inputs);
    let network = rates.network();
    let new_partner = network.degree_of_new_partner();
    let any_partner = network.degree_of_partner();
    let series = vec![
        Series::counted("P: anyone", Tone::Model, Mark::Bars, 0, &network.degree),
        Series::counted("q: a new partner", Tone::Baseline, Mark::Rings, 1, &new_partner),
        Series::counted("Q: any partner", Tone::Reference, Mark::Dots, 1, &any_partner),
    ];
    let x = Axis::whole("Number of current partners", 0, rates.capacity);
    let y = Axis::open("Proportion", Scale::Percent);
    Ok(Figure::new("Numbers of partners", x, y, series).fitted().captioned(
        "On average, a partner has more partners than a randomly chosen person, and an \
         established partner has more than a new one.",
    ))
}

fn r0(inputs: &Inputs) -> Result<Figure, Failure> {
    let y = Axis::new("R₀", 0.0, 1.5, Scale::Linear);
    Ok(by_capacity("R₀", y, inputs, spread::r0)?.ruled(Rule::level(1.0, "threshold")))
}

fn growth(inputs: &Inputs) -> Result<Figure, Failure> {
    let y = Axis::open(format!("Growth rate (per {})", inputs.unit.name()), Scale::Linear);
    by_capacity("Growth rate", y, inputs, spread::growth_rate)
}

fn levels(inputs: &Inputs) -> Result<Figure, Failure> {
    let y = Axis::open("Prevalence", Scale::Percent);
    by_capacity("Endemic prevalence", y, inputs, |rates| {
        equations::prevalence(rates, &Nearby::default())
    })
}

fn by_capacity(
    name: &str,
    y: Axis,
    inputs: &Inputs,
    value: impl Fn(&Rates) -> Result<f64, Failure>,
) -> Result<Figure, Failure> {
    const USUAL_LARGEST: usize = 8;
    let rates = Rates::of(inputs);
    let largest = rates.capacity.max(USUAL_LARGEST);
    let mut points = Vec::new();
    for other in (1..=largest).filter_map(|capacity| rates.with_capacity(capacity)) {
        points.push((other.capacity as f64, value(&other)?));
    }

    let caption = if points.len() == largest {
        "Along this curve only concurrency changes: ρ is adjusted to keep the number and duration \
         of partnerships fixed. The slider does the same only with “Hold … fixed” ticked."
    } else {
        "Along this curve ρ is adjusted so that only concurrency changes. Capacities too small for \
         this many partnerships are left out."
    };
    let now = points.iter().copied().find(|&(capacity, _)| capacity == rates.capacity as f64);
    let series = vec![
        Series::new("Same number and duration of partnerships", Tone::Model, Mark::Line, points),
        Series::now(Tone::Model, now),
    ];
    let x = Axis::whole("Capacity n", 1, largest);
    Ok(Figure::new(format!("{name} against capacity"), x, y, series).captioned(caption).fitted())
}
