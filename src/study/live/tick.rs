//! What the page asks of the live runs.

use super::{frame::Frame, runs::Live};
use crate::models::Start;
use crate::scenario::Scenario;
use crate::study::{error::StudyError, job::Job, trend::Shown};
use serde::{Deserialize, Serialize};
use std::cell::RefCell;

#[derive(Debug, Clone, Serialize, Deserialize)]
pub enum Command {
    Start(Scenario, Start),
    /// The sliders have moved, within the same structure.
    Retune(Scenario),
    Step,
    Toggle(u32),
}

/// Carries out the commands, then goes on for up to `span`. The runs live where the ticks are run.
#[derive(Serialize, Deserialize)]
pub struct Tick {
    pub commands: Vec<Command>,
    pub span: f64,
    pub shown: Shown,
    /// Whether to describe the first run's people.
    pub watch: bool,
}

thread_local! {
    static LIVE: RefCell<Option<Live>> = const { RefCell::new(None) };
}

impl Job for Tick {
    type Output = Result<Frame, StudyError>;

    fn run(&self) -> Self::Output {
        LIVE.with_borrow_mut(|slot| {
            for command in &self.commands {
                match (command, slot.as_mut()) {
                    (Command::Start(scenario, start), _) => {
                        // The old runs go first, so that two large populations are never held.
                        *slot = None;
                        *slot = Some(Live::start(scenario, *start)?);
                    }
                    (Command::Retune(scenario), Some(live)) => live.retune(&scenario.inputs),
                    (Command::Step, Some(live)) => live.step(),
                    (Command::Toggle(person), Some(live)) => live.toggle(*person),
                    (_, None) => {}
                }
            }
            let live = slot.as_mut().ok_or(StudyError::NotStarted)?;
            live.play(self.span);
            Ok(live.frame(self.shown, self.watch))
        })
    }
}
