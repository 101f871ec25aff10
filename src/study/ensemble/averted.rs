//! Infections averted: each run beside its twin, which has the same start and no timed changes.
//!
//! The share averted is a ratio of two means, and its interval comes from the delta method
//! (Cochran, *Sampling Techniques*, chapter 6). The twins agree until the first change, which
//! narrows it.

use super::{
    course::{self, TIMES},
    design::{Design, advance_while_infected},
    statistics::Z,
    summary::{Statistic, Summary},
};
use crate::engine::Failure;
use crate::models::{
    Model,
    course::{DRAWN, Measure},
};
use crate::schema::{Inputs, figure::*, words};
use crate::stochastic::Run;

/// The number averted up to each time, by the equations.
pub fn expected(model: &Model, inputs: &Inputs) -> Result<Vec<(f64, f64)>, Failure> {
    let times = course::times(inputs);
    let measures = [Measure::Infections(None), Measure::People];
    let with = model.equations.follow(inputs, &times, DRAWN, &measures)?;
    let without = model.equations.follow(&inputs.without_changes(), &times, DRAWN, &measures)?;
    let people = with[1][0];
    let averted = with[0].iter().zip(&without[0]).map(|(with, without)| people * (without - with));
    Ok(times.iter().copied().zip(averted).collect())
}

/// The number averted up to each time, and then the twin's infections up to the last.
pub fn follow(run: &mut dyn Run, twin: &mut dyn Run, times: &[f64]) -> Vec<f64> {
    let mut numbers = Vec::with_capacity(times.len() + 1);
    for &time in times {
        advance_while_infected(run, time);
        advance_while_infected(twin, time);
        numbers.push(twin.infections() - run.infections());
    }
    numbers.push(twin.infections());
    numbers
}

#[derive(Default)]
pub struct Pairs {
    count: f64,
    /// Of the number averted, at each time.
    sums: Vec<Sums>,
    /// At the horizon: the number averted, and the infections without the changes.
    ends: Vec<(f64, f64)>,
}

#[derive(Clone, Copy, Default)]
struct Sums {
    values: f64,
    squares: f64,
}

impl Pairs {
    pub fn add(&mut self, pairs: &[f64]) {
        self.sums.resize(TIMES, Sums::default());
        for pair in pairs.chunks(TIMES + 1) {
            self.count += 1.0;
            for (sums, averted) in self.sums.iter_mut().zip(pair) {
                sums.values += averted;
                sums.squares += averted * averted;
            }
            self.ends.push((pair[TIMES - 1], pair[TIMES]));
        }
    }

    fn mean(&self, sums: &Sums) -> f64 {
        sums.values / self.count
    }

    /// Half the width of the mean's 95% confidence interval.
    fn margin(&self, sums: &Sums) -> f64 {
        let variance = (sums.squares / self.count - self.mean(sums).powi(2)).max(0.0);
        Z * (variance / (self.count - 1.0)).sqrt()
    }

    pub fn summary(&self, design: &Design) -> Summary {
        let inputs = &design.scenario().inputs;
        let number = self.mean(&self.sums[TIMES - 1]);
        let number_margin = self.margin(&self.sums[TIMES - 1]);
        let without = self.ends.iter().map(|(_, without)| without).sum::<f64>() / self.count;
        let share = number / without;
        let residuals =
            self.ends.iter().map(|(averted, without)| (averted - share * without).powi(2));
        let variance = residuals.sum::<f64>() / (self.count - 1.0);
        let margin = Z * (variance / self.count).sqrt() / without;

        let by = inputs.moment(inputs.horizon());
        let percent = |share| words::percent(share, 3);
        let mut sentence = if without > 0.0 {
            format!(
                "By {by} the changes avert {} of {} infections on average, or {}",
                words::number(number, 3),
                words::number(without, 3),
                percent(share),
            )
        } else {
            format!("Without the changes, no run has a new infection by {by}")
        };
        if margin.is_finite() {
            let interval = format!("{} to {}", percent(share - margin), percent(share + margin));
            sentence += &format!(" (95% confidence interval {interval})");
        }
        sentence += ".";
        if let Some(expected) = design.theory.averted {
            sentence += &format!(" The equations give {}.", percent(expected));
        }
        const LOW: &str = "95% confidence interval, lower limit";
        const HIGH: &str = "95% confidence interval, upper limit";
        let expected = design.theory.averted.unwrap_or(f64::NAN);
        let numbers = vec![
            Statistic::share("infections_averted", "Share of infections averted", share),
            Statistic::share("infections_averted_low", LOW, share - margin),
            Statistic::share("infections_averted_high", HIGH, share + margin),
            Statistic::number("number_averted", "Mean number averted", number),
            Statistic::number("number_averted_low", LOW, number - number_margin),
            Statistic::number("number_averted_high", HIGH, number + number_margin),
            Statistic::number(
                "number_without_changes",
                "Mean infections without the changes",
                without,
            ),
            Statistic::share("equations_averted", "Share averted by the equations", expected),
        ];
        Summary { figure: self.figure(design), sentence, numbers }
    }

    fn figure(&self, design: &Design) -> Figure {
        let inputs = &design.scenario().inputs;
        let times = course::times(inputs);
        let limit = |sign: f64| {
            self.sums.iter().map(move |sums| self.mean(sums) + sign * self.margin(sums))
        };
        let means = self.sums.iter().map(|sums| self.mean(sums));
        let band = Mark::Band(limit(1.0).collect());
        let series = vec![
            Series::new(
                "95% confidence interval",
                Tone::Chance,
                band,
                times.iter().copied().zip(limit(-1.0)),
            ),
            Series::new(
                "Mean of the runs",
                Tone::Chance,
                Mark::Line,
                times.iter().copied().zip(means),
            ),
            Series::new("Equations", Tone::Model, Mark::Dashed, design.theory.curve.clone()),
        ];
        let x = Axis::time(design.span, inputs.unit);
        let y = Axis::open("Infections averted so far", Scale::Linear);
        Figure::new("Infections averted", x, y, series).fitted()
    }
}
