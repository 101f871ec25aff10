//! The state that all views share, and the ways to change its scenario.

use super::{
    history::{History, Moment},
    place::{LessonPlace, Mode, View},
    tools::{EnsembleTool, ExploreTool},
};
use crate::chart::Theme;
use crate::data::Data;
use crate::models::{MOST_WATCHED, Model};
use crate::scenario::{Scenario, Setting, Settings};
use crate::schema::{Inputs, Outline, ParameterId};
use crate::study::{Request, StudyError, calibrate, lessons::Step};
use crate::ui::{
    browser,
    lasting::{Derived, Shared, derived, shared},
};
use leptos::prelude::*;
use std::{sync::Arc, time::Duration};

/// A series of a slider's moves is over when none follows for twice the last gap, within these.
const SERIES_PAUSE_MS: [f64; 2] = [45.0, 200.0];

#[derive(Clone, PartialEq)]
pub enum Message {
    Done(String),
    Problem(String),
}

/// A slider in the user's hand.
#[derive(Clone)]
struct Drag {
    id: ParameterId,
    /// The scenario from before the drag.
    start: Scenario,
}

/// The step of a lesson that another view was opened from, and the scenario then.
pub(super) struct Bookmark {
    pub place: LessonPlace,
    pub scenario: Scenario,
}

#[derive(Clone, Copy)]
pub struct App {
    pub scenario: Shared<Scenario>,
    pub model: Derived<&'static Model>,
    /// The groups and stages, whose names are part of the controls for their numbers.
    pub outline: Derived<Option<Arc<Outline>>>,
    /// How many results are being worked out, and how many have been since there were none.
    pub work: Shared<(u32, u32)>,
    /// How the tools and charts are set up.
    pub settings: Shared<Settings>,
    /// The time offered for a new timed change, while its dialog is open.
    pub new_change: Shared<Option<f64>>,
    pub history: Shared<History>,
    drag: Shared<Option<Drag>>,
    /// The parameter whose slider is being dragged.
    pub dragging: Derived<Option<ParameterId>>,
    /// The clock time of a slider's last move.
    moved_ms: StoredValue<f64>,
    /// Whether a slider is on the move. Work that can wait then leaves the cores to it.
    pub moving: Shared<bool>,
    /// Counts changes, a whole drag as one.
    pub changes: Shared<u32>,
    /// Counts the scenarios that were opened whole, which start the runs afresh.
    pub openings: Shared<u32>,
    /// Whether the model's twin parameters move together.
    pub twins: Shared<bool>,
    pub pins: Shared<Vec<Scenario>>,
    /// The last table that could be read.
    pub data: Shared<Option<Arc<Data>>>,
    /// Whether the user has asked for the data to be in the link.
    pub shares_data: Shared<bool>,
    pub view: Shared<View>,
    pub ensemble_tool: Shared<EnsembleTool>,
    pub explore_tool: Shared<ExploreTool>,
    pub mode: Shared<Mode>,
    pub theme: Shared<Theme>,
    /// The key of the chart on a projector or in an embedded page. Empty means the usual one.
    /// It stays text because it outlasts a change of model, and each model has its own charts.
    pub chart: Shared<String>,
    /// Likewise, the paths of the sliders there.
    pub sliders: Shared<Vec<String>>,
    /// The open step of a lesson. Only the Lessons view has one.
    pub lesson: Shared<Option<LessonPlace>>,
    pub(super) bookmark: StoredValue<Option<Bookmark>>,
    pub message: Shared<Option<Message>>,
    /// Fires when the font has loaded or the screen's density has changed.
    pub repaint: Shared<()>,
}

pub fn app() -> App {
    expect_context()
}

