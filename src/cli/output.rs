//! Where a command's answer goes: standard output, or the file of `--output`.

use super::{arguments::Format, stop::Stop};
use crate::export::{self, Table};
use crate::scenario::{Scenario, json::Json};
use crate::schema::Figure;
use std::{
    fs::{self, File},
    io::{self, IsTerminal, Write},
    path::{Path, PathBuf},
};

pub struct Output {
    path: Option<PathBuf>,
    /// It is created at the first write, so a command that is refused leaves an older file alone.
    file: Option<File>,
}

impl Output {
    pub fn new<'a>(
        path: Option<PathBuf>,
        mut inputs: impl Iterator<Item = &'a PathBuf>,
    ) -> Result<Self, Stop> {
        let path = path.filter(|path| path != Path::new("-"));
        let existing = path.as_ref().and_then(|path| fs::canonicalize(path).ok());
        if existing.is_some() && inputs.any(|input| existing == fs::canonicalize(input).ok()) {
            return Err(Stop::flag(
                "--output",
                "is a file that the command reads, which would be lost",
            ));
        }
        Ok(Self { path, file: None })
    }

    pub fn is_terminal(&self) -> bool {
        self.path.is_none() && io::stdout().is_terminal()
    }

    pub fn write(&mut self, text: &str) -> Result<(), Stop> {
        self.try_write(text.as_bytes()).map_err(|error| self.failure(error))
    }

    /// An object that ends with its scenario.
    pub fn json(
        &mut self,
        mut members: Vec<(&str, Json)>,
        scenario: &Scenario,
    ) -> Result<(), Stop> {
        members.push(("scenario", scenario.as_json()));
        self.write(&Json::object(members).pretty())
    }

    pub fn figure(
        &mut self,
        figure: &Figure,
        scenario: &Scenario,
        format: Format,
    ) -> Result<(), Stop> {
        self.write(&match format {
            Format::Svg => export::svg(figure, scenario),
            Format::Csv => Table::of_figure(figure, scenario).csv(),
        })
    }

    pub fn finish(self) -> Result<(), Stop> {
        io::stdout().flush().map_err(|error| self.failure(error))
    }

    fn try_write(&mut self, bytes: &[u8]) -> io::Result<()> {
        match (&self.path, &mut self.file) {
            (None, _) => io::stdout().lock().write_all(bytes),
            (_, Some(file)) => file.write_all(bytes),
            (Some(path), file) => file.insert(File::create(path)?).write_all(bytes),
        }
    }

    fn failure(&self, error: io::Error) -> Stop {
        let place = self.path.as_ref().map_or("the output".into(), |path| path.to_string_lossy());
        Stop::Output { place: place.into_owned(), error }
    }
}
