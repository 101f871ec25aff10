//! The scenario and the times that a command is given.

use super::{arguments::Rows, stop::Stop};
use crate::scenario::{LARGEST_FILE, Scenario, link};
use crate::schema::{numeral, words};
use std::{
    fs::File,
    io::{self, Read},
    path::Path,
};

/// Reads a file, standard input or a link, and applies each `--set`.
pub fn scenario(source: &Path, settings: &[String]) -> Result<Scenario, Stop> {
    let name = source.to_string_lossy();
    let scenario = if name.contains('=') && !source.exists() {
        Scenario::from_link(&name)?
    } else {
        let unreadable = |error| Stop::flag(&name, format!("cannot be read: {error}"));
        Scenario::from_json(contents(source, LARGEST_FILE).map_err(unreadable)?)?
    };
    if settings.is_empty() {
        return Ok(scenario);
    }
    let amendments = settings.iter().map(|setting| amendment(setting));
    Ok(link::read_amended(&scenario.to_link(), amendments.collect::<Result<Vec<_>, _>>()?)?)
}

/// One byte past the `limit` is enough for a reader to refuse it.
pub fn contents(source: &Path, limit: usize) -> io::Result<Vec<u8>> {
    let input: Box<dyn Read> = if source == Path::new("-") {
        Box::new(io::stdin())
    } else {
        Box::new(File::open(source)?)
    };
    let mut contents = Vec::new();
    input.take(limit as u64 + 1).read_to_end(&mut contents)?;
    Ok(contents)
}

fn amendment(setting: &str) -> Result<(String, String), Stop> {
    let malformed =
        || Stop::flag("--set", format!("{} must be as in beta=3", words::quoted(setting)));
    let (key, value) = setting.split_once('=').ok_or_else(malformed)?;
    let key = key.trim().to_ascii_lowercase();
    if key == "time_unit" {
        let problem = "time_unit would change the meaning of every rate. Change it on the page, \
                       which converts them";
        return Err(Stop::flag("--set", problem));
    }
    Ok((key, value.to_owned()))
}

pub fn time(flag: &str, typed: Option<&str>, default: f64) -> Result<f64, Stop> {
    let time = typed.map_or(Ok(default), |typed| numeral::read(typed, false));
    match time.map_err(|problem| Stop::flag(flag, problem))? {
        time if time > 0.0 => Ok(time),
        _ => Err(Stop::flag(flag, "must be more than 0")),
    }
}

impl Rows {
    pub fn times(&self, horizon: f64) -> Result<Vec<f64>, Stop> {
        const USUAL_STEPS: f64 = 100.0;
        const MOST_ROWS: f64 = 1e6;
        /// Rounding keeps 3 × 0.1 at 0.3, and a last step from falling just short of the horizon.
        const DIGITS: usize = 14;
        const JUST_BEFORE: f64 = 1.0 - 1e-12;
        let step = time("--step", self.step.as_deref(), horizon / USUAL_STEPS)?;
        if horizon / step > MOST_ROWS {
            let problem = format!("would give over {} rows for each run", words::count(MOST_ROWS));
            return Err(Stop::flag("--step", problem));
        }
        let steps = (0..).map(|row| words::rounded(f64::from(row) * step, DIGITS));
        Ok(steps.take_while(|&time| time < horizon * JUST_BEFORE).chain([horizon]).collect())
    }
}
