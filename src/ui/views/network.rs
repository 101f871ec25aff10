//! The people of the first live run, beside its curve.

use super::runs::{Runs, attend};
use crate::models::{MOST_WATCHED, Model};
use crate::schema::words;
use crate::ui::{
    player::player,
    state::app,
    widgets::{Chart, NumberBox, Picture, when},
};
use leptos::prelude::*;

pub fn beside_runs(model: &'static Model) -> AnyView {
    view! { <div class="pair"><Network /><Runs model /></div> }.into_any()
}

#[component]
fn Network() -> impl IntoView {
    let (app, player) = (app(), player());
    attend(player.watchers);
    player.look();
    let watchable = Memo::new(move |_| app.is_watchable());
    let shown = move || {
        if !watchable.get() {
            return Some(Err(format!(
                "The network is drawn for up to {} people.",
                words::count(MOST_WATCHED)
            )));
        }
        let layout = player.layout.read();
        Picture::shown(
            (!layout.is_empty()).then(|| layout.figure())?,
            &player.recording.read_untracked().scenario,
        )
    };
    let toggle = move |person| player.toggle(person);
    let pick = move |x, y| _ = player.layout.read_untracked().person_at((x, y)).map(toggle);
    let by_number = move |typed: String| match typed
        .trim()
        .parse::<u32>()
        .ok()
        .and_then(|number| number.checked_sub(1))
    {
        Some(person) if player.layout.read_untracked().has(person) => {
            toggle(person);
            Ok(())
        }
        _ => Err(format!("person: nobody has the number {}", words::quoted(&typed)).into()),
    };
    let narration = move || {
        Some(player.narration.get())
            .filter(|text| !text.is_empty())
            .unwrap_or("Click someone to infect or cure them.".to_owned())
    };
    let shrink = move |_| app.edit(|inputs| inputs.with(inputs.whole("population"), 300.0));
    view! {
        <Chart key="network" shown=Signal::derive(shown) pick>
            {when(move || !watchable.get(), move || view! { <button on:click=shrink>"Use 300 people"</button> })}
            {when(move || watchable.get(), move || view! {
                <div class="transport">
                    <p class="narration" role="status">{narration}</p>
                    <span class="field">"or by number" <NumberBox label="Infect or cure person number" key="person" text=String::new() commit=by_number /></span>
                </div>
            })}
        </Chart>
    }
}
