//! Opening a file of data, which can be slow.

use crate::data::{self, DataError, Grid};
use crate::study::job::Job;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

#[derive(Serialize, Deserialize)]
pub struct Opening {
    pub bytes: Arc<Vec<u8>>,
    pub sheet: Option<String>,
}

impl Job for Opening {
    type Output = Result<Grid, DataError>;

    fn run(&self) -> Self::Output {
        data::open(&self.bytes, self.sheet.as_deref())
    }
}
