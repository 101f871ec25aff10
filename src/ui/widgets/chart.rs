//! A figure in a card: drawn sharp at any size, read out under the pointer, and ready to take away.

use super::exports::Exports;
use crate::chart::{self, Frame, Look};
use crate::scenario::Scenario;
use crate::schema::Figure;
use crate::ui::{
    browser::{
        self, canvas,
        observe::{measured, watch_sight},
    },
    state::app,
};
use leptos::{ev::MouseEvent, html, prelude::*};
use std::sync::Arc;

/// A figure with the scenario that it came from.
pub struct Picture {
    pub figure: Figure,
    pub scenario: Scenario,
}

/// Nothing yet, a picture, or the reason why there is none.
pub type Shown = Option<Result<Arc<Picture>, String>>;

impl Picture {
    pub fn shown(figure: Figure, scenario: &Scenario) -> Shown {
        Some(Ok(Arc::new(Self { figure, scenario: scenario.clone() })))
    }
}

#[component]
pub fn Chart(
    /// Names the chart for tests and styles.
    #[prop(into)]
    key: String,
    #[prop(into)] shown: Signal<Shown>,
    #[prop(optional, into)] stale: Signal<bool>,
    /// Is told whether the chart is on the screen.
    #[prop(default = RwSignal::new(true))]
    in_sight: RwSignal<bool>,
    /// Whether it belongs in the same frame as a slider's move. Other charts then wait until that is painted.
    #[prop(optional)]
    urgent: bool,
    /// Gets the values at a point that was clicked.
    #[prop(optional, into)]
    pick: Option<Callback<(f64, f64)>>,
    /// Controls that go beneath.
    #[prop(optional)]
    children: Option<Children>,
) -> impl IntoView {
    let app = app();
    let (plot, surface) = (NodeRef::<html::Div>::new(), NodeRef::<html::Canvas>::new());
    let (size, frame, pointer) =
        (measured(plot), RwSignal::new(None::<Frame>), RwSignal::new(None::<(f64, f64)>));
    watch_sight(plot, in_sight);
    let shown = Memo::new_with_compare(move |_| shown.get(), |_, _| true);
    let picture = move || shown.get()?.ok();
    let text = move |part: fn(&Figure) -> &String| {
        Memo::new(move |_| {
            picture().map(|picture| part(&picture.figure).clone()).unwrap_or_default()
        })
    };
    let (title, caption) = (text(|figure| &figure.title), text(|figure| &figure.caption));

    let draw = move || {
        let (((width, height, font), surface), picture) =
            (size.get().zip(surface.get())?, picture()?);
        let look =
            Look { theme: app.theme.get(), size: (width, height), font, font_correction: 1.0 };
        let held = frame
            .get()
            .filter(|_| app.dragging.get().is_some())
            .and_then(|frame| frame.holding(&picture.figure));
        canvas::paint(
            &surface,
            window().device_pixel_ratio(),
            held.as_ref().unwrap_or(&picture.figure),
            look,
            &[],
        )
    };
    // However often the figure changes, it is drawn at most once in a frame. Out of sight it waits for a drag to end.
    let due = StoredValue::new(false);
    Effect::new(move || {
        shown.track();
        size.track();
        app.theme.track();
        app.fonts.track();
        if (app.dragging.get().is_none() || in_sight.get())
            && !std::mem::replace(&mut *due.write_value(), true)
        {
            let paint = move || {
                if due.try_set_value(false).is_none() {
                    frame.set(untrack(draw));
                }
            };
            if !urgent && app.moving.get_untracked() {
                browser::after_paint(paint)
            } else {
                request_animation_frame(paint)
            }
        }
    });

    let at = |event: &MouseEvent| (f64::from(event.offset_x()), f64::from(event.offset_y()));
    let click = move |event: MouseEvent| {
        let values = frame
            .read_untracked()
            .as_ref()
            .filter(|frame| frame.plot.contains(at(&event)))
            .map(|frame| frame.values(at(&event)));
        _ = pick.zip(values).map(|(pick, values)| pick.run(values));
    };
    let readout = move || {
        let (x, y) = pointer.get()?;
        let lines = chart::readout(&picture()?.figure, frame.read().as_ref()?, (x, y));
        let (width, height, _) = size.get_untracked()?;
        let across = if x > width / 2.0 {
            format!("right:{}px", width - x + 14.0)
        } else {
            format!("left:{}px", x + 14.0)
        };
        let up = if y > height / 2.0 {
            format!("bottom:{}px", height - y)
        } else {
            format!("top:{y}px")
        };
        let line = |(name, value)| view! { <span>{name}</span><b>{value}</b> };
        (!lines.is_empty()).then(|| view! { <div class="readout" style=format!("{across};{up}")>{lines.into_iter().map(line).collect_view()}</div> })
    };
    let notice = Memo::new(move |_| shown.get().map_or(Some("Working…".to_owned()), Result::err));

    view! {
        <figure class="card chart" data-chart=key aria-busy=move || stale.get().to_string()>
            <div class="heading">
                <h3>{title}</h3>
                <Exports picture=Signal::derive(move || picture().filter(|_| !stale.get())) />
            </div>
            <div class="plot" class:stale=stale class:pickable=pick.is_some() node_ref=plot>
                <canvas
                    node_ref=surface
                    role="img"
                    aria-label=move || format!("{}. {} Its menu has the data as a table.", title.read(), caption.read())
                    class:hidden=move || notice.read().is_some()
                    on:click=click
                    on:pointermove=move |event| pointer.set(Some(at(&event)))
                    on:pointerleave=move |_| pointer.set(None)
                />
                {readout}
                {move || notice.get().map(|notice| view! { <p class="notice">{notice}</p> })}
            </div>
            {children.map(|children| children())}
            <figcaption>{caption}</figcaption>
        </figure>
    }
}
