//! The first screen: the answer in words, then numbers, then charts. And the same for a projector, with one chart.

use super::{charts, tables::Tables};
use crate::models::{Card, Model, Preset};
use crate::schema::{Answer, Outlook};
use crate::ui::{
    controls::matching_preset,
    results::results,
    state::{Mode, app},
    widgets::{Number, afresh, headline, select, when},
};
use leptos::prelude::*;

#[component]
pub fn Overview(model: &'static Model) -> impl IntoView {
    let mut first = charts::keys(model);
    first.retain(|&key| key != "network");
    let rest = first.split_off(3);
    let draw = move |keys: Vec<&'static str>| {
        keys.into_iter().map(|key| charts::by_key(model, key)).collect_view()
    };
    view! {
        <Verdict />
        <section class="first" aria-label="Main results">
            <Caveats />
            <Cards model />
            <div class="trio">{draw(first)}</div>
        </section>
        <section class="grid" aria-label="More charts">{draw(rest)}</section>
        <Tables model />
        <p class="disclaimer muted">"These are idealised models, for teaching and exploration. The Model tab has their assumptions."</p>
    }
}

#[component]
pub fn Stage(model: &'static Model) -> impl IntoView {
    let (app, keys) = (app(), StoredValue::new(charts::keys(model)));
    let chosen = move || {
        keys.with_value(|keys| {
            keys.iter().copied().find(|&key| key == *app.chart.read()).unwrap_or(keys[0])
        })
    };
    let name = move |key: &str| match model.charts.iter().find(|chart| chart.key == key) {
        Some(chart) => chart.name,
        None if key == "runs" => "Live runs",
        None => "Network",
    };
    let choices = move || {
        keys.read_value().iter().map(|&key| (key.to_owned(), name(key).to_owned())).collect()
    };
    view! {
        <Verdict />
        <Cards model most=3 />
        <div class="fill">{afresh(chosen, move |key| charts::by_key(model, key))}</div>
        <div class="row keys">
            <label class="field">"Chart" {select("Chart", choices, move || chosen().to_owned(), move |key| app.chart.set(key))}</label>
            {when(move || app.mode.get() == Mode::Projector, move || view! {
                <span class="muted"><kbd>"Space"</kbd>" play "<kbd>"S"</kbd>" step "<kbd>"R"</kbd>" restart "<kbd>"Esc"</kbd>" leave"</span>
            })}
        </div>
    }
}

#[component]
pub fn Verdict() -> impl IntoView {
    let results = results();
    let verdict = Memo::new(move |_| results.verdict());
    let outlook = move || match verdict.read().0.as_ref().map(|verdict| verdict.outlook) {
        Some(Outlook::Persists) => "persists",
        Some(Outlook::Clears) => "clears",
        _ => "other",
    };
    view! {
        <h2 class="verdict" data-outlook=outlook class:stale=move || verdict.read().1>
            {move || verdict.get().0.map_or("Working…".to_owned(), |verdict| verdict.sentence)}
        </h2>
    }
}

/// What to bear in mind: the scenario's caveats, or else what to notice in the last preset that was opened.
#[component]
fn Caveats() -> impl IntoView {
    let (app, results, preset) = (app(), results(), matching_preset());
    let opened = Memo::new(move |last: Option<&(u32, Option<&'static Preset>)>| {
        let kept = last.filter(|last| last.0 == app.openings.get()).and_then(|last| last.1);
        (app.openings.get(), preset.get().or(kept))
    });
    let hint = move || match (preset.get(), opened.get().1) {
        (Some(preset), _) => format!("{}. {}", preset.source, preset.notice),
        (None, Some(preset)) => format!("Changed from the preset “{}”.", preset.name),
        (None, None) => "Move a slider, and everything follows.".to_owned(),
    };
    let text = Memo::new(move |_| {
        let own = || Some(app.scenario.read().name.clone()).filter(|name| !name.is_empty());
        let caveats = Some(results.caveats().join(" ")).filter(|caveats| !caveats.is_empty());
        caveats.or_else(own).unwrap_or_else(hint)
    });
    view! { <p class="lead">{text}</p> }
}

/// Whether a quantity belongs to the present scenario. It is taken to, until that is known.
fn applies(key: &'static str) -> Memo<bool> {
    let results = results();
    Memo::new(move |_| results.reading(key).answer != Some(Answer::Inapplicable))
}

#[component]
fn Cards(model: &'static Model, #[prop(default = usize::MAX)] most: usize) -> impl IntoView {
    view! { <div class="stats">{model.cards.iter().take(most).map(|card| stat(model, card)).collect_view()}</div> }
}

fn stat(model: &'static Model, card: &'static Card) -> impl IntoView {
    let described = move |pairs: &'static [(&'static str, &'static str)]| {
        pairs
            .iter()
            .filter_map(move |&(key, label)| Some((model.quantity(key)?, label, applies(key))))
    };
    let mains: Vec<_> = described(card.main).collect();
    let chosen = {
        let mains = mains.clone();
        move || mains.iter().position(|main| main.2.get())
    };
    let main = afresh(chosen, move |chosen| match chosen {
        Some(i) => headline(mains[i].0, mains[i].1).into_any(),
        None => view! { <span class="label">{mains[0].1}</span><b class="value muted">"none"</b> }
            .into_any(),
    });
    let beside = described(card.beside).map(|(quantity, label, applies)| {
        when(move || applies.get(), move || view! { <span>{label} " " <Number quantity /></span> })
    });
    view! { <div class="card stat">{main}<span class="beside">{beside.collect_view()}</span></div> }
}
