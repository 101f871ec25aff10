//! Adding, renaming and removing stages, arrows and groups, with the numbers carried along.

use super::table::{self, Cell, outline_of};
use crate::schema::{Destination, Inputs, Outline, ParameterId, Slot, Stage, TimeUnit, words};

/// Digits enough that a rescaled number is exact for any purpose, yet short to write.
const DIGITS: usize = 10;

#[derive(Debug, Clone, PartialEq)]
pub enum Edit {
    /// Back to one stage, and nothing else.
    ClearStages,
    /// With an arrow to it from another stage, if one is given.
    AddStage(Option<usize>),
    RemoveStage(usize),
    RenameStage(usize, String),
    SetImmune(usize, bool),
    SetTreated(usize, Option<Destination>),
    /// Rescales a stage's arrows, so that people stay so long in it on average.
    SetDuration(usize, f64),
    AddArrow(usize, Destination),
    RemoveArrow(usize, Destination),
    AddGroup,
    RemoveGroup(usize),
    RenameGroup(usize, String),
}

/// The path of a number that an edit would remove, though a timed change sets it.
#[derive(Debug, PartialEq)]
pub struct StillChanged(pub String);

impl Edit {
    /// The result still has to be checked.
    pub fn apply(&self, inputs: &Inputs) -> Result<Inputs, StillChanged> {
        let old = outline_of(inputs);
        let kept: Vec<(Cell, Vec<f64>)> = table::values(inputs)
            .filter_map(|(cell, id, _)| Some((self.moved(cell)?, inputs.entries(id).to_vec())))
            .collect();
        let given = |cell| match kept.iter().find(|(own, _)| *own == cell) {
            Some((_, entries)) => Some(entries.clone()),
            None => first_value(cell, inputs.unit).map(|value| vec![value]),
        };
        let mut edited = table::with_outline(inputs, self.outline(old.clone()), given);
        let new = outline_of(&edited).clone();
        for (slot, _) in edited.changes.iter_mut().flat_map(|change| &mut change.values) {
            let id = ParameterId::Initial(*slot);
            if let Some(cell) = Cell::of(id, old) {
                let place = self.moved(cell).and_then(|cell| cell.id(&new)?.slot());
                let Slot { row, .. } = place.ok_or_else(|| StillChanged(inputs.path(id)))?;
                slot.row = row;
            }
        }
        self.adjust_numbers(&mut edited);
        Ok(edited)
    }

    fn outline(&self, mut outline: Outline) -> Outline {
        let Outline { groups, stages } = &mut outline;
        match *self {
            Self::ClearStages => *stages = vec![Stage::named("infected")],
            Self::AddStage(from) => {
                let new = Destination::Stage(stages.len());
                let names: Vec<_> = stages.iter().map(|stage| stage.name.clone()).collect();
                let is_immune = from.is_some_and(|from| stages[from].is_immune);
                stages.push(Stage { is_immune, ..Stage::named(&free_name("stage", &names)) });
                if let Some(from) = from {
                    stages[from].arrows.push(new);
                }
            }
            Self::RemoveStage(gone) => {
                stages.remove(gone);
                for stage in stages {
                    stage.treated = stage.treated.and_then(|to| after_removing(gone, to));
                    stage.arrows =
                        stage.arrows.iter().filter_map(|&to| after_removing(gone, to)).collect();
                }
            }
            Self::RenameStage(stage, ref name) => name.trim().clone_into(&mut stages[stage].name),
            Self::SetImmune(stage, is_immune) => {
                stages[stage].is_immune = is_immune;
                stages[stage].treated = Some(Destination::Susceptible);
            }
            Self::SetTreated(stage, to) => stages[stage].treated = to,
            Self::SetDuration(..) => {}
            Self::AddArrow(stage, to) => stages[stage].arrows.push(to),
            Self::RemoveArrow(stage, to) => stages[stage].arrows.retain(|&other| other != to),
            Self::AddGroup => {
                // The only group is about to stop being everyone.
                if groups[..] == [Outline::EVERYONE] {
                    "most".clone_into(&mut groups[0]);
                }
                groups.push(free_name("group", groups));
            }
            Self::RemoveGroup(group) => _ = groups.remove(group),
            Self::RenameGroup(group, ref name) => name.trim().clone_into(&mut groups[group]),
        }
        outline
    }

