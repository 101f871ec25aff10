//! The runs themselves, which live in a worker.

use super::{
    frame::{Counts, Frame, Moment},
    marks::{Marks, with_marks},
};
use crate::models::{MOST_WATCHED, Start};
use crate::scenario::Scenario;
use crate::schema::{Inputs, Period, figure::Axis};
use crate::stochastic::{ANY_INFECTED, Run};
use crate::study::{
    error::StudyError,
    simulation::Simulation,
    trend::{Shown, Trend},
};
use std::sync::Arc;

const SAMPLES: usize = 361;
/// The computing that one tick may take, so that frames keep coming however large the run.
const SECONDS_PER_TICK: f64 = 0.012;
/// A tick is cut short when rates that rise on the way make it this many times longer.
const MOST_OVERRUN: f64 = 20.0;

pub struct Live {
    scenario: Scenario,
    marks: Marks,
    now: Progress,
    /// The runs just before the last mark, to go back to if it is moved again.
    before_mark: Option<Progress>,
    /// The times to sample at.
    grid: Vec<f64>,
    seconds_per_event: f64,
    /// What the page's curves of the equations show, unless they are outdated.
    drawn: Option<Shown>,
    next: Frame,
}

struct Progress {
    runs: Vec<Box<dyn Run>>,
    time: f64,
    sampled: usize,
}

impl Clone for Progress {
    fn clone(&self) -> Self {
        Self { runs: self.runs.iter().map(|run| run.duplicate()).collect(), ..*self }
    }
}

impl Progress {
    fn moment(&self) -> Moment {
        Moment { time: self.time, runs: self.runs.iter().map(|run| Counts::of(&**run)).collect() }
    }
}

/// Eight runs, or as few as memory calls for.
fn number_of_runs(bytes_per_run: f64) -> u64 {
    const SMALL_BYTES: f64 = 3e6;
    const MOST_BYTES: f64 = 2.5e8;
    if bytes_per_run < SMALL_BYTES { 8 } else { ((MOST_BYTES / bytes_per_run) as u64).clamp(1, 3) }
}

impl Live {
    pub fn start(scenario: &Scenario, start: Start) -> Result<Self, StudyError> {
        let simulation = Simulation::starting(scenario, start)?;
        let numbers = 0..number_of_runs(simulation.plan.bytes());
        let runs = numbers.map(|number| simulation.spawn(number)).collect();
        Ok(Self {
            scenario: scenario.clone(),
            marks: Marks::new(scenario.inputs.clone()),
            now: Progress { runs, time: 0.0, sampled: 0 },
            before_mark: None,
            grid: Axis::time(scenario.horizon(), scenario.inputs.unit).grid(SAMPLES),
            seconds_per_event: simulation.plan.seconds_per_event(),
            drawn: None,
            next: Frame::default(),
        })
    }

    fn inputs(&self) -> Inputs {
        with_marks(&self.scenario.inputs, &self.marks.changes)
    }

    fn is_watchable(&self) -> bool {
        self.scenario.population() <= MOST_WATCHED
    }

    /// Follows the sliders, by a new mark or by moving the last one again.
    pub fn retune(&mut self, sliders: &Inputs) {
        // A tick that was cut short leaves some runs ahead of the others.
        let latest = self.now.runs.iter().map(|run| run.time()).fold(self.now.time, f64::max);
        match (self.marks.open_mark(latest), &self.before_mark) {
            (Some(time), Some(before)) if time <= latest => {
                self.now = before.clone();
                self.next.kept = self.next.kept.min(self.now.sampled);
                self.next.samples.truncate(self.now.sampled - self.next.kept);
            }
            (Some(_), _) => {}
            (None, _) => self.before_mark = Some(self.now.clone()),
        }
        self.marks.record(sliders.clone(), latest);
        let periods: Arc<[Period]> = self.inputs().periods(self.scenario.horizon()).into();
        for run in &mut self.now.runs {
            run.follow(Arc::clone(&periods));
        }
        self.next.marks = Some(self.marks.changes.clone());
        self.drawn = None;
    }

    /// Infects or cures a person in the first run. There is no going back before that.
    pub fn toggle(&mut self, person: u32) {
        self.marks.close();
        self.now.runs[0].toggle(person);
    }

    pub fn play(&mut self, span: f64) {
        let events_per_time: f64 = self.now.runs.iter().map(|run| run.rate()).sum();
        let seconds_per_time = self.seconds_per_event * events_per_time;
        let affordable = SECONDS_PER_TICK / seconds_per_time;
        let time_left = self.scenario.horizon() - self.now.time;
        self.next.seconds_left = (span > affordable).then_some(time_left * seconds_per_time);
        self.advance(self.now.time + span.min(affordable));
    }

    /// Goes on to the next thing that happens in the first run, or a little way if it has no
    /// people.
    pub fn step(&mut self) {
        const MOST_TRIES: usize = 1000;
        const STEPS_TO_HORIZON: f64 = 100.0;
        let horizon = self.scenario.horizon();
        let is_watchable = self.is_watchable();
        let Some(people) = self.now.runs[0].people().filter(|_| is_watchable) else {
            return self.play(horizon / STEPS_TO_HORIZON);
        };
        people.log().read();
        // Some tries change nothing, and leave nothing in the log.
        for _ in 0..MOST_TRIES {
            self.advance(self.now.runs[0].next_time());
            let has_news = self.now.runs[0].people().is_some_and(|people| !people.log().is_empty());
            if has_news || self.now.time >= horizon {
                return;
            }
        }
    }

    fn advance(&mut self, until: f64) {
        let budget = (MOST_OVERRUN * SECONDS_PER_TICK / self.seconds_per_event) as u64;
        let now = &mut self.now;
        while let Some(&due) = self.grid.get(now.sampled) {
            let stop = due.min(until);
            for run in &mut now.runs {
                run.advance(stop, ANY_INFECTED, budget);
            }
            now.time = now.runs.iter().map(|run| run.time()).fold(stop, f64::min);
            if now.time < due {
                break;
            }
            self.next.samples.push(now.moment());
            now.sampled += 1;
        }
        if self.marks.open_mark(now.time).is_none() {
            self.before_mark = None;
        }
    }

    pub fn frame(&mut self, shown: Shown, watch: bool) -> Frame {
        let following = Frame { kept: self.now.sampled, ..Frame::default() };
        let mut frame = std::mem::replace(&mut self.next, following);
        frame.head = self.now.moment();
        if self.drawn.replace(shown) != Some(shown) {
            frame.trend =
                Some(Trend::beside_runs(self.scenario.model, &self.inputs(), shown, SAMPLES));
        }
        // The log is emptied even when nobody watches, so that it never tells old news.
        let is_watchable = self.is_watchable();
        if let Some(people) = self.now.runs[0].people().filter(|_| is_watchable) {
            let happenings = people.log().read();
            frame.people = watch.then(|| (people.snapshot(), happenings));
        }
        frame
    }
}
