use super::{
    equations::{self, class},
    equilibria::Rates,
};
use crate::engine::Failure;
use crate::models::Chart;
use crate::schema::{BySex, Inputs, Sex, figure::*};

pub const CHARTS: &[Chart] = &[
    Chart { key: "regimes", name: "What abstinence does", quick: false, draw: regimes },
    Chart {
        key: "active",
        name: "Active people",
        quick: false,
        draw: |inputs| classes("Active people", inputs, false),
    },
    Chart {
        key: "abstaining",
        name: "Abstaining people",
        quick: false,
        draw: |inputs| classes("Abstaining people", inputs, true),
    },
];

fn classes(title: &str, inputs: &Inputs, abstaining: bool) -> Result<Figure, Failure> {
    let x = Axis::time(inputs.number("horizon"), inputs.unit);
    let states = equations::course(inputs).trace(&x.grid(161), <[f64]>::to_vec)?;
    let mut series = Vec::new();
    for (sex, name, tone) in [(Sex::Woman, "Women", Tone::Women), (Sex::Man, "Men", Tone::Men)] {
        for (infected, status, mark) in
            [(false, "susceptible", Mark::Line), (true, "infected", Mark::Dashed)]
        {
            let people =
                states.iter().map(|(time, state)| (*time, state[class(sex, abstaining, infected)]));
            series.push(Series::new(format!("{name}, {status}"), tone, mark, people));
        }
    }
    Ok(Figure::new(title, x, Axis::open("People", Scale::Linear), series)
        .captioned("Four of the eight classes, by the equations.")
        .fitted())
}

fn regimes(inputs: &Inputs) -> Result<Figure, Failure> {
    const CELLS: usize = 121;
    let rates = Rates::of(inputs);
    let axis = |sex: Sex| {
        let label = format!("ν, {} (per {})", Sex::KEYS[sex as usize], inputs.unit.name());
        let mut axis = Axis::open(label, Scale::Linear);
        // A little beyond the rate at which this sex's abstinence alone ends the population.
        let (births, own) = (rates.birth * rates.share.of(sex), rates.share.of(sex));
        let deaths =
            (rates.share.men * rates.mu.women + rates.share.women * rates.mu.men) / (1.0 - own);
        let lead = (rates.nu.of(sex) - rates.alpha.of(sex)).max(0.0);
        axis.fit([
            if births > deaths { 1.05 * (births - deaths + lead) } else { births },
            rates.nu.of(sex),
        ]);
        axis
    };
    let (x, y) = (axis(Sex::Woman), axis(Sex::Man));
    let regime = |nu: BySex| {
        let alpha = |sex| (nu.of(sex) + (rates.alpha.of(sex) - rates.nu.of(sex))).max(0.0);
        f64::from(
            Rates { nu, alpha: BySex { men: alpha(Sex::Man), women: alpha(Sex::Woman) }, ..rates }
                .regime() as u8,
        )
    };
    let women = x.grid(CELLS);
    let values = y
        .grid(CELLS)
        .into_iter()
        .flat_map(|men| women.iter().map(move |&women| regime(BySex { men, women })))
        .collect();
    let z = Axis::named("Outcome", ["Population dies out", "Infection-free", "Endemic"]);
    let now = Series::new("Now", Tone::Reference, Mark::Dots, [(rates.nu.women, rates.nu.men)])
        .unlisted();
    let figure = Figure {
        heat: Some(Heat { z, columns: CELLS, values, contour: None }),
        ..Figure::new("What abstinence does", x, y, vec![now])
    };
    Ok(figure.captioned(
        "The dot is this scenario. Across the map, α keeps its present difference from ν.",
    ))
}
