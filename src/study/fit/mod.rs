//! Fitting a scenario's equations to data, with profile-likelihood intervals. See docs/fitting.md.
//!
//! A `Fitting` hands out rounds of `Task`s, which may run anywhere and in any order, and ends with
//! a `Fit`. So the result does not depend on the number of workers.

mod band;
mod comparison;
mod descent;
mod diagnosis;
mod error;
mod example;
mod figures;
mod fitting;
mod free;
mod likelihood;
mod opening;
mod outcome;
mod problem;
mod profile;
mod saved;

pub use comparison::{Comparison, check_start, with_room_for};
pub use error::{FitError, MOST_FREE};
pub use example::{FREE as EXAMPLE_FREE, example};
pub use figures::points;
pub use fitting::{Fitting, Task};
pub use free::Free;
pub use opening::Opening;
pub use outcome::{Estimate, Fit};
pub use problem::Problem;
pub use saved::Saved;
