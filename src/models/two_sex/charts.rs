//! The charts.

use super::{classes::class, equations::EQUATIONS, parameters::Rates};
use crate::engine::Failure;
use crate::models::{
    course::{DRAWN, Measure},
    model::Chart,
};
use crate::schema::{BySex, Inputs, Sex, figure::*};

pub const CHARTS: &[Chart] = &[
    Chart { key: "regimes", name: "Outcomes of abstinence", quick: false, draw: regimes },
    Chart {
        key: "active",
        name: "Sexually active people",
        quick: false,
        draw: |inputs| classes("Sexually active people", inputs, false),
    },
    Chart {
        key: "abstaining",
        name: "Abstaining people",
        quick: false,
        draw: |inputs| classes("Abstaining people", inputs, true),
    },
];

fn classes(title: &str, inputs: &Inputs, abstaining: bool) -> Result<Figure, Failure> {
    const POINTS: usize = 161;
    let mut series = Vec::new();
    let mut measures = Vec::new();
    for (sex, name, tone) in [(Sex::Woman, "Women", Tone::Women), (Sex::Man, "Men", Tone::Men)] {
        series.push(Series::new(format!("{name}, susceptible"), tone, Mark::Line, []));
        measures.push(Measure::State(class(sex, abstaining, false)));
        series.push(Series::new(format!("{name}, infected"), tone, Mark::Dashed, []));
        measures.push(Measure::State(class(sex, abstaining, true)));
    }
    let x = Axis::time(inputs.horizon(), inputs.unit);
    let times = x.grid(POINTS);
    for (series, people) in
        series.iter_mut().zip(EQUATIONS.follow(inputs, &times, DRAWN, &measures)?)
    {
        series.points = times.iter().copied().zip(people).collect();
    }
    Ok(Figure::new(title, x, Axis::open("People", Scale::Linear), series)
        .captioned("Four of the eight compartments of the deterministic model.")
        .fitted())
}

/// From 0 to a little beyond the rate at which this sex's abstinence alone ends the population.
fn abstinence_axis(rates: &Rates, sex: Sex, inputs: &Inputs) -> Axis {
    const BEYOND: f64 = 1.05;
    let shares = rates.birth_shares();
    let births = rates.birth * shares.of(sex);
    let deaths =
        (shares.men * rates.mu.women + shares.women * rates.mu.men) / (1.0 - shares.of(sex));
    let lead_over_alpha = (rates.nu.of(sex) - rates.alpha.of(sex)).max(0.0);
    let end = if births > deaths { BEYOND * (births - deaths + lead_over_alpha) } else { births };
    let label = format!("ν, {} (per {})", sex.key(), inputs.unit.name());
    let mut axis = Axis::open(label, Scale::Linear);
    axis.fit([end, rates.nu.of(sex)]);
    axis
}

fn regimes(inputs: &Inputs) -> Result<Figure, Failure> {
    const CELLS: usize = 121;
    let rates = Rates::of(inputs);
    let x = abstinence_axis(&rates, Sex::Woman, inputs);
    let y = abstinence_axis(&rates, Sex::Man, inputs);
    let across = x.grid(CELLS);
    let mut values = Vec::new();
    for men in y.grid(CELLS) {
        for &women in &across {
            let nu = BySex { men, women };
            let difference = |sex| rates.alpha.of(sex) - rates.nu.of(sex);
            let alpha = BySex::from_fn(|sex| (nu.of(sex) + difference(sex)).max(0.0));
            values.push(f64::from(Rates { nu, alpha, ..rates }.regime() as u8));
        }
    }

    let z = Axis::named("Outcome", ["Population dies out", "Infection-free", "Endemic"]);
    let now = Series::now(Tone::Reference, [(rates.nu.women, rates.nu.men)]);
    let mut figure = Figure::new("Outcomes of abstinence", x, y, vec![now]);
    figure.heat = Some(Heat { z, columns: CELLS, values, contour: None });
    Ok(figure.captioned(
        "The dot marks this scenario. Across the map, α changes with ν so that their \
                    difference stays fixed.",
    ))
}
