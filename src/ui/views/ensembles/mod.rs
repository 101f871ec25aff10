//! Asking for thousands of runs, and showing what they find.

mod findings;
mod lab;
mod options;
mod view;

pub use lab::Lab;
pub use view::Ensembles;
