//! The controls in the heading of a time chart.

use crate::models::Model;
use crate::scenario::{Setting, Settings};
use crate::study::trend::{Shown, Track};
use crate::ui::{
    state::app,
    widgets::{Choice, Select},
};
use leptos::prelude::*;

/// The keys of a link that shows the same.
pub fn track_keys(shown: Shown) -> String {
    with_shown(Settings::default(), shown).to_link()
}

fn with_shown(mut settings: Settings, Shown { track, by_sex }: Shown) -> Settings {
    settings.set(Setting::Track, (track != Track::default()).then(|| track.key().to_owned()));
    settings.switched(Setting::BySex, by_sex)
}

fn name(Shown { track, by_sex }: Shown) -> String {
    format!("{}{}", track.name(), if by_sex { " by sex" } else { "" })
}

#[component]
pub fn TimeTools(model: &'static Model) -> impl IntoView {
    let app = app();
    let has_sexes = model.equations.has_sexes;
    let options = move || {
        let splits = [false, true].into_iter().filter(move |&by_sex| has_sexes || !by_sex);
        splits.flat_map(|by_sex| Track::ALL.map(|track| Shown { track, by_sex }))
    };
    let choices = move || options().map(name).map(|name| Choice::new(&name, &name)).collect();
    let chosen = move || {
        let shown = Shown::of(&app.settings.read());
        name(Shown { by_sex: shown.by_sex && has_sexes, ..shown })
    };
    let choose = move |wanted: String| {
        if let Some(shown) = options().find(|&shown| name(shown) == wanted) {
            let mut settings = with_shown(app.settings.get_untracked(), shown);
            settings.set(Setting::Axes, None);
            app.take_settings(settings);
        }
    };
    view! {
        <span class="tools">
            <Select label="What the time chart shows" choices chosen choose />
            <button class="link" on:click=move |_| app.offer_change()>"+ Add a change"</button>
        </span>
    }
}
