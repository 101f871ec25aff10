//! Keeps the address and the page in step, in both directions.

use super::{
    browser, pins,
    state::{App, EnsembleTool, ExploreTool, LessonPlace, Mode, Tool, View},
};
use crate::chart::Theme;
use crate::data::Data;
use crate::scenario::{
    Scenario, Setting, Settings,
    link::{escape, is_page_key, pairs},
};
use crate::schema::words::quoted;
use crate::study::{Request, fit::Saved, lessons::LESSONS};
use leptos::{ev, prelude::*};
use std::{sync::Arc, time::Duration};
use wasm_bindgen::JsValue;

/// Safari and Firefox refuse more frequent changes of address.
const PAUSE: Duration = Duration::from_millis(500);

/// The keys that say where on the page one is. A change in them is a step for the Back button.
fn place_keys(app: App) -> String {
    let view = app.view.get();
    let mut keys = match (view, app.lesson.get()) {
        (View::Lessons, Some(place)) => {
            format!("&lesson={}&step={}", place.lesson().key, place.step + 1)
        }
        (View::Overview, _) => String::new(),
        _ => format!("&view={}", view.key()),
    };
    match view {
        View::Ensembles => keys += &format!("&tool={}", app.ensemble_tool.get().key()),
        View::Explore => keys += &format!("&tool={}", app.explore_tool.get().key()),
        _ => {}
    }
    let mode = app.mode.get();
    if mode != Mode::Desk {
        keys += &format!("&mode={}", mode.key());
    }
    keys
}

/// The settings that shape what is on the screen.
fn setting_keys(app: App) -> String {
    const EVERYWHERE: &[Setting] = &[Setting::Hold, Setting::Track, Setting::BySex, Setting::Axes];
    let own = match app.view.get() {
        View::Ensembles => app.ensemble_tool.get().settings(),
        View::Explore => app.explore_tool.get().settings(),
        View::Compare => &[Setting::CommonStart],
        View::Data => &[Setting::Free, Setting::Reported],
        _ => &[],
    };
    app.settings.read().only(&[EVERYWHERE, own].concat()).to_link()
}

/// Everything after the `#`.
pub fn fragment(app: App) -> String {
    let mut fragment = app.scenario.read().to_link() + &place_keys(app) + &setting_keys(app);
    let mode = app.mode.get();
    let chart = escape(&app.chart.read());
    let sliders = app.sliders.read().join(",");
    for (key, value) in [("chart", chart), ("sliders", sliders)] {
        if mode != Mode::Desk && !value.is_empty() {
            fragment += &format!("&{key}={value}");
        }
    }
    if mode == Mode::Embed {
        fragment += &format!("&theme={}", app.theme.get().key());
    }
    for pin in app.pins.read().iter() {
        fragment += &format!("&pin={}", escape(&pin.to_link()));
    }
    if let Some(data) = app.data.get().filter(|_| app.shares_data.get()) {
        fragment += &format!("&data={}", escape(&Saved::of(&data).to_text()));
    }
    fragment
}

/// A tool of either view, since a link has one key for both.
#[derive(Clone, Copy)]
enum AnyTool {
    Ensembles(EnsembleTool),
    Explore(ExploreTool),
}

impl AnyTool {
    fn all() -> impl Iterator<Item = Self> {
        let ensembles = EnsembleTool::ALL.iter().copied().map(Self::Ensembles);
        let explore = ExploreTool::ALL.iter().copied().map(Self::Explore);
        ensembles.chain(explore)
    }

    fn key(self) -> &'static str {
        match self {
            Self::Ensembles(tool) => tool.key(),
            Self::Explore(tool) => tool.key(),
        }
    }
}

/// The keys and values of a link, still as text.
struct Pairs(Vec<(String, String)>);

impl Pairs {
    fn values<'a>(&'a self, wanted: &'a str) -> impl Iterator<Item = &'a str> {
        self.0.iter().filter(move |(key, _)| key == wanted).map(|(_, value)| value.as_str())
    }

