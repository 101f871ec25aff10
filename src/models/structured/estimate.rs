//! The endemic level from stochastic runs, for where the equations do not hold.
//!
//! Several independent runs go on through windows of time that double, until a window's mean agrees
//! with that of the one before. The last window's means then give a confidence interval by
//! Student's t. Source: Law, *Simulation Modeling and Analysis*, on replication and deletion.

use super::{
    network::Network,
    people::{Beginning, Town},
    reach::Reach,
    rules::Rules,
};
use crate::engine::Failure;
use crate::schema::Sex;
use crate::stochastic::{
    Chain, Halt, Run, clocked,
    draw::{Seeding, generator},
};
use std::{cell::RefCell, slice};

const RUNS: u64 = 6;
/// The 97.5% point of Student's t with `RUNS` − 1 degrees of freedom.
const T: f64 = 2.571;
/// For all runs together: a second or two.
const MOST_EVENTS: f64 = 2.4e7;
const FEWEST_PEOPLE: f64 = 2000.0;
const MOST_PEOPLE: f64 = 10_000.0;
const FIRST_PREVALENCE: f64 = 0.3;
/// The first window, in the longest of the model's mean waits.
const FIRST_WINDOW: f64 = 4.0;
const MOST_WINDOWS: usize = 12;
const SAMPLES_PER_WINDOW: u32 = 40;

/// A mean, and half the width of its 95% confidence interval.
#[derive(Debug, Clone, Copy)]
pub struct Interval {
    pub mean: f64,
    pub margin: f64,
}

#[derive(Debug, Clone, Copy)]
pub enum Level {
    Endemic {
        prevalence: Interval,
        incidence: Interval,
    },
    /// In every run.
    DiedOut,
    /// The prevalence was still drifting, or some runs had lost the infection and some had not.
    Unsettled,
}

impl Interval {
    fn of(values: &[f64]) -> Self {
        let count = values.len() as f64;
        let mean = values.iter().sum::<f64>() / count;
        let variance =
            values.iter().map(|value| (value - mean).powi(2)).sum::<f64>() / (count - 1.0);
        Self { mean, margin: T * (variance / count).sqrt() }
    }
}

/// The longest mean stay in a stage or a partnership, of those that end.
pub fn longest_wait(rules: &Rules) -> f64 {
    let reach = Reach::of(slice::from_ref(rules));
    let mut rates = Vec::new();
    for sex in Sex::BOTH {
        for status in reach.statuses(sex).map(|status| &rules.statuses[status]) {
            let moves: f64 = status.moves.iter().map(|(_, rate)| rate.of(sex)).sum();
            rates.push(moves + status.diagnosis.of(sex) + status.exit.of(sex));
        }
    }
    rates.extend(
        (0..rules.groups.len()).map(|group| rules.separation(group, group) + 2.0 * rules.rates.mu),
    );
    1.0 / rates.into_iter().filter(|&rate| rate > 0.0).fold(f64::MAX, f64::min)
}

/// It depends on the rules alone, so the last answer is kept for the results and runs that share
/// it.
pub fn level(rules: &Rules) -> Result<Level, Failure> {
    thread_local! {
        static LAST: RefCell<Option<(Rules, Level)>> = const { RefCell::new(None) };
    }
    if let Some((_, level)) = LAST.with_borrow(Clone::clone).filter(|(last, _)| last == rules) {
        return Ok(level);
    }
    let level = estimate(rules)?;
    LAST.set(Some((rules.clone(), level)));
    Ok(level)
}

fn estimate(rules: &Rules) -> Result<Level, Failure> {
    /// The people are as many as leave room for runs of so many first windows.
    const USUAL_WINDOWS: f64 = 15.0;
    let beginning = Beginning::Seeded(Network::of(rules)?.pairs, Seeding::Chance(FIRST_PREVALENCE));
    let town = |size: f64, number| {
        let mut random = generator(0, number);
        (Town::new(rules, size as u64, &beginning, &mut random), random)
    };
    let mut window = FIRST_WINDOW * longest_wait(rules);
    let budget = MOST_EVENTS / RUNS as f64;
    let (trial, _) = town(FEWEST_PEOPLE, 0);
    let events_per_person = USUAL_WINDOWS * window * trial.rate() / FEWEST_PEOPLE;
    let size = (budget / events_per_person).clamp(FEWEST_PEOPLE, MOST_PEOPLE);
    let mut runs: Vec<_> = (0..RUNS)
        .map(|number| town(size, number))
        .map(|(town, random)| clocked(town, random))
        .collect();

    let mut before: Option<Interval> = None;
    for _ in 0..MOST_WINDOWS {
        let means = runs.iter_mut().map(|run| means_over(&mut **run, window, budget as u64));
        let Some((prevalences, incidences)) = means.collect::<Option<(Vec<_>, Vec<_>)>>() else {
            break;
        };
        let prevalence = Interval::of(&prevalences);
        let surviving = runs.iter().filter(|run| run.infected() > 0.0).count();
        let agrees = |before: Interval| {
            (before.mean - prevalence.mean).abs() <= before.margin.hypot(prevalence.margin)
        };
        if surviving == 0 {
            return Ok(Level::DiedOut);
        } else if surviving == runs.len() && before.is_some_and(agrees) {
            return Ok(Level::Endemic { prevalence, incidence: Interval::of(&incidences) });
        }
        before = Some(prevalence);
        window *= 2.0;
    }
    Ok(Level::Unsettled)
}

/// The mean prevalence and incidence over the next `window`, unless the events run out.
fn means_over(run: &mut dyn Run, window: f64, budget: u64) -> Option<(f64, f64)> {
    let start = run.time();
    let infections = run.infections();
    let mut prevalence = 0.0;
    for sample in 1..=SAMPLES_PER_WINDOW {
        let until = start + window * f64::from(sample) / f64::from(SAMPLES_PER_WINDOW);
        if run.advance(until, 1.0..f64::INFINITY, budget.saturating_sub(run.events()))
            == Halt::Budget
        {
            return None;
        }
        prevalence += run.prevalence() / f64::from(SAMPLES_PER_WINDOW);
    }
    Some((prevalence, (run.infections() - infections) / run.population() / window))
}
