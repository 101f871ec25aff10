//! Values and changes for a run under test.

use crate::schema::{Inputs, Period};
use crate::stochastic::Run;

/// Has a run take each of `changes` at its time.
pub fn schedule(run: &mut dyn Run, changes: &[(f64, Inputs)]) {
    let period = |(start, inputs): &(f64, Inputs)| Period { start: *start, inputs: inputs.clone() };
    // The first period stands for the run's own rates, and is never read.
    run.follow(changes.iter().take(1).chain(changes).map(period).collect());
}

/// Sets values by their paths, such as `beta.men`.
pub fn with_values(mut inputs: Inputs, values: &[(&str, f64)]) -> Inputs {
    for &(path, value) in values {
        inputs.set(inputs.find(path).expect(path), value);
    }
    inputs
}
