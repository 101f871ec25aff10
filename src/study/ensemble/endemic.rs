//! The distribution of the number infected at the endemic level.

use super::{
    design::{Design, Theory, advance_while_infected},
    statistics::mean_and_sd,
    summary::{Statistic, Summary},
};
use crate::schema::{figure::*, words};
use crate::stochastic::Run;
use std::f64::consts::TAU;

pub fn follow(run: &mut dyn Run, design: &Design) -> f64 {
    advance_while_infected(run, design.span);
    run.infected()
}

pub fn summary(ends: &[f64], design: &Design) -> Summary {
    let theory = &design.theory;
    let surviving: Vec<f64> = ends.iter().copied().filter(|&infected| infected > 0.0).collect();
    let (mean, sd) = mean_and_sd(&surviving);
    let died_out = (ends.len() - surviving.len()) as f64;

    let after = words::duration(design.span, design.unit());
    let level = if theory.has_equations { theory.level } else { f64::NAN };
    let expected = match theory.has_equations {
        true => format!("The equations give {}.", plus_or_minus(level, theory.sd)),
        false => "The equations do not hold here.".to_owned(),
    };
    let mut sentence = if surviving.is_empty() {
        format!("No run was still infected after {after}. {expected}")
    } else {
        format!(
            "After {after}, {} people are infected (mean ± standard deviation). {expected}",
            plus_or_minus(mean, Some(sd))
        )
    };
    if died_out > 0.0 && !surviving.is_empty() {
        let runs = words::plural(&words::count(died_out), "run");
        sentence += &format!(" The infection had died out in {runs}, which the figures leave out.");
    }
    if theory.sd.is_none() && theory.has_equations {
        sentence += " There is no normal curve, because approximate equations do not give the \
                     size of the fluctuations.";
    }
    let theory_sd = theory.sd.unwrap_or(f64::NAN);
    let numbers = vec![
        Statistic::number("mean", "Mean number infected", mean),
        Statistic::number("sd", "Standard deviation of the number infected", sd),
        Statistic::number("equations_mean", "Number infected by the equations", level),
        Statistic::number("equations_sd", "Ornstein-Uhlenbeck standard deviation", theory_sd),
        Statistic::number("died_out", "Runs in which the infection died out", died_out),
    ];
    Summary { figure: histogram(&surviving, theory), sentence, numbers }
}

fn plus_or_minus(mean: f64, sd: Option<f64>) -> String {
    match sd {
        Some(sd) if sd.is_finite() => {
            format!("{} ± {}", words::number(mean, 3), words::number(sd, 3))
        }
        _ => words::number(mean, 3),
    }
}

/// Bins hold whole counts, and heights are per count, so that they compare with the normal density.
fn histogram(counts: &[f64], theory: &Theory) -> Figure {
    const STANDARD_DEVIATIONS: f64 = 4.0;
    const MOST_BINS: f64 = 40.0;
    const CURVE_POINTS: usize = 121;
    let level = theory.level;
    let reach = STANDARD_DEVIATIONS * theory.sd.unwrap_or(level.sqrt()).max(1.0);
    let low = counts.iter().copied().fold(level - reach, f64::min).max(1.0).floor();
    let high = counts.iter().copied().fold(level + reach, f64::max);
    let width = ((high - low + 1.0) / MOST_BINS).ceil();
    let bin_of = |count: f64| ((count - low) / width) as usize;
    let mut heights = vec![0.0; bin_of(high) + 1];
    for &count in counts {
        heights[bin_of(count)] += 1.0 / (width * counts.len() as f64);
    }

    let left = low - 0.5;
    let x = Axis::new("Number infected", left, left + width * heights.len() as f64, Scale::Linear);
    let centres = (0..).map(|bin| left + width * (f64::from(bin) + 0.5));
    let mut series = vec![Series::new("Runs", Tone::Chance, Mark::Bars, centres.zip(heights))];
    if let Some(sd) = theory.sd.filter(|&sd| sd > 0.0) {
        let density =
            |count: f64| (-((count - level) / sd).powi(2) / 2.0).exp() / (sd * TAU.sqrt());
        let points = x.grid(CURVE_POINTS).into_iter().map(|count| (count, density(count)));
        series.push(Series::new("Ornstein-Uhlenbeck", Tone::Model, Mark::Line, points));
    }
    let y = Axis::open("Proportion of runs, per count", Scale::Percent);
    let figure = Figure::new("Number infected at the endemic equilibrium", x, y, series);
    let rules = theory.has_equations.then(|| Rule::upright(level, "equations"));
    Figure { rules: rules.into_iter().collect(), ..figure }.fitted()
}
