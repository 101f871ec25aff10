//! The choice of numbers to free, and the button that fits them.

use super::{beside::Compared, fitter::fitter};
use crate::data::Kind;
use crate::models::{MODELS, Model};
use crate::scenario::Setting;
use crate::schema::{Inputs, ParameterId, numeral, words};
use crate::study::fit::{self, Free, MOST_FREE};
use crate::ui::{
    controls::open_preset,
    dataset::dataset,
    state::app,
    widgets::{Checkbox, Choice, NumberBox, Problem, ProgressBar, Select, afresh, when},
};
use leptos::prelude::*;

#[component]
pub fn FreeNumbers(model: &'static Model, compared: Compared) -> impl IntoView {
    let app = app();
    let dataset = dataset();
    let fitter = fitter();
    let are_counts = move || app.data.get().is_some_and(|data| data.kind != Kind::Prevalence);
    let ticked = Memo::new(move |_| {
        app.data.get().map(|data| app.request().free_for(&data)).unwrap_or_default()
    });
    let options = move || -> Vec<(Free, String)> {
        let labelled = |inputs: &Inputs| {
            let all = are_counts().then_some(Free::Reported).into_iter().chain(Free::all(inputs));
            let all: Vec<Free> = all.collect();
            let of_rank = |wanted| all.iter().filter(move |&&free| rank(inputs, free) == wanted);
            (0..=LAST_RANK).flat_map(of_rank).map(|&free| (free, label(inputs, free))).collect()
        };
        app.inputs(model, labelled)
    };
    let checkbox = move |(free, label): (Free, String)| {
        let set = move |is_on| {
            let mut all = ticked.get_untracked();
            all.retain(|other| !other.overlaps(free));
            all.extend(Some(free).filter(|_| is_on));
            if all.len() > MOST_FREE {
                return app.complain(format!(
                    "At most {MOST_FREE} numbers can be free. Untick one first."
                ));
            }
            let paths = Free::write_all(&all, &app.scenario.read_untracked().inputs);
            app.set_setting(Setting::Free, Some(paths).filter(|paths| !paths.is_empty()));
            fitter.failure.set(None);
        };
        view! { <Checkbox label checked=move || ticked.read().contains(&free) set /> }
    };
    let list = move |options: Vec<_>| options.into_iter().map(checkbox).collect_view().into_any();
    let start = move |_| {
        dataset.is_unfolded.set(false);
        fitter.start();
    };
    let is_running = move || fitter.progress.read().is_some();
    let best_so_far = move || {
        let best = fitter.best.get()?;
        let inputs = &best.scenario.inputs;
        let value = |free: &Free| match *free {
            Free::Number(id) => {
                format!("{} = {}", free.symbol(inputs), words::short(inputs.get(id), 3))
            }
            Free::Reported => format!(
                "{} = {}",
                free.symbol(inputs),
                words::short(best.reported.unwrap_or(1.0), 3)
            ),
        };
        let values: Vec<String> = ticked.read().iter().map(value).collect();
        let doing = if fitter.has_estimates.get() { "Finding the intervals" } else { "Searching" };
        Some(format!("{doing}. Best so far: {}.", values.join(", ")))
    };
    let summary = move || {
        let symbols =
            |inputs: &Inputs| ticked.read().iter().map(|free| free.symbol(inputs)).collect();
        let symbols: Vec<String> = app.inputs(model, symbols);
        (!symbols.is_empty()).then(|| format!("Free: {}.", symbols.join(", ")))
    };
    let is_cramped = move || {
        compared.current().and_then(|done| {
            let job = done.job.as_ref()?;
            let inputs = &job.scenario.inputs;
            let roomy = fit::with_room_for(inputs, &job.data);
            Some(roomy.horizon() > inputs.horizon() || roomy.start_year != inputs.start_year)
        }) == Some(true)
    };
    let offer_room = move || {
        view! {
            <button on:click=move |_| dataset.make_room()>
                "Stretch the time axis to the data"
            </button>
        }
    };
    view! {
        <div
            class="card notes free"
            data-fit=move || fitter.has_estimates.get().then_some("profiling")
        >
            <InfectionSelect />
            <h3 id="free">"Tick the numbers to fit"</h3>
            <div class="options" role="group" aria-labelledby="free">
                {afresh(options, list)}
            </div>
            {when(are_counts, || view! { <ReportedField /> })}
            {when(is_cramped, offer_room)}
            {move || {
                fitter
                    .failure
                    .get()
                    .map(|failure| {
                        view! {
                            <p class="problem" role="alert">
                                {failure}
                            </p>
                        }
                    })
            }}
            <p class="muted" role="status">
                {move || best_so_far().or_else(summary)}
            </p>
            <div class="row">
                <button
                    class="primary"
                    class:hidden=is_running
                    disabled=move || ticked.read().is_empty()
                    on:click=start
                >
                    "Fit"
                </button>
                <ProgressBar progress=fitter.progress cancel=move || fitter.cancel() />
            </div>
        </div>
    }
}

/// Data are about some real infection, and the presets of those are under another model.
#[component]
fn InfectionSelect() -> impl IntoView {
    const LABEL: &str = "Start from a real infection…";
    let app = app();
    let model = MODELS.into_iter().find(|model| model.with_outline.is_some())?;
    let choices = move || {
        let presets = model.presets.iter().map(|preset| Choice::new(preset.name, preset.name));
        [Choice::new("", LABEL)].into_iter().chain(presets).collect()
    };
    let choose = move |name: String| open_preset(app, model, &name);
    Some(view! { <Select label=LABEL choices chosen=String::new choose /> })
}

fn label(inputs: &Inputs, free: Free) -> String {
    match free {
        Free::Number(id) => inputs.label(id),
        Free::Reported => free.label(inputs),
    }
}

const LAST_RANK: u8 = 3;

/// What is most often fitted comes first, and single parts of a parameter come last.
fn rank(inputs: &Inputs, free: Free) -> u8 {
    match free {
        Free::Reported => 0,
        Free::Number(id) if id.change().is_some() || id == ParameterId::INITIAL_PREVALENCE => 0,
        Free::Number(id) if id == id.whole() && !inputs.parameter(id).symbol.is_empty() => 1,
        Free::Number(id) if id == id.whole() => 2,
        Free::Number(_) => LAST_RANK,
    }
}

#[component]
fn ReportedField() -> impl IntoView {
    const LABEL: &str = "Share reported";
    let app = app();
    let text = Signal::derive(move || words::short(app.request().reported(), 4));
    let commit = move |typed: String| {
        let share = numeral::read(&typed, true)
            .map_err(|problem| Problem::unreadable("reported", &problem))?;
        if !(0.0..=1.0).contains(&share) {
            return Err("reported: must be from 0 to 1".into());
        }
        app.set_setting(Setting::Reported, Some(words::exact(share)));
        Ok(())
    };
    view! {
        <span class="field spread">
            {LABEL} <NumberBox label=LABEL key="reported" text commit />
        </span>
    }
}
