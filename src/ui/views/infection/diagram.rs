//! The stages as boxes and arrows, from top to bottom.

use crate::models::{
    Model,
    table::{self, Cell},
};
use crate::schema::{Destination, Inputs, words};
use crate::ui::state::app;
use leptos::prelude::*;

const WIDTH: f64 = 300.0;
const BOX_WIDTH: f64 = 170.0;
const BOX_HEIGHT: f64 = 42.0;
/// From the top of one box to that of the next.
const PITCH: f64 = 68.0;
const LONGEST_NAME: usize = 20;

#[derive(Clone, PartialEq)]
struct Node {
    name: String,
    detail: String,
    class: &'static str,
}

/// Between two boxes, by their rows.
#[derive(Clone, Copy, PartialEq)]
struct Arrow {
    from: usize,
    to: usize,
    kind: Kind,
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Infection,
    Progression,
    Treatment,
}

impl Kind {
    fn class(self) -> &'static str {
        match self {
            Self::Infection => "infects",
            Self::Progression => "moves",
            Self::Treatment => "treats",
        }
    }
}

fn arrows(inputs: &Inputs) -> Vec<Arrow> {
    let outline = table::outline_of(inputs);
    let row = |place| match place {
        Destination::Susceptible => 0,
        Destination::Stage(stage) => stage + 1,
        Destination::Exit => outline.stages.len() + 1,
    };
    let mut arrows = Vec::new();
    for (cell, _, value) in table::values(inputs) {
        match cell {
            Cell::Entry(stage) if value.mean() > 0.0 => {
                arrows.push(Arrow { from: 0, to: stage + 1, kind: Kind::Infection })
            }
            Cell::Arrow(stage, to) => {
                arrows.push(Arrow { from: stage + 1, to: row(to), kind: Kind::Progression })
            }
            _ => {}
        }
    }
    for (place, stage) in outline.stages.iter().enumerate() {
        arrows.extend(stage.treated.map(|to| Arrow {
            from: place + 1,
            to: row(to),
            kind: Kind::Treatment,
        }));
    }
    arrows
}

fn boxes(inputs: &Inputs, arrows: &[Arrow]) -> Vec<Node> {
    let outline = table::outline_of(inputs);
    let plain = |name: &str| Node { name: name.to_owned(), detail: String::new(), class: "plain" };
    let is_led_to = |row| arrows.iter().any(|arrow| arrow.to == row && arrow.from != row);
    let mut boxes = vec![plain("susceptible")];
    for (place, stage) in outline.stages.iter().enumerate() {
        let infectivity = Cell::Infectivity(place).id(outline).map_or(0.0, |id| inputs.get(id));
        let duration = words::duration(1.0 / table::leaving_rate(inputs, place), inputs.unit);
        let detail = match stage.is_immune {
            _ if !is_led_to(place + 1) => "no arrow leads here".to_owned(),
            true => format!("{duration}, immune"),
            false => format!("{duration}, infectivity {}", words::short(infectivity, 2)),
        };
        let class = if stage.is_immune { "immune" } else { "infected" };
        boxes.push(Node { name: stage.name.clone(), detail, class });
    }
    boxes.extend(is_led_to(outline.stages.len() + 1).then(|| plain("exit")));
    boxes
}

/// Straight down to the next box, or else round the right side. Treatment goes round the left.
fn path(Arrow { from, to, kind }: Arrow) -> String {
    const LEAST_BULGE: f64 = 20.0;
    const MOST_BULGE: f64 = 82.0;
    const END_OFFSET: f64 = 7.0;
    let top = |row: usize| PITCH * row as f64;
    if to == from + 1 && kind != Kind::Treatment {
        return format!("M{} {}V{}", WIDTH / 2.0, top(from) + BOX_HEIGHT, top(to));
    }
    let side = if kind == Kind::Treatment { -1.0 } else { 1.0 };
    let edge = WIDTH / 2.0 + side * BOX_WIDTH / 2.0;
    let bulge = edge + side * (LEAST_BULGE * (1 + from.abs_diff(to)) as f64).min(MOST_BULGE);
    let start = top(from) + BOX_HEIGHT / 2.0 + END_OFFSET;
    let end = top(to) + BOX_HEIGHT / 2.0 - END_OFFSET;
    format!("M{edge} {start}C{bulge} {start} {bulge} {end} {edge} {end}")
}

fn draw_box(row: usize, Node { name, detail, class }: Node) -> impl IntoView {
    let ellipsis = if name.chars().count() > LONGEST_NAME { "…" } else { "" };
    let short = name.chars().take(LONGEST_NAME).collect::<String>() + ellipsis;
    view! {
        <g class=class transform=format!("translate({} {})", WIDTH / 2.0, PITCH * row as f64)>
            <rect x=-BOX_WIDTH / 2.0 width=BOX_WIDTH height=BOX_HEIGHT rx="7" />
            <text class="name" y=if detail.is_empty() { "26" } else { "18" }>
                {short}
            </text>
            <text class="detail" y="33">
                {detail.clone()}
            </text>
        </g>
    }
}

#[component]
pub fn Diagram(model: &'static Model) -> impl IntoView {
    const DESCRIPTION: &str = "The stages as boxes and arrows. The cards beside it say the same.";
    let app = app();
    let arrows = Memo::new(move |_| app.inputs(model, arrows));
    let boxes = Memo::new(move |_| app.inputs(model, |inputs| boxes(inputs, &arrows.read())));
    let view_box = move || {
        format!(
            "0 -2 {WIDTH} {}",
            PITCH * (boxes.read().len().max(1) - 1) as f64 + BOX_HEIGHT + 4.0
        )
    };
    let draw_arrow = |arrow: Arrow| {
        view! {
            <path class=arrow.kind.class() d=path(arrow) marker-end="url(#head)" />
        }
    };
    view! {
        <svg role="img" aria-label=DESCRIPTION viewBox=view_box>
            <marker
                id="head"
                viewBox="0 0 8 8"
                refX="8"
                refY="4"
                markerWidth="6"
                markerHeight="6"
                orient="auto"
            >
                <path d="M0 0 8 4 0 8z" />
            </marker>
            {move || {
                boxes
                    .get()
                    .into_iter()
                    .enumerate()
                    .map(|(row, own)| draw_box(row, own))
                    .collect_view()
            }}
            {move || arrows.get().into_iter().map(draw_arrow).collect_view()}
        </svg>
        <p class="muted">"Dashed arrows are treatment."</p>
    }
}
