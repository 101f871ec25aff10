//! From a wanted result back to a parameter.
//!
//! The quantity is read on a grid over the parameter's whole range. Peaks and troughs between grid
//! points are then refined, and each crossing of the target is closed in on.

use super::{answers::value_of, finding::Finding, job::Job};
use crate::engine::roots;
use crate::models::Nearby;
use crate::scenario::{Scenario, Setting, Settings};
use crate::schema::{Kind, Parameter, ParameterId, QuantityId, figure::*, words};
use serde::{Deserialize, Serialize};

/// A value within this share of the target meets it. A target of 0 has the second tolerance.
const RELATIVE_TOLERANCE: f64 = 1e-6;
const ABSOLUTE_TOLERANCE: f64 = 1e-8;
/// Solutions closer than this share are one.
const SAME_SOLUTION: f64 = 1e-7;
/// A peak that stands out by less than this share is rounding.
const LEAST_PROMINENCE: f64 = 1e-9;
/// Stands in for an infinite quantity, which a secant cannot use.
const HUGE: f64 = 1e300;

/// Every value of one parameter at which a quantity meets a target.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Solve {
    pub scenario: Scenario,
    pub id: ParameterId,
    pub quantity: QuantityId,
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

/// Reads the quantity at a value of the parameter.
type Reading<'a> = &'a dyn Fn(f64) -> Result<f64, NoValue>;

struct NoValue;

impl Job for Solve {
    type Output = Solved;

    fn run(&self) -> Solved {
        let Scenario { model, inputs, .. } = &self.scenario;
        let nearby = Nearby::default();
        let at = |value| {
            value_of(model, &inputs.with(self.id, value), self.quantity, &nearby).ok_or(NoValue)
        };
        let candidates = self.candidates().into_iter();
        let mut searched: Vec<_> = candidates.map(|x| (x, at(x).unwrap_or(f64::NAN))).collect();

        let mut values: Vec<f64> = if inputs.parameter(self.id).is_count() {
            searched.iter().filter(|&&(_, y)| self.is_met_by(y)).map(|&(x, _)| x).collect()
        } else {
            self.refine_extremes(&mut searched, &at);
            self.crossings(&searched, &at)
        };
        values.dedup_by(|a, b| (*a - *b).abs() <= SAME_SOLUTION * b.abs());

        let distance = |&(_, y): &(f64, f64)| (y - self.target).abs();
        let known = searched.iter().copied().filter(|(_, y)| !y.is_nan());
        let closest = known.min_by(|a, b| distance(a).total_cmp(&distance(b)));
        Solved { best: closest.filter(|_| values.is_empty()), values, searched }
    }
}

impl Solve {
    fn is_met_by(&self, value: f64) -> bool {
        let tolerance = match self.target {
            0.0 => ABSOLUTE_TOLERANCE,
            target => RELATIVE_TOLERANCE * target.abs(),
        };
        (value - self.target).abs() <= tolerance
    }

    /// The whole of a bounded range, or else 0 and four decades beyond the slider's each way.
    fn candidates(&self) -> Vec<f64> {
        const MOST_LISTED: f64 = 100.0;
        const STEPS: u32 = 50;
        const BEYOND: f64 = 1e4;
        /// Values to a decade. They are closer within the slider's range, which is what is drawn.
        const COARSE: f64 = 8.0;
        const FINE: f64 = 32.0;
        let inputs = &self.scenario.inputs;
        let parameter = inputs.parameter(self.id);
        let (low, high) = inputs.usual_range(self.id);
        let by_ratios = |low: f64, high: f64, each_decade: f64| {
            let count = (each_decade * (high / low).log10()).round();
            (0..count as u32).map(move |i| low * libm::pow(high / low, f64::from(i) / count))
        };
        let by_steps = || (0..=STEPS).map(|i| high * f64::from(i) / f64::from(STEPS)).collect();
        match parameter.kind {
            Kind::Count { .. } if high <= MOST_LISTED => {
                (low as u32..=high as u32).map(f64::from).collect()
            }
            Kind::Count { .. } => {
                by_ratios(low, high, COARSE).chain([high]).map(f64::round).collect()
            }
            Kind::Chance => by_steps(),
            _ if matches!(self.id, ParameterId::ChangeTime(_)) => by_steps(),
            _ => {
                let mut values = if parameter.positive { Vec::new() } else { vec![0.0] };
                values.extend(by_ratios(low * BEYOND.recip(), low, COARSE));
                values.extend(by_ratios(low, high, FINE));
                values.extend(by_ratios(high, high * BEYOND, COARSE));
                values.push(high * BEYOND);
                values
            }
        }
    }

