//! The `liaison` command. See docs/command-line.md.

mod arguments;
mod explore;
mod runs;

use crate::export::{self, Table};
use crate::scenario::{Error, LARGEST_FILE, Scenario};
use crate::schema::{Answer, Figure, words};
use crate::study::{Drawing, Job, analyze};
use arguments::{Arguments, Command, Format};
use clap::Parser;
use std::{
    fs::File,
    io::{self, Read, Write},
    path::Path,
    process::ExitCode,
};

/// Why a command stopped.
#[derive(Debug, thiserror::Error)]
enum Stop {
    #[error(transparent)]
    Refused(#[from] Error),
    #[error("the output could not be written: {0}")]
    Output(#[from] io::Error),
}

pub fn main() -> ExitCode {
    match run(Arguments::parse().command) {
        Ok(()) => ExitCode::SUCCESS,
        // As when the output goes to `head`.
        Err(Stop::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(stop) => {
            eprintln!("liaison: {stop}");
            ExitCode::from(if matches!(stop, Stop::Refused(Error::Input { .. })) { 2 } else { 1 })
        }
    }
}

fn run(command: Command) -> Result<(), Stop> {
    match command {
        Command::Analyze { file } => {
            let report = analyze(&read(&file)?);
            print(&report.to_json())?;
            match report.answers.iter().find(|entry| matches!(entry.1, Answer::Failed(_))) {
                Some((key, answer)) => {
                    Err(Error::Solver(format!("{key}: {}", answer.reason().unwrap_or_default()))
                        .into())
                }
                None => Ok(()),
            }
        }
        Command::Chart { file, chart, format } => {
            let scenario = read(&file)?;
            let keys: Vec<&str> = scenario.model.charts.iter().map(|chart| chart.key).collect();
            let unknown = || {
                Error::input(
                    "chart",
                    format!("{} is not one of {}, course", words::quoted(&chart), keys.join(", ")),
                )
            };
            let chart = (chart != "course")
                .then(|| keys.iter().position(|&key| key == chart).ok_or_else(unknown))
                .transpose()?;
            print_figure(
                &Drawing { scenario: scenario.clone(), chart }.run().map_err(Error::Solver)?,
                &scenario,
                format,
            )
        }
        Command::Simulate(options) => runs::simulate(&options),
        Command::Ensemble(options) => runs::ensemble(&options),
        Command::Sweep(options) => explore::sweep(&options),
        Command::Solve(options) => explore::solve(&options),
    }
}

/// Reads a scenario from a file, from standard input, or from a link.
fn read(source: &Path) -> Result<Scenario, Error> {
    let name = source.to_string_lossy();
    if name.contains('=') && !source.exists() {
        return Scenario::from_link(&name);
    }
    let input: io::Result<Box<dyn Read>> = if name == "-" {
        Ok(Box::new(io::stdin()))
    } else {
        File::open(source).map(|file| Box::new(file) as _)
    };
    let mut contents = Vec::new();
    let read =
        input.and_then(|input| input.take(LARGEST_FILE as u64 + 1).read_to_end(&mut contents));
    read.map_err(|error| Error::input(name, format!("cannot be read: {error}")))?;
    Scenario::from_json(contents)
}

fn print(text: &str) -> Result<(), Stop> {
    Ok(io::stdout().lock().write_all(text.as_bytes())?)
}

fn print_figure(figure: &Figure, scenario: &Scenario, format: Format) -> Result<(), Stop> {
    print(&match format {
        Format::Svg => export::svg(figure, scenario),
        Format::Csv => Table::of_figure(figure, scenario).csv(),
    })
}
