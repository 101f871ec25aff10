//! Times as calendar years, for a scenario that has a start year.

use super::{
    axis::{Axis, Scale},
    figure::Figure,
    inputs::Inputs,
    time::TimeUnit,
    words,
};

impl Inputs {
    /// Where a time lies on a time axis: its calendar year, if there is a start year.
    pub fn date_of(&self, time: f64) -> f64 {
        self.start_year.map_or(time, |year| year + self.unit.convert(time, 1, TimeUnit::Year))
    }

    /// The inverse of `date_of`.
    pub fn time_of(&self, date: f64) -> f64 {
        // The subtraction leaves rounding in the last digits: 2027.3 − 2025 is not quite 2.3.
        const DIGITS: usize = 10;
        let since =
            |year: f64| TimeUnit::Year.convert(words::rounded(date - year, DIGITS), 1, self.unit);
        self.start_year.map_or(date, since)
    }

    /// Such as "2035" or "year 10".
    pub fn moment(&self, time: f64) -> String {
        match self.start_year {
            Some(_) => words::year(self.date_of(time)),
            None => format!("{} {}", self.unit.name(), words::short(time, 4)),
        }
    }
}

impl Figure {
    /// The same against calendar years, if its x axis is time and the scenario has a start year.
    pub fn dated(mut self, inputs: &Inputs) -> Self {
        if self.x.scale != Scale::Time || inputs.start_year.is_none() {
            return self;
        }
        self.x =
            Axis::new("Year", inputs.date_of(self.x.low), inputs.date_of(self.x.high), Scale::Year);
        for (time, _) in self.series.iter_mut().flat_map(|series| &mut series.points) {
            *time = inputs.date_of(*time);
        }
        for rule in self.rules.iter_mut().filter(|rule| rule.vertical) {
            rule.at = inputs.date_of(rule.at);
        }
        self
    }
}
