//! `liaison simulate` and `liaison ensemble`.

use super::{
    Stop,
    arguments::{self, Introduced, Kind, Work},
    print, print_figure, read,
};
use crate::export::{Cell, Table};
use crate::models::Start;
use crate::scenario::{Error, Scenario, json::Json};
use crate::schema::{Sex, numeral, words};
use crate::study::{
    Job,
    ensemble::{Ensemble, Experiment, Tally, check_runs},
    plan, sampled, seconds_per_run,
};
use rayon::prelude::*;
use std::{io::IsTerminal, sync::Mutex};

/// Work that would take longer than this is started only when the user confirms it.
const LONG_SECONDS: f64 = 600.0;
const MOST_ROWS: f64 = 1e6;

impl Work {
    fn scenario(&self) -> Result<Scenario, Error> {
        let scenario = read(&self.file)?;
        Ok(Scenario { seed: self.seed.unwrap_or(scenario.seed), ..scenario })
    }

    /// Sets up the cores, unless the `runs` would take too long on them.
    fn begin(&self, seconds: f64, runs: u64) -> Result<(), Error> {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(self.threads.map_or(0, usize::from));
        pool.build_global().map_err(|error| Error::input("--threads", error))?;
        let seconds = seconds / runs.min(rayon::current_num_threads() as u64) as f64;
        if seconds > LONG_SECONDS {
            let estimate = if seconds.is_finite() {
                format!("this could take {}", words::seconds(seconds))
            } else {
                "this could go on for ever".to_owned()
            };
            if !self.allow_long {
                return Err(Error::input(
                    "work",
                    format!(
                        "{estimate}. Lower the runs, population, rates or horizon, or pass --allow-long"
                    ),
                ));
            }
            eprintln!("liaison: {estimate}. Press Ctrl-C to cancel.");
        }
        Ok(())
    }
}

/// Shows a bar, on a terminal only, and clears it at the end.
fn show_progress(done: u64, runs: u64) {
    if std::io::stderr().is_terminal() {
        let bar =
            format!("[{:<30}] {done} of {runs} runs", "#".repeat((30 * done / runs) as usize));
        eprint!("\r\x1b[K{}", if done < runs { &bar } else { "" });
    }
}

fn read_time(flag: &str, typed: Option<&str>, default: f64) -> Result<f64, Error> {
    let time = typed
        .map_or(Ok(default), |typed| numeral::read(typed, false))
        .map_err(|problem| Error::input(flag, problem))?;
    if time > 0.0 { Ok(time) } else { Err(Error::input(flag, "must be more than 0")) }
}

pub fn simulate(options: &arguments::Simulate) -> Result<(), Stop> {
    let (scenario, runs) = (options.work.scenario()?, check_runs(options.runs)?);
    let (horizon, plan) = (scenario.horizon(), plan(&scenario, Start::Scenario)?);
    let step = read_time("--step", options.step.as_deref(), horizon / 100.0)?;
    if horizon / step > MOST_ROWS {
        return Err(Error::input(
            "--step",
            format!("would give over {} rows for each run", words::count(MOST_ROWS)),
        )
        .into());
    }
    let steps = (0..).map(|i| words::rounded(f64::from(i) * step, 14));
    let times: Vec<f64> =
        steps.take_while(|&time| time < horizon * (1.0 - 1e-12)).chain([horizon]).collect();
    let seconds = seconds_per_run(&scenario, &*plan, horizon);
    options.work.begin(runs as f64 * seconds, runs)?;

    let rows = |run: u64| {
        let mut table = Table::new(&["run", "time", "infected", "population"]);
        let samples = sampled(&mut *plan.spawn(scenario.seed, run), &times)?;
        let row = |sample: crate::Sample| {
            [(run + 1) as f64, sample.time, sample.infected as f64, sample.population as f64]
        };
        table.rows =
            samples.into_iter().map(|sample| row(sample).map(Cell::Number).to_vec()).collect();
        let table = if options.bare { table } else { table.traced(&scenario) };
        Ok(if run == 0 { table.csv() } else { table.csv_rows() })
    };
    // A few runs for each core at a time, so that rows come in order and memory stays small.
    let at_once = rayon::current_num_threads() as u64
        * (0.2 / seconds).min(2e4 / times.len() as f64).max(1.0) as u64;
    for first in (0..runs).step_by(at_once as usize) {
        let last = runs.min(first + at_once);
        print(&(first..last).into_par_iter().map(rows).collect::<Result<String, Error>>()?)?;
        if !std::io::stdout().is_terminal() {
            show_progress(last, runs);
        }
    }
    Ok(())
}

pub fn ensemble(options: &arguments::Ensemble) -> Result<(), Stop> {
    let (scenario, runs) = (options.work.scenario()?, options.runs);
    let experiment = match (options.kind, options.from) {
        (Kind::Course, _) => Experiment::Course,
        (Kind::Takeoff, Introduced::Man) => Experiment::Takeoff(Sex::Man),
        (Kind::Takeoff, Introduced::Woman) => Experiment::Takeoff(Sex::Woman),
        (Kind::Endemic, _) => Experiment::Endemic,
        (Kind::Extinction, _) => Experiment::Extinction(read_time(
            "--limit",
            options.limit.as_deref(),
            10.0 * scenario.horizon(),
        )?),
    };
    let design = Ensemble { scenario: scenario.clone(), experiment, runs }.design()?;
    options.work.begin(design.seconds, runs)?;
    let (batches, tally) = (design.batches(), Mutex::new(Tally::new(design)));
    let locked = || tally.lock().expect("no thread panics while it holds the tally");
    batches.par_bridge().try_for_each(|batch| {
        let outcomes = batch.run().map_err(Error::Solver)?;
        let mut tally = locked();
        tally.add(outcomes);
        show_progress(tally.runs, runs);
        Ok::<_, Error>(())
    })?;

    let summary = locked().summary().ok_or_else(|| Error::Solver("no run finished".to_owned()))?;
    if let Some(format) = options.format {
        return print_figure(&summary.figure, &scenario, format);
    }
    let numbers = summary.numbers.iter().map(|&(key, .., value)| (key, Json::Number(value)));
    print(
        &Json::object(
            [("summary", Json::text(&summary.sentence))]
                .into_iter()
                .chain(numbers)
                .chain([("scenario", scenario.as_json())]),
        )
        .pretty(),
    )
}