impl App {
    pub fn new(theme: Theme) -> Self {
        let scenario = shared(Scenario::default());
        let drag = shared(None::<Drag>);
        Self {
            scenario,
            model: derived(move || scenario.read().model),
            outline: derived(move || scenario.read().inputs.outline.clone()),
            work: Shared::default(),
            settings: Shared::default(),
            new_change: Shared::default(),
            history: Shared::default(),
            drag,
            dragging: derived(move || drag.read().as_ref().map(|drag| drag.id)),
            moved_ms: StoredValue::default(),
            moving: Shared::default(),
            changes: Shared::default(),
            openings: Shared::default(),
            twins: Shared::default(),
            pins: Shared::default(),
            data: Shared::default(),
            shares_data: Shared::default(),
            view: shared(View::Overview),
            ensemble_tool: Shared::default(),
            explore_tool: Shared::default(),
            mode: shared(Mode::Desk),
            theme: shared(theme),
            chart: Shared::default(),
            sliders: Shared::default(),
            lesson: Shared::default(),
            bookmark: StoredValue::default(),
            message: Shared::default(),
            repaint: Shared::default(),
        }
    }

    /// Reads the inputs of `model`. A control can outlive its model by a moment, and then reads
    /// nothing.
    pub fn inputs<T: Default>(self, model: &Model, read: impl FnOnce(&Inputs) -> T) -> T {
        let scenario = self.scenario.read();
        if scenario.model == model { read(&scenario.inputs) } else { T::default() }
    }

