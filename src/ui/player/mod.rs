//! Plays the live runs.

mod follow;
mod frames;
mod state;

pub use state::{Player, player};

use super::state::App;
use leptos::prelude::*;

/// Makes the page's player, and sets it following the scenario and the frames.
pub fn start(app: App) -> Player {
    let player = Player::new(app);
    Effect::new(move || player.follow(app.scenario.get(), app.openings.get()));
    Effect::new(move || {
        app.openings.track();
        let starts_paused = untrack(|| app.step()).is_some_and(|step| step.paused);
        player.playing.set(!starts_paused);
    });
    Effect::new(move || {
        player.shown.track();
        player.inner.write_value().wants_frame = true;
    });
    request_animation_frame(move || player.on_frame());
    player
}
