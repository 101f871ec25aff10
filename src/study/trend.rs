//! The time chart: prevalence, incidence or cumulative infections, with and without the changes.

use crate::engine::Failure;
use crate::models::{
    Model,
    course::{DRAWN, Measure},
};
use crate::schema::{Inputs, PER_HUNDRED, Sex, figure::*, per_hundred_person_years};
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub enum Track {
    #[default]
    Prevalence,
    Incidence,
    Infections,
}

impl Track {
    pub const ALL: [Self; 3] = [Self::Prevalence, Self::Incidence, Self::Infections];

    pub fn key(self) -> &'static str {
        match self {
            Self::Prevalence => "prevalence",
            Self::Incidence => "incidence",
            Self::Infections => "infections",
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Prevalence => "Prevalence",
            Self::Incidence => "Incidence",
            Self::Infections => "Cumulative infections",
        }
    }

    pub fn measure(self, among: Option<Sex>) -> Measure {
        match self {
            Self::Prevalence => Measure::Prevalence(among),
            Self::Incidence => Measure::Incidence(among),
            Self::Infections => Measure::Infections(among),
        }
    }

    pub fn axis(self) -> Axis {
        match self {
            Self::Prevalence => Axis::open("Prevalence", Scale::Percent),
            Self::Incidence => Axis::open(format!("Incidence {PER_HUNDRED}"), Scale::Linear),
            Self::Infections => Axis::open("Infections so far, per 100 people", Scale::Linear),
        }
    }

    /// From a value per person to the unit of the axis.
    pub fn as_read(self, value: f64, inputs: &Inputs) -> f64 {
        match self {
            Self::Prevalence => value,
            Self::Incidence => per_hundred_person_years(value, inputs.unit),
            Self::Infections => 100.0 * value,
        }
    }
}

/// What the time chart shows.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub struct Shown {
    pub track: Track,
    pub by_sex: bool,
}

impl Shown {
    /// Each sex, or everyone.
    pub fn groups(self, model: &Model) -> Vec<Option<Sex>> {
        if self.by_sex && model.equations.has_sexes {
            Sex::BOTH.map(Some).to_vec()
        } else {
            vec![None]
        }
    }
}

/// The name and tone of a group's curve. Everyone's has the name `usual`.
pub fn look_of(among: Option<Sex>, usual: &str) -> (&str, Tone) {
    match among {
        Some(Sex::Man) => ("Men", Tone::Men),
        Some(Sex::Woman) => ("Women", Tone::Women),
        None => (usual, Tone::Model),
    }
}

/// The equations' curves, in the units of the axis.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Trend {
    pub shown: Shown,
    times: Vec<f64>,
    curves: Vec<Curve>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
struct Curve {
    among: Option<Sex>,
    heights: Vec<f64>,
    without_changes: Option<Vec<f64>>,
}

impl Trend {
    pub fn of(
        model: &Model,
        inputs: &Inputs,
        shown: Shown,
        points: usize,
    ) -> Result<Self, Failure> {
        let times = times(inputs, points);
        let groups = shown.groups(model);
        let measures: Vec<Measure> =
            groups.iter().map(|&among| shown.track.measure(among)).collect();
        let follow = |inputs: &Inputs| -> Result<Vec<Vec<f64>>, Failure> {
            let mut columns = model.equations.follow(inputs, &times, DRAWN, &measures)?;
            for value in columns.iter_mut().flatten() {
                *value = shown.track.as_read(*value, inputs);
            }
            Ok(columns)
        };
        let with = follow(inputs)?;
        let without =
            if inputs.has_changes() { follow(&inputs.without_changes())? } else { Vec::new() };
        let mut without = without.into_iter();
        let curve = |(among, heights)| Curve { among, heights, without_changes: without.next() };
        let curves = groups.into_iter().zip(with).map(curve).collect();
        Ok(Self { shown, times, curves })
    }

    /// As `of`, but with no curves where the equations do not hold, because the runs still do.
    pub fn beside_runs(
        model: &Model,
        inputs: &Inputs,
        shown: Shown,
        points: usize,
    ) -> Result<Self, Failure> {
        match Self::of(model, inputs, shown, points) {
            Err(Failure::NoEquations) => Ok(Self { shown, times: Vec::new(), curves: Vec::new() }),
            other => other,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.curves.is_empty()
    }

    /// The curves, over the shaded gap to what would have been. Everyone's curve is called `name`.
    pub fn series(&self, name: &str) -> Vec<Series> {
        let points = |heights: &[f64]| -> Vec<_> {
            self.times.iter().copied().zip(heights.iter().copied()).collect()
        };
        let mut series = Vec::new();
        for Curve { among, heights, without_changes } in &self.curves {
            let (name, tone) = look_of(*among, name);
            series.push(Series::new(name, tone, Mark::Line, points(heights)));
            let Some(without) = without_changes else { continue };
            let edge = |pick: fn(f64, f64) -> f64| -> Vec<f64> {
                heights.iter().zip(without).map(|(&with, &without)| pick(with, without)).collect()
            };
            let (name, tone) = match among {
                Some(_) => (format!("{name} without the changes"), tone),
                None => ("Without the changes".to_owned(), Tone::Baseline),
            };
            let gap = Mark::Band(edge(f64::max));
            series.push(Series::new(&name, tone, Mark::Dotted, points(without)));
            series.push(
                Series::new(
                    format!("Gap to {}", name.to_lowercase()),
                    tone,
                    gap,
                    points(&edge(f64::min)),
                )
                .unlisted(),
            );
        }
        series
    }
}

/// An even grid, with each change and the instant before it, where incidence jumps.
fn times(inputs: &Inputs, points: usize) -> Vec<f64> {
    const JUST_BEFORE: f64 = 1.0 - 1e-9;
    let mut times = Axis::time(inputs.horizon(), inputs.unit).grid(points);
    for period in &inputs.periods(inputs.horizon())[1..] {
        times.extend([period.start * JUST_BEFORE, period.start]);
    }
    times.sort_by(f64::total_cmp);
    times.dedup();
    times
}

/// A line at each change within the horizon.
pub fn change_rules(inputs: &Inputs) -> Vec<Rule> {
    let changes = inputs.changes.iter().filter(|change| change.time <= inputs.horizon());
    changes.map(|change| Rule::upright(change.time, inputs.describe(change))).collect()
}
