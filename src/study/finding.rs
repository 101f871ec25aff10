//! An answer as a picture and in words.

use crate::schema::Figure;

#[derive(Debug, Clone, PartialEq, Default)]
pub struct Finding {
    pub figure: Figure,
    pub sentence: String,
}
