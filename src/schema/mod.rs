//! The plain descriptions that every layer shares: parameters, quantities, figures, and numbers as text.

mod axis;
pub mod figure;
mod inputs;
pub mod numeral;
mod parameter;
mod quantity;
mod time;
pub mod words;

pub use figure::Figure;
pub use inputs::{BySex, Inputs, ParameterId, Sex};
pub use parameter::{Kind, Parameter, Role, Shape};
pub use quantity::{Answer, Outlook, Quantity, Unit, Verdict};
pub use time::TimeUnit;
