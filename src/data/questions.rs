//! What has to be asked about a table before it can be read.

use super::{
    cells,
    choices::{Choices, Role, Unit},
    error::DataError,
    grid::Row,
    layout::Layout,
};

/// Headings of columns whose values are different populations, or parts of a year.
const PLACES: [&str; 16] = [
    "country",
    "entity",
    "location",
    "place",
    "region",
    "area",
    "province",
    "state",
    "district",
    "city",
    "site",
    "clinic",
    "age",
    "age group",
    "month",
    "quarter",
];

pub fn check_layout<'a>(
    layout: &Layout,
    choices: &Choices,
    mut rows: impl Iterator<Item = Row<'a>>,
) -> Result<(), DataError> {
    let first_row = rows.next();
    let has_digits = |column| {
        first_row.is_some_and(|row| row.cell(column).contains(|c: char| c.is_ascii_digit()))
    };
    let is_time_left_open =
        layout.column(Role::Time).is_none() && choices.columns[Role::Time as usize].is_none();
    if !layout.is_numeric.contains(&true) && choices.keep.is_empty() {
        Err(DataError::NoNumbers)
    } else if !layout.is_numeric.contains(&true) {
        Err(DataError::NoRows)
    } else if layout.column(Role::Value).is_none() {
        Err(DataError::WhichValue)
    } else if is_time_left_open
        && layout.unused().any(|column| layout.is_numeric[column] || has_digits(column))
    {
        Err(DataError::WhichTime)
    } else if layout.is_kind_open {
        Err(DataError::WhichKind)
    } else if layout.unit == Unit::Count
        && layout.column(Role::Size).is_none()
        && choices.population.is_none()
    {
        Err(DataError::WhichSize)
    } else {
        Ok(())
    }
}

/// Asks which rows to keep, where a column names several places, or a column of words parts rows
/// that have the same time.
pub fn check_one_series<'a>(
    layout: &Layout,
    choices: &Choices,
    rows: impl Iterator<Item = Row<'a>>,
) -> Result<(), DataError> {
    const SAMPLE: usize = 2000;
    let Some(time) = layout.column(Role::Time) else { return Ok(()) };
    let mut rows: Vec<Row> =
        rows.filter(|row| cells::is_numeric(row.cell(time))).take(SAMPLE).collect();
    let key = |row: &Row<'a>| {
        [Some(time), layout.column(Role::Sex), layout.column(Role::Group)]
            .map(|column| column.map(|column| row.cell(column)))
    };
    rows.sort_by_key(key);
    let is_open = |column: &usize| choices.keep.iter().all(|(own, _)| own != column);
    let has_places = |column: usize| {
        let is_place = PLACES.iter().any(|word| layout.headings[column].eq_ignore_ascii_case(word));
        is_place && rows.windows(2).any(|pair| pair[0].cell(column) != pair[1].cell(column))
    };
    let partings = |column: usize| {
        let differ = |pair: &&[Row<'a>]| {
            key(&pair[0]) == key(&pair[1]) && pair[0].cell(column) != pair[1].cell(column)
        };
        rows.windows(2).filter(differ).count()
    };
    let letters = |column: usize| rows.iter().map(|row| row.cell(column).len()).sum::<usize>();
    // Of a code and a name for the same thing, the name is the one to offer.
    let parting = layout
        .unused()
        .filter(is_open)
        .filter(|&column| {
            has_places(column) || (!layout.is_numeric[column] && partings(column) > 0)
        })
        .max_by_key(|&column| letters(column));
    match parting {
        Some(place) => {
            let example = rows.iter().map(|row| row.cell(place)).find(|text| !text.is_empty());
            Err(DataError::WhichRows {
                place,
                column: layout.name(place),
                example: example.unwrap_or_default().to_owned(),
            })
        }
        None => Ok(()),
    }
}
