//! What the live runs have done so far, gathered from their frames, and its chart.

use super::{
    frame::{Frame, Moment},
    marks::with_marks,
};
use crate::engine::Failure;
use crate::scenario::{Refusal, Scenario};
use crate::schema::{Change, Sex, figure::*, words};
use crate::study::trend::{Shown, Track, Trend, change_rules, look_of};

/// A run's incidence is averaged over so many samples, a thirtieth of the horizon.
const INCIDENCE_WINDOW: usize = 12;

#[derive(Default)]
pub struct Recording {
    /// The scenario that the runs started from.
    pub scenario: Scenario,
    pub marks: Vec<Change>,
    /// When people in the first run were infected or cured by hand, and who.
    pub toggles: Vec<(f64, u32)>,
    pub seconds_left: Option<f64>,
    samples: Vec<Moment>,
    head: Moment,
    trend: Option<Result<Trend, Failure>>,
    /// Whether the curves are still those of earlier runs.
    pub stale: bool,
}

impl Recording {
    /// Keeps the old curves until the new ones come, so that the chart does not blink.
    pub fn restart(&mut self, scenario: Scenario) {
        let trend = self.trend.take().filter(|_| scenario.model == self.scenario.model);
        *self = Self { scenario, trend, stale: true, ..Self::default() };
    }

    pub fn preview(&mut self, trend: Result<Trend, Failure>) {
        self.trend = Some(trend);
    }

    /// There will be no runs, for this reason.
    pub fn fail(&mut self, failure: Failure) {
        self.trend = Some(Err(failure));
        self.stale = false;
    }

    pub fn add(&mut self, frame: Frame) {
        self.head = frame.head;
        self.seconds_left = frame.seconds_left;
        self.stale = false;
        self.samples.truncate(frame.kept);
        self.samples.extend(frame.samples);
        self.trend = frame.trend.or(self.trend.take());
        if let Some(marks) = frame.marks {
            self.marks = marks;
        }
    }

    /// What the curves show, if there are any.
    pub fn shown(&self) -> Option<Shown> {
        Some(self.trend.as_ref()?.as_ref().ok()?.shown)
    }

    pub fn has_failed(&self) -> bool {
        matches!(self.trend, Some(Err(_))) && self.samples.is_empty()
    }

    pub fn time(&self) -> f64 {
        self.head.time
    }

    pub fn has_ended(&self) -> bool {
        self.time() >= self.scenario.horizon()
    }

    /// The scenario whose runs these are: the marks are among its changes.
    pub fn replay(&self) -> Result<Scenario, Refusal> {
        if self.marks.is_empty() {
            return Ok(self.scenario.clone());
        }
        self.scenario.with_inputs(with_marks(&self.scenario.inputs, &self.marks))
    }

    /// Where the runs have got to, in words.
    pub fn status(&self) -> String {
        let inputs = &self.scenario.inputs;
        let horizon = inputs.horizon();
        let decimals = (2.0 - horizon.log10().floor()).clamp(0.0, 15.0) as usize;
        let unit = inputs.unit.name();
        let mut status =
            format!("{:.decimals$} of {} {unit}s", self.time(), words::short(horizon, 4));
        let runs = &self.head.runs;
        let extinct = runs.iter().filter(|run| run.everyone.infected == 0.0).count();
        if let Some(seconds) = self.seconds_left.filter(|_| !self.has_ended()) {
            status += &format!(" · about {} to go", words::seconds(seconds.max(1.0)));
        } else if extinct > 0 {
            status += &format!(" · died out in {extinct} of {} runs", runs.len());
        }
        status
    }

    /// One run's curve, in the units of the axis.
    fn points(&self, run: usize, track: Track, among: Option<Sex>) -> Vec<(f64, f64)> {
        let tally = |moment: &Moment| moment.runs[run].among(among);
        let moments = self.samples.iter().chain([&self.head]);
        let mut points: Vec<(f64, f64)> = match track {
            Track::Prevalence => moments
                .map(|now| (now.time, tally(now).infected / tally(now).people.max(1.0)))
                .collect(),
            Track::Infections => {
                let people = self.samples.first().map_or(1.0, |start| tally(start).people.max(1.0));
                moments.map(|now| (now.time, tally(now).infections / people)).collect()
            }
            Track::Incidence => {
                let average = |window: &[Moment]| {
                    let first = &window[0];
                    let last = &window[INCIDENCE_WINDOW];
                    let people = tally(first).people.midpoint(tally(last).people).max(1.0);
                    let infections = tally(last).infections - tally(first).infections;
                    (first.time.midpoint(last.time), infections / people / (last.time - first.time))
                };
                self.samples.windows(INCIDENCE_WINDOW + 1).map(average).collect()
            }
        };
        for (_, value) in &mut points {
            *value = track.as_read(*value, &self.scenario.inputs);
        }
        points
    }

