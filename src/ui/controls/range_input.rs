//! The track and thumb of a slider.

use super::{touch::Touch, track::Track};
use crate::schema::ParameterId;
use crate::ui::state::app;
use leptos::{ev::PointerEvent, html, prelude::*};

#[component]
pub fn RangeInput(
    /// The number that it moves.
    id: ParameterId,
    /// Its present value.
    value: Memo<f64>,
    track: Memo<Track>,
    /// The value as a screen reader says it.
    spoken: Signal<String>,
) -> impl IntoView {
    let app = app();
    let input = NodeRef::<html::Input>::new();
    let touch = RwSignal::new(Touch::Free);
    // Whether the thumb has moved under a finger that has not yet shown what it wants.
    let is_held_back = StoredValue::new(false);
    let place_thumb = move || {
        let Some(input) = input.get() else { return };
        // The thumb is the user's during a drag. Setting it then could hold it back where two
        // notches round alike.
        let shows_value = track.get().value(input.value_as_number()) == value.get();
        if !shows_value && app.dragging.get() != Some(id) {
            input.set_value_as_number(track.get().position(value.get()));
        }
    };
    Effect::new(place_thumb);

    let follow_thumb = move || {
        let Some(input) = input.get_untracked() else { return };
        let touch = touch.get_untracked();
        is_held_back.set_value(touch.is_undecided());
        match touch {
            Touch::Free => app.drag(id, track.get_untracked().value(input.value_as_number())),
            Touch::Undecided { .. } => {}
            Touch::Scrolling => untrack(place_thumb),
        }
    };
    let decide = move |decision: Touch| {
        touch.set(decision);
        if is_held_back.get_value() {
            follow_thumb();
        }
    };
    let on_move = move |event: PointerEvent| decide(touch.get_untracked().moved(&event));
    let on_lift = move |_| {
        // A finger that lifts where it landed has tapped.
        if touch.get_untracked().is_undecided() {
            decide(Touch::Free);
        }
        app.end_drag();
    };
    let on_cancel = move |_| {
        app.end_drag();
        decide(Touch::Scrolling);
    };
    let on_blur = move |_| {
        // A press on another slider's track begins its drag before this one loses the focus.
        if app.dragging.get_untracked() == Some(id) {
            app.end_drag();
        }
    };
    let inputs = &app.scenario.read_untracked().inputs;
    view! {
        <input
            type="range"
            name=inputs.path(id)
            min=move || track.get().first()
            max=move || track.get().last()
            step=move || track.get().step()
            node_ref=input
            style=move || format!("--filled:{:.4}", track.get().share(value.get()))
            aria-label=inputs.label(id)
            aria-valuetext=spoken
            on:input=move |_| follow_thumb()
            on:change=move |_| app.end_drag()
            on:blur=on_blur
            on:pointerdown=move |event| touch.set(Touch::begin(&event))
            on:pointermove=on_move
            on:pointerup=on_lift
            on:pointercancel=on_cancel
            on:touchend=move |_| touch.set(Touch::Free)
            on:touchcancel=move |_| touch.set(Touch::Free)
        />
    }
}
