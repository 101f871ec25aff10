//! The rows of a scenario's table that belong to its groups and stages.

use super::parameters::TABLE;
use crate::models::common::{lasting, percent};
use crate::schema::{
    BySex, Destination, Field, IfAbsent, Inputs, Invalid, Kind, Outline, Parameter, ParameterId,
    Role, Row, Sex, Shape, words,
};
use std::sync::Arc;

/// The rows before these are the settings and the model's own parameters.
pub const FIRST_ROW: usize = ParameterId::SETTINGS + TABLE.len();

/// What a row is about. Groups and stages go by their places in the outline.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Cell {
    Share(usize),
    Pairing(usize),
    Separation(usize),
    Casual(usize),
    Entry(usize),
    Infectivity(usize),
    Symptoms(usize),
    Arrow(usize, Destination),
}

const MULTIPLIER: Parameter =
    Parameter { kind: Kind::Amount, if_absent: IfAbsent::Neutral(&[1.0]), ..Parameter::RATE };

static SHARE: Parameter = Parameter {
    key: "share",
    name: "Share",
    help: "The proportion of people who are in this group. The others make up the rest.",
    usual: (0.01, 0.99),
    positive: true,
    if_absent: IfAbsent::Opening(&[]),
    is_structural: true,
    is_share: true,
    ..Parameter::CHANCE
};
static PAIRING: Parameter = Parameter {
    key: "pairing",
    name: "Pairing",
    help: "Multiplies how quickly people in this group find partners.",
    ..MULTIPLIER
};
static SEPARATION: Parameter = Parameter {
    key: "separation",
    name: "Separation",
    help: "Multiplies σ. A partnership has the mean of its two partners’ multipliers.",
    ..MULTIPLIER
};
static CASUAL: Parameter = Parameter {
    key: "casual",
    name: "Casual contact",
    help: "Multiplies how many casual contacts people in this group have.",
    ..MULTIPLIER
};
static ENTRY: Parameter = Parameter {
    key: "entry",
    name: "Entry weight",
    help: "The weight of new infections that start in this stage. Each sex’s weights are scaled \
           to add up to 1.",
    kind: Kind::Amount,
    shape: Shape::BySex,
    ..Parameter::CHANCE
};
static INFECTIVITY: Parameter = Parameter {
    key: "infectivity",
    name: "Infectivity",
    help: "Multiplies β and ω for people in this stage. A latent stage has 0.",
    ..MULTIPLIER
};
static SYMPTOMS: Parameter = Parameter {
    key: "symptoms",
    name: "Symptoms",
    help: "Multiplies γ: people in this stage are diagnosed at γ times this, plus screening.",
    kind: Kind::Amount,
    shape: Shape::BySex,
    ..Parameter::RATE
};
static ARROW: Parameter = Parameter {
    key: "to",
    name: "Rate",
    help: "The rate at which people move along this arrow. An exit is on top of μ.",
    shape: Shape::BySex,
    usual: (0.01, 400.0),
    ..Parameter::RATE
};
// A lone group has everyone, and an immune stage is no infection.
static WHOLE_SHARE: Parameter =
    Parameter { role: Role::Unused, if_absent: IfAbsent::Neutral(&[1.0]), ..SHARE };
static UNUSED_ENTRY: Parameter = Parameter { role: Role::Unused, ..ENTRY };
static UNUSED_INFECTIVITY: Parameter = Parameter { role: Role::Unused, ..INFECTIVITY };
static UNUSED_SYMPTOMS: Parameter = Parameter { role: Role::Unused, ..SYMPTOMS };

/// For the manual on the page.
pub static PATHS: [(&str, &Parameter); 8] = [
    ("groups.NAME.share", &SHARE),
    ("groups.NAME.pairing", &PAIRING),
    ("groups.NAME.separation", &SEPARATION),
    ("groups.NAME.casual", &CASUAL),
    ("stages.NAME.entry", &ENTRY),
    ("stages.NAME.infectivity", &INFECTIVITY),
    ("stages.NAME.symptoms", &SYMPTOMS),
    ("stages.NAME.to.OTHER", &ARROW),
];