    /// What becomes of a cell.
    fn moved(&self, cell: Cell) -> Option<Cell> {
        let group = |place| match *self {
            Self::RemoveGroup(gone) => place_after_removing(gone, place),
            _ => Some(place),
        };
        let stage = |place| match *self {
            Self::ClearStages => None,
            Self::RemoveStage(gone) => place_after_removing(gone, place),
            _ => Some(place),
        };
        Some(match cell {
            Cell::Share(place) => Cell::Share(group(place)?),
            Cell::Pairing(place) => Cell::Pairing(group(place)?),
            Cell::Separation(place) => Cell::Separation(group(place)?),
            Cell::Casual(place) => Cell::Casual(group(place)?),
            Cell::Entry(place) => Cell::Entry(stage(place)?),
            Cell::Infectivity(place) => Cell::Infectivity(stage(place)?),
            Cell::Symptoms(place) => Cell::Symptoms(stage(place)?),
            Cell::Arrow(from, Destination::Stage(to)) => {
                Cell::Arrow(stage(from)?, Destination::Stage(stage(to)?))
            }
            Cell::Arrow(from, to) => Cell::Arrow(stage(from)?, to),
        })
    }

    fn adjust_numbers(&self, inputs: &mut Inputs) {
        match *self {
            Self::SetDuration(stage, duration) => {
                let is_own = |cell| matches!(cell, Cell::Arrow(from, _) if from == stage);
                rescale(inputs, is_own, 1.0 / duration);
            }
            Self::AddGroup | Self::RemoveGroup(_) => {
                rescale(inputs, |cell| matches!(cell, Cell::Share(_)), 1.0)
            }
            Self::ClearStages | Self::RemoveStage(_) => keep_an_entry(inputs),
            _ => {}
        }
    }
}

/// The value that a new cell starts with, where that is not the plain one.
fn first_value(cell: Cell, unit: TimeUnit) -> Option<f64> {
    // This becomes a tenth, once the shares are scaled to add up to 1 again.
    const NEW_SHARE: f64 = 1.0 / 9.0;
    match cell {
        Cell::Share(_) => Some(NEW_SHARE),
        Cell::Arrow(..) => Some(TimeUnit::Year.convert(1.0, -1, unit)),
        _ => None,
    }
}

/// Scales some cells so that they add up to `total`. If all are 0, they are made equal.
fn rescale(inputs: &mut Inputs, is_wanted: impl Fn(Cell) -> bool, total: f64) {
    let wanted: Vec<_> = table::values(inputs).filter(|&(cell, ..)| is_wanted(cell)).collect();
    let sum: f64 = wanted.iter().map(|(.., value)| value.mean()).sum();
    for &(_, id, _) in &wanted {
        let share = |entry: f64| if sum > 0.0 { entry / sum } else { 1.0 / wanted.len() as f64 };
        let entries =
            inputs.entries(id).iter().map(|&entry| words::rounded(total * share(entry), DIGITS));
        inputs.set_entries(id, entries.collect());
    }
}

/// If the only entry has gone, infections start in the first stage that is not immune.
fn keep_an_entry(inputs: &mut Inputs) {
    let outline = outline_of(inputs);
    let has_entry = table::values(inputs)
        .any(|(cell, _, value)| matches!(cell, Cell::Entry(_)) && value.mean() > 0.0);
    let first = outline.stages.iter().position(|stage| !stage.is_immune);
    if let Some(id) = first.filter(|_| !has_entry).and_then(|stage| Cell::Entry(stage).id(outline))
    {
        inputs.set(id, 1.0);
    }
}

fn place_after_removing(gone: usize, place: usize) -> Option<usize> {
    (place != gone).then(|| place - usize::from(place > gone))
}

fn after_removing(gone: usize, to: Destination) -> Option<Destination> {
    match to {
        Destination::Stage(place) => place_after_removing(gone, place).map(Destination::Stage),
        other => Some(other),
    }
}

fn free_name(noun: &str, taken: &[String]) -> String {
    let mut names =
        (taken.len() + 1..=2 * taken.len() + 1).map(|number| format!("{noun} {number}"));
    names
        .find(|name| !taken.iter().any(|other| other.eq_ignore_ascii_case(name)))
        .unwrap_or_default()
}
