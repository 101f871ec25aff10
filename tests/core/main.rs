//! The library and the command line, tested from outside. One binary, so that it links once.
#![cfg(not(target_arch = "wasm32"))]

mod caveats;
mod changes;
mod closed_forms;
mod command_line;
mod edges;
mod ensembles;
mod exploring;
mod fits;
mod formats;
mod lessons;
mod properties;
mod reference;
mod released;
mod structured;
mod support;
