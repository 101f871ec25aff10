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
    /// Replace a value of the scenario, as in `beta=3`, or add a timed change, as in `v@2=0.6`.
    #[arg(long, global = true, value_name = "KEY=VALUE")]
    pub set: Vec<String>,
    /// Save to this file instead of printing.
    #[arg(long, short, global = true, value_name = "FILE")]
    pub output: Option<PathBuf>,
}

#[derive(Subcommand)]
pub enum Command {
    /// Print every result of the equations, as JSON.
    Analyze {
        file: PathBuf,
        /// Where the equations do not hold, estimate prevalence and incidence from stochastic runs.
        #[arg(long)]
        estimate: bool,
    },
    /// Print the equations' time course, as CSV.
    Course(Course),
    /// Print exact stochastic runs, as CSV.
    Simulate(Simulate),
    /// Summarise many runs, as JSON.
    Ensemble(Ensemble),
    /// Print results against a parameter, as CSV.
    Sweep(Sweep),
    /// Print a result over a 100 by 100 grid of two parameters, as CSV.
    Map(Map),
    /// Print a result's elasticity to each parameter, as CSV.
    Sensitivity(Sensitivity),
    /// Draw parameters from ranges, and summarise a result over the draws, as JSON.
    Uncertainty(Uncertainty),
    /// Find each value of a parameter at which a result meets a target, as JSON.
    Solve(Solve),
    /// Fit the equations to a table of data, and print estimates with 95% intervals, as JSON.
    Fit(Box<Fit>),
    /// Print one of the page's charts.
    Chart(Chart),
}

impl Command {
    /// The files that it reads.
    pub fn inputs(&self) -> impl Iterator<Item = &PathBuf> {
        let data = if let Self::Fit(fit) = self { fit.data.as_ref() } else { None };
        [self.file()].into_iter().chain(data)
    }

