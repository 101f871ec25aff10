//! The first screen: the answer in words, then numbers, then charts. And the same for a projector,
//! with one chart.

use super::{
    charts,
    data::DevianceStrip,
    tables::Tables,
    verdict::{Notices, Verdict},
};
use crate::models::{Card, Model, Preset};
use crate::schema::{Answer, Quantity, QuantityId};
use crate::ui::{
    controls::matching_preset,
    results::results,
    state::{Mode, app},
    widgets::{Choice, Headline, Number, Select, afresh, when},
};
use leptos::prelude::*;

const CHARTS_ON_FIRST_SCREEN: usize = 3;
const CARDS_ON_STAGE: usize = 3;

#[component]
pub fn Overview(model: &'static Model) -> impl IntoView {
    let mut keys = charts::keys(model);
    keys.retain(|&key| key != charts::NETWORK);
    let (first, rest) = keys.split_at(CHARTS_ON_FIRST_SCREEN);
    let draw = |keys: &[&str]| keys.iter().map(|key| charts::by_key(model, key)).collect_view();
    view! {
        <Verdict />
        <section class="first" aria-label="Main results">
            <Caveats />
            <Notices />
            <DevianceStrip />
            <Cards model />
            <div class="trio">{draw(first)}</div>
        </section>
        <section class="grid" aria-label="More charts">
            {draw(rest)}
        </section>
        <Tables model />
        <p class="disclaimer muted">
            "These are idealised models, for teaching and exploration. \
             The Model tab has their assumptions."
        </p>
    }
}

/// The overview on a projector or in a course page.
#[component]
pub fn Stage(model: &'static Model) -> impl IntoView {
    let app = app();
    let key = move || {
        let keys = charts::keys(model);
        keys.iter().copied().find(|&key| key == *app.chart.read()).unwrap_or(keys[0])
    };
    let choice = move |key| Choice::new(key, charts::name(model, key));
    let choices = move || charts::keys(model).into_iter().map(choice).collect();
    let chosen = move || key().to_owned();
    let choose = move |key| app.chart.set(key);
    let key_help = || {
        view! {
            <span class="muted">
                <kbd>"Space"</kbd>
                " play "
                <kbd>"S"</kbd>
                " step "
                <kbd>"R"</kbd>
                " restart "
                <kbd>"Esc"</kbd>
                " leave"
            </span>
        }
    };
    view! {
        <Verdict />
        <Notices />
        <DevianceStrip />
        {when(
            move || key() != charts::NETWORK,
            move || view! { <Cards model most=CARDS_ON_STAGE /> },
        )}
        <div class="fill">{afresh(key, move |key| charts::by_key(model, key))}</div>
        <div class="row keys">
            <label class="field">"Chart" <Select label="Chart" choices chosen choose /></label>
            {when(move || app.mode.get() == Mode::Projector, key_help)}
        </div>
    }
}

/// The last preset that the scenario matched, since it was opened.
fn starting_preset(matching: Memo<Option<&'static Preset>>) -> Memo<Option<&'static Preset>> {
    let app = app();
    let last_opening = StoredValue::new(app.openings.get_untracked());
    Memo::new(move |last: Option<&Option<&'static Preset>>| {
        let opening = app.openings.get();
        let kept = last.copied().flatten().filter(|_| opening == last_opening.get_value());
        last_opening.set_value(opening);
        matching.get().or(kept)
    })
}

/// What to bear in mind: the scenario's caveats, or else its name, or what to notice in its preset.
#[component]
fn Caveats() -> impl IntoView {
    let app = app();
    let results = results();
    let matching = matching_preset();
    let starting = starting_preset(matching);
    let hint = move || match (matching.get(), starting.get()) {
        (Some(preset), _) => format!("{}. {}", preset.source, preset.notice),
        (None, Some(preset)) => format!("Changed from the preset “{}”.", preset.name),
        (None, None) => "Move a slider, and everything follows.".to_owned(),
    };
    let text = Memo::new(move |_| {
        let caveats = results.caveats().join(" ");
        if matching.read().is_some() && app.scenario.read().name.is_empty() {
            return format!("{} {caveats}", hint());
        } else if !caveats.is_empty() {
            return caveats;
        }
        let name = app.scenario.read().name.clone();
        if name.is_empty() { hint() } else { name }
    });
    view! { <p class="lead">{text}</p> }
}

/// The headline numbers.
#[component]
fn Cards(
    model: &'static Model,
    /// How many there is room for.
    #[prop(default = usize::MAX)]
    most: usize,
) -> impl IntoView {
    let cards = model.cards.iter().take(most).map(|card| card_view(model, card)).collect_view();
    let app = app();
    let has_changes = move || !app.scenario.read().inputs.changes.is_empty();
    view! {
        {when(has_changes, || view! { <p class="period">"Before the changes"</p> })}
        <div class="stats">{cards}</div>
    }
}

/// One number on a card.
#[derive(Clone, Copy)]
struct Entry {
    quantity: &'static Quantity,
    label: &'static str,
    /// Whether it belongs to the present scenario. It is taken to, until that is known.
    applies: Memo<bool>,
}

fn entries(model: &Model, pairs: &[(QuantityId, &'static str)]) -> Vec<Entry> {
    let results = results();
    let entry = |&(id, label)| {
        let quantity = model.quantity(id);
        let applies =
            Memo::new(move |_| results.reading(quantity).answer != Some(Answer::Inapplicable));
        Entry { quantity, label, applies }
    };
    pairs.iter().map(entry).collect()
}

fn card_view(model: &'static Model, card: &'static Card) -> impl IntoView {
    let mains = StoredValue::new(entries(model, card.main));
    let first_that_applies = move || mains.read_value().iter().position(|main| main.applies.get());
    let main = afresh(first_that_applies, move |place| {
        let Entry { quantity, label, .. } = mains.read_value()[place.unwrap_or(0)];
        if place.is_some() {
            view! { <Headline quantity label /> }.into_any()
        } else {
            view! {
                <span class="label">{label}</span>
                <b class="value muted">"no value"</b>
            }
            .into_any()
        }
    });
    let small = |Entry { quantity, label, applies }| {
        when(
            move || applies.get(),
            move || view! { <span>{label} " " <Number quantity bare=true /></span> },
        )
    };
    let beside = entries(model, card.beside).into_iter().map(small).collect_view();
    view! { <div class="card stat">{main}<span class="beside">{beside}</span></div> }
}
