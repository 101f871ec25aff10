//! Several runs that unfold side by side, under rates that may change on the way.
//!
//! A slider's move becomes a timed change a moment ahead of the runs: a mark. So the runs of a
//! scenario with its marks as changes are these very runs, event for event.

mod frame;
mod marks;
mod recording;
mod runs;
mod tick;

pub use frame::{Frame, People};
pub use recording::Recording;
pub use tick::{Command, Tick};

#[cfg(test)]
mod tests;
