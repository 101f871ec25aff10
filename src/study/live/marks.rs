//! The timed changes that moves of the sliders have made during the runs.

use crate::schema::{Change, Inputs};

/// A move that comes within this share of the horizon after a mark is more of the same move.
const SAME_MOVE: f64 = 0.02;

pub struct Marks {
    pub changes: Vec<Change>,
    /// What the sliders show.
    sliders: Inputs,
    /// What they showed before the last mark, as long as that mark can be moved again.
    before_last: Option<Inputs>,
}

impl Marks {
    pub fn new(sliders: Inputs) -> Self {
        Self { changes: Vec::new(), sliders, before_last: None }
    }

    /// The time of the last mark, if a move at `now` would amend it.
    pub fn open_mark(&self, now: f64) -> Option<f64> {
        let time = self.changes.last().filter(|_| self.before_last.is_some())?.time;
        (now - time <= SAME_MOVE * self.sliders.horizon()).then_some(time)
    }

    /// The last mark stays as it is.
    pub fn close(&mut self) {
        self.before_last = None;
    }

    pub fn record(&mut self, sliders: Inputs, now: f64) {
        let time = match self.open_mark(now) {
            Some(time) => {
                self.changes.pop();
                time
            }
            None => {
                self.before_last = Some(self.sliders.clone());
                round_time_after(now, sliders.horizon())
            }
        };
        let moved = self.before_last.iter().flat_map(|before| sliders.differences_from(before));
        let values: Vec<_> = moved.filter_map(|id| Some((id.slot()?, sliders.get(id)))).collect();
        if values.is_empty() {
            self.close();
        } else {
            self.changes.push(Change { time, values });
        }
        self.sliders = sliders;
    }
}

/// A scenario's inputs with marks among its own changes.
pub fn with_marks(inputs: &Inputs, marks: &[Change]) -> Inputs {
    marks.iter().fold(inputs.clone(), |inputs, mark| inputs.with_change(mark.clone()))
}

/// The next time after `now` that is short to write: it has the horizon's first four digits.
fn round_time_after(now: f64, horizon: f64) -> f64 {
    const DIGITS: f64 = 4.0;
    let decimals = DIGITS - 1.0 - horizon.log10().floor();
    let steps = (now * 10f64.powf(decimals)).floor();
    let after = |steps: f64| format!("{steps}e{}", -decimals).parse().unwrap_or(f64::INFINITY);
    if after(steps + 1.0) > now { after(steps + 1.0) } else { after(steps + 2.0) }
}
