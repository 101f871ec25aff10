//! The user's data: reading them, drawing them beside the model, and fitting to them.

mod answer;
mod beside;
mod chart;
mod columns;
mod filters;
mod fitter;
mod free;
mod pinned;
mod preview;
mod view;

pub use beside::{DataPoints, DevianceStrip};
pub use chart::ExampleChart;
pub use fitter::Fitter;
pub use view::DataView;
