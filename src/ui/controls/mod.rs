//! The panel of parameters, built from the model's table.

mod chooser;
mod panel;
mod parts;
mod presets;
mod slider;
mod survey;
mod track;

pub use panel::Panel;
pub use presets::matching_preset;
