//! Groups and stages as files and links give them: their names, and what is not a number.

use super::{
    error::{Hint, LONGEST_LABEL, Problem, Refusal},
    fragment::escape,
    json::Json,
};
use crate::schema::{Destination, Outline, Stage, words::quoted};

pub const GROUPS: &str = "groups";
pub const STAGES: &str = "stages";
/// In a link, where a file has `null`.
const NONE: &str = "none";
/// Paths, lists and timed changes are built with these.
const SEPARATORS: [char; 3] = ['.', ',', '@'];

fn check_names(key: &str, names: &[String], most: usize, reserved: &[&str]) -> Result<(), Refusal> {
    if !(1..=most).contains(&names.len()) {
        return Err(Refusal::new(key, Problem::Count { most, found: names.len() }));
    }
    for (place, name) in names.iter().enumerate() {
        let is_same = |other: &str| other.eq_ignore_ascii_case(name);
        let is_unwritable = |c: char| {
            c.is_control() || SEPARATORS.contains(&c) || matches!(c, '\u{fffe}' | '\u{ffff}')
        };
        let problem = if name.is_empty()
            || name.chars().count() > LONGEST_LABEL
            || name.contains(is_unwritable)
        {
            Problem::NotAName
        } else if reserved.iter().copied().any(is_same) {
            Problem::Reserved
        } else if names[..place].iter().map(String::as_str).any(is_same) {
            Problem::Repeated
        } else {
            continue;
        };
        return Err(Refusal::new(
            format!("{key}.{}", quoted(name).trim_matches(['“', '”'])),
            problem,
        ));
    }
    Ok(())
}

pub fn check(outline: &Outline) -> Result<(), Refusal> {
    check_names(GROUPS, &outline.groups, Outline::MOST_GROUPS, &[])?;
    check_names(
        STAGES,
        &outline.stage_names(),
        Outline::MOST_STAGES,
        &["susceptible", "exit", NONE, "null"],
    )
}

fn names(key: &str, value: &Json) -> Result<Vec<String>, Refusal> {
    let name = |item: &Json| match item {
        Json::Text(name) => Ok(name.trim().to_owned()),
        _ => Err(Refusal::new(key, Problem::NotAnObject)),
    };
    match value {
        Json::Text(list) => Ok(list.split(',').map(|name| name.trim().to_owned()).collect()),
        Json::List(items) => items.iter().map(name).collect(),
        _ => Err(Refusal::new(key, Problem::NotAnObject)),
    }
}

/// The keys, in lower case, that the outline takes for itself.
pub fn keys(outline: &Outline) -> Vec<String> {
    let of_stage = |stage: &Stage| {
        ["treated", "immune"]
            .map(|key| format!("{STAGES}.{}.{key}", stage.name.to_ascii_lowercase()))
    };
    outline.stages.iter().flat_map(of_stage).chain([GROUPS, STAGES].map(str::to_owned)).collect()
}

/// The `usual` outline, with what is `given` in its place. Any of `paths` may add an arrow.
pub fn read<'a>(
    usual: &Outline,
    given: impl Fn(&str) -> Option<&'a Json>,
    paths: impl Iterator<Item = &'a str>,
) -> Result<Outline, Refusal> {
    let mut outline = usual.clone();
    if let Some(groups) = given(GROUPS) {
        outline.groups = names(GROUPS, groups)?;
    }
    if let Some(stages) = given(STAGES) {
        outline.stages = names(STAGES, stages)?.iter().map(|name| Stage::named(name)).collect();
    }
    check(&outline)?;
    for place in 0..outline.stages.len() {
        let path = |key: &str| format!("{STAGES}.{}.{key}", outline.stages[place].name);
        let [immune, treated] = ["immune", "treated"].map(path);
        if let Some(value) = given(&immune.to_ascii_lowercase()) {
            outline.stages[place].is_immune =
                flag(value).ok_or_else(|| Refusal::new(immune, Problem::NotAFlag))?;
        }
        if let Some(value) = given(&treated.to_ascii_lowercase()) {
            outline.stages[place].treated =
                treatment(&outline, value).map_err(|problem| Refusal::new(treated, problem))?;
        }
    }
    for path in paths {
        if let [STAGES, from, "to", to, ..] = path.split('.').collect::<Vec<_>>()[..]
            && let Some(Destination::Stage(from)) = outline.find(from)
        {
            let to =
                destination(&outline, to).map_err(|problem| Refusal::new(quoted(path), problem))?;
            outline.stages[from].arrows.push(to);
        }
    }
    Ok(outline)
}

fn flag(value: &Json) -> Option<bool> {
    match value {
        Json::Flag(flag) => Some(*flag),
        Json::Whole(number @ (0 | 1)) => Some(*number == 1),
        Json::List(items) if items.len() == 1 => flag(&items[0]),
        Json::Text(text) => match text.trim().to_ascii_lowercase().as_str() {
            "true" | "1" => Some(true),
            "false" | "0" => Some(false),
            _ => None,
        },
        _ => None,
    }
}

fn destination(outline: &Outline, name: &str) -> Result<Destination, Problem> {
    outline.find(name).ok_or_else(|| {
        let hint = Hint::among(name, outline.destinations().map(|place| outline.name_of(place)));
        Problem::NoSuchStage { found: name.to_owned(), hint }
    })
}

fn treatment(outline: &Outline, value: &Json) -> Result<Option<Destination>, Problem> {
    match value {
        Json::Null => Ok(None),
        Json::Text(name) if [NONE, "null"].contains(&name.trim().to_ascii_lowercase().as_str()) => {
            Ok(None)
        }
        Json::Text(name) => match destination(outline, name)? {
            Destination::Exit => Err(Problem::TreatedToExit),
            place => Ok(Some(place)),
        },
        Json::List(items) if items.len() == 1 => treatment(outline, &items[0]),
        _ => Err(Problem::NotAText),
    }
}

/// What a stage has beside its numbers, as keys and values.
pub fn members(outline: &Outline, stage: &Stage) -> Vec<(&'static str, Json)> {
    if stage.is_immune {
        return vec![("immune", Json::Flag(true))];
    }
    vec![("treated", stage.treated.map_or(Json::Null, |place| Json::text(outline.name_of(place))))]
}

pub fn to_link(outline: &Outline) -> Vec<String> {
    let list =
        |names: &[String]| names.iter().map(|name| escape(name)).collect::<Vec<_>>().join(",");
    let mut pairs = vec![
        format!("{GROUPS}={}", list(&outline.groups)),
        format!("{STAGES}={}", list(&outline.stage_names())),
    ];
    for stage in &outline.stages {
        let path = format!("{STAGES}.{}", escape(&stage.name));
        match stage.treated {
            _ if stage.is_immune => pairs.push(format!("{path}.immune=true")),
            Some(Destination::Susceptible) => {}
            Some(place) => pairs.push(format!("{path}.treated={}", escape(outline.name_of(place)))),
            None => pairs.push(format!("{path}.treated={NONE}")),
        }
    }
    pairs
}
