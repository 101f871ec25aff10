//! The page. It shows results and takes input; everything is computed in the layers below.

#[cfg(not(any(target_feature = "simd128", doc)))]
compile_error!(
    "The page needs WebAssembly's vector instructions. RUSTFLAGS and CARGO_ENCODED_RUSTFLAGS \
     replace the flags in .cargo/config.toml: unset them, add that file's flags to them, or use \
     scripts/serve or scripts/build, which do that."
);

mod address;
mod browser;
mod controls;
mod dataset;
mod header;
mod lasting;
mod page;
mod pins;
mod player;
mod results;
mod share;
mod shortcuts;
mod state;
mod views;
mod widgets;
mod workers;

use std::process::ExitCode;

/// Starts the page, or in a worker, starts answering jobs.
pub fn main() -> ExitCode {
    if web_sys::window().is_some() {
        std::panic::set_hook(Box::new(|panic| browser::show_crash(&panic.to_string())));
        leptos::mount::mount_to_body(page::Page);
        browser::hide_loading();
    } else {
        workers::serve();
    }
    ExitCode::SUCCESS
}
