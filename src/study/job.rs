//! Work that can be sent to a worker.

use serde::{Serialize, de::DeserializeOwned};

pub trait Job: Serialize + DeserializeOwned + 'static {
    type Output: Serialize + DeserializeOwned + 'static;

    fn run(&self) -> Self::Output;
}

impl<J: Job> Job for Vec<J> {
    type Output = Vec<J::Output>;

    fn run(&self) -> Self::Output {
        self.iter().map(J::run).collect()
    }
}

impl<J: Job> Job for Option<J> {
    type Output = Option<J::Output>;

    fn run(&self) -> Self::Output {
        self.as_ref().map(J::run)
    }
}