    /// A peak or trough between two candidates may reach the target although neither of them does.
    fn refine_extremes(&self, searched: &mut [(f64, f64)], at: Reading) {
        for i in (1..searched.len() - 1).rev() {
            let (left, left_value) = searched[i - 1];
            let (_, value) = searched[i];
            let (right, right_value) = searched[i + 1];
            let towards_target = (self.target - value).signum();
            let stands_out =
                |other: f64| towards_target * (value - other) > LEAST_PROMINENCE * value.abs();
            if stands_out(left_value)
                && stands_out(right_value)
                && let Ok((x, y)) = roots::peak(left, right, |x| at(x).map(|y| towards_target * y))
            {
                searched[i] = (x, towards_target * y);
            }
        }
    }

    fn crossings(&self, searched: &[(f64, f64)], at: Reading) -> Vec<f64> {
        let mut values = Vec::new();
        for (i, &(x, y)) in searched.iter().enumerate() {
            let (next_x, next_y) = searched.get(i + 1).copied().unwrap_or((x, y));
            // Meeting the target counts as one side of it, so a stretch at the target gives its
            // edge.
            let sign = if y > self.target || next_y > self.target { 1.0 } else { -1.0 };
            let excess = |y: f64| (sign * (y - self.target)).clamp(-HUGE, HUGE);
            let crosses = (excess(y) > 0.0) != (excess(next_y) > 0.0);
            if crosses && !(y + next_y).is_nan() {
                let found = roots::crossing((x, excess(y)), (next_x, excess(next_y)), |x| {
                    at(x).map(excess)
                });
                // A jump across the target is no solution.
                values.extend(found.ok().filter(|&x| at(x).is_ok_and(|y| self.is_met_by(y))));
            } else if i == 0 && self.is_met_by(y) {
                values.push(x);
            }
        }
        values
    }

    pub fn finding(&self, solved: &Solved) -> Finding {
        Finding { figure: self.figure(solved), sentence: self.sentence(solved) }
    }

    fn sentence(&self, solved: &Solved) -> String {
        let Scenario { model, inputs, .. } = &self.scenario;
        let about = model.quantity(self.quantity);
        let name = about.name;
        let symbol = inputs.symbol(self.id);
        let unit = inputs.parameter(self.id).unit(inputs.unit);
        let target = about.show(self.target, inputs.unit);
        let place =
            |value| format!("{symbol} = {} {unit}", Parameter::show(value)).trim().to_owned();
        match (solved.values.as_slice(), solved.best) {
            ([], None) => format!("{name} has no value at any {symbol}."),
            ([], Some((value, reached))) => {
                let reached = about.show(reached, inputs.unit);
                format!(
                    "No {symbol} gives {target}. The nearest is {reached}, at {}.",
                    place(value)
                )
            }
            (values, _) => {
                let places: Vec<String> = values.iter().copied().map(place).collect();
                format!("{name} is {target} at {}.", places.join(", and at "))
            }
        }
    }

    fn figure(&self, solved: &Solved) -> Figure {
        /// The curve runs this share of the axis past each end, so that it reaches both.
        const OVERHANG: f64 = 0.05;
        let Scenario { model, inputs, .. } = &self.scenario;
        let about = model.quantity(self.quantity);
        let as_read = |(x, y): (f64, f64)| (x, about.as_read(y, inputs.unit));
        let solutions = solved.values.iter().map(|&value| (value, self.target));
        let marked: Vec<(f64, f64)> = solutions.chain(solved.best).map(as_read).collect();
        let mut x = Axis::of_parameter(inputs, self.id);
        for &(value, _) in &marked {
            if x.scale == Scale::Log && value > 0.0 {
                x.low = x.low.min(value / 2.0);
                x.high = x.high.max(value * 2.0);
            }
        }
        let is_shown =
            |&(value, _): &(f64, f64)| (-OVERHANG..=1.0 + OVERHANG).contains(&x.share(value));
        let curve = solved.searched.iter().copied().filter(is_shown).map(as_read);
        let dots = if solved.values.is_empty() { "Nearest" } else { "Solution" };
        let series = vec![
            Series::new("This scenario", Tone::Model, Mark::Line, curve),
            Series::new(dots, Tone::Reference, Mark::Dots, marked),
        ];
        let title = format!("Solving for {}", inputs.symbol(self.id));
        let y = Axis::of_quantity(about, inputs.unit);
        let target = Rule::level(about.as_read(self.target, inputs.unit), "target");
        let settings = Settings::default()
            .with(Setting::Quantity, about.key)
            .with(Setting::X, inputs.path(self.id))
            .with(Setting::Target, words::exact(target.at));
        let link_keys = format!("&view=explore&tool=solve{}", settings.to_link());
        Figure { link_keys, ..Figure::new(title, x, y, series).ruled(target).fitted() }
    }
}