    fn value<'a>(&'a self, key: &'a str) -> Option<&'a str> {
        self.values(key).next().map(str::trim)
    }

    fn has_scenario(&self) -> bool {
        self.0.iter().any(|(key, _)| !is_page_key(key))
    }

    /// The option that `key` names, if the link has that key.
    fn choose<T: Copy, N: ToString>(
        &self,
        key: &str,
        options: impl IntoIterator<Item = T>,
        name_of: impl Fn(T) -> N,
    ) -> Result<Option<T>, String> {
        let Some(given) = self.value(key) else { return Ok(None) };
        let mut names = Vec::new();
        for option in options {
            let name = name_of(option).to_string();
            if name.eq_ignore_ascii_case(given) {
                return Ok(Some(option));
            }
            names.push(name);
        }
        Err(format!("{key}: {} is not one of {}", quoted(given), names.join(", ")))
    }

    fn lesson(&self) -> Result<Option<LessonPlace>, String> {
        let lesson = self.choose("lesson", 0..LESSONS.len(), |lesson| LESSONS[lesson].key)?;
        let steps = lesson.map_or(1, |lesson| LESSONS[lesson].steps.len());
        let step = self.choose("step", 0..steps, |step| step + 1)?.unwrap_or(0);
        Ok(lesson.map(|lesson| LessonPlace { lesson, step }))
    }

    fn data(&self) -> Result<Option<Data>, String> {
        let Some(text) = self.value("data") else { return Ok(None) };
        let saved = Saved::from_text(text).ok_or("data: it is cut short or damaged")?;
        saved.data().map(Some).map_err(|error| format!("data: {error}"))
    }

    fn pins(&self) -> Result<Vec<Scenario>, String> {
        let read: Result<Vec<_>, _> = self.values("pin").map(Scenario::from_link).collect();
        let mut pinned = read.map_err(|error| format!("pin: {error}"))?;
        if pinned.len() > pins::MOST {
            return Err(format!("pin: there can be {} at most", pins::MOST));
        }
        for slot in 0..pinned.len() {
            if pinned[slot].name.is_empty() {
                pinned[slot].name = pins::free_name(&pinned);
            }
        }
        Ok(pinned)
    }
}

/// What a link asks for. It is read whole first, so that a faulty link changes nothing.
struct Link {
    scenario: Scenario,
    settings: Settings,
    view: Option<View>,
    tool: Option<AnyTool>,
    mode: Mode,
    theme: Option<Theme>,
    lesson: Option<LessonPlace>,
    chart: String,
    sliders: Vec<String>,
    pins: Vec<Scenario>,
    data: Option<Data>,
}

impl Link {
    fn read(text: &str) -> Result<Self, String> {
        let pairs = Pairs(pairs(text).collect());
        let mut scenario = Scenario::from_link(text).map_err(|error| error.to_string())?;
        let view = pairs.choose("view", View::ALL, View::key)?;
        let tool = pairs.choose("tool", AnyTool::all(), AnyTool::key)?;
        let mode = pairs.choose("mode", Mode::ALL, Mode::key)?.unwrap_or(Mode::Desk);
        let theme = pairs.choose("theme", [Theme::Light, Theme::Dark], Theme::key)?;
        let lesson = pairs.lesson()?;
        let pins = pairs.pins()?;
        let data = pairs.data()?;
        if let Some(place) = lesson {
            let own = place.scenario().map_err(|error| error.to_string())?;
            if !pairs.has_scenario() || own.model != scenario.model {
                scenario = own;
            }
        }
        let mut settings = Settings::of_link(text);
        if let Some(place) = lesson.filter(|_| !pairs.has_scenario())
            && !place.step().track.is_empty()
        {
            settings = settings.with(Setting::Track, place.step().track);
        }
        let request = Request { scenario: scenario.clone(), settings: settings.clone() };
        request.check().map_err(|error| error.to_string())?;
        let view = view.filter(|view| view.suits(scenario.model));
        let chart = pairs.value("chart").unwrap_or_default().to_owned();
        let paths = pairs.value("sliders").unwrap_or_default().split(',');
        let ids = paths.filter_map(|path| scenario.inputs.find(path));
        let sliders = ids.map(|id| scenario.inputs.path(id)).collect();
        Ok(Self { scenario, settings, view, tool, mode, theme, lesson, chart, sliders, pins, data })
    }

