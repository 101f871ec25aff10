//! Keeps the address and the page in step, in both directions.

use super::{
    browser, pins,
    state::{App, Mode, View},
};
use crate::chart::Theme;
use crate::scenario::{
    Scenario,
    link::{PAGE_KEYS, escape, pairs},
};
use crate::schema::words::quoted;
use crate::study::lessons::LESSONS;
use leptos::{ev, prelude::*};
use std::time::Duration;
use wasm_bindgen::JsValue;

/// Safari and Firefox refuse more frequent changes of address.
const PAUSE: Duration = Duration::from_millis(500);

/// The keys that say where on the page one is. A change in them is a step for the Back button.
fn place(app: App) -> String {
    let mut keys = String::new();
    match (app.view.get(), app.lesson.get()) {
        (View::Lessons, Some((lesson, step))) => {
            keys += &format!("&lesson={}&step={}", LESSONS[lesson].key, step + 1)
        }
        (View::Overview, _) => {}
        (view, _) => keys += &format!("&view={}", view.name().to_ascii_lowercase()),
    }
    let view = app.view.get();
    if let Some(tool) = view.tools().get(app.tool(view).get()) {
        keys += &format!("&tool={tool}");
    }
    if app.mode.get() != Mode::Desk {
        keys += &format!("&mode={}", app.mode.get().key());
    }
    keys
}

/// Everything after the `#`.
pub fn fragment(app: App) -> String {
    let mut fragment = app.scenario.read().to_link() + &place(app);
    for (key, value) in
        [("chart", escape(&app.chart.read())), ("sliders", app.sliders.read().join(","))]
    {
        if !value.is_empty() && app.mode.get() != Mode::Desk {
            fragment += &format!("&{key}={value}");
        }
    }
    if app.mode.get() == Mode::Embed {
        fragment += &format!("&theme={}", app.theme.get().key());
    }
    app.pins
        .read()
        .iter()
        .fold(fragment, |fragment, pin| format!("{fragment}&pin={}", escape(&pin.to_link())))
}

fn choose<T: Copy>(
    key: &str,
    given: Option<&str>,
    options: &[T],
    name: impl Fn(T) -> String,
) -> Result<Option<T>, String> {
    let all = || options.iter().map(|&option| name(option)).collect::<Vec<_>>().join(", ");
    let found = |given: &str| {
        options.iter().copied().find(|&option| name(option).eq_ignore_ascii_case(given))
    };
    given
        .map(|given| {
            found(given).ok_or_else(|| format!("{key}: {} is not one of {}", quoted(given), all()))
        })
        .transpose()
}

/// Shows what a link says. Nothing changes unless all of it can be read.
fn follow(app: App, link: &str, with_pins: bool) -> Result<(), String> {
    let (page, rest): (Vec<_>, Vec<_>) =
        pairs(link).partition(|pair| PAGE_KEYS.contains(&pair.0.as_str()));
    let value = |key: &str| page.iter().find(|pair| pair.0 == key).map(|pair| pair.1.trim());
    let mut scenario = Scenario::from_link(link).map_err(|error| error.to_string())?;
    let view = choose("view", value("view"), &View::ALL, |view| view.name().to_ascii_lowercase())?;
    let tool = choose(
        "tool",
        value("tool"),
        &[View::Ensembles.tools(), View::Explore.tools()].concat(),
        str::to_owned,
    )?;
    let mode = choose("mode", value("mode"), &Mode::ALL, |mode| mode.key().to_owned())?;
    let theme = choose("theme", value("theme"), &[Theme::Light, Theme::Dark], |theme| {
        theme.key().to_owned()
    })?;
    let lesson = choose("lesson", value("lesson"), &Vec::from_iter(0..LESSONS.len()), |i| {
        LESSONS[i].key.to_owned()
    })?;
    let steps = Vec::from_iter(0..lesson.map_or(1, |lesson| LESSONS[lesson].steps.len()));
    let step = choose("step", value("step"), &steps, |step| (step + 1).to_string())?.unwrap_or(0);
    let pinned =
        page.iter().filter(|pair| pair.0 == "pin").map(|pair| Scenario::from_link(&pair.1));
    let mut pinned =
        pinned.collect::<Result<Vec<_>, _>>().map_err(|error| format!("pin: {error}"))?;
    if pinned.len() > pins::MOST {
        return Err(format!("pin: there can be {} at most", pins::MOST));
    }
    for slot in 0..pinned.len() {
        if pinned[slot].name.is_empty() {
            pinned[slot].name = pins::free_name(&pinned);
        }
    }

    if let Some(lesson) = lesson {
        let own = LESSONS[lesson].scenario(step)?;
        scenario = if rest.is_empty() || own.model != scenario.model { own } else { scenario };
    }
    let paths = value("sliders")
        .unwrap_or_default()
        .split(',')
        .filter_map(|path| scenario.inputs.find(path));
    app.sliders.set(paths.map(|id| scenario.inputs.path(id)).collect());
    let (view, lesson) =
        (view.filter(|view| view.suits(scenario.model)), lesson.map(|lesson| (lesson, step)));
    if scenario != *app.scenario.read_untracked()
        || (lesson.is_some() && lesson != app.lesson.get_untracked())
    {
        app.open(scenario);
    }
    app.message.set(None);
    app.lesson.set(lesson);
    app.view.set(if lesson.is_some() { View::Lessons } else { view.unwrap_or(View::Overview) });
    if let Some(view) = view.filter(|view| !view.tools().is_empty()) {
        // A link that is mended by hand may keep the tool of another view.
        app.tool(view).set(view.tools().iter().position(|&own| Some(own) == tool).unwrap_or(0));
    }
    app.mode.set(mode.unwrap_or(Mode::Desk));
    app.theme.set(theme.unwrap_or(app.theme.get_untracked()));
    app.chart.set(value("chart").unwrap_or_default().to_owned());
    if with_pins && !pinned.is_empty() {
        app.pins.set(pinned);
    }
    Ok(())
}

pub fn keep_in_step(app: App) {
    let current = Memo::new(move |_| fragment(app));
    // What the address last stood for. A link that could not be read stays there, to be mended, until the page changes.
    let written = StoredValue::new((String::new(), String::new()));
    let read = move |with_pins| {
        let followed = follow(app, &window().location().hash().unwrap_or_default(), with_pins);
        let failed = followed
            .map_err(|problem| app.complain(format!("The link was not opened. {problem}.")))
            .is_err();
        written.set_value((
            if failed { current.get_untracked() } else { String::new() },
            untrack(|| place(app)),
        ));
    };
    read(true);
    app.history.set(Default::default());
    let (resting, nudge) = (RwSignal::new(false), Trigger::new());
    window_event_listener(ev::hashchange, move |_| {
        // The page marks its own steps. Going back to one of those must not undo the pinning since.
        read(
            !window()
                .history()
                .and_then(|history| history.state())
                .is_ok_and(|state| state.is_truthy()),
        );
        nudge.notify();
    });
    Effect::new(move || browser::remember_for_crash(current.get()));
    Effect::new(move || {
        nudge.track();
        let (now, last) = ((current.get(), untrack(|| place(app))), written.get_value());
        if resting.get() || now == last {
            return;
        }
        let address = browser::address_of(&now.0);
        let write = if now.1 == last.1 {
            web_sys::History::replace_state_with_url
        } else {
            web_sys::History::push_state_with_url
        };
        _ = window().history().map(|history| write(&history, &JsValue::TRUE, "", Some(&address)));
        written.set_value(now);
        resting.set(true);
        set_timeout(move || resting.set(false), PAUSE);
    });
}
