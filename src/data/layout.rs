//! Which row has the headings, and what each column is taken for.

use super::{
    cells,
    choices::{Choices, Kind, Role, Times, Unit},
    grid::{Grid, Row},
    guess::{guess_times, header_of, is_yearly},
    sample::{Sample, is_mostly_numeric, words},
};
use crate::schema::{Sex, TimeUnit, numeral::Comma};

/// Guesses look at so many rows.
const SAMPLE: usize = 400;

/// The user's choices, with a guess for each that was left out.
#[derive(Debug, Clone, PartialEq)]
pub struct Layout {
    pub header: u32,
    pub headings: Vec<String>,
    pub columns: [Option<usize>; 7],
    pub kind: Kind,
    /// Whether the values are counts of something that nobody has named.
    pub is_kind_open: bool,
    pub unit: Unit,
    /// Whether new cases are given per year.
    pub is_yearly: bool,
    /// `None` for dates that could have the day or the month first.
    pub times: Option<Times>,
    pub among: Option<Sex>,
    pub comma: Option<Comma>,
    /// Whether each column is mostly of numbers.
    pub is_numeric: Vec<bool>,
}

impl Layout {
    /// `unit` is that of times that name none.
    pub fn of(grid: &Grid, choices: &Choices, unit: TimeUnit) -> Self {
        let header = choices.header.unwrap_or_else(|| header_of(grid));
        let heading_row = grid.rows().find(|row| row.number() == header);
        let headings: Vec<String> = (0..grid.width())
            .map(|column| heading_row.map_or("", |row| row.cell(column)).to_owned())
            .collect();
        let rows = grid.rows_after(header).filter(|&row| is_kept(row, choices)).take(SAMPLE);
        let above = grid.rows().take_while(|row| row.number() < header).take(SAMPLE);
        let title: Vec<&str> = above.flat_map(Row::cells).map(|(_, text)| text).collect();
        let mut sample = Sample {
            title: title.join(";").to_lowercase(),
            rows: rows.collect(),
            headings: headings.iter().map(|text| text.to_lowercase()).collect(),
        };
        let mut layout = Self {
            header,
            headings,
            columns: choices.columns.map(Option::flatten),
            kind: Kind::Prevalence,
            is_kind_open: false,
            unit: Unit::Proportion,
            is_yearly: false,
            times: choices.times,
            among: None,
            comma: None,
            is_numeric: (0..grid.width())
                .map(|column| is_mostly_numeric(sample.texts(column)))
                .collect(),
        };
        for (role, ..) in
            Role::ALL.into_iter().filter(|&(role, ..)| choices.columns[role as usize].is_none())
        {
            layout.columns[role as usize] = layout.guess_column(role, &sample);
        }
        if let Some(time) = layout.column(Role::Time) {
            layout.times = choices.times.or_else(|| guess_times(&sample, time, unit));
            // A total of proportions can pass 1, which would make them all look like per cent.
            sample.rows.retain(|row| !is_label(row.cell(time)));
        }
        if let Some(value) = layout.column(Role::Value) {
            let kind = choices.kind.or_else(|| layout.guess_kind(&sample, value));
            layout.kind = kind.unwrap_or(Kind::Prevalence);
            layout.unit = choices.unit.unwrap_or_else(|| layout.guess_unit(&sample, value));
            layout.is_kind_open = kind.is_none() && layout.unit == Unit::Count && header > 0;
            layout.is_yearly =
                layout.kind != Kind::Prevalence && is_yearly(&sample.headings[value]);
            let sexes: Vec<Sex> = words(&sample.headings[value])
                .filter(|word| word.len() > 1)
                .filter_map(cells::sex)
                .flatten()
                .collect();
            layout.among =
                choices.among.unwrap_or(if let [only] = sexes[..] { Some(only) } else { None });
        }
        let measured = [Role::Value, Role::Low, Role::High].map(|role| layout.column(role));
        let mut texts = measured.into_iter().flatten().flat_map(|column| sample.texts(column));
        layout.comma = if grid.has_semicolons && layout.unit == Unit::Count {
            None
        } else {
            texts.find_map(cells::comma_shown)
        };
        layout.comma = layout.comma.or(grid.has_semicolons.then_some(Comma::Decimal));
        layout
    }

    pub fn column(&self, role: Role) -> Option<usize> {
        self.columns[role as usize]
    }

    /// Its heading, or else its number.
    pub fn name(&self, column: usize) -> String {
        match self.headings.get(column) {
            Some(heading) if !heading.is_empty() => heading.clone(),
            _ => format!("column {}", column + 1),
        }
    }

    /// By its heading in any letter case, or by its number from 1.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn find(&self, name: &str) -> Option<usize> {
        let name = name.trim().to_lowercase();
        let by_heading =
            (0..self.headings.len()).find(|&column| self.name(column).to_lowercase() == name);
        by_heading.or_else(|| {
            name.parse::<usize>()
                .ok()?
                .checked_sub(1)
                .filter(|&column| column < self.headings.len())
        })
    }

    pub fn unused(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.headings.len()).filter(|&column| !self.columns.contains(&Some(column)))
    }
}

/// Such as "Total", where a time should be.
fn is_label(text: &str) -> bool {
    !text.is_empty() && !text.contains(|c: char| c.is_ascii_digit())
}

/// Whether a row passes the filters, in any letter case.
pub fn is_kept(row: Row, choices: &Choices) -> bool {
    let passes = |(column, wanted): &(usize, Option<String>)| {
        wanted.as_ref().is_none_or(|wanted| row.cell(*column).eq_ignore_ascii_case(wanted.trim()))
    };
    choices.keep.iter().all(passes)
}
