//! Which parameters matter most near the present values.

use super::{Exploration, Finding, Found, Points, Probe, gaps};
use crate::schema::{ParameterId, Role, figure::*, words};

/// Bars for each parameter, the largest in size first.
pub fn ranked(title: String, y: Axis, name: &str, mut bars: Vec<(String, f64)>) -> Figure {
    bars.retain(|bar| bar.1.is_finite());
    bars.sort_by(|a, b| b.1.abs().total_cmp(&a.1.abs()));
    let heights: Vec<f64> = bars.iter().map(|bar| bar.1).collect();
    let x = Axis::named("", bars.into_iter().map(|bar| bar.0));
    let remark = if heights.iter().all(|&height| height == 0.0) {
        "No parameter moves the quantity here."
    } else {
        ""
    }
    .to_owned();
    Figure {
        remark,
        ..Figure::new(
            title,
            x,
            y,
            vec![Series::counted(name, Tone::Model, Mark::Bars, 0, &heights).unlisted()],
        )
        .fitted()
    }
}

/// The relative change in a quantity for each relative change in a parameter, by central differences.
#[derive(Clone, PartialEq)]
pub struct Elasticities(pub Probe);

impl Elasticities {
    const STEP: f64 = 1e-3;

    /// Each id with the values on either side of it. A count moves by one, and a bound is not crossed.
    fn steps(&self) -> Vec<(ParameterId, [f64; 3])> {
        let inputs = &self.0.scenario.inputs;
        let ids = inputs.wholes().flat_map(|whole| match inputs.values[whole.row].len() {
            1 => vec![whole],
            _ => inputs.parts(whole).collect(),
        });
        let sides = |id: ParameterId| {
            let (parameter, now) = (inputs.parameter(id), inputs.get(id));
            let step =
                if parameter.is_count() { (now * Self::STEP).ceil() } else { now * Self::STEP };
            let allowed = |value: f64| if parameter.check(value).is_ok() { value } else { now };
            now.is_finite().then(|| (id, [allowed(now - step), now, allowed(now + step)]))
        };
        ids.filter_map(sides).collect()
    }
}

impl Exploration for Elasticities {
    fn pieces(&self) -> Vec<Points> {
        self.steps().into_iter().map(|(id, values)| self.0.points(&[id], values)).collect()
    }

    fn finding(&self, found: &[Option<Found>]) -> Finding {
        let (inputs, name) = (&self.0.scenario.inputs, self.0.about().name);
        let bar = |((id, x), piece): ((ParameterId, [f64; 3]), &Option<Found>)| {
            let y = &piece.as_ref()?.readings;
            let elasticity = if x[1] == 0.0 {
                0.0 / y[1]
            } else {
                (y[2] - y[0]) / (x[2] - x[0]) * x[1] / y[1].abs()
            };
            // Most quantities have nothing to do with the settings of a run.
            (inputs.parameter(id).role == Role::Parameter || elasticity.abs() > 1e-6)
                .then(|| (inputs.label(id), elasticity))
        };
        let bars = self.steps().into_iter().zip(found).filter_map(bar).collect();
        let figure = ranked(
            format!("{name}: what moves it"),
            Axis::open("Elasticity", Scale::Linear),
            "Elasticity",
            bars,
        );
        let sentence = match figure.series[0].points.first() {
            Some(&(place, elasticity)) => {
                let (symbol, change) = (figure.x.show(place), words::number(elasticity.abs(), 2));
                format!(
                    "{symbol} matters most: 1% more of it {} the quantity by {change}%.",
                    if elasticity < 0.0 { "lowers" } else { "raises" }
                )
            }
            None => "The quantity is 0 or has no finite value here, so it has no relative change."
                .to_owned(),
        };
        let caption = "An elasticity of 0.5 means that 1% more of the parameter gives 0.5% more of the quantity. A parameter at 0 has none.";
        Finding { figure: figure.captioned(caption), sentence: sentence + &gaps(found) }
    }
}
