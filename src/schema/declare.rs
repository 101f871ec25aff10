//! Declares a model's parameters as a struct and its results as an enum, each with its table.
//!
//! Inside a model, a misspelt name or a forgotten result then fails to compile.

use super::{parameter::Shape, sex::BySex};

/// A type that a field of a model's parameters can have.
pub trait Field {
    const SHAPE: Shape;

    fn from_entries(entries: &[f64]) -> Self;
}

impl Field for f64 {
    const SHAPE: Shape = Shape::One;

    fn from_entries(entries: &[f64]) -> Self {
        entries[0]
    }
}

impl Field for usize {
    const SHAPE: Shape = Shape::One;

    fn from_entries(entries: &[f64]) -> Self {
        entries[0] as usize
    }
}

/// A count that may have no bound.
impl Field for Option<usize> {
    const SHAPE: Shape = Shape::One;

    fn from_entries(entries: &[f64]) -> Self {
        entries[0].is_finite().then_some(entries[0] as usize)
    }
}

impl Field for BySex {
    const SHAPE: Shape = Shape::BySex;

    fn from_entries(entries: &[f64]) -> Self {
        Self { men: entries[0], women: entries[entries.len() - 1] }
    }
}

impl Field for Vec<f64> {
    const SHAPE: Shape = Shape::List;

    fn from_entries(entries: &[f64]) -> Self {
        entries.to_vec()
    }
}

/// A symmetric matrix, row by row.
#[derive(Debug, Clone, PartialEq)]
pub struct Symmetric(pub Vec<f64>);

impl Field for Symmetric {
    const SHAPE: Shape = Shape::Matrix;

    fn from_entries(entries: &[f64]) -> Self {
        Self(entries.to_vec())
    }
}

/// Each line is `field: Type = description => |values, unit| what the value means`.
///
/// The field's name is its key in files and links. Beside the struct come `TABLE`, the
/// descriptions; `IDS`, a typed key under each field's name; and `meaning`.
macro_rules! parameters {
    (
        $(#[$attribute:meta])*
        pub struct $name:ident {
            $($field:ident: $type:ty = $about:expr => $meaning:expr,)+
        }
    ) => {
        $(#[$attribute])*
        pub struct $name {
            $(pub $field: $type,)+
        }

        pub struct Ids {
            $(pub $field: $crate::schema::ParameterId,)+
        }

        pub const IDS: Ids = {
            let mut row = $crate::schema::ParameterId::SETTINGS - 1;
            Ids {
                $($field: {
                    row += 1;
                    $crate::schema::ParameterId::of_row(row)
                },)+
            }
        };

        pub static TABLE: &[$crate::schema::Parameter] = &[$($crate::schema::Parameter {
            key: stringify!($field),
            shape: <$type as $crate::schema::Field>::SHAPE,
            ..$about
        },)+];

        impl $name {
            /// The values at the start.
            pub fn of(inputs: &$crate::schema::Inputs) -> Self {
                Self {
                    $($field: $crate::schema::Field::from_entries(inputs.entries(IDS.$field)),)+
                }
            }
        }

        /// What the present value of a parameter means, in a few words.
        pub fn meaning(
            whole: $crate::schema::ParameterId,
            inputs: &$crate::schema::Inputs,
        ) -> Option<String> {
            type Meaning = fn(&$name, $crate::schema::TimeUnit) -> String;
            let meanings: &[(_, Meaning)] = &[$((IDS.$field, $meaning),)+];
            let (_, meaning) = meanings.iter().find(|(id, _)| *id == whole)?;
            Some(meaning(&$name::of(inputs), inputs.unit))
        }
    };
}

/// Under each heading, a line is `Variant = description`.
///
/// Beside the enum comes `RESULTS`, the descriptions under their headings.
macro_rules! quantities {
    (
        pub enum $name:ident {
            $($heading:literal { $($variant:ident = $about:expr,)+ })+
        }
    ) => {
        #[derive(Debug, Clone, Copy, PartialEq)]
        pub enum $name {
            $($($variant,)+)+
        }

        impl $name {
            pub const fn id(self) -> $crate::schema::QuantityId {
                $crate::schema::QuantityId::Own(self as usize)
            }

            /// The result that `QuantityId::Own(place)` stands for.
            pub fn at(place: usize) -> Self {
                [$($(Self::$variant,)+)+][place]
            }
        }

        pub static RESULTS: &[(&str, &[$crate::schema::Quantity])] = &[$((
            $heading,
            &[$($crate::schema::Quantity { id: $name::$variant.id(), ..$about },)+],
        ),)+];
    };
}

pub(crate) use {parameters, quantities};
