//! The `liaison` command. See docs/command-line.md.

mod arguments;
mod charts;
mod equations;
mod explore;
mod fit;
mod input;
mod output;
mod runs;
mod stop;

use arguments::{Arguments, Command};
use clap::Parser;
use output::Output;
use std::process::ExitCode;
use stop::Stop;

pub fn main() -> ExitCode {
    match run(Arguments::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(stop) if stop.is_closed_pipe() => ExitCode::SUCCESS,
        Err(stop) => {
            eprintln!("liaison: {stop}");
            ExitCode::from(stop.status())
        }
    }
}

fn run(Arguments { command, set, output }: Arguments) -> Result<(), Stop> {
    let scenario = &input::scenario(command.file(), &set)?;
    let mut output = Output::new(output, command.inputs())?;
    let out = &mut output;
    match &command {
        Command::Analyze { estimate, .. } => equations::analyze(scenario, *estimate, out),
        Command::Course(options) => equations::course(scenario, options, out),
        Command::Chart(options) => equations::chart(scenario, options, out),
        Command::Simulate(options) => runs::simulate(scenario, options, out),
        Command::Ensemble(options) => runs::ensemble(scenario, options, out),
        Command::Sweep(options) => explore::sweep(scenario, options, out),
        Command::Map(options) => explore::map(scenario, options, out),
        Command::Sensitivity(options) => explore::sensitivity(scenario, options, out),
        Command::Uncertainty(options) => explore::uncertainty(scenario, options, out),
        Command::Fit(options) => fit::fit(scenario, options, out),
        Command::Solve(options) => explore::solve(scenario, options, out),
    }?;
    output.finish()
}
