//! Data and fits as charts.

use super::{
    comparison::{Compared, Comparison, Curves, Rows, Whom},
    likelihood::Likelihood,
    outcome::{Estimate, Fit},
};
use crate::data::{Data, Kind};
use crate::scenario::Scenario;
use crate::schema::{Inputs, PER_HUNDRED, figure::*, per_hundred_person_years};
use crate::study::trend::{Track, change_rules, look_of};

impl Data {
    /// The time chart on which the data belong, if they have one.
    pub fn track(&self) -> Option<Track> {
        match self.kind {
            Kind::Prevalence => Some(Track::Prevalence),
            Kind::Infections => Some(Track::Incidence),
            Kind::Diagnoses => None,
        }
    }

    fn axis(&self) -> Axis {
        self.track().map_or_else(
            || Axis::open(format!("Diagnoses {PER_HUNDRED}"), Scale::Linear),
            Track::axis,
        )
    }

    /// From a row's value to the unit of the axis.
    fn as_read(&self, value: f64) -> f64 {
        if self.kind == Kind::Prevalence {
            value
        } else {
            per_hundred_person_years(value / self.period, self.clock.unit())
        }
    }
}

/// The name and tone of a kind of people.
fn look(inputs: &Inputs, whom: Whom, usual: &str) -> (String, Tone) {
    let (name, tone) = match whom {
        Whom::Everyone => look_of(None, usual),
        Whom::Sex(sex) => look_of(Some(sex), usual),
        Whom::Group(group) => (
            inputs.outline.as_ref().map_or("", |outline| &outline.groups[group]),
            Tone::Nth(group as u8),
        ),
    };
    (name.to_owned(), tone)
}

/// Where each row stands on the time axis. Those of the endemic state stand at the horizon.
fn places(rows: &Rows, inputs: &Inputs, data: &Data) -> Vec<f64> {
    let place = |time: &Option<f64>| {
        time.map_or(inputs.horizon(), |time| time + data.period_in(inputs) / 2.0)
    };
    rows.times.iter().map(place).map(|time| inputs.date_of(time)).collect()
}

/// The data with their intervals, for a chart whose axis has its calendar years already. There are
/// none if the scenario cannot place them.
pub fn points(scenario: &Scenario, data: &Data) -> Vec<Series> {
    let Ok(rows) = Rows::of(scenario, data) else { return Vec::new() };
    let places = places(&rows, &scenario.inputs, data);
    let mut series = Vec::new();
    for whom in rows.kinds() {
        let (name, tone) = match look(&scenario.inputs, whom, "") {
            _ if whom == Whom::Everyone => ("Data".to_owned(), Tone::Reference),
            (name, tone) => (format!("Data, {name}"), tone),
        };
        let own = || (0..places.len()).filter(|&row| rows.whom[row] == whom);
        let intervals = || {
            own().filter_map(|row| {
                Some((places[row], Likelihood::interval(data.kind, &data.rows[row])?))
            })
        };
        let highs = intervals().map(|(_, (_, high))| data.as_read(high)).collect();
        let lows = intervals().map(|(place, (low, _))| (place, data.as_read(low)));
        series.push(
            Series::new(format!("{name}, 95% interval"), tone, Mark::Whiskers(highs), lows)
                .unlisted(),
        );
        let values = own().map(|row| (places[row], data.as_read(data.rows[row].value)));
        series.push(Series::new(name, tone, Mark::Dots, values));
    }
    series
}

fn lines(inputs: &Inputs, data: &Data, curves: &Curves, usual: &str) -> Vec<Series> {
    let line = |(whom, heights): &(Whom, Vec<f64>)| {
        let (name, tone) = look(inputs, *whom, usual);
        Series::new(
            name,
            tone,
            Mark::Line,
            curves.times.iter().copied().zip(heights.iter().map(|&height| data.as_read(height))),
        )
    };
    curves.heights.iter().map(line).collect()
}

fn beside_data(title: &str, scenario: &Scenario, data: &Data, series: Vec<Series>) -> Figure {
    let inputs = &scenario.inputs;
    let mut figure =
        Figure::new(title, Axis::time(inputs.horizon(), inputs.unit), data.axis(), series);
    figure.rules = change_rules(inputs);
    figure.link_keys = "&view=data".to_owned();
    figure.caption = format!("Data: {}.", data.name);
    if data.times().count() < data.rows.len() {
        figure.caption += " Rows that describe the endemic state are drawn at the horizon.";
    }
    let mut figure = figure.dated(inputs);
    figure.series.extend(points(scenario, data));
    figure.fitted()
}

impl Comparison {
    pub fn figure(&self, compared: &Compared) -> Figure {
        let series =
            lines(&self.scenario.inputs, &self.data, &compared.curves, "The sliders’ curve");
        beside_data("The data and the model", &self.scenario, &self.data, series)
    }

