//! How sexually transmitted infections spread along partnerships that form and end.
//!
//! This is the core of the Liaison page and of the `liaison` command. Read a [`Scenario`], then
//! [`analyze`] it, follow its [`course`], or [`simulate`] it:
//!
//! ```
//! use liaison::{Scenario, analyze, simulate};
//!
//! let scenario = Scenario::from_json(
//!     r#"{"version": 1, "model": "partnership", "population": 2000,
//!         "initial_prevalence": 0.1, "horizon": 10,
//!         "parameters": {"rho": 60.8, "sigma": 15.2, "mu": 0, "beta": 32.7, "gamma": 3.33,
//!                        "max_partners": 1}}"#,
//! )?;
//! let level = analyze(&scenario).number("prevalence").unwrap();
//! assert!((level - 0.5059).abs() < 1e-4);
//!
//! let end = simulate(&scenario, 0, &[10.0])?[0];
//! assert!((end.infected as f64 / end.population as f64 - level).abs() < 0.06);
//! # Ok::<(), liaison::Error>(())
//! ```

// Much of the core serves only the page. The wasm32 build has all of its callers, and reports what
// is really unused.
#![cfg_attr(not(target_arch = "wasm32"), allow(dead_code, unused_imports))]

mod chart;
#[cfg(not(target_arch = "wasm32"))]
mod cli;
mod data;
mod engine;
mod export;
mod models;
mod scenario;
mod schema;
mod stochastic;
mod study;
#[cfg(target_arch = "wasm32")]
mod ui;

pub use scenario::{Error, Scenario};
pub use study::{Course, Report, Sample, analyze, course, simulate};

/// For this package's own binaries and benchmarks. Nothing here is stable.
#[doc(hidden)]
pub mod internal {
    #[cfg(not(target_arch = "wasm32"))]
    pub use crate::cli::main;
    #[cfg(target_arch = "wasm32")]
    pub use crate::ui::main;
    #[cfg(feature = "solver-bench")]
    pub use crate::{
        engine::{System, integrate},
        models::course::{Dynamics, REPORTED},
    };

    /// A scenario's equations and their start.
    #[cfg(feature = "solver-bench")]
    pub fn dynamics(scenario: &crate::Scenario) -> Option<Dynamics> {
        (scenario.model.equations.build)(&scenario.inputs.periods(0.0), REPORTED).ok()
    }
}
