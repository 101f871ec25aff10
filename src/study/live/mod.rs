//! Several runs that unfold side by side, under rates that may change on the way.

mod recording;

pub use recording::{Mark, Recording};

use super::{Job, simulation::plan};
use crate::engine;
use crate::models::{Course, MOST_WATCHED, Start};
use crate::scenario::{Error, Scenario};
use crate::schema::figure::Axis;
use crate::stochastic::{
    ANY_INFECTED, Run,
    people::{Happening, Snapshot},
};
use serde::{Deserialize, Serialize};
use std::cell::RefCell;

const SAMPLES: usize = 361;
/// The computing that one tick may take, so that frames keep coming however large the run.
const SECONDS_PER_TICK: f64 = 0.012;

#[derive(Debug, Clone, Serialize, Deserialize)]
pub enum Command {
    Start(Scenario, Start),
    Retune(Scenario),
    /// Goes on to the next thing that happens in the first run.
    Step,
    Toggle(u32),
}

/// Carries out the commands, then goes on for up to `span`. The runs live where the ticks are run.
#[derive(Serialize, Deserialize)]
pub struct Tick {
    pub commands: Vec<Command>,
    pub span: f64,
    /// Whether to describe the first run's people.
    pub watch: bool,
}

/// The first run's people, and what has happened to them since the last frame.
pub type People = (Snapshot, Vec<Happening>);

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct Frame {
    pub time: f64,
    /// Each new time on the grid, with each run's prevalence then.
    pub samples: Vec<(f64, Vec<f64>)>,
    /// Each run's prevalence now.
    pub heads: Vec<f64>,
    /// The equations' whole curve, if it has changed.
    pub curve: Option<Result<Vec<(f64, f64)>, String>>,
    pub people: Option<People>,
    /// How long the rest will take, if computing holds the runs back.
    pub seconds_left: Option<f64>,
}

thread_local! {
    static LIVE: RefCell<Option<Live>> = const { RefCell::new(None) };
}

impl Job for Tick {
    type Output = Result<Frame, String>;

    fn run(&self) -> Self::Output {
        LIVE.with_borrow_mut(|live| self.apply(live)).map_err(|error| error.to_string())
    }
}

impl Tick {
    fn apply(&self, slot: &mut Option<Live>) -> Result<Frame, Error> {
        for command in &self.commands {
            match (command, slot.as_mut()) {
                (Command::Start(scenario, start), _) => {
                    // The old runs go first, so that two large populations are never held at once.
                    *slot = None;
                    *slot = Some(Live::start(scenario, *start)?);
                }
                (Command::Retune(scenario), Some(live)) => live.retune(scenario)?,
                (Command::Step, Some(live)) => live.step(),
                (Command::Toggle(person), Some(live)) => live.runs[0].toggle(*person),
                (_, None) => {}
            }
        }
        let live =
            slot.as_mut().ok_or_else(|| Error::Solver("the runs have not started".to_owned()))?;
        live.play(self.span);
        Ok(live.frame(self.watch))
    }
}

struct Live {
    runs: Vec<Box<dyn Run>>,
    watchable: bool,
    seconds_per_event: f64,
    time: f64,
    /// The times to sample at, and how many of them are past.
    grid: Vec<f64>,
    sampled: usize,
    /// The equations under the present rates, which start at time `since`.
    course: Course,
    since: f64,
    curve: Vec<(f64, f64)>,
    next: Frame,
}

impl Live {
    fn start(scenario: &Scenario, start: Start) -> Result<Self, Error> {
        let plan = plan(scenario, start)?;
        let count =
            if plan.bytes() < 3e6 { 8 } else { ((2.5e8 / plan.bytes()) as u64).clamp(1, 3) };
        let mut live = Self {
            runs: (0..count).map(|number| plan.spawn(scenario.seed, number)).collect(),
            watchable: scenario.population() <= MOST_WATCHED,
            seconds_per_event: plan.seconds_per_event(),
            time: 0.0,
            grid: Axis::time(scenario.horizon(), scenario.inputs.unit).grid(SAMPLES),
            sampled: 0,
            course: (scenario.model.course)(&scenario.inputs).map_err(Error::solver)?,
            since: 0.0,
            curve: Vec::new(),
            next: Frame::default(),
        };
        live.redraw_curve(Ok(()));
        Ok(live)
    }