    /// The step of a lesson that is on the page.
    pub fn step(self) -> Option<&'static Step> {
        self.lesson.get().map(LessonPlace::step)
    }

    pub fn is_watchable(self) -> bool {
        self.scenario.read().population() <= MOST_WATCHED
    }

    pub fn complain(self, problem: impl ToString) {
        self.message.set(Some(Message::Problem(problem.to_string())));
    }

    pub(super) fn moment(self) -> Moment {
        Moment { scenario: self.scenario.get_untracked(), lesson: self.lesson.get_untracked() }
    }

    /// Keeps the present for Undo, just before it changes.
    pub(super) fn remember(self) {
        self.history.write().record(self.moment());
        *self.changes.write() += 1;
    }

    /// Takes a changed scenario as one step that can be undone.
    pub fn change(self, scenario: Scenario) {
        self.end_drag();
        if scenario != *self.scenario.read_untracked() {
            self.remember();
            self.show(scenario);
        }
    }

    /// Takes a scenario, and drops the settings that mean nothing for it.
    pub(super) fn show(self, scenario: Scenario) {
        use Setting::{BySex, CommonStart, Quantity, Runs, Samples, Track};
        let mut settings = self.settings.get_untracked();
        let is_alike =
            |old: &Scenario| old.model == scenario.model && old.inputs.unit == scenario.inputs.unit;
        if !self.scenario.with_untracked(is_alike) {
            settings = settings.only(&[Quantity, Runs, Samples, Track, BySex, CommonStart]);
        }
        self.scenario.set(scenario);
        self.take_settings(settings);
    }

    pub fn take_settings(self, settings: Settings) {
        let request = Request { scenario: self.scenario.get_untracked(), settings };
        let valid = request.into_valid_settings();
        if valid != *self.settings.read_untracked() {
            self.settings.set(valid);
        }
    }

    /// `None` gives a setting its usual value.
    pub fn set_setting(self, setting: Setting, value: Option<String>) {
        self.settings.write().set(setting, value);
    }

    pub fn is_on(self, setting: Setting) -> bool {
        self.settings.read().is_on(setting)
    }

    pub fn switch(self, setting: Setting, is_on: bool) {
        self.settings.set(self.settings.get_untracked().switched(setting, is_on));
    }

    /// The question that the settings ask of the scenario.
    pub fn request(self) -> Request {
        Request { scenario: self.scenario.get(), settings: self.settings.get() }
    }

    /// The time of the last row of data, if the scenario can place it.
    pub fn last_observed(self) -> Option<f64> {
        let data = self.data.get_untracked().filter(|_| self.lesson.get_untracked().is_none())?;
        data.time_in(&self.scenario.read_untracked().inputs, data.times().last()?)
    }

    /// Opens the dialog for a new timed change, soon after the last change, the data or the start.
    pub fn offer_change(self) {
        let inputs = &self.scenario.read_untracked().inputs;
        let observed = self.last_observed().filter(|&time| time + 1.0 < inputs.horizon());
        let last = inputs.changes.last().map(|change| change.time).or(observed).unwrap_or(0.0);
        let soon = if inputs.horizon() >= 2.0 { 1.0 } else { inputs.horizon() / 2.0 };
        self.new_change.set(Some(last + soon));
    }

    /// Takes a whole new scenario, which starts the runs afresh.
    pub fn open(self, scenario: Scenario) {
        self.change(scenario);
        self.message.set(None);
        *self.openings.write() += 1;
    }

    pub fn edit(self, edit: impl FnOnce(&Inputs) -> Inputs) {
        let edited = self.scenario.with_untracked(|now| now.with_inputs(edit(&now.inputs)));
        match edited {
            Ok(scenario) => self.change(scenario),
            Err(error) => self.complain(error),
        }
    }

    pub fn set(self, id: ParameterId, value: f64) -> Result<(), StudyError> {
        let scenario = self.moved(&self.scenario.get_untracked(), id, value)?;
        self.change(scenario);
        Ok(())
    }

    /// Every position of a drag is taken from its start, so passing through 0 forgets no ratio.
    pub fn drag(self, id: ParameterId, value: f64) {
        if self.dragging.get_untracked() != Some(id) {
            self.remember();
            self.drag.set(Some(Drag { id, start: self.scenario.get_untracked() }));
        }
        self.note_move();
        let Some(drag) = self.drag.get_untracked() else { return };
        let value = match id {
            ParameterId::ChangeTime(change) => drag.start.inputs.time_in_order(change, value),
            _ => value,
        };
        match self.moved(&drag.start, id, value) {
            Ok(scenario) => self.scenario.set(scenario),
            Err(problem) => self.complain(problem),
        }
    }

    /// A lone move is over once it is painted. One that comes hard on the last, or before its
    /// results, is one of a series, which is over when no other follows.
    fn note_move(self) {
        let [least_pause, most_pause] = SERIES_PAUSE_MS;
        let now = browser::now_ms();
        let gap = now - self.moved_ms.get_value();
        let (waiting, _) = self.work.get_untracked();
        let in_series =
            self.moving.get_untracked() || gap < least_pause || (waiting > 0 && gap < most_pause);
        self.moved_ms.set_value(now);
        if !self.moving.get_untracked() {
            self.moving.set(true);
        }
        let come_to_rest = move || {
            let was_last = self.moved_ms.get_value() == now;
            if was_last && self.moving.get_untracked() {
                self.moving.set(false);
            }
        };
        if in_series {
            let pause = (2.0 * gap).clamp(least_pause, most_pause);
            set_timeout(come_to_rest, Duration::from_secs_f64(pause / 1e3));
        } else {
            browser::after_paint(come_to_rest);
        }
    }

    pub fn end_drag(self) {
        if self.drag.read_untracked().is_some() {
            self.drag.set(None);
        }
    }

    /// `from` with a parameter moved, along with whatever is tied to it.
    fn moved(self, from: &Scenario, id: ParameterId, value: f64) -> Result<Scenario, StudyError> {
        let mut inputs = from.with(id, value)?.inputs;
        let are_tied =
            |twins: &[ParameterId; 2]| self.twins.get_untracked() && twins.contains(&id.whole());
        for twin in from.model.twins.filter(are_tied).into_iter().flatten() {
            inputs.set_entries(twin, inputs.entries(id).to_vec());
        }
        let is_holding =
            untrack(|| self.step().map_or_else(|| self.is_on(Setting::Hold), |step| step.hold));
        if is_holding && from.model.hold.is_some_and(|held| held.by.parameter != id.whole()) {
            calibrate::hold(from.model, &from.inputs, &mut inputs)?;
        }
        Ok(from.with_inputs(inputs)?)
    }
}
