//! The commands and their flags. Doc comments here are the `--help` text.

use clap::{Args, Parser, Subcommand, ValueEnum};
use std::path::PathBuf;

/// How sexually transmitted infections spread along partnerships that form and end.
///
/// FILE is a scenario file, `-` for standard input, or a link copied from the page (in quotes).
/// The exit status is 2 for bad input, and 1 if a solver fails.
#[derive(Parser)]
#[command(name = "liaison", version)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Print everything that the equations say, as JSON.
    Analyze { file: PathBuf },
    /// Print exact stochastic runs, as CSV.
    Simulate(Simulate),
    /// Summarise many runs, as JSON.
    Ensemble(Ensemble),
    /// Print quantities against a parameter, as CSV.
    Sweep(Sweep),
    /// Find each value of a parameter at which a quantity meets a target, as JSON.
    Solve(Solve),
    /// Print one of the page's charts.
    Chart {
        file: PathBuf,
        /// Such as `sizes` or `r0`. A wrong name lists the model's charts.
        chart: String,
        #[arg(long, value_enum, default_value_t = Format::Svg)]
        format: Format,
    },
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Format {
    Csv,
    Svg,
}

#[derive(Args)]
pub struct Work {
    pub file: PathBuf,
    /// In place of the scenario's seed.
    #[arg(long)]
    pub seed: Option<u64>,
    /// How many cores to use [default: all]. The results do not depend on it.
    #[arg(long, value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
    /// Start even if the work would take more than ten minutes.
    #[arg(long)]
    pub allow_long: bool,
}

#[derive(Args)]
pub struct Simulate {
    #[command(flatten)]
    pub work: Work,
    /// How many runs, up to 100,000.
    #[arg(long, default_value_t = 1)]
    pub runs: u64,
    /// The time between rows [default: a hundredth of the horizon]. The last row is always at the horizon.
    #[arg(long, allow_hyphen_values = true)]
    pub step: Option<String>,
    /// Leave out the columns that trace each row to its scenario.
    #[arg(long)]
    pub bare: bool,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Kind {
    /// Median and quantile bands over time.
    Course,
    /// The share of single introductions that take off.
    Takeoff,
    /// The number infected at the endemic level.
    Endemic,
    /// The time from the endemic level to extinction.
    Extinction,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Introduced {
    Man,
    Woman,
}

#[derive(Args)]
pub struct Ensemble {
    #[command(flatten)]
    pub work: Work,
    #[arg(long, value_enum, default_value_t = Kind::Course)]
    pub kind: Kind,
    /// How many runs, up to 100,000.
    #[arg(long, default_value_t = 1000)]
    pub runs: u64,
    /// For takeoff: who brings the infection in.
    #[arg(long, value_enum, default_value_t = Introduced::Man)]
    pub from: Introduced,
    /// For extinction: the time at which a run is censored [default: ten horizons].
    #[arg(long, allow_hyphen_values = true)]
    pub limit: Option<String>,
    /// Print the chart, or its data, in place of the summary.
    #[arg(long, value_enum)]
    pub format: Option<Format>,
}

#[derive(Args)]
pub struct Sweep {
    pub file: PathBuf,
    /// Such as `beta` or `beta.men`.
    #[arg(long)]
    pub parameter: String,
    /// Result keys, between commas [default: the model's R0 and `prevalence`].
    #[arg(long, value_delimiter = ',')]
    pub quantity: Vec<String>,
    /// The first value [default: the low end of the slider].
    #[arg(long, allow_hyphen_values = true)]
    pub from: Option<String>,
    /// The last value [default: the high end of the slider].
    #[arg(long, allow_hyphen_values = true)]
    pub to: Option<String>,
    #[arg(long, default_value_t = 100)]
    pub points: usize,
    /// Space the values by equal ratios, not equal steps.
    #[arg(long)]
    pub log: bool,
    /// A curve for each value of a second parameter, as in `v=0,0.5,1`.
    #[arg(long)]
    pub family: Option<String>,
    /// Adjust the pairing rate to keep the share partnered as it is.
    #[arg(long)]
    pub hold: bool,
    /// SVG draws the first quantity.
    #[arg(long, value_enum, default_value_t = Format::Csv)]
    pub format: Format,
}

#[derive(Args)]
pub struct Solve {
    pub file: PathBuf,
    /// Such as `beta` or `beta.men`.
    #[arg(long)]
    pub parameter: String,
    /// A result key, such as `prevalence`.
    #[arg(long)]
    pub quantity: String,
    /// Such as `0.14` or `14%`.
    #[arg(long, allow_hyphen_values = true)]
    pub target: String,
}