    fn horizon(&self) -> f64 {
        self.grid[SAMPLES - 1]
    }

    fn retune(&mut self, scenario: &Scenario) -> Result<(), Error> {
        let plan = plan(scenario, Start::Scenario)?;
        self.runs.iter_mut().for_each(|run| run.retune(&plan));
        let reached = engine::integrate(
            &self.course.system,
            &self.course.start,
            &[self.time - self.since],
            1e-4,
            |_| {},
        );
        self.course.system =
            (scenario.model.course)(&scenario.inputs).map_err(Error::solver)?.system;
        self.since = self.time;
        let carried = reached.map(|state| self.course.start = state);
        self.redraw_curve(carried);
        Ok(())
    }

    fn redraw_curve(&mut self, carried: Result<(), engine::Failure>) {
        self.curve.retain(|point| point.0 < self.since);
        let ahead: Vec<f64> = [self.since]
            .into_iter()
            .chain(self.grid.iter().copied().filter(|&time| time > self.since))
            .collect();
        let traced = carried.and_then(|()| {
            self.course.prevalence(&ahead.iter().map(|time| time - self.since).collect::<Vec<_>>())
        });
        let extended = traced.map(|points| {
            self.curve.extend(ahead.into_iter().zip(points).map(|(time, point)| (time, point.1)))
        });
        self.next.curve =
            Some(extended.map(|()| self.curve.clone()).map_err(|failure| failure.to_string()));
    }

    /// Seconds of computing for each unit of time, at the present rates.
    fn cost(&self) -> f64 {
        self.seconds_per_event * self.runs.iter().map(|run| run.rate()).sum::<f64>()
    }

    fn play(&mut self, span: f64) {
        let affordable = SECONDS_PER_TICK / self.cost();
        self.next.seconds_left =
            (span > affordable).then(|| (self.horizon() - self.time) * self.cost());
        self.advance(self.time + span.min(affordable));
    }

    fn step(&mut self) {
        // Some tries change nothing, and leave nothing in the log.
        for _ in 0..1000 {
            let Some(people) = self.runs[0].people().filter(|_| self.watchable) else {
                return self.play(self.horizon() / 100.0);
            };
            people.log().read();
            self.advance(self.runs[0].next_time());
            if self.time >= self.horizon()
                || self.runs[0].people().is_some_and(|people| !people.log().is_empty())
            {
                return;
            }
        }
    }

    /// Takes all runs to `until`, unless their rates rise so fast on the way that the work would be far too long.
    fn advance(&mut self, until: f64) {
        let budget = (20.0 * SECONDS_PER_TICK / self.seconds_per_event) as u64;
        while let Some(&due) = self.grid.get(self.sampled) {
            let stop = due.min(until);
            self.runs.iter_mut().for_each(|run| _ = run.advance(stop, ANY_INFECTED, budget));
            self.time = self.runs.iter().map(|run| run.time()).fold(stop, f64::min);
            if self.time < due {
                return;
            }
            self.next.samples.push((due, self.runs.iter().map(|run| run.prevalence()).collect()));
            self.sampled += 1;
        }
    }

    fn frame(&mut self, watch: bool) -> Frame {
        let heads = self.runs.iter().map(|run| run.prevalence()).collect();
        // The log is emptied even when nobody watches, so that it never tells old news.
        let people = self.runs[0]
            .people()
            .filter(|_| self.watchable)
            .map(|people| (people.log().read(), people));
        let people =
            people.filter(|_| watch).map(|(happenings, people)| (people.snapshot(), happenings));
        Frame { time: self.time, heads, people, ..std::mem::take(&mut self.next) }
    }
}

#[cfg(test)]
mod tests;
