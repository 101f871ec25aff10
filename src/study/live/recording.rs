//! What the live runs have done so far, gathered from their frames, and its chart.

use super::Frame;
use crate::scenario::Scenario;
use crate::schema::{figure, figure::*, words};

type Curve = Result<Vec<(f64, f64)>, String>;

/// A change of rates.
pub struct Mark {
    pub time: f64,
    pub label: String,
}

#[derive(Default)]
pub struct Recording {
    /// The scenario that the runs started from.
    pub scenario: Scenario,
    pub time: f64,
    pub marks: Vec<Mark>,
    pub seconds_left: Option<f64>,
    samples: Vec<(f64, Vec<f64>)>,
    heads: Vec<f64>,
    curve: Option<Curve>,
    /// Whether the curve is still that of earlier runs.
    pub stale: bool,
}

impl Recording {
    /// Keeps the old curve until the new one comes, so that the chart does not blink.
    pub fn restart(&mut self, scenario: Scenario) {
        let curve = self.curve.take().filter(|_| scenario.model == self.scenario.model);
        *self = Self { scenario, curve, stale: true, ..Self::default() };
    }

    pub fn preview(&mut self, curve: Curve) {
        self.curve = Some(curve);
    }

    pub fn add(&mut self, frame: Frame) {
        (self.time, self.heads, self.seconds_left, self.stale) =
            (frame.time, frame.heads, frame.seconds_left, false);
        self.samples.extend(frame.samples);
        self.curve = frame.curve.or(self.curve.take());
    }

    pub fn has_ended(&self) -> bool {
        self.time >= self.scenario.horizon()
    }

    /// Where the runs have got to, in words.
    pub fn status(&self) -> String {
        let (unit, horizon) = (self.scenario.inputs.unit.name(), self.scenario.horizon());
        let decimals = (2.0 - horizon.log10().floor()).clamp(0.0, 15.0) as usize;
        let mut status =
            format!("{:.decimals$} of {} {unit}s", self.time, words::short(horizon, 4));
        let extinct = self.heads.iter().filter(|&&prevalence| prevalence == 0.0).count();
        if let Some(seconds) = self.seconds_left.filter(|_| !self.has_ended()) {
            status += &format!(" · about {} to go", words::seconds(seconds.max(1.0)));
        } else if extinct > 0 {
            status += &format!(" · gone in {extinct} of {} runs", self.heads.len());
        }
        status
    }

    /// `band` is the range of fluctuation at the endemic level, if it is known.
    pub fn figure(&self, band: Option<(f64, f64)>) -> Option<Figure> {
        use figure::Mark::{Band, Line, Thin};
        let (curve, horizon) = (self.curve.as_ref()?, self.scenario.horizon());
        let run = |run: usize| {
            self.samples
                .iter()
                .map(move |(time, all)| (*time, all[run]))
                .chain(self.heads.get(run).map(|&head| (self.time, head)))
        };
        let since = self.marks.last().map_or(0.0, |mark| mark.time);

        let mut series: Vec<Series> = (1..self.heads.len())
            .map(|i| Series::new(format!("Run {}", i + 1), Tone::Faint, Thin, run(i)).unlisted())
            .collect();
        series.push(Series::new("Equations", Tone::Model, Line, curve.iter().flatten().copied()));
        series.push(Series::new("Run 1", Tone::Chance, Line, run(0)));
        series.push(Series::new("Other runs", Tone::Faint, Thin, []));
        let ends = band.iter().flat_map(|&(low, _)| [(since, low), (horizon, low)]);
        series.push(Series::new(
            "Endemic 95% band",
            Tone::Model,
            Band(band.iter().flat_map(|band| [band.1; 2]).collect()),
            ends,
        ));
        if self.scenario.model.quantity("prevalence_low").is_none() {
            series.pop();
        }

        // Few different heights, so that the axis seldom has to change as the runs grow.
        let highest = series
            .iter()
            .flat_map(|series| &series.points)
            .fold(0.0, |highest, point| point.1.max(highest));
        let top = [0.002, 0.02, 0.1, 0.4]
            .into_iter()
            .find(|&top| highest > 0.0 && highest < 0.8 * top)
            .unwrap_or(1.0);
        let axes = (
            Axis::time(horizon, self.scenario.inputs.unit),
            Axis::new("Share infected", 0.0, top, Scale::Percent),
        );
        let mut figure = Figure::new("Stochastic runs and the equations", axes.0, axes.1, series);
        figure.rules =
            self.marks.iter().map(|mark| Rule::upright(mark.time, &mark.label)).collect();
        let changes = self
            .marks
            .iter()
            .map(|mark| format!(" At time {}, {}.", words::short(mark.time, 4), mark.label));
        let caption = format!(
            "Each run follows {} people exactly.",
            words::count(self.scenario.population())
        );
        if let Err(problem) = curve {
            figure.title = format!("Stochastic runs ({problem})");
        }
        Some(figure.captioned(changes.fold(caption, |caption, change| caption + &change)))
    }
}
