//! The plain descriptions that every layer shares: parameters, quantities, figures, and numbers as
//! text.

mod axis;
mod calendar;
mod declare;
pub mod figure;
mod id;
mod inputs;
mod names;
pub mod numeral;
mod outline;
mod parameter;
mod quantity;
mod schedule;
mod seeding;
mod sex;
mod time;
pub mod words;
mod zoom;

pub use declare::{Field, Symmetric};
pub(crate) use declare::{parameters, quantities};
pub use figure::Figure;
pub use id::{ParameterId, Slot};
pub use inputs::{Change, Inputs, Row};
pub use outline::{Destination, Outline, Stage};
pub use parameter::{IfAbsent, Invalid, Kind, Parameter, Role, Shape};
pub use quantity::{
    Answer, Outcome, Outlook, PER_HUNDRED, Quantity, QuantityId, Unit, Verdict,
    per_hundred_person_years,
};
pub use schedule::Period;
pub use seeding::Seeding;
pub use sex::{BySex, Sex};
pub use time::TimeUnit;
pub use zoom::Zoom;
