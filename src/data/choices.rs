//! What a user can say about a table. Whatever they leave out is guessed, and shown.

use crate::schema::{Sex, TimeUnit};
use serde::{Deserialize, Serialize};

/// What a column is taken for.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Role {
    Time,
    Value,
    Size,
    Low,
    High,
    Sex,
    Group,
}

/// What the values measure.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Kind {
    Prevalence,
    Infections,
    Diagnoses,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Unit {
    Proportion,
    PerCent,
    PerThousand,
    PerTenThousand,
    PerHundredThousand,
    PerMillion,
    Count,
}

/// How the times are written.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Times {
    Since(TimeUnit),
    Years,
    DayFirst,
    MonthFirst,
    ExcelDates,
    /// Such as 2010/11.
    Spans,
}

/// What a row with no time means, among rows that have one.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Blanks {
    Endemic,
    AsAbove,
    LeftOut,
}

/// Each option comes with its key on the command line, and its name on the page.
type Options<T, const N: usize> = [(T, &'static str, &'static str); N];

impl Role {
    pub const ALL: Options<Self, 7> = [
        (Self::Time, "time", "Time"),
        (Self::Value, "value", "Value"),
        (Self::Size, "size", "Tested, or at risk"),
        (Self::Low, "low", "95% interval, low"),
        (Self::High, "high", "95% interval, high"),
        (Self::Sex, "sex", "Sex"),
        (Self::Group, "group", "Risk group"),
    ];
}

impl Kind {
    pub const ALL: Options<Self, 3> = [
        (Self::Prevalence, "prevalence", "prevalence"),
        (Self::Infections, "infections", "new infections"),
        (Self::Diagnoses, "diagnoses", "new diagnoses"),
    ];
}

impl Unit {
    pub const ALL: Options<Self, 7> = [
        (Self::Proportion, "proportion", "a proportion"),
        (Self::PerCent, "percent", "per cent"),
        (Self::PerThousand, "per-1000", "per 1,000"),
        (Self::PerTenThousand, "per-10000", "per 10,000"),
        (Self::PerHundredThousand, "per-100000", "per 100,000"),
        (Self::PerMillion, "per-million", "per million"),
        (Self::Count, "count", "a count"),
    ];

    /// The people that a value is out of, unless it is a count.
    pub fn people(self) -> Option<f64> {
        match self {
            Self::Proportion => Some(1.0),
            Self::PerCent => Some(100.0),
            Self::PerThousand => Some(1e3),
            Self::PerHundredThousand => Some(1e5),
            Self::PerTenThousand => Some(1e4),
            Self::PerMillion => Some(1e6),
            Self::Count => None,
        }
    }
}

impl Times {
    pub const ALL: Options<Self, 9> = [
        (Self::Years, "calendar", "calendar years, or dates with the year first"),
        (Self::DayFirst, "day-first", "dates with the day first"),
        (Self::MonthFirst, "month-first", "dates with the month first"),
        (Self::ExcelDates, "excel", "Excel’s date numbers"),
        (Self::Spans, "spans", "spans of two years, each placed at its first"),
        (Self::Since(TimeUnit::Year), "years", "years since the start"),
        (Self::Since(TimeUnit::Month), "months", "months since the start"),
        (Self::Since(TimeUnit::Week), "weeks", "weeks since the start"),
        (Self::Since(TimeUnit::Day), "days", "days since the start"),
    ];
}

impl Blanks {
    pub const ALL: Options<Self, 3> = [
        (Self::Endemic, "endemic", "describe the endemic state"),
        (Self::AsAbove, "above", "have the time above"),
        (Self::LeftOut, "omit", "are left out"),
    ];
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Choices {
    /// The number of the row of headings, or 0 for none.
    pub header: Option<u32>,
    /// For each role. `Some(None)` is no column.
    pub columns: [Option<Option<usize>>; 7],
    pub kind: Option<Kind>,
    pub unit: Option<Unit>,
    pub times: Option<Times>,
    pub blanks: Option<Blanks>,
    /// Whom the rows are about, where no column says.
    pub among: Option<Option<Sex>>,
    /// Columns, each with the text that a row must have there, or `None` for any.
    pub keep: Vec<(usize, Option<String>)>,
    /// The people at risk, where no column says.
    pub population: Option<f64>,
    /// How long a count was gathered for, in years or in the unit of the times.
    pub period: Option<f64>,
}
