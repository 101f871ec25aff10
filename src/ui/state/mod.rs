//! What the page is showing, and the ways to change it.

mod app;
mod history;
mod navigation;
mod place;
mod tools;

pub use app::{App, Message, app};
pub use history::Direction;
pub use place::{LessonPlace, Mode, View};
pub use tools::{EnsembleTool, ExploreTool, Tool};
