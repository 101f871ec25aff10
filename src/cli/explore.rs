//! `liaison sweep`, `map`, `sensitivity`, `uncertainty` and `solve`.

use super::{
    arguments::{self, Format},
    output::Output,
    stop::Stop,
};
use crate::export::{Cell, Table};
use crate::scenario::{Scenario, json::Json};
use crate::schema::{ParameterId, Unit, figure::*, numeral};
use crate::study::{
    Job, check_equations,
    explore::{Elasticities, Exploration, Family, Found, Map, Probe, Range, Sweep, Uncertainty},
    find_number,
    solve::Solve,
};
use rayon::prelude::*;

impl arguments::Probe {
    fn of(&self, scenario: &Scenario) -> Result<Probe, Stop> {
        let quantity = match &self.quantity {
            Some(key) => find_number(scenario.model, key)?.id,
            None => scenario.model.landmarks.threshold,
        };
        Ok(Probe::new(scenario, quantity, self.hold)?)
    }
}

/// Works out every piece, and says why any point has no value.
fn explore(exploration: &impl Exploration, probe: &Probe) -> Vec<Option<Found>> {
    let found: Vec<_> = exploration.pieces().par_iter().map(|piece| Some(piece.run())).collect();
    if let Some(gap) = found.iter().flatten().find_map(|piece| piece.gap.as_ref()) {
        eprintln!("liaison: {} is left empty at some points: {gap}", probe.about().key);
    }
    found
}

fn value(scenario: &Scenario, flag: &str, id: ParameterId, typed: &str) -> Result<f64, Stop> {
    scenario.inputs.parameter(id).read(typed).map_err(|problem| Stop::flag(flag, problem))
}

pub fn sweep(
    scenario: &Scenario,
    options: &arguments::Sweep,
    output: &mut Output,
) -> Result<(), Stop> {
    let id = scenario.find(&options.parameter)?;
    let mut range = Range::usual(&scenario.inputs, id);
    range.axis.scale = if options.log { Scale::Log } else { Scale::Linear };
    if let Some(typed) = &options.from {
        range.axis.low = value(scenario, "--from", id, typed)?;
    }
    if let Some(typed) = &options.to {
        range.axis.high = value(scenario, "--to", id, typed)?;
    }
    let family = options.family.as_ref().map(|typed| Family::read(scenario, typed)).transpose()?;
    let mut quantities = Vec::new();
    for key in &options.quantity {
        quantities.push(find_number(scenario.model, key)?.id);
    }
    if quantities.is_empty() {
        quantities = vec![scenario.model.landmarks.threshold, scenario.model.landmarks.prevalence];
    }

    let mut table = None;
    for quantity in quantities {
        let probe = Probe::new(scenario, quantity, options.hold)?;
        let sweep = Sweep::new(probe.clone(), range.clone(), options.points, family.clone())?;
        let found = explore(&sweep, &probe);
        if options.format == Format::Svg {
            return output.figure(&sweep.finding(&found).figure, scenario, Format::Svg);
        }
        let table = table.get_or_insert_with(|| swept_points(&sweep));
        table.columns.push(probe.about().key.to_owned());
        for (row, reading) in table.rows.iter_mut().zip(sweep.readings(&found).concat()) {
            row.push(Cell::Number(reading));
        }
    }
    table.map_or(Ok(()), |table| output.write(&table.traced(scenario).csv()))
}

/// The values of the swept parameter, once for each member of the family.
fn swept_points(sweep: &Sweep) -> Table {
    let inputs = &sweep.probe.scenario.inputs;
    let mut table = Table::new(&[&inputs.path(sweep.range.id)]);
    let Some(Family { id: second, members }) = &sweep.family else {
        table.rows = sweep.values.iter().map(|&value| vec![Cell::Number(value)]).collect();
        return table;
    };
    table.columns.push(inputs.path(*second));
    for &member in members {
        let row = |&value| vec![Cell::Number(value), Cell::Number(member)];
        table.rows.extend(sweep.values.iter().map(row));
    }
    table
}

pub fn map(scenario: &Scenario, options: &arguments::Map, output: &mut Output) -> Result<(), Stop> {
    let probe = options.probe.of(scenario)?;
    let ranges = [Range::read(scenario, &options.x)?, Range::read(scenario, &options.y)?];
    let map = Map::new(probe.clone(), ranges)?;
    output.figure(&map.finding(&explore(&map, &probe)).figure, scenario, options.format)
}

pub fn sensitivity(
    scenario: &Scenario,
    options: &arguments::Sensitivity,
    output: &mut Output,
) -> Result<(), Stop> {
    let probe = options.probe.of(scenario)?;
    let elasticities = Elasticities(probe.clone());
    let found = explore(&elasticities, &probe);
    if options.format == Format::Svg {
        return output.figure(&elasticities.finding(&found).figure, scenario, Format::Svg);
    }
    let mut table = Table::new(&["parameter", "value", "elasticity"]);
    for (id, elasticity) in elasticities.values(&found) {
        let path = Cell::Text(scenario.inputs.path(id));
        table.rows.push(vec![
            path,
            Cell::Number(scenario.inputs.get(id)),
            Cell::Number(elasticity),
        ]);
    }
    table.add_column("quantity", &Cell::label(probe.about().key));
    output.write(&table.traced(scenario).csv())
}

pub fn uncertainty(
    scenario: &Scenario,
    options: &arguments::Uncertainty,
    output: &mut Output,
) -> Result<(), Stop> {
    let probe = options.probe.of(scenario)?;
    let ranges = options.range.iter().map(|typed| Range::read(scenario, typed));
    let uncertainty =
        Uncertainty::new(probe.clone(), ranges.collect::<Result<_, _>>()?, options.samples)?;
    let found = explore(&uncertainty, &probe);
    let finding = uncertainty.finding(&found);
    match options.format {
        Some(Format::Svg) => return output.figure(&finding.figure, scenario, Format::Svg),
        Some(Format::Csv) => return output.write(&Table::of_draws(&uncertainty, &found).csv()),
        None => {}
    }
    let spread = uncertainty.spread(&found);
    let mut members = vec![("summary", Json::Text(finding.sentence))];
    if let Some([low, median, high]) = spread.quantiles {
        let numbers = [("median", median), ("low", low), ("high", high)];
        members.extend(numbers.map(|(key, value)| (key, Json::Number(value))));
    }
    let by_path =
        |&(id, value): &(ParameterId, f64)| (scenario.inputs.path(id), Json::Number(value));
    members.push(("draws", Json::Whole(spread.draws as u64)));
    members.push(("correlations", Json::Object(spread.correlations.iter().map(by_path).collect())));
    output.json(members, scenario)
}

pub fn solve(
    scenario: &Scenario,
    options: &arguments::Solve,
    output: &mut Output,
) -> Result<(), Stop> {
    check_equations(scenario)?;
    let id = scenario.find(&options.parameter)?;
    let quantity = find_number(scenario.model, &options.quantity)?;
    let target = numeral::read(&options.target, quantity.unit == Unit::Share);
    let target = target.map_err(|problem| Stop::flag("--target", problem))?;
    let question = Solve { scenario: scenario.clone(), id, quantity: quantity.id, target };
    let solved = question.run();
    let mut members = vec![
        ("summary", Json::Text(question.finding(&solved).sentence)),
        ("values", Json::numbers(&solved.values)),
    ];
    if let Some((value, reached)) = solved.best {
        let best = [("value", Json::Number(value)), ("reached", Json::Number(reached))];
        members.push(("best", Json::object(best)));
    }
    output.json(members, scenario)
}