pub fn outline_of(inputs: &Inputs) -> &Outline {
    inputs.outline.as_ref().expect("a scenario of this model has an outline")
}

pub fn group_cells(group: usize) -> [Cell; 4] {
    [Cell::Share, Cell::Pairing, Cell::Separation, Cell::Casual].map(|cell| cell(group))
}

/// In the order of the rows.
pub fn cells(outline: &Outline) -> impl Iterator<Item = Cell> {
    let of_stages = outline.stages.iter().enumerate().flat_map(|(place, stage)| {
        let own = [Cell::Entry, Cell::Infectivity, Cell::Symptoms].map(|cell| cell(place));
        own.into_iter().chain(stage.arrows.iter().map(move |&to| Cell::Arrow(place, to)))
    });
    (0..outline.groups.len()).flat_map(group_cells).chain(of_stages)
}

impl Cell {
    pub fn id(self, outline: &Outline) -> Option<ParameterId> {
        let place = cells(outline).position(|cell| cell == self)?;
        Some(ParameterId::of_row(FIRST_ROW + place))
    }

    pub fn of(id: ParameterId, outline: &Outline) -> Option<Self> {
        cells(outline).nth(id.slot()?.row.checked_sub(FIRST_ROW)?)
    }

    pub fn is_of_group(self) -> bool {
        matches!(self, Self::Share(_) | Self::Pairing(_) | Self::Separation(_) | Self::Casual(_))
    }

    fn parameter(self, outline: &Outline) -> &'static Parameter {
        let is_immune = |stage: usize| outline.stages[stage].is_immune;
        match self {
            Self::Share(_) if outline.groups.len() == 1 => &WHOLE_SHARE,
            Self::Share(_) => &SHARE,
            Self::Pairing(_) => &PAIRING,
            Self::Separation(_) => &SEPARATION,
            Self::Casual(_) => &CASUAL,
            Self::Entry(stage) if is_immune(stage) => &UNUSED_ENTRY,
            Self::Entry(_) => &ENTRY,
            Self::Infectivity(stage) if is_immune(stage) => &UNUSED_INFECTIVITY,
            Self::Infectivity(_) => &INFECTIVITY,
            Self::Symptoms(stage) if is_immune(stage) => &UNUSED_SYMPTOMS,
            Self::Symptoms(_) => &SYMPTOMS,
            Self::Arrow(..) => &ARROW,
        }
    }

    /// Its row, with the value that it has where none is given.
    fn row(self, outline: &Outline) -> Row {
        let parameter = self.parameter(outline);
        let Parameter { key, name, .. } = parameter;
        let (path, name) = match self {
            Self::Share(place)
            | Self::Pairing(place)
            | Self::Separation(place)
            | Self::Casual(place) => {
                let group = &outline.groups[place];
                (format!("groups.{group}.{key}"), format!("{name} of group {group}"))
            }
            Self::Entry(place) | Self::Infectivity(place) | Self::Symptoms(place) => {
                let stage = &outline.stages[place].name;
                (format!("stages.{stage}.{key}"), format!("{name} of {stage}"))
            }
            Self::Arrow(place, to) => {
                let stage = &outline.stages[place].name;
                let to = outline.name_of(to);
                (format!("stages.{stage}.to.{to}"), format!("Rate from {stage} to {to}"))
            }
        };
        Row { path: path.into(), name: name.into(), ..Row::opening(parameter) }
    }
}

/// `inputs` with the rows of another outline. `given` has the entries of those that are not plain.
/// The timed changes are left as they are.
pub fn with_outline(
    inputs: &Inputs,
    mut outline: Outline,
    given: impl Fn(Cell) -> Option<Vec<f64>>,
) -> Inputs {
    for stage in &mut outline.stages {
        stage.arrows.sort();
        stage.arrows.dedup();
        if stage.is_immune {
            stage.treated = None;
        }
    }
    let mut rows = inputs.rows[..FIRST_ROW].to_vec();
    for cell in cells(&outline) {
        let row = cell.row(&outline);
        rows.push(Row { entries: given(cell).unwrap_or(row.entries), ..row });
    }
    Inputs { rows, outline: Some(Arc::new(outline)), ..inputs.clone() }
}

