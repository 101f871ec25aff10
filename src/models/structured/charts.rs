//! The charts.

use super::{
    epidemic::Epidemic, network::with_capacity, rules::Rules, solution::Answers, table::outline_of,
};
use crate::engine::{Failure, System};
use crate::models::{model::Chart, nearby::Nearby};
use crate::schema::{BySex, Inputs, Sex, figure::*};

pub const CHARTS: &[Chart] = &[
    Chart { key: "stages", name: "Transmission by stage", quick: false, draw: stages },
    Chart { key: "degrees", name: "Numbers of partners", quick: true, draw: degrees },
    Chart {
        key: "prevalence",
        name: "Prevalence by sex and group",
        quick: false,
        draw: prevalence,
    },
    Chart { key: "groups", name: "Transmission by group and route", quick: false, draw: groups },
    Chart { key: "r0", name: "R₀ against capacity", quick: false, draw: r0 },
    Chart { key: "levels", name: "Prevalence against capacity", quick: false, draw: levels },
];

fn bars(name: &str, tone: Tone, heights: &[f64]) -> Series {
    Series::counted(name, tone, Mark::Bars, 0, heights)
}

/// Each bar of transmission, beside the people whom it comes from.
fn sources(title: &str, names: Vec<String>, shares: Option<[Series; 2]>) -> Figure {
    let y = Axis::open("Proportion", Scale::Percent);
    let mut figure =
        Figure::new(title, Axis::named("", names), y, shares.into_iter().flatten().collect());
    if figure.series.is_empty() {
        figure.remark = "Nobody is being infected in the long run.".to_owned();
    }
    figure.fitted()
}

fn stages(inputs: &Inputs) -> Result<Figure, Failure> {
    let nearby = Nearby::default();
    let answers = Answers::new(inputs, &nearby);
    let stages = &outline_of(inputs).stages;
    let infected = || (0..stages.len()).filter(|&stage| !stages[stage].is_immune);
    let prevalence = answers.when_endemic(System::prevalence)?;
    let people = answers.share_by_stage()?;
    let shares = answers.sources()?.map(|sources| {
        let transmission: Vec<f64> = infected().map(|stage| sources.by_stage[stage]).collect();
        let people: Vec<f64> = infected().map(|stage| people[stage] / prevalence).collect();
        [
            bars("Of transmission", Tone::Model, &transmission),
            bars("Of infected people", Tone::Baseline, &people),
        ]
    });
    let names = infected().map(|stage| stages[stage].name.clone()).collect();
    Ok(sources("Transmission by stage", names, shares)
        .captioned("At the endemic equilibrium, by the stage of the person who transmits."))
}

fn groups(inputs: &Inputs) -> Result<Figure, Failure> {
    let nearby = Nearby::default();
    let answers = Answers::new(inputs, &nearby);
    let people: Vec<f64> = Rules::of(inputs).groups.iter().map(|group| group.share).collect();
    let shares = answers.sources()?.map(|sources| {
        let transmission =
            [&sources.by_group[..], &[1.0 - sources.casual, sources.casual]].concat();
        [
            bars("Of transmission", Tone::Model, &transmission),
            bars("Of all people", Tone::Baseline, &people),
        ]
    });
    let routes = ["to partners", "by casual contact"].map(str::to_owned);
    let names = outline_of(inputs)
        .groups
        .iter()
        .map(|group| format!("from {group}"))
        .chain(routes)
        .collect();
    Ok(sources("Transmission by group and route", names, shares).captioned(
        "At the endemic equilibrium. The groups add up to 100%, and so do the two routes.",
    ))
}

fn prevalence(inputs: &Inputs) -> Result<Figure, Failure> {
    let nearby = Nearby::default();
    let answers = Answers::new(inputs, &nearby);
    let mut names = ["everyone", "men", "women"].map(str::to_owned).to_vec();
    let mut heights = vec![answers.when_endemic(System::prevalence)?];
    for sex in Sex::BOTH {
        heights.push(answers.prevalence_in(sex)?);
    }
    let groups = &outline_of(inputs).groups;
    if groups.len() > 1 {
        names.extend(groups.iter().cloned());
        heights.extend(answers.prevalence_by_group()?);
    }
    let y = Axis::open("Endemic prevalence", Scale::Percent);
    let series = vec![bars("This scenario", Tone::Model, &heights)];
    Ok(Figure::new("Prevalence by sex and group", Axis::named("", names), y, series).fitted())
}

fn degrees(inputs: &Inputs) -> Result<Figure, Failure> {
    const SMALLEST_SHOWN: f64 = 1e-4;
    let nearby = Nearby::default();
    let answers = Answers::new(inputs, &nearby);
    let [men, women] = answers.degrees()?;
    let last_shown =
        |shares: &[f64]| shares.iter().rposition(|&share| share > SMALLEST_SHOWN).unwrap_or(0);
    let x =
        Axis::whole("Number of current partners", 0, last_shown(men).max(last_shown(women)).max(1));
    let series = if men.len() == women.len() {
        vec![bars("Men and women alike", Tone::Model, men)]
    } else {
        vec![bars("Men", Tone::Model, men), bars("Women", Tone::Baseline, women)]
    };
    let y = Axis::open("Proportion", Scale::Percent);
    Ok(Figure::new("Numbers of partners", x, y, series).fitted().captioned("With no infection."))
}

fn r0(inputs: &Inputs) -> Result<Figure, Failure> {
    let y = Axis::new("R₀", 0.0, 1.5, Scale::Linear);
    Ok(by_capacity("R₀", y, inputs, Epidemic::r0)?.ruled(Rule::level(1.0, "threshold")))
}

fn levels(inputs: &Inputs) -> Result<Figure, Failure> {
    let nearby = Nearby::default();
    let y = Axis::open("Prevalence", Scale::Percent);
    by_capacity("Endemic prevalence", y, inputs, |epidemic| epidemic.prevalence(&nearby))
}

fn by_capacity(
    name: &str,
    y: Axis,
    inputs: &Inputs,
    value: impl Fn(&Epidemic) -> Result<f64, Failure>,
) -> Result<Figure, Failure> {
    const USUAL: [f64; 5] = [1.0, 2.0, 3.0, 4.0, 6.0];
    let rules = Rules::of(inputs);
    let own = rules.rates.capacity;
    let mut capacities = USUAL.to_vec();
    capacities.push(own.men.max(own.women));
    capacities.sort_by(f64::total_cmp);
    capacities.dedup();
    let mut points = Vec::new();
    // From the largest, so that a curable infection is refused at once.
    for &capacity in capacities.iter().rev() {
        if let Some(other) = with_capacity(&rules, capacity)? {
            points.insert(0, (capacity, value(&Epidemic::new(&other)?)?));
        }
    }
    let now = points.iter().copied().find(|&(capacity, _)| BySex::both(capacity) == own);
    let series = vec![
        Series::new("Same number and duration of partnerships", Tone::Model, Mark::Line, points),
        Series::now(Tone::Model, now),
    ];
    let x = Axis::whole("Capacity n, in both sexes", 1, capacities[capacities.len() - 1] as usize);
    let caption = "ρ is adjusted so that people form as many partnerships at every capacity that \
                   can hold them. Above capacity 1 the values are approximate.";
    Ok(Figure::new(format!("{name} against capacity"), x, y, series).captioned(caption).fitted())
}