    fn series(&self, trend: &Trend) -> Vec<Series> {
        let track = trend.shown.track;
        let groups = trend.shown.groups(self.scenario.model);
        let first_run = |among| match self.head.runs.is_empty() {
            true => Vec::new(),
            false => self.points(0, track, among),
        };
        let mut series = Vec::new();
        if groups == [None] {
            for run in 1..self.head.runs.len() {
                let points = self.points(run, track, None);
                series.push(
                    Series::new(format!("Run {}", run + 1), Tone::Faint, Mark::Thin, points)
                        .unlisted(),
                );
            }
            series.extend(trend.series("Equations"));
            series.push(Series::new("Run 1", Tone::Chance, Mark::Line, first_run(None)));
            series.push(Series::new("Other runs", Tone::Faint, Mark::Thin, []));
        } else {
            series.extend(trend.series("Equations"));
            for among in groups {
                let (name, tone) = look_of(among, "");
                series.push(Series::new(
                    format!("{name}, run 1"),
                    tone,
                    Mark::Thin,
                    first_run(among),
                ));
            }
        }
        series
    }

    /// `band` is the range of fluctuation at the endemic level of the sliders' values, if it holds.
    pub fn figure(&self, band: Option<(f64, f64)>) -> Option<Figure> {
        let inputs = &with_marks(&self.scenario.inputs, &self.marks);
        let x = Axis::time(inputs.horizon(), inputs.unit);
        let mut figure = Figure::new("Runs and equations", x, Track::Prevalence.axis(), Vec::new());
        figure.caption =
            format!("Each run follows {} people exactly.", words::count(self.people_at_start()));
        match self.trend.as_ref()? {
            Ok(trend) => {
                figure.y = trend.shown.track.axis();
                figure.series = self.series(trend);
                if trend.is_empty() {
                    "Stochastic runs".clone_into(&mut figure.title);
                }
                if trend.shown.groups(self.scenario.model) == [None]
                    && trend.shown.track == Track::Prevalence
                {
                    figure.series.extend(self.band_series(band));
                }
                if trend.shown.track == Track::Incidence {
                    figure.caption +=
                        " A run’s incidence is a moving average over a thirtieth of the horizon.";
                }
                // Room above the equations, so that the axis seldom has to change as the runs grow.
                const HEADROOM: f64 = 1.15;
                let heights = trend.series("").into_iter().flat_map(|series| series.points);
                let most = if trend.shown.track == Track::Prevalence { 1.0 } else { f64::INFINITY };
                figure.y.fit(heights.map(|(_, height)| (HEADROOM * height).min(most)));
            }
            Err(failure) => figure.remark = format!("No time course: {failure}."),
        }
        if !self.has_ended() {
            figure.shortfall =
                format!("Partial: the runs have reached {}.", inputs.moment(self.time()));
        }
        figure.rules = change_rules(inputs);
        for &(time, person) in &self.toggles {
            let label = format!("person {} switched", person + 1);
            figure.caption +=
                &format!(" In run 1, {label} at {}, which no link replays.", inputs.moment(time));
            figure.rules.push(Rule::upright(time, label));
        }
        Some(figure.fitted().dated(inputs))
    }

    fn people_at_start(&self) -> f64 {
        let counts = self.samples.first().and_then(|start| start.runs.first());
        counts.map_or(self.scenario.population(), |counts| counts.everyone.people)
    }

    /// The band, over the time in which the sliders' values are in force.
    fn band_series(&self, band: Option<(f64, f64)>) -> Option<Series> {
        let inputs = &self.scenario.inputs;
        if inputs.has_changes() {
            return None;
        }
        let since = self.marks.last().map_or(0.0, |mark| mark.time);
        let (low, high) = band?;
        let lower = [(since, low), (inputs.horizon(), low)];
        Some(Series::new("Endemic 95% band", Tone::Model, Mark::Band(vec![high; 2]), lower))
    }
}
