//! Every result, with one sentence on what it counts.

use crate::export::Table;
use crate::models::Model;
use crate::schema::{Answer, Quantity};
use crate::ui::{
    browser::{files, observe::watch_sight},
    results::results,
    state::app,
    widgets::{Number, SaveButton, when},
};
use leptos::prelude::*;

#[component]
pub fn Tables(model: &'static Model) -> impl IntoView {
    let app = app();
    let section = NodeRef::new();
    let in_sight = RwSignal::new(true);
    watch_sight(section, in_sight);
    let waits = Memo::new(move |_| app.moving.get() && !in_sight.get());
    let group = |(title, quantities)| view! { <Group title quantities waits /> };
    view! {
        <div class="grid" role="region" aria-label="All results" node_ref=section>
            {model.groups().map(group).collect_view()}
        </div>
    }
}

#[component]
fn Group(
    /// Its heading, and the name of its file.
    title: &'static str,
    /// The results under that heading.
    quantities: &'static [Quantity],
    /// Whether they may wait, being out of sight.
    waits: Memo<bool>,
) -> impl IntoView {
    let results = results();
    let save = move || {
        let Some(reports) = untrack(|| results.reports()) else { return };
        let table = Table::of_reports(&reports, quantities);
        files::save_table(title, &table.traced(&reports[0].scenario));
    };
    let is_stale = Memo::new(move |_| waits.get() || results.is_stale());
    let is_empty = unless_waiting(waits, move || {
        quantities
            .iter()
            .all(|quantity| results.reading(quantity).answer == Some(Answer::Inapplicable))
    });
    let app = app();
    let is_before_changes = move || {
        !app.scenario.read().inputs.changes.is_empty()
            && !quantities.iter().any(|own| own.follows_course)
    };
    let label = format!("Save “{title}” as CSV");
    view! {
        <div class="card" class:hidden=move || is_empty.get()>
            <div class="heading">
                <h3>{title} {when(is_before_changes, || ", before the changes")}</h3>
                <SaveButton label waits=is_stale press=save />
            </div>
            <dl>{quantities.iter().map(|quantity| row(quantity, waits)).collect_view()}</dl>
        </div>
    }
}

/// What a row shows apart from its number. It seldom changes.
#[derive(Clone, PartialEq)]
struct Standing {
    applies: bool,
    /// Why there is no number, if there is none.
    remark: Option<String>,
}

fn row(quantity: &'static Quantity, waits: Memo<bool>) -> AnyView {
    let results = results();
    let standing = unless_waiting(waits, move || {
        let answer = results.reading(quantity).answer;
        let reason = answer.as_ref().and_then(Answer::reason);
        Standing {
            applies: answer != Some(Answer::Inapplicable),
            remark: reason.map(|reason| format!(" Here {reason}.")),
        }
    });
    let remark = move || standing.read().remark.clone();
    let result = move || {
        view! {
            <div class="result" class:several=!quantity.is_one_number()>
                <dt>{quantity.name}</dt>
                <dd class="amount"><Number quantity waits /></dd>
                <dd class="help">{quantity.help} <em>{remark}</em></dd>
            </div>
        }
    };
    when(move || standing.read().applies, result)
}

/// Keeps its last value, and reads nothing, for as long as it `waits`.
fn unless_waiting<T: Clone + PartialEq + Send + Sync + 'static>(
    waits: Memo<bool>,
    read: impl Fn() -> T + Send + Sync + 'static,
) -> Memo<T> {
    Memo::new(
        move |last: Option<&T>| {
            if waits.get() { last.cloned().unwrap_or_else(&read) } else { read() }
        },
    )
}
