//! What the page is showing, and the ways to change it.

mod history;
mod place;

pub use place::{Mode, View};

use super::{
    browser,
    lasting::{Derived, Shared, derived, shared},
};
use crate::chart::Theme;
use crate::models::{MOST_WATCHED, Model};
use crate::scenario::Scenario;
use crate::schema::{Inputs, ParameterId};
use crate::study::calibrate;
use history::History;
use leptos::prelude::*;
use std::time::Duration;

#[derive(Clone, PartialEq)]
pub enum Message {
    Done(String),
    Problem(String),
}

#[derive(Clone, Copy)]
pub struct App {
    pub scenario: Shared<Scenario>,
    pub model: Derived<&'static Model>,
    pub history: Shared<History>,
    /// The id that is being dragged, and the scenario from before the drag.
    drag: Shared<Option<(ParameterId, Scenario)>>,
    pub dragging: Derived<Option<ParameterId>>,
    /// The clock time of a slider's last move.
    moved_ms: StoredValue<f64>,
    /// Whether a slider is on the move. Work that can wait then leaves the cores to it.
    pub moving: Shared<bool>,
    /// Counts changes, a whole drag as one.
    pub changes: Shared<u32>,
    /// Counts the scenarios that were opened whole, which start the runs afresh.
    pub openings: Shared<u32>,
    pub twins: Shared<bool>,
    pub pins: Shared<Vec<Scenario>>,
    pub view: Shared<View>,
    /// The chosen one of `View::tools`, in Ensembles and in Explore.
    tools: [Shared<usize>; 2],
    pub mode: Shared<Mode>,
    pub theme: Shared<Theme>,
    /// The chart and the sliders on a projector or in an embedded page. Empty means the usual ones.
    pub chart: Shared<String>,
    pub sliders: Shared<Vec<String>>,
    /// The open lesson and its step. Only the Lessons view has one.
    pub lesson: Shared<Option<(usize, usize)>>,
    /// The step that another view was opened from, and the scenario then.
    left_off: StoredValue<Option<((usize, usize), Scenario)>>,
    pub message: Shared<Option<Message>>,
    /// Fires when the page's font has loaded, so that charts are drawn again in it.
    pub fonts: Shared<()>,
}

pub fn app() -> App {
    expect_context()
}

impl App {
    pub fn new(theme: Theme) -> Self {
        let (scenario, drag) =
            (shared(Scenario::default()), shared(None::<(ParameterId, Scenario)>));
        Self {
            moved_ms: StoredValue::default(),
            moving: Shared::default(),
            scenario,
            model: derived(move || scenario.read().model),
            history: Shared::default(),
            drag,
            dragging: derived(move || drag.read().as_ref().map(|drag| drag.0)),
            changes: Shared::default(),
            openings: Shared::default(),
            twins: Shared::default(),
            pins: Shared::default(),
            view: shared(View::Overview),
            tools: Default::default(),
            mode: shared(Mode::Desk),
            theme: shared(theme),
            chart: Shared::default(),
            sliders: Shared::default(),
            lesson: Shared::default(),
            left_off: StoredValue::default(),
            message: Shared::default(),
            fonts: Shared::default(),
        }
    }

    /// Reads the inputs of `model`. A control can outlive its model by a moment, and then reads nothing.
    pub fn inputs<T: Default>(self, model: &Model, read: impl FnOnce(&Inputs) -> T) -> T {
        self.scenario.with(|scenario| {
            if scenario.model == model { read(&scenario.inputs) } else { T::default() }
        })
    }

    pub fn is_watchable(self) -> bool {
        self.scenario.read().population() <= MOST_WATCHED
    }

    pub fn complain(self, problem: impl ToString) {
        self.message.set(Some(Message::Problem(problem.to_string())));
    }

    /// Takes a changed scenario as one step that can be undone.
    pub fn change(self, scenario: Scenario) {
        self.end_drag();
        if scenario != *self.scenario.read_untracked() {
            self.remember();
            self.scenario.set(scenario);
        }
    }

    pub fn open(self, scenario: Scenario) {
        self.change(scenario);
        self.message.set(None);
        *self.openings.write() += 1;
    }

    pub fn edit(self, edit: impl FnOnce(&Inputs) -> Inputs) {
        match self.scenario.with_untracked(|scenario| scenario.with_inputs(edit(&scenario.inputs)))
        {
            Ok(scenario) => self.change(scenario),
            Err(error) => self.complain(error),
        }
    }

    pub fn set(self, id: ParameterId, value: f64) -> Result<(), String> {
        self.moved(&self.scenario.get_untracked(), id, value).map(|scenario| self.change(scenario))
    }

    /// Every position of a drag is taken from its start, so that passing through 0 forgets no ratio.
    pub fn drag(self, id: ParameterId, value: f64) {
        if self.dragging.get_untracked() != Some(id) {
            self.remember();
            self.drag.set(Some((id, self.scenario.get_untracked())));
        }
        self.note_move();
        let Some((_, start)) = self.drag.get_untracked() else { return };
        match self.moved(&start, id, value) {
            Ok(scenario) => self.scenario.set(scenario),
            Err(problem) => self.complain(problem),
        }
    }

    /// A lone move is over once it is painted. One of a quick series is over when no other follows.
    fn note_move(self) {
        const SERIES: Duration = Duration::from_millis(45);
        let now = browser::now_ms();
        let in_series = now - std::mem::replace(&mut *self.moved_ms.write_value(), now)
            < 1.25 * SERIES.as_millis() as f64;
        self.moving.maybe_update(|moving| !std::mem::replace(moving, true));
        let rest = move || {
            self.moving
                .maybe_update(|moving| self.moved_ms.get_value() == now && std::mem::take(moving))
        };
        if in_series { set_timeout(rest, SERIES) } else { browser::after_paint(rest) }
    }

    pub fn end_drag(self) {
        if self.drag.read_untracked().is_some() {
            self.drag.set(None);
        }
    }

    /// `from` with a id moved, along with whatever is tied to it.
    fn moved(self, from: &Scenario, id: ParameterId, value: f64) -> Result<Scenario, String> {
        let (model, mut inputs) =
            (from.model, from.with(id, value).map_err(|error| error.to_string())?.inputs);
        if let Some(twins) = model.twins.filter(|_| self.twins.get_untracked()) {
            let rows = [twins.0, twins.1].map(|key| inputs.whole(key).row);
            let moved = inputs.values[id.row].clone();
            rows.iter()
                .filter(|_| rows.contains(&id.row))
                .for_each(|&row| inputs.values[row].clone_from(&moved));
        }
        if untrack(|| self.step()).is_some_and(|step| step.hold) {
            calibrate::hold(model, &from.inputs, &mut inputs)?;
        }
        from.with_inputs(inputs).map_err(|error| error.to_string())
    }
}
