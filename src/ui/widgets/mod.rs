//! Parts that several views share.

mod chart;
mod choices;
mod data_table;
mod dialog;
mod exports;
mod icons;
mod number;
mod number_box;
mod picture;
mod progress;
mod rebuild;

pub use chart::Chart;
pub use choices::{Checkbox, Choice, Select, Tabs};
pub use data_table::DataTable;
pub use dialog::Dialog;
pub use icons::{Icon, IconButton, IconImage};
pub use number::{Headline, Number, show};
pub use number_box::{NumberBox, Problem};
pub use picture::{Picture, Shown};
pub use progress::{Progress, ProgressBar};
pub use rebuild::{afresh, when};
