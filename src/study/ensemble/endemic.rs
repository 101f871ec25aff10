//! The law of the number infected at the endemic level.

use super::{Design, MOST_EVENTS, Summary, tally::mean_and_sd};
use crate::schema::{Unit, figure::*, words};
use crate::stochastic::Run;

pub fn follow(run: &mut dyn Run, design: &Design) -> f64 {
    run.advance(design.span, 1.0..f64::INFINITY, MOST_EVENTS);
    run.infected()
}

pub fn summary(ends: &[f64], design: &Design) -> Summary {
    let alive: Vec<f64> = ends.iter().copied().filter(|&infected| infected > 0.0).collect();
    let ((mean, sd), level, died_out) =
        (mean_and_sd(&alive), design.level, (ends.len() - alive.len()) as f64);
    let reach = 4.0 * design.sd.unwrap_or(level.sqrt()).max(1.0);
    let low = alive.iter().fold(level - reach, |low, &count| count.min(low)).max(1.0).floor();
    let high = alive.iter().fold(level + reach, |high, &count| count.max(high));

    // Bins hold whole counts, and heights are per count, so that they compare with the normal density.
    let width = ((high - low + 1.0) / 40.0).ceil();
    let mut bins = vec![0.0; ((high - low) / width) as usize + 1];
    alive.iter().for_each(|count| {
        bins[((count - low) / width) as usize] += 1.0 / (width * alive.len() as f64)
    });
    let x = Axis::new(
        "Number infected",
        low - 0.5,
        low - 0.5 + width * bins.len() as f64,
        Scale::Linear,
    );
    let bars = bins
        .into_iter()
        .enumerate()
        .map(|(bin, share)| (x.low + width * (bin as f64 + 0.5), share));
    let mut series = vec![Series::new("Runs", Tone::Chance, Mark::Bars, bars)];
    if let Some(sd) = design.sd.filter(|&sd| sd > 0.0) {
        let density = |count: f64| {
            (-((count - level) / sd).powi(2) / 2.0).exp() / (sd * std::f64::consts::TAU.sqrt())
        };
        series.push(Series::new(
            "Ornstein-Uhlenbeck",
            Tone::Model,
            Mark::Line,
            x.grid(121).into_iter().map(|count| (count, density(count))),
        ));
    }
    let figure = Figure::new(
        "Number infected at the endemic level",
        x,
        Axis::open("Share of runs, per count", Scale::Percent),
        series,
    );

    let spread = |mean: f64, sd: Option<f64>| {
        words::number(mean, 3)
            + &sd
                .filter(|sd| sd.is_finite())
                .map_or(String::new(), |sd| format!(" ± {}", words::number(sd, 3)))
    };
    let (after, theory) =
        (words::duration(design.span, design.scenario().inputs.unit), spread(level, design.sd));
    let mut sentence = match alive.is_empty() {
        true => format!("No run was still infected after {after}. The equations give {theory}."),
        false => format!(
            "After {after}, {} people are infected (mean ± standard deviation). The equations give {theory}.",
            spread(mean, Some(sd))
        ),
    };
    if died_out > 0.0 && !alive.is_empty() {
        sentence += &format!(
            " The infection had died out in {}, which the figures leave out.",
            words::plural(&words::count(died_out), "run")
        );
    }
    if design.sd.is_none() {
        sentence +=
            " There is no normal curve, because approximate equations do not give the noise.";
    }
    let numbers = vec![
        ("mean", Unit::Number, "Mean number infected", mean),
        ("sd", Unit::Number, "Its standard deviation", sd),
        ("equations_mean", Unit::Number, "The equations’ level", level),
        (
            "equations_sd",
            Unit::Number,
            "Ornstein-Uhlenbeck standard deviation",
            design.sd.unwrap_or(f64::NAN),
        ),
        ("died_out", Unit::Number, "Runs in which it died out", died_out),
    ];
    Summary { figure: figure.ruled(Rule::upright(level, "equations")).fitted(), sentence, numbers }
}
