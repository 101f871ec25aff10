use super::{equations, network::Network, solution};
use crate::engine::Failure;
use crate::models::{Chart, Nearby};
use crate::schema::{Inputs, figure::*};

pub const CHARTS: &[Chart] = &[
    Chart { key: "degrees", name: "Numbers of partners", quick: true, draw: degrees },
    Chart {
        key: "r0",
        name: "R₀ against capacity",
        quick: false,
        draw: |inputs| {
            let figure =
                by_capacity("R₀", Axis::new("R₀", 0.0, 1.5, Scale::Linear), inputs, solution::r0)?;
            Ok(figure.ruled(Rule::level(1.0, "threshold")))
        },
    },
    Chart {
        key: "growth",
        name: "Growth against capacity",
        quick: false,
        draw: |inputs| {
            let y = Axis::open(format!("Growth rate (per {})", inputs.unit.name()), Scale::Linear);
            by_capacity("Growth rate", y, inputs, solution::growth_rate)
        },
    },
    Chart {
        key: "levels",
        name: "Level against capacity",
        quick: false,
        draw: |inputs| {
            let y = Axis::new("Share infected", 0.0, 1.0, Scale::Percent);
            by_capacity("Endemic level", y, inputs, |network| {
                equations::prevalence(network, &Nearby::default())
            })
        },
    },
];

fn degrees(inputs: &Inputs) -> Result<Figure, Failure> {
    let network = Network::of(inputs);
    let series = vec![
        Series::counted("P: anyone", Tone::Model, Mark::Bars, 0, &network.degree),
        Series::counted(
            "q: a new partner",
            Tone::Baseline,
            Mark::Rings,
            1,
            &network.degree_of_new_partner(),
        ),
        Series::counted(
            "Q: any partner",
            Tone::Reference,
            Mark::Dots,
            1,
            &network.degree_of_partner(),
        ),
    ];
    let axes = (
        Axis::whole("Partners at one time", 0, network.capacity),
        Axis::new("Share", 0.0, 1.0, Scale::Percent),
    );
    let caption = "A partner has more partners than a random person, and gains still more as the partnership ages.";
    Ok(Figure::new("Numbers of partners", axes.0, axes.1, series).captioned(caption))
}

fn by_capacity(
    name: &str,
    y: Axis,
    inputs: &Inputs,
    value: impl Fn(&Network) -> Result<f64, Failure>,
) -> Result<Figure, Failure> {
    let network = Network::of(inputs);
    let largest = network.capacity.max(8);
    let fair = (1..=largest).filter_map(|capacity| network.with_capacity(capacity));
    let points = fair
        .map(|other| Ok((other.capacity as f64, value(&other)?)))
        .collect::<Result<Vec<_>, Failure>>()?;
    let now = points.iter().copied().filter(|point| point.0 == network.capacity as f64);
    let series = vec![
        Series::new(
            "Same lifetime partners and partnership length",
            Tone::Model,
            Mark::Line,
            points.clone(),
        ),
        Series::new("Now", Tone::Model, Mark::Dots, now).unlisted(),
    ];
    let caption = match points.len() == largest {
        true => {
            "Only the overlap changes: ρ is adjusted so that people have as many partnerships, of the same length."
        }
        false => {
            "ρ is adjusted so that only the overlap changes. Capacities that cannot hold so many partnerships are left out."
        }
    };
    Ok(Figure::new(
        format!("{name} against capacity"),
        Axis::whole("Capacity n", 1, largest),
        y,
        series,
    )
    .captioned(caption)
    .fitted())
}
