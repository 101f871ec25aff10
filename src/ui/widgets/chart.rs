//! A figure in a card: sharp at any size, read out under the pointer, and ready to take away.

use super::{
    axes::{write_zooms, zooms_of},
    exports::Exports,
    picture::{Picture, Shown},
};
use crate::chart::{self, Frame, Look};
use crate::scenario::{Setting, Settings};
use crate::schema::Figure;
use crate::ui::{
    browser::{
        self, canvas,
        observe::{Size, measured, watch_sight},
    },
    state::app,
};
use leptos::{ev::MouseEvent, html, prelude::*};

/// The gap between the pointer and the readout, in CSS pixels.
const READOUT_GAP: f64 = 14.0;

#[component]
pub fn Chart(
    /// Names the chart in links, tests and styles.
    key: &'static str,
    /// The picture, or why there is none.
    #[prop(into)]
    shown: Signal<Shown>,
    /// Whether a newer picture is on its way.
    #[prop(optional, into)]
    stale: Signal<bool>,
    /// Whether the picture is a preview, whose numbers may be neither read out nor taken away.
    #[prop(optional, into)]
    partial: Signal<bool>,
    /// Is told where the axes were last drawn.
    #[prop(default = RwSignal::new(None))]
    frame: RwSignal<Option<Frame>>,
    /// Controls that go in the heading.
    #[prop(optional)]
    tools: Option<AnyView>,
    /// Controls that lie over the plot.
    #[prop(optional)]
    overlay: Option<AnyView>,
    /// Is told whether the chart is on the screen.
    #[prop(default = RwSignal::new(true))]
    in_sight: RwSignal<bool>,
    /// Gets the values at a point that was clicked.
    #[prop(optional, into)]
    pick: Option<Callback<(f64, f64)>>,
    /// Controls that go beneath.
    #[prop(optional)]
    children: Option<Children>,
) -> impl IntoView {
    let app = app();
    let plot = NodeRef::<html::Div>::new();
    let zooms = Memo::new(move |_| zooms_of(app, key));
    let zoomed = move || {
        let Some(axes) = write_zooms(key, zooms.get()) else { return shown.get() };
        let picture = match shown.get() {
            Some(Ok(picture)) => picture,
            other => return other,
        };
        let mut figure = picture.figure.clone().zoomed(zooms.get());
        figure.link_keys += &Settings::default().with(Setting::Axes, axes).to_link();
        Picture::shown(figure, &picture.scenario)
    };
    let is_final = move || !stale.get() && !partial.get();
    let surface = Surface {
        canvas: NodeRef::new(),
        size: measured(plot),
        shown: Memo::new_with_compare(move |_| zoomed(), |_, _| true),
        frame,
    };
    watch_sight(plot, in_sight);
    surface.keep_painted(in_sight);

    let picture = move || surface.shown.get()?.ok();
    let text = move |part: fn(&Figure) -> &String| {
        Memo::new(move |_| {
            picture().map(|picture| part(&picture.figure).clone()).unwrap_or_default()
        })
    };
    let title = text(|figure| &figure.title);
    let caption = text(|figure| &figure.caption);
    let description =
        move || format!("{}. {} Its menu has the data as a table.", title.read(), caption.read());
    let notice = Memo::new(move |_| match surface.shown.get() {
        Some(shown) => shown.err(),
        None => Some("Working…".to_owned()),
    });

    let pointer = RwSignal::new(None);
    let click = move |event: MouseEvent| {
        if let Some(pick) = pick
            && let Some(values) = surface.values_at(position(&event))
        {
            pick.run(values);
        }
    };
    view! {
        <figure class="card chart" data-chart=key aria-busy=move || stale.get().to_string()>
            <div class="heading">
                <h3>{title}</h3>
                {tools}
                <Exports
                    chart=key
                    picture=Signal::derive(move || picture().filter(|_| is_final()))
                />
            </div>
            <div class="plot" class:stale=stale class:pickable=pick.is_some() node_ref=plot>
                <canvas
                    node_ref=surface.canvas
                    role="img"
                    aria-label=description
                    class:hidden=move || notice.read().is_some()
                    on:click=click
                    on:pointermove=move |event| pointer.set(Some(position(&event)))
                    on:pointerleave=move |_| pointer.set(None)
                />
                {overlay}
                {move || surface.readout(pointer.get().filter(|_| is_final())?)}
                {move || notice.get().map(|notice| view! { <p class="notice">{notice}</p> })}
            </div>
            {children.map(|children| children())}
            <figcaption>{caption}</figcaption>
        </figure>
    }
}

fn position(event: &MouseEvent) -> (f64, f64) {
    (event.offset_x().into(), event.offset_y().into())
}

/// A chart's canvas and what is on it.
#[derive(Clone, Copy)]
struct Surface {
    canvas: NodeRef<html::Canvas>,
    size: RwSignal<Option<Size>>,
    shown: Memo<Shown>,
    /// Where the axes were last drawn.
    frame: RwSignal<Option<Frame>>,
}

impl Surface {
    /// However often the figure changes, it is drawn at most once in a frame. A slider's own frame
    /// comes first, and out of sight it waits for a drag to end.
    fn keep_painted(self, in_sight: RwSignal<bool>) {
        let app = app();
        let is_due = StoredValue::new(false);
        let draw = move || {
            let Size { width, height, font } = self.size.get()?;
            let picture = self.shown.get()?.ok()?;
            let theme = app.theme.get();
            let look = Look { theme, size: (width, height), font, font_correction: 1.0 };
            // The axes hold still during a drag.
            let last_frame = self.frame.get().filter(|_| app.dragging.get().is_some());
            let held = last_frame.and_then(|frame| frame.holding(&picture.figure));
            let figure = held.as_ref().unwrap_or(&picture.figure);
            canvas::paint(&self.canvas.get()?, window().device_pixel_ratio(), figure, look, &[])
        };
        let paint = move || {
            if !is_due.is_disposed() {
                is_due.set_value(false);
                self.frame.set(untrack(draw));
            }
        };
        Effect::new(move || {
            self.shown.track();
            self.size.track();
            app.theme.track();
            app.repaint.track();
            let can_wait = app.dragging.get().is_some() && !in_sight.get();
            if can_wait || is_due.get_value() {
                return;
            }
            is_due.set_value(true);
            if app.moving.get_untracked() {
                browser::after_paint(paint);
            } else {
                request_animation_frame(paint);
            }
        });
    }

    fn values_at(self, point: (f64, f64)) -> Option<(f64, f64)> {
        let frame = self.frame.get_untracked()?;
        frame.plot.contains(point).then(|| frame.values(point))
    }

    /// The values under the pointer, on whichever side of it has more room.
    fn readout(self, (x, y): (f64, f64)) -> Option<impl IntoView> {
        let picture = self.shown.get()?.ok()?;
        let lines = chart::readout(&picture.figure, self.frame.read().as_ref()?, (x, y));
        if lines.is_empty() {
            return None;
        }
        let Size { width, height, .. } = self.size.get_untracked()?;
        let across = if x > width / 2.0 {
            format!("right:{}px", width - x + READOUT_GAP)
        } else {
            format!("left:{}px", x + READOUT_GAP)
        };
        let up = if y > height / 2.0 {
            format!("bottom:{}px", height - y)
        } else {
            format!("top:{y}px")
        };
        let line = |(name, value)| {
            view! {
                <span>{name}</span>
                <b>{value}</b>
            }
        };
        let lines = lines.into_iter().map(line).collect_view();
        Some(view! {
            <div class="readout" style=format!("{across};{up}")>
                {lines}
            </div>
        })
    }
}
