//! What fills the page beside the sliders.

mod about;
mod charts;
mod chosen;
mod compare;
mod data;
mod differences;
mod ensembles;
mod explore;
mod infection;
mod lessons;
mod model_chart;
mod network;
mod overlay;
mod overview;
mod runs;
mod tables;
mod time_tools;
mod timeline;
mod verdict;

pub use chosen::ChosenView;
pub use data::Fitter;
pub use ensembles::Lab;
