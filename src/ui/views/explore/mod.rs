//! Sweep, map, sensitivity, uncertainty and solve-for. The forms are built from the model's tables.

mod map;
mod range;
mod runner;
mod solve;
mod sweep;
mod uncertainty;
mod view;

pub use runner::Explored;
pub use view::Explore;
