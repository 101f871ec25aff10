//! The table of what differs between the present scenario and its pins.

use crate::export::{Cell, Table};
use crate::models::Model;
use crate::scenario::Scenario;
use crate::schema::{Answer, Inputs, Outcome, Parameter, Quantity, QuantityId, Stage, Unit, words};
use crate::study::{Analysis, Part, Report};
use crate::ui::{
    browser::files,
    pins,
    results::results,
    widgets::{DataTable, SaveButton, show},
    workers::Computed,
};
use leptos::prelude::*;

const RATE_DIGITS: usize = 3;

/// One scenario's results, which may have come in parts.
#[derive(Clone, PartialEq)]
struct Column {
    name: String,
    reports: Vec<Report>,
}

impl Column {
    fn scenario(&self) -> &Scenario {
        &self.reports[0].scenario
    }

    fn inputs(&self) -> &Inputs {
        &self.scenario().inputs
    }

    fn parameter_text(&self, path: &str) -> String {
        let inputs = self.inputs();
        let Some(id) = inputs.find(path) else { return "–".to_owned() };
        inputs
            .entries(id)
            .iter()
            .map(|&entry| Parameter::show(entry))
            .collect::<Vec<_>>()
            .join(" / ")
    }

    fn stages_text(&self) -> String {
        let Some(outline) = &self.inputs().outline else { return String::new() };
        let text = |stage: &Stage| match stage.treated {
            _ if stage.is_immune => format!("{} (immune)", stage.name),
            Some(to) => format!("{} (treated to {})", stage.name, outline.name_of(to)),
            None => stage.name.clone(),
        };
        outline.stages.iter().map(text).collect::<Vec<_>>().join(", ")
    }

    fn changes_text(&self) -> String {
        let inputs = self.inputs();
        let changes = inputs.changes.iter();
        let texts: Vec<_> = changes
            .map(|own| format!("{} from {}", inputs.describe(own), inputs.moment(own.time)))
            .collect();
        if texts.is_empty() { "none".to_owned() } else { texts.join("; ") }
    }

    /// A rate has its unit in the row's name.
    fn result_text(&self, quantity: &Quantity) -> String {
        match self.reports.iter().find_map(|report| report.get(quantity.id)) {
            None | Some(Answer::Inapplicable) => "–".to_owned(),
            Some(&Answer::Number(rate)) if quantity.unit == Unit::Rate => {
                words::number(rate, RATE_DIGITS)
            }
            Some(answer) => show(quantity, answer, self.scenario().inputs.unit),
        }
    }

    /// Every result and parameter, one to a row.
    fn tidy(&self) -> Table {
        let scenario = self.scenario();
        let inputs = &scenario.inputs;
        let mut table = Table::of_reports(&self.reports, scenario.model.quantities());
        for id in inputs.separate_ids() {
            let path = Cell::Label(inputs.path(id));
            let value = Cell::Number(inputs.get(id));
            table.rows.push(vec![path, Cell::label(""), value, Cell::label("parameter")]);
        }
        table.traced(&Scenario { name: self.name.clone(), ..scenario.clone() })
    }
}

/// A row for each parameter and result on which the columns differ: its name, then their texts.
fn differing_rows(model: &Model, columns: &[Column]) -> Vec<Vec<String>> {
    let unit = columns[0].scenario().inputs.unit;
    let mut rows = Vec::new();
    let mut add_if_differing = |name: &str, cells: Vec<String>| {
        if cells.iter().any(|cell| *cell != cells[0]) {
            rows.push([vec![name.trim().to_owned()], cells].concat());
        }
    };
    let mut quantities: Vec<_> = model.quantities().filter(|own| own.is_one_number()).collect();
    let is_impact = |quantity: &mut &Quantity| {
        use Outcome::{IncidenceReduction, InfectionsAverted, NumberAverted};
        matches!(
            quantity.id,
            QuantityId::Course(InfectionsAverted | NumberAverted | IncidenceReduction)
        )
    };
    let impacts: Vec<_> = quantities.extract_if(.., is_impact).collect();
    let cells = |text: &dyn Fn(&Column) -> String| columns.iter().map(text).collect();
    let name_of = |quantity: &Quantity| match quantity.unit {
        Unit::Rate => quantity.axis_label(unit),
        _ => quantity.name.to_owned(),
    };

    add_if_differing("Timed changes", cells(&Column::changes_text));
    for quantity in impacts {
        add_if_differing(&name_of(quantity), cells(&|column| column.result_text(quantity)));
    }
    let start =
        |column: &Column| if column.inputs().starts_endemic { "endemic" } else { "first cases" };
    add_if_differing("Start", cells(&|column| start(column).to_owned()));
    add_if_differing("Stages", cells(&Column::stages_text));
    let mut paths = Vec::new();
    for inputs in columns.iter().map(Column::inputs) {
        for id in inputs.wholes() {
            let path = inputs.path(id);
            if !paths.contains(&path) {
                let name = format!("{} {}", inputs.label(id), inputs.parameter(id).unit(unit));
                add_if_differing(&name, cells(&|column| column.parameter_text(&path)));
                paths.push(path);
            }
        }
    }
    for quantity in quantities {
        add_if_differing(&name_of(quantity), cells(&|column| column.result_text(quantity)));
    }
    rows
}

fn table(model: &Model, columns: &[Column]) -> AnyView {
    if columns.is_empty() {
        return ().into_any();
    }
    let rows = differing_rows(model, columns);
    if rows.is_empty() {
        return view! { <p class="muted">"Nothing yet. Move a slider."</p> }.into_any();
    }
    let mut headings = vec!["Parameter or result".to_owned()];
    headings.extend(columns.iter().map(|column| column.name.clone()));
    view! { <DataTable label="Differences" columns=headings rows /> }.into_any()
}

fn save(columns: &[Column]) {
    let stack = |mut upper: Table, lower: Table| {
        upper.rows.extend(lower.rows);
        upper
    };
    if let Some(table) = columns.iter().map(Column::tidy).reduce(stack) {
        files::save_table("comparison", &table);
    }
}

#[component]
pub fn Differences(model: &'static Model) -> impl IntoView {
    let results = results();
    let pins = pins::comparable(model);
    let analysed = Computed::new(move || -> Vec<Analysis> {
        pins.get().into_iter().map(|(_, scenario)| Analysis { scenario, part: Part::All }).collect()
    });
    let current = Memo::new(move |_| {
        let mut columns =
            vec![Column { name: "Now".to_owned(), reports: results.reports()?.to_vec() }];
        for report in &analysed.current()?.output {
            let name = report.scenario.name.clone();
            columns.push(Column { name, reports: vec![report.clone()] });
        }
        columns.iter().all(|column| column.scenario().model == model).then_some(columns)
    });
    let is_stale = move || current.read().is_none();
    // The last table stays up until the next is ready.
    let columns = Memo::new(move |last: Option<&Vec<Column>>| {
        current.get().or_else(|| last.cloned()).unwrap_or_default()
    });
    view! {
        <div class="card differences" class:hidden=move || pins.read().is_empty()>
            <div class="heading">
                <h3>"What differs"</h3>
                <SaveButton
                    label="Save the comparison as CSV"
                    waits=Signal::derive(is_stale)
                    press=move || save(&columns.read_untracked())
                />
            </div>
            <div class:stale=is_stale>{move || table(model, &columns.read())}</div>
        </div>
    }
}