/// Each cell with its key and its value.
pub fn values(inputs: &Inputs) -> impl Iterator<Item = (Cell, ParameterId, BySex)> {
    let rows = inputs.rows.iter().enumerate().skip(FIRST_ROW);
    let value = |(cell, (place, row)): (Cell, (usize, &Row))| {
        (cell, ParameterId::of_row(place), BySex::from_entries(&row.entries))
    };
    cells(outline_of(inputs)).zip(rows).map(value)
}

/// The rate at which people leave a stage along its arrows, as a mean over the sexes.
pub fn leaving_rate(inputs: &Inputs, stage: usize) -> f64 {
    let own =
        values(inputs).filter(|(cell, ..)| matches!(cell, Cell::Arrow(from, _) if *from == stage));
    own.fold(0.0, |total, (.., rate)| total + rate.mean())
}

pub fn check(inputs: &Inputs) -> Result<(), (ParameterId, Invalid)> {
    const SHARE_TOLERANCE: f64 = 1e-6;
    let outline = outline_of(inputs);
    let is_immune = |stage: usize| outline.stages[stage].is_immune;
    let mut shares = 0.0;
    let mut entries = BySex::default();
    let mut first_entry = None;
    for (cell, id, value) in values(inputs) {
        match cell {
            Cell::Share(_) => shares += value.mean(),
            Cell::Entry(stage) if is_immune(stage) && value.mean() > 0.0 => {
                return Err((id, Invalid::EntersImmunity));
            }
            Cell::Entry(_) => {
                entries = BySex::from_fn(|sex| entries.of(sex) + value.of(sex));
                first_entry.get_or_insert(id);
            }
            Cell::Arrow(from, Destination::Stage(to)) if from == to => {
                return Err((id, Invalid::Loop));
            }
            Cell::Arrow(from, Destination::Stage(to)) if is_immune(from) && !is_immune(to) => {
                return Err((id, Invalid::LeavesImmunity));
            }
            _ => {}
        }
    }
    if (shares - 1.0).abs() > SHARE_TOLERANCE {
        return Err((ParameterId::of_row(FIRST_ROW), Invalid::SharesDoNotAddUp(shares)));
    }
    match first_entry.zip(Sex::BOTH.into_iter().find(|&sex| entries.of(sex) == 0.0)) {
        Some((id, sex)) => Err((id, Invalid::NoEntry(sex))),
        None => Ok(()),
    }
}

pub fn meaning(id: ParameterId, inputs: &Inputs) -> Option<String> {
    let value = inputs.get(id);
    let times = || format!("{} times the usual rate", words::short(value, 3));
    Some(match Cell::of(id, outline_of(inputs))? {
        Cell::Share(_) => format!("{} of people", percent(value)),
        Cell::Pairing(_) | Cell::Separation(_) | Cell::Casual(_) => times(),
        Cell::Entry(_) => {
            let weights = values(inputs).filter(|(cell, ..)| matches!(cell, Cell::Entry(_)));
            let total: f64 = weights.map(|(.., weight)| weight.mean()).sum();
            format!("{} of infections start here", percent(value / total))
        }
        Cell::Infectivity(_) if value == 0.0 => "not infectious".to_owned(),
        Cell::Infectivity(_) => format!("{} times β and ω", words::short(value, 3)),
        Cell::Symptoms(_) if value == 0.0 => "found only by screening".to_owned(),
        Cell::Symptoms(_) => format!("seeks care at {} times γ", words::short(value, 3)),
        Cell::Arrow(..) if value == 0.0 => "nobody moves this way".to_owned(),
        Cell::Arrow(..) => lasting("by itself, it takes", value, inputs.unit),
    })
}