    pub fn file(&self) -> &PathBuf {
        match self {
            Self::Analyze { file, .. }
            | Self::Course(Course { file, .. })
            | Self::Simulate(Simulate { work: Work { file, .. }, .. })
            | Self::Ensemble(Ensemble { work: Work { file, .. }, .. })
            | Self::Sweep(Sweep { file, .. })
            | Self::Map(Map { probe: Probe { file, .. }, .. })
            | Self::Sensitivity(Sensitivity { probe: Probe { file, .. }, .. })
            | Self::Uncertainty(Uncertainty { probe: Probe { file, .. }, .. })
            | Self::Solve(Solve { file, .. })
            | Self::Chart(Chart { file, .. }) => file,
            Self::Fit(fit) => &fit.file,
        }
    }
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Format {
    Csv,
    Svg,
}

#[derive(Args)]
pub struct Chart {
    pub file: PathBuf,
    /// Such as `course`, `incidence` or `r0`. A wrong name lists the model's charts.
    pub chart: String,
    /// For `course`, `incidence` and `infections`: a curve for each sex.
    #[arg(long)]
    pub by_sex: bool,
    #[arg(long, value_enum, default_value_t = Format::Svg)]
    pub format: Format,
}

#[derive(Args)]
pub struct Rows {
    /// The time between rows [default: a hundredth of the horizon]. The last row is always at the
    /// horizon.
    #[arg(long, allow_hyphen_values = true)]
    pub step: Option<String>,
    /// Leave out the columns that trace each row to its scenario.
    #[arg(long)]
    pub bare: bool,
}

#[derive(Args)]
pub struct Course {
    pub file: PathBuf,
    #[command(flatten)]
    pub rows: Rows,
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
    #[command(flatten)]
    pub rows: Rows,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Kind {
    /// Median and quantile bands over time.
    Course,
    /// The proportion of single introductions that cause a major outbreak.
    Takeoff,
    /// The number infected at the endemic equilibrium.
    Endemic,
    /// The time from the endemic equilibrium to extinction.
    Extinction,
    /// The infections that the timed changes avert.
    Averted,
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
    /// Such as `beta`, `beta.men`, `changes.1.v` or `changes.1.time`.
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
    /// Adjust the pairing rate to keep the model's measure of partnership as it is.
    #[arg(long)]
    pub hold: bool,
    /// SVG draws the first quantity.
    #[arg(long, value_enum, default_value_t = Format::Csv)]
    pub format: Format,
}

#[derive(Args)]
pub struct Probe {
    pub file: PathBuf,
    /// A result key [default: the model's R0].
    #[arg(long)]
    pub quantity: Option<String>,
    /// Adjust the pairing rate to keep the model's measure of partnership as it is.
    #[arg(long)]
    pub hold: bool,
}

#[derive(Args)]
pub struct Map {
    #[command(flatten)]
    pub probe: Probe,
    /// The parameter across: `beta` for its slider's range, or `beta:1:10`, or `beta:1:10:log`.
    #[arg(long, value_name = "RANGE")]
    pub x: String,
    /// The parameter up, in the same form.
    #[arg(long, value_name = "RANGE")]
    pub y: String,
    #[arg(long, value_enum, default_value_t = Format::Csv)]
    pub format: Format,
}

#[derive(Args)]
pub struct Sensitivity {
    #[command(flatten)]
    pub probe: Probe,
    #[arg(long, value_enum, default_value_t = Format::Csv)]
    pub format: Format,
}

#[derive(Args)]
pub struct Uncertainty {
    #[command(flatten)]
    pub probe: Probe,
    /// A parameter to draw, as in `beta:2:6` or `beta:2:6:log`. Give it once for each.
    #[arg(long, required = true)]
    pub range: Vec<String>,
    /// How many draws, from 20 to 10,000.
    #[arg(long, default_value_t = 500)]
    pub samples: usize,
    /// Print the draws (CSV) or the chart of correlations (SVG) in place of the summary.
    #[arg(long, value_enum)]
    pub format: Option<Format>,
}

#[derive(Args)]
pub struct Solve {
    pub file: PathBuf,
    /// Such as `beta`, `beta.men`, `changes.1.v` or `changes.1.time`.
    #[arg(long)]
    pub parameter: String,
    /// A result key, such as `prevalence`.
    #[arg(long)]
    pub quantity: String,
    /// Such as `0.14` or `14%`.
    #[arg(long, allow_hyphen_values = true)]
    pub target: String,
}

/// A COLUMN is a heading, a number from 1, or `none`. What is left out is guessed, and `notes` says
/// how.
#[derive(Args)]
pub struct Fit {
    pub file: PathBuf,
    /// A CSV, TSV or XLSX file [default: the data of a fit file that the page saved].
    #[arg(long)]
    pub data: Option<PathBuf>,
    /// Up to six paths between commas, such as `beta,initial_prevalence`. `reported` is the share
    /// of counts that is reported.
    #[arg(long)]
    pub free: Option<String>,
    /// A workbook's sheet, by name or number [default: the first].
    #[arg(long)]
    pub sheet: Option<String>,
    /// The number of the row of headings, or 0 for none.
    #[arg(long, value_name = "ROW")]
    pub header: Option<u32>,
    #[arg(long, value_name = "COLUMN")]
    pub time: Option<String>,
    #[arg(long, value_name = "COLUMN")]
    pub value: Option<String>,
    /// The number tested, or the population at risk.
    #[arg(long, value_name = "COLUMN")]
    pub size: Option<String>,
    /// The low end of a 95% interval, or both ends.
    #[arg(long, value_name = "COLUMN")]
    pub low: Option<String>,
    #[arg(long, value_name = "COLUMN")]
    pub high: Option<String>,
    #[arg(long, value_name = "COLUMN")]
    pub sex: Option<String>,
    #[arg(long, value_name = "COLUMN")]
    pub group: Option<String>,
    /// Keep only some rows, as in `country=Botswana`, or all of them, as in `site=*`.
    #[arg(long, value_name = "COLUMN=TEXT")]
    pub keep: Vec<String>,
    /// `prevalence`, `infections` or `diagnoses`.
    #[arg(long)]
    pub kind: Option<String>,
    /// `proportion`, `percent`, `per-1000`, `per-10000`, `per-100000`, `per-million` or `count`.
    #[arg(long)]
    pub unit: Option<String>,
    /// `calendar`, `day-first`, `month-first`, `excel`, `spans`, or since the start: `years`,
    /// `months`, `weeks` or `days`.
    #[arg(long)]
    pub times: Option<String>,
    /// Rows with no time, among rows that have one: `endemic`, `above` or `omit`.
    #[arg(long)]
    pub blanks: Option<String>,
    /// Whom the rows are about, where no column says: `everyone`, `men` or `women`.
    #[arg(long)]
    pub among: Option<String>,
    /// The people at risk, where no column says.
    #[arg(long)]
    pub population: Option<String>,
    /// How long each count was gathered for [default: the shortest gap, and at most a calendar
    /// year].
    #[arg(long)]
    pub period: Option<String>,
    /// The share of counts that is reported [default: 1].
    #[arg(long)]
    pub reported: Option<String>,
    /// Print the chart (SVG) or the table of estimates (CSV) in place of the summary.
    #[arg(long, value_enum)]
    pub format: Option<Format>,
}
