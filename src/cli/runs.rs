//! `liaison simulate` and `liaison ensemble`.

use super::{
    arguments::{self, Introduced, Kind, Work},
    input,
    output::Output,
    stop::Stop,
};
use crate::export::{Cell, Table};
use crate::scenario::{Error, Scenario, json::Json};
use crate::schema::{Sex, words};
use crate::stochastic::Run;
use crate::study::{
    Job, Simulation, StudyError,
    ensemble::{Ensemble, Experiment, Tally, check_runs},
};
use rayon::prelude::*;
use std::{io::IsTerminal, sync::Mutex};

/// Work that would take longer than this is started only when the user confirms it.
const LONG_SECONDS: f64 = 600.0;

impl Work {
    fn seeded(&self, scenario: &Scenario) -> Scenario {
        Scenario { seed: self.seed.unwrap_or(scenario.seed), ..scenario.clone() }
    }

    /// Sets up the cores, unless the `runs` would take too long on them.
    fn begin(&self, seconds: f64, runs: u64) -> Result<(), Stop> {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(self.threads.map_or(0, usize::from));
        pool.build_global().map_err(|error| Stop::flag("--threads", error))?;
        let seconds = seconds / runs.min(rayon::current_num_threads() as u64) as f64;
        if seconds <= LONG_SECONDS {
            return Ok(());
        }
        let estimate = if seconds.is_finite() {
            format!("this could take {}", words::seconds(seconds))
        } else {
            "this could go on for ever".to_owned()
        };
        if !self.allow_long {
            let advice = "Lower the runs, population, rates or horizon, or pass --allow-long";
            return Err(Stop::flag("work", format!("{estimate}. {advice}")));
        }
        eprintln!("liaison: {estimate}. Press Ctrl-C to cancel.");
        Ok(())
    }
}

/// Shows a bar, on a terminal only, and clears it at the end.
fn show_progress(done: u64, runs: u64) {
    const WIDTH: usize = 30;
    if std::io::stderr().is_terminal() {
        let filled = "#".repeat((WIDTH as u64 * done / runs) as usize);
        let bar = format!("[{filled:<WIDTH$}] {done} of {runs} runs");
        eprint!("\r\x1b[K{}", if done < runs { &bar } else { "" });
    }
}

fn columns(has_sexes: bool) -> Table {
    let mut table = Table::new(&["run", "time", "infected", "population", "infections"]);
    for sex in Sex::KEYS.iter().filter(|_| has_sexes) {
        table
            .columns
            .extend(["infected", "population", "infections"].map(|key| format!("{key}_{sex}")));
    }
    table
}

fn row(number: u64, time: f64, run: &dyn Run) -> Vec<Cell> {
    let by_sex = Sex::BOTH.into_iter().filter_map(|sex| run.tally(sex));
    let tallies = [run.everyone()].into_iter().chain(by_sex);
    let counts = tallies.flat_map(|tally| [tally.infected, tally.people, tally.infections]);
    [(number + 1) as f64, time].into_iter().chain(counts).map(Cell::Number).collect()
}

pub fn simulate(
    scenario: &Scenario,
    options: &arguments::Simulate,
    output: &mut Output,
) -> Result<(), Stop> {
    /// Each core takes a few runs at a time, so that rows come in order and memory stays small.
    const SECONDS_AT_ONCE: f64 = 0.2;
    const ROWS_AT_ONCE: f64 = 2e4;
    let scenario = options.work.seeded(scenario);
    let runs = options.runs;
    check_runs(runs)?;
    let simulation = Simulation::of(&scenario)?;
    let times = options.rows.times(scenario.horizon())?;
    let seconds = simulation.seconds_per_run(scenario.horizon());
    options.work.begin(runs as f64 * seconds, runs)?;

    let csv_of = |number: u64| {
        let rows = simulation.read(number, &times, |time, run| row(number, time, run))?;
        let table = Table { rows, ..columns(scenario.model.equations.has_sexes) };
        let table = if options.rows.bare { table } else { table.traced(&scenario) };
        Ok(if number == 0 { table.csv() } else { table.csv_rows() })
    };
    let each_core = (SECONDS_AT_ONCE / seconds).min(ROWS_AT_ONCE / times.len() as f64).max(1.0);
    let at_once = rayon::current_num_threads() as u64 * each_core as u64;
    for first in (0..runs).step_by(at_once as usize) {
        let last = runs.min(first + at_once);
        let csv: Result<String, StudyError> = (first..last).into_par_iter().map(csv_of).collect();
        output.write(&csv?)?;
        if !output.is_terminal() {
            show_progress(last, runs);
        }
    }
    Ok(())
}

pub fn ensemble(
    scenario: &Scenario,
    options: &arguments::Ensemble,
    output: &mut Output,
) -> Result<(), Stop> {
    let scenario = options.work.seeded(scenario);
    let runs = options.runs;
    let experiment = match (options.kind, options.from) {
        (Kind::Course, _) => Experiment::Course,
        (Kind::Takeoff, Introduced::Man) => Experiment::Takeoff(Sex::Man),
        (Kind::Takeoff, Introduced::Woman) => Experiment::Takeoff(Sex::Woman),
        (Kind::Endemic, _) => Experiment::Endemic,
        (Kind::Extinction, _) => {
            let usual = Experiment::USUAL_LIMIT_IN_HORIZONS * scenario.horizon();
            Experiment::Extinction(input::time("--limit", options.limit.as_deref(), usual)?)
        }
        (Kind::Averted, _) => Experiment::Averted,
    };
    let design = Ensemble { scenario: scenario.clone(), experiment, runs }.run()?;
    options.work.begin(design.seconds, runs)?;
    let batches = design.batches();
    let tally = Mutex::new(Tally::new(design));
    let locked = || tally.lock().expect("no thread panics while it holds the tally");
    batches.par_bridge().try_for_each(|batch| {
        let outcomes = batch.run()?;
        let mut tally = locked();
        tally.add(outcomes);
        show_progress(tally.runs, runs);
        Ok::<_, StudyError>(())
    })?;

    let summary = locked().summary().ok_or_else(|| Error::Solver("no run finished".to_owned()))?;
    if let Some(format) = options.format {
        return output.figure(&summary.figure, &scenario, format);
    }
    let mut members = vec![("summary", Json::text(&summary.sentence))];
    members.extend(summary.numbers.iter().map(|number| (number.key, Json::Number(number.value))));
    output.json(members, &scenario)
}
