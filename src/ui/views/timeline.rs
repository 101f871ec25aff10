//! The time axis as a control: a click adds a change, and each change has a handle to drag.

use crate::chart::{Frame, Rect};
use crate::schema::{
    ParameterId,
    figure::{Axis, Scale},
    words,
};
use crate::ui::{
    state::{App, app},
    widgets::afresh,
};
use leptos::{
    ev::{KeyboardEvent, MouseEvent, PointerEvent},
    html,
    prelude::*,
};
use web_sys::Element;

/// Where the time axis is drawn.
#[derive(Clone, PartialEq)]
struct Strip {
    plot: Rect,
    axis: Axis,
}

/// A round step, of which the horizon has 30 to 300.
fn step(app: App) -> f64 {
    const FEWEST_STEPS: f64 = 30.0;
    10f64.powf((app.scenario.read_untracked().horizon() / FEWEST_STEPS).log10().floor())
}

fn snapped(app: App, time: f64) -> f64 {
    const DIGITS: usize = 10;
    let horizon = app.scenario.read_untracked().horizon();
    words::rounded((time / step(app)).round() * step(app), DIGITS).clamp(0.0, horizon) + 0.0
}

#[component]
pub fn Timeline(
    /// Where the chart's axes are.
    frame: RwSignal<Option<Frame>>,
) -> impl IntoView {
    let app = app();
    let element = NodeRef::<html::Div>::new();
    let strip = Memo::new(move |_| {
        let frame = frame.read();
        let frame = frame.as_ref().filter(|frame| frame.x.scale != Scale::Hidden)?;
        Some(Strip { plot: frame.plot, axis: frame.x.clone() })
    });
    let time_at = move |event: &MouseEvent| {
        let bounds = element.get_untracked()?.get_bounding_client_rect();
        let share = (f64::from(event.client_x()) - bounds.left()) / bounds.width();
        let date = strip.get_untracked()?.axis.at(share);
        let time = app.scenario.read_untracked().inputs.time_of(date);
        Some(snapped(app, time))
    };
    let style = move || match strip.get() {
        Some(Strip { plot, .. }) => {
            format!("left:{}px;top:{}px;width:{}px", plot.left, plot.bottom, plot.width())
        }
        None => "display:none".to_owned(),
    };
    let handles = move |count| {
        let handle = |change| view! { <Handle change strip time_at /> };
        (0..count).map(handle).collect_view().into_any()
    };
    view! {
        <div
            class="timeline"
            title="Click to add a change at this time"
            style=style
            node_ref=element
            on:click=move |event| app.new_change.set(time_at(&event))
        >
            {afresh(move || app.scenario.read().inputs.changes.len(), handles)}
        </div>
    }
}

#[component]
fn Handle(
    /// The change's place in the list.
    change: usize,
    strip: Memo<Option<Strip>>,
    /// Gives the time under the pointer.
    time_at: impl Fn(&MouseEvent) -> Option<f64> + 'static,
) -> impl IntoView {
    const HELP: &str = "Drag, or use the arrow keys, to move this change. Delete removes it.";
    let app = app();
    let id = ParameterId::ChangeTime(change);
    let time =
        Memo::new(move |_| Some(app.scenario.read().inputs.get(id)).filter(|time| !time.is_nan()));
    let style = move || {
        let date = app.scenario.read().inputs.date_of(time.get()?);
        let share = strip.get()?.axis.share(date);
        (0.0..=1.0).contains(&share).then(|| format!("left:{}%", 100.0 * share))
    };
    let spoken = move || {
        let inputs = &app.scenario.read().inputs;
        let own = inputs.changes.get(change)?;
        Some(format!("{}: {}", inputs.moment(own.time), inputs.describe(own)))
    };
    let grab = move |event: PointerEvent| {
        _ = event_target::<Element>(&event).set_pointer_capture(event.pointer_id());
    };
    let follow = move |event: PointerEvent| {
        let is_held = event_target::<Element>(&event).has_pointer_capture(event.pointer_id());
        if let Some(time) = time_at(&event).filter(|_| is_held) {
            app.drag(id, time);
        }
    };
    let on_key = move |event: KeyboardEvent| {
        let Some(now) = time.get_untracked() else { return };
        let horizon = app.scenario.read_untracked().horizon();
        let move_to = |time| {
            app.drag(id, snapped(app, time));
            app.end_drag();
        };
        match event.key().as_str() {
            "ArrowLeft" | "ArrowDown" => move_to(now - step(app)),
            "ArrowRight" | "ArrowUp" => move_to(now + step(app)),
            "Home" => move_to(0.0),
            "End" => move_to(horizon),
            "Delete" | "Backspace" => app.edit(|inputs| inputs.without_change(id)),
            _ => return,
        }
        event.prevent_default();
    };
    view! {
        <div
            class="handle"
            role="slider"
            tabindex="0"
            title=HELP
            aria-label=format!("Time of change {}", change + 1)
            aria-valuemin="0"
            aria-valuemax=move || app.scenario.read().horizon()
            aria-valuenow=time
            aria-valuetext=spoken
            style=move || style().unwrap_or_else(|| "display:none".to_owned())
            on:pointerdown=grab
            on:pointermove=follow
            on:lostpointercapture=move |_| app.end_drag()
            on:click=|event| event.stop_propagation()
            on:keydown=on_key
        />
    }
}