    /// The curves alone, to be laid over another chart of the same data.
    pub fn overlay(&self, compared: &Compared, name: &str, tone: Tone, mark: &Mark) -> Vec<Series> {
        let inputs = &self.scenario.inputs;
        let mut curves = lines(inputs, &self.data, &compared.curves, name);
        for (place, curve) in curves.iter_mut().enumerate() {
            let points = curve.points.iter().map(|&(time, height)| (inputs.date_of(time), height));
            *curve =
                Series { in_legend: place == 0, ..Series::new(name, tone, mark.clone(), points) };
        }
        curves
    }
}

impl Fit {
    pub fn figure(&self) -> Figure {
        let inputs = &self.scenario.inputs;
        let data = &self.problem.data;
        let mut series = Vec::new();
        if let Some([low, high]) = &self.band {
            for (low, high) in
                lines(inputs, data, low, "").into_iter().zip(lines(inputs, data, high, ""))
            {
                let mark = Mark::Band(high.points.iter().map(|&(_, height)| height).collect());
                series.push(Series {
                    name: format!("{} 95% band", low.name).trim().to_owned(),
                    mark,
                    ..low
                });
            }
        }
        series.extend(lines(inputs, data, &self.curves, "Fitted curve"));
        let mut figure = beside_data("The fitted curve", &self.scenario, data, series);
        if self.band.is_some() {
            figure.caption += " The band is the range of the curves whose parameters lie within \
                               the 95% limit. It is the uncertainty of the curve, and not where \
                               new data would fall.";
        }
        figure
    }

    pub fn residuals_figure(&self) -> Figure {
        let inputs = &self.scenario.inputs;
        let data = &self.problem.data;
        let mut figure = Figure::new(
            "Residuals",
            Axis::time(inputs.horizon(), inputs.unit),
            Axis::open("Deviance residual", Scale::Linear),
            Vec::new(),
        )
        .dated(inputs);
        if let Ok(rows) = Rows::of(&self.scenario, data) {
            let places = places(&rows, inputs, data);
            for whom in rows.kinds() {
                let (name, tone) = look(inputs, whom, "Data minus curve");
                let own = (0..places.len()).filter(|&row| rows.whom[row] == whom);
                figure.series.push(Series::new(
                    name,
                    tone,
                    Mark::Dots,
                    own.map(|row| (places[row], self.residuals[row])),
                ));
            }
        }
        figure.fitted().captioned(
            "If the model is right, they scatter about 0 with no pattern. With sample sizes, most \
             lie between −2 and 2.",
        )
    }

    /// `None` where there are no intervals.
    pub fn profile_figure(&self, estimate: &Estimate) -> Option<Figure> {
        const SHOWN_RISES: f64 = 2.0;
        const MARGIN: f64 = 0.05;
        const WIDEST_LINEAR_RATIO: f64 = 10.0;
        let rise = self.rise?;
        let inputs = &self.scenario.inputs;
        let symbol =
            self.problem.free.iter().find(|free| free.path(inputs) == estimate.key)?.symbol(inputs);
        let shown = || {
            estimate
                .profile
                .iter()
                .filter(|&&(_, own)| own < SHOWN_RISES * rise)
                .map(|&(value, _)| value)
        };
        let low = shown().fold(estimate.value, f64::min);
        let high = shown().fold(estimate.value, f64::max);
        let scale = if high > WIDEST_LINEAR_RATIO * low { Scale::Log } else { Scale::Linear };
        let tight = Axis::new(&estimate.label, low, high, scale);
        let x = Axis { low: tight.at(-MARGIN), high: tight.at(1.0 + MARGIN), ..tight };
        let y = Axis::new("Rise in deviance", 0.0, SHOWN_RISES * rise, Scale::Linear);
        let series = vec![
            Series::new("Profile", Tone::Model, Mark::Line, smoothed(&estimate.profile, &x))
                .unlisted(),
            Series::new(
                "Points that were computed",
                Tone::Model,
                Mark::Dots,
                estimate.profile.clone(),
            )
            .unlisted(),
        ];
        Some(
            Figure::new(format!("Profile of {symbol}"), x, y, series)
                .ruled(Rule::level(rise, "95% limit")),
        )
    }
}

/// Interpolates the root of the rise, which is nearly linear.
fn smoothed(profile: &[(f64, f64)], x: &Axis) -> Vec<(f64, f64)> {
    const PARTS: u32 = 8;
    let mut points = Vec::new();
    for pair in profile.windows(2) {
        let [(from, first), (to, last)] =
            [pair[0], pair[1]].map(|(value, rise)| (x.share(value), rise.max(0.0).sqrt()));
        for share in (0..=PARTS).map(|part| f64::from(part) / f64::from(PARTS)) {
            points
                .push((x.at(from + share * (to - from)), (first + share * (last - first)).powi(2)));
        }
    }
    points
}
