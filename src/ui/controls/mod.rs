//! The panel of parameters, built from the model's table.

mod changes;
mod chooser;
mod new_change;
mod panel;
mod parts;
mod presets;
mod range_input;
mod run;
mod slider;
mod survey;
mod touch;
mod track;

pub use new_change::NewChangeDialog;
pub use panel::{HoldSwitch, Panel};
pub use parts::Parts;
pub use presets::{matching_preset, open_preset};
pub use slider::box_text;
