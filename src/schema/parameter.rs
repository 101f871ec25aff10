//! One description of each parameter. Sliders, validation, links, sweeps and help all read it.

use super::{
    Inputs, TimeUnit,
    figure::Axis,
    numeral::{self, Unreadable},
    words,
};

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Kind {
    /// Per unit time.
    Rate,
    Duration,
    /// From 0 to 1.
    Chance,
    /// A non-negative number that does not depend on the unit of time.
    Amount,
    /// A whole number within the usual range, or infinity if it may be `unbounded`.
    Count {
        unbounded: bool,
    },
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Shape {
    One,
    /// One number, or one for men and one for women.
    BySex,
    /// A number for each type of individual.
    List,
    /// A symmetric matrix over the types.
    Matrix,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Role {
    /// Stands under `parameters` in a file.
    Parameter,
    /// Stands at the top level of a file.
    Setting,
    /// A setting that files may hold, but that this model has no use for.
    Unused,
}

#[derive(Debug, Clone, Copy)]
pub struct Parameter {
    pub key: &'static str,
    pub symbol: &'static str,
    pub name: &'static str,
    pub help: &'static str,
    pub kind: Kind,
    pub shape: Shape,
    pub role: Role,
    /// The range of the slider, in years.
    pub usual: (f64, f64),
    /// Whether 0 is refused.
    pub positive: bool,
    /// What a link without this key gets, in years.
    pub default: &'static [f64],
    /// What a file without this key gets, in years. `None` makes the key required.
    pub if_absent: Option<&'static [f64]>,
    /// The key of a matrix that this list replaces by its outer product.
    pub instead_of: Option<&'static str>,
    /// Whether a change starts live runs afresh.
    pub restarts: bool,
    /// What the present value means, in a few words.
    pub meaning: fn(&Inputs) -> String,
}

impl Parameter {
    pub const MOST_TYPES: usize = 8;
    /// Values beyond these would overflow or vanish in products of rates.
    pub const LIMITS: (f64, f64) = (1e-15, 1e12);

    /// The usual case, to be filled in with `..Parameter::RATE`.
    pub const RATE: Self = Self {
        key: "",
        symbol: "",
        name: "",
        help: "",
        kind: Kind::Rate,
        shape: Shape::One,
        role: Role::Parameter,
        usual: (0.01, 100.0),
        positive: false,
        default: &[],
        if_absent: None,
        instead_of: None,
        restarts: false,
        meaning: |_| String::new(),
    };
    pub const CHANCE: Self = Self { kind: Kind::Chance, usual: (0.0, 1.0), ..Self::RATE };

    pub fn time_power(&self) -> i32 {
        match self.kind {
            Kind::Rate => -1,
            Kind::Duration => 1,
            _ => 0,
        }
    }

    /// Restates a value from the tables, which are in years.
    pub fn in_unit(&self, value: f64, unit: TimeUnit) -> f64 {
        TimeUnit::Year.convert(value, self.time_power(), unit)
    }

    pub fn usual_range(&self, unit: TimeUnit) -> (f64, f64) {
        (self.in_unit(self.usual.0, unit), self.in_unit(self.usual.1, unit))
    }

    pub fn is_count(&self) -> bool {
        matches!(self.kind, Kind::Count { .. })
    }

    pub fn is_logarithmic(&self) -> bool {
        self.usual.0 > 0.0 && self.usual.1 > 50.0 * self.usual.0
    }

    /// Such as "per year", or nothing.
    pub fn unit(&self, unit: TimeUnit) -> String {
        match self.kind {
            Kind::Rate => format!("per {}", unit.name()),
            Kind::Duration => format!("{}s", unit.name()),
            _ => String::new(),
        }
    }

    /// A few round values spread over a range, for a family of curves.
    pub fn examples(&self, range: &Axis) -> Vec<f64> {
        let shares = if self.is_logarithmic() { [0.25, 0.5, 0.75] } else { [0.0, 0.5, 1.0] };
        let round =
            |value: f64| if self.is_count() { value.round() } else { words::rounded(value, 1) };
        shares.map(|share| round(range.at(share))).to_vec()
    }

    /// Reads one typed entry, without checking its range.
    pub fn read(&self, typed: &str) -> Result<f64, Unreadable> {
        let no_bound = ["none", "null", "no bound", "unbounded", "inf", "infinity", "∞"];
        if self.kind == (Kind::Count { unbounded: true })
            && no_bound.contains(&typed.trim().to_ascii_lowercase().as_str())
        {
            return Ok(f64::INFINITY);
        }
        numeral::read(typed, self.kind == Kind::Chance)
    }

    /// One entry as text that `read` gives back exactly.
    pub fn write(value: f64) -> String {
        if value.is_infinite() { "none".to_owned() } else { words::exact(value) }
    }

    /// One entry to four digits, as text that `read` accepts.
    pub fn show(value: f64) -> String {
        Self::write(if value.fract() == 0.0 { value } else { words::rounded(value, 4) })
    }

    /// Says what is wrong with one entry, if anything is.
    pub fn check(&self, value: f64) -> Result<(), String> {
        let (least, most) = Self::LIMITS;
        let rule = match self.kind {
            Kind::Count { unbounded: true } if value == f64::INFINITY => return Ok(()),
            Kind::Count { unbounded }
                if value.fract() != 0.0 || !(self.usual.0..=self.usual.1).contains(&value) =>
            {
                let or_none = if unbounded { ", or none for no bound" } else { "" };
                format!(
                    "a whole number from {} to {}{or_none}",
                    self.usual.0,
                    words::count(self.usual.1)
                )
            }
            Kind::Chance if !(0.0..=1.0).contains(&value) => "from 0 to 1".to_owned(),
            _ if self.positive && value <= 0.0 => "more than 0".to_owned(),
            _ if value < 0.0 => "0 or more".to_owned(),
            _ if value != 0.0 && !(least..=most).contains(&value) => {
                format!("{}from {least:e} to {most:e}", if self.positive { "" } else { "0, or " })
            }
            _ => return Ok(()),
        };
        Err(format!("must be {rule}, not {}", words::exact(value)))
    }
}
