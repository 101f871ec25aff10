//! Parts that several views share.

mod axes;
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
pub use choices::{Checkbox, Choice, Select, Switch, Tabs};
pub use data_table::DataTable;
pub use dialog::{Dialog, has_unread_box};
pub use icons::{Icon, IconButton, IconImage, SaveButton};
pub use number::{Headline, Number, show};
pub use number_box::{NumberBox, Problem, read_number};
pub use picture::{Picture, Shown};
pub use progress::{Progress, ProgressBar};
pub use rebuild::{afresh, when};
