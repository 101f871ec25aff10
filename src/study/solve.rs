//! From a wanted result back to a parameter.

use super::{Finding, Job, value_of};
use crate::engine::roots;
use crate::models::Nearby;
use crate::scenario::Scenario;
use crate::schema::{Kind, Parameter, ParameterId, figure::*};
use serde::{Deserialize, Serialize};

/// Every value of one parameter at which a quantity meets a target.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Solve {
    pub scenario: Scenario,
    pub id: ParameterId,
    pub quantity: String,
    pub target: f64,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Solved {
    pub values: Vec<f64>,
    /// Where there are none: the parameter and quantity that come closest.
    pub best: Option<(f64, f64)>,
    /// The values that were searched, and the quantity at each.
    pub searched: Vec<(f64, f64)>,
}

impl Solve {
    /// The whole of a bounded range, or else 0 and four decades beyond the slider's each way.
    fn candidates(&self) -> Vec<f64> {
        let inputs = &self.scenario.inputs;
        let parameter = inputs.parameter(self.id);
        let (low, high) = parameter.usual_range(inputs.unit);
        let spread = |low: f64, high: f64, each_decade: f64| {
            let count = (each_decade * (high / low).log10()).round();
            (0..count as u32).map(move |i| low * libm::pow(high / low, f64::from(i) / count))
        };
        match parameter.kind {
            Kind::Count { .. } if high <= 100.0 => {
                (low as u32..=high as u32).map(f64::from).collect()
            }
            Kind::Count { .. } => spread(low, high, 8.0).chain([high]).map(f64::round).collect(),
            Kind::Chance => (0..=50).map(|i| f64::from(i) / 50.0).collect(),
            _ => {
                let (zero, far) = ((!parameter.positive).then_some(0.0), high * 1e4);
                // Closer within the slider's range, which is the part that is drawn.
                let rates = spread(low * 1e-4, low, 8.0)
                    .chain(spread(low, high, 32.0))
                    .chain(spread(high, far, 8.0));
                zero.into_iter().chain(rates).chain([far]).collect()
            }
        }
    }

    pub fn finding(&self, solved: &Solved) -> Finding {
        let inputs = &self.scenario.inputs;
        let Some(about) = self.scenario.model.quantity(&self.quantity) else {
            return Finding::default();
        };
        let (symbol, show) = (inputs.symbol(self.id), |value| about.show(value, inputs.unit));
        let at = |value| {
            format!(
                "{symbol} = {} {}",
                Parameter::show(value),
                inputs.parameter(self.id).unit(inputs.unit)
            )
            .trim()
            .to_owned()
        };
        let sentence = match (solved.values.as_slice(), solved.best) {
            ([], None) => format!("{} has no value at any {symbol}.", about.name),
            ([], Some((value, reached))) => {
                format!(
                    "No {symbol} gives {}. The nearest is {}, at {}.",
                    show(self.target),
                    show(reached),
                    at(value)
                )
            }
            (values, _) => {
                let places: Vec<String> = values.iter().map(|&value| at(value)).collect();
                format!("{} is {} at {}.", about.name, show(self.target), places.join(", and at "))
            }
        };
        let mut x = Axis::of_parameter(inputs, self.id);
        let marked: Vec<(f64, f64)> =
            solved.values.iter().map(|&value| (value, self.target)).chain(solved.best).collect();
        for &(value, _) in marked.iter().filter(|point| x.scale == Scale::Log && point.0 > 0.0) {
            (x.low, x.high) = (x.low.min(value / 2.0), x.high.max(value * 2.0));
        }
        let shown = solved
            .searched
            .iter()
            .copied()
            .filter(|point| (-0.05..=1.05).contains(&x.share(point.0)));
        let series = vec![
            Series::new("This scenario", Tone::Model, Mark::Line, shown),
            Series::new(
                if solved.values.is_empty() { "Nearest" } else { "Solution" },
                Tone::Reference,
                Mark::Dots,
                marked,
            ),
        ];
        let figure = Figure::new(
            format!("Solving for {symbol}"),
            x,
            Axis::of_quantity(about, inputs.unit),
            series,
        );
        Finding { figure: figure.ruled(Rule::level(self.target, "target")).fitted(), sentence }
    }
}

impl Job for Solve {
    type Output = Solved;

    fn run(&self) -> Solved {
        let (Scenario { model, inputs, .. }, nearby, target) =
            (&self.scenario, Nearby::default(), self.target);
        let at = |value| {
            value_of(model, &inputs.with(self.id, value), &self.quantity, &nearby).ok_or(())
        };
        let mut searched: Vec<(f64, f64)> =
            self.candidates().into_iter().map(|x| (x, at(x).unwrap_or(f64::NAN))).collect();
        let whole = inputs.parameter(self.id).is_count();
        let meets =
            |y: f64| (y - target).abs() <= 1e-6 * target.abs() + 1e-8 * f64::from(target == 0.0);

        // A peak or trough between two candidates may reach the target although neither of them does.
        for i in (1..searched.len() - 1).rev().filter(|_| !whole) {
            let [before, here, after] = [i - 1, i, i + 1].map(|i| searched[i]);
            let sign = (target - here.1).signum();
            if [before.1, after.1].iter().all(|&y| sign * (here.1 - y) > 1e-9 * here.1.abs())
                && let Ok((x, y)) = roots::peak(before.0, after.0, |x| Ok::<_, ()>(sign * at(x)?))
            {
                searched[i] = (x, sign * y);
            }
        }

        let mut values = Vec::new();
        for (i, &(x, y)) in searched.iter().enumerate() {
            let next = searched.get(i + 1).copied().unwrap_or((x, y));
            // Meeting the target counts as one side of it, so that a stretch at the target gives its edge.
            let sign = if y > target || next.1 > target { 1.0 } else { -1.0 };
            let side = |y: f64| (sign * (y - target)).clamp(-1e300, 1e300);
            if !whole && (side(y) > 0.0) != (side(next.1) > 0.0) && !(y + next.1).is_nan() {
                let found =
                    roots::crossing((x, side(y)), (next.0, side(next.1)), |x| at(x).map(side));
                // A jump across the target is no solution.
                values.extend(found.ok().filter(|&x| at(x).is_ok_and(meets)));
            } else if meets(y) && (whole || i == 0) {
                values.push(x);
            }
        }
        values.dedup_by(|a, b| (*a - *b).abs() <= 1e-7 * b.abs());
        let closest = searched.iter().copied().filter(|point| !point.1.is_nan());
        let best = closest
            .min_by(|a, b| (a.1 - target).abs().total_cmp(&(b.1 - target).abs()))
            .filter(|_| values.is_empty());
        Solved { values, best, searched }
    }
}