    /// Only a link from outside the page brings its pins and data.
    fn show(self, app: App, is_from_outside: bool) {
        app.sliders.set(self.sliders);
        let is_new_step = self.lesson.is_some() && self.lesson != app.lesson.get_untracked();
        if is_new_step || self.scenario != *app.scenario.read_untracked() {
            app.open(self.scenario);
        }
        app.take_settings(self.settings);
        app.message.set(None);
        app.lesson.set(self.lesson);
        app.view.set(match self.lesson {
            Some(_) => View::Lessons,
            None => self.view.unwrap_or(View::Overview),
        });
        // A link that is mended by hand may keep the tool of another view.
        match (self.view, self.tool) {
            (Some(View::Ensembles), Some(AnyTool::Ensembles(tool))) => app.ensemble_tool.set(tool),
            (Some(View::Ensembles), _) => app.ensemble_tool.set(EnsembleTool::default()),
            (Some(View::Explore), Some(AnyTool::Explore(tool))) => app.explore_tool.set(tool),
            (Some(View::Explore), _) => app.explore_tool.set(ExploreTool::default()),
            _ => {}
        }
        app.mode.set(self.mode);
        app.theme.set(self.theme.unwrap_or(app.theme.get_untracked()));
        app.chart.set(self.chart);
        if is_from_outside && !self.pins.is_empty() {
            app.pins.set(self.pins);
        }
        if is_from_outside {
            app.shares_data.set(self.data.is_some());
        }
        if let Some(data) = self.data.filter(|_| is_from_outside) {
            app.data.set(Some(Arc::new(data)));
        }
    }
}

/// What an entry in the browser's history stands for.
#[derive(Clone, PartialEq, Default)]
struct Entry {
    fragment: String,
    place_keys: String,
}

/// Writes the address, with a mark by which `is_own_entry` knows it again.
fn write_address(fragment: &str, as_new_step: bool) {
    let Ok(history) = window().history() else { return };
    let address = browser::address_of(fragment);
    if as_new_step {
        _ = history.push_state_with_url(&JsValue::TRUE, "", Some(&address));
    } else {
        _ = history.replace_state_with_url(&JsValue::TRUE, "", Some(&address));
    }
}

fn is_own_entry() -> bool {
    let mark = window().history().and_then(|history| history.state());
    mark.is_ok_and(|mark| mark.is_truthy())
}

pub fn keep_in_step(app: App) {
    let current = Memo::new(move |_| fragment(app));
    let entry = move |fragment| Entry { fragment, place_keys: untrack(|| place_keys(app)) };
    let written = StoredValue::new(Entry::default());
    let follow_address = move |is_from_outside| {
        let hash = window().location().hash().unwrap_or_default();
        match Link::read(&hash) {
            Ok(link) => {
                link.show(app, is_from_outside);
                // A typed link is then written again in full.
                written.set_value(entry(String::new()));
            }
            Err(problem) => {
                app.complain(format!("The link was not opened. {problem}."));
                // It stays in the address, to be mended, until the page changes.
                written.set_value(entry(current.get_untracked()));
            }
        }
    };
    follow_address(true);
    app.history.set(Default::default());

    let followed = Trigger::new();
    window_event_listener(ev::hashchange, move |_| {
        // Going back to one of the page's own steps must not undo the pinning since.
        follow_address(!is_own_entry());
        followed.notify();
    });
    Effect::new(move || browser::remember_for_crash(current.get()));

    let resting = RwSignal::new(false);
    Effect::new(move || {
        followed.track();
        let now = entry(current.get());
        let last = written.get_value();
        if resting.get() || now == last {
            return;
        }
        write_address(&now.fragment, now.place_keys != last.place_keys);
        written.set_value(now);
        resting.set(true);
        set_timeout(move || resting.set(false), PAUSE);
    });
}
