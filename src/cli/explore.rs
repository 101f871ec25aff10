//! `liaison sweep` and `liaison solve`.

use super::{
    Stop,
    arguments::{self, Format},
    print, print_figure, read,
};
use crate::export::{Cell, Table};
use crate::scenario::{Error, json::Json};
use crate::schema::{Inputs, ParameterId, Unit, figure::Axis, figure::Scale, numeral, words};
use crate::study::{
    Job,
    explore::{Exploration, Probe, Sweep},
    solve::Solve,
};
use rayon::prelude::*;

fn find_parameter(inputs: &Inputs, flag: &str, path: &str) -> Result<ParameterId, Error> {
    inputs.find(path).ok_or_else(|| {
        let paths: Vec<String> = inputs.ids().map(|id| inputs.path(id)).collect();
        let nearest = words::nearest(path, paths.iter().map(String::as_str)).unwrap_or_default();
        Error::input(
            flag,
            format!(
                "{} is not a parameter of this scenario. The nearest is “{nearest}”",
                words::quoted(path)
            ),
        )
    })
}

pub fn sweep(options: &arguments::Sweep) -> Result<(), Stop> {
    let scenario = read(&options.file)?;
    let inputs = &scenario.inputs;
    let id = find_parameter(inputs, "--parameter", &options.parameter)?;
    let value = |flag: &str, id, typed: &str| {
        inputs.parameter(id).read(typed).map_err(|problem| Error::input(flag, problem))
    };
    let mut axis = Axis {
        scale: if options.log { Scale::Log } else { Scale::Linear },
        ..Axis::of_parameter(inputs, id)
    };
    axis.low = options.from.as_ref().map_or(Ok(axis.low), |typed| value("--from", id, typed))?;
    axis.high = options.to.as_ref().map_or(Ok(axis.high), |typed| value("--to", id, typed))?;
    let family = options.family.as_ref().map(|family| {
        let (path, values) = family
            .split_once('=')
            .ok_or_else(|| Error::input("--family", "must be as in v=0,0.5,1"))?;
        let second = find_parameter(inputs, "--family", path)?;
        Ok::<_, Error>((
            second,
            values
                .split(',')
                .map(|typed| value("--family", second, typed))
                .collect::<Result<Vec<_>, _>>()?,
        ))
    });
    let family = family.transpose()?;
    let usual = [scenario.model.threshold, "prevalence"].map(str::to_owned);

    let mut table = Table::new(&[]);
    for quantity in if options.quantity.is_empty() { &usual[..] } else { &options.quantity } {
        let sweep = Sweep::new(
            Probe::new(&scenario, quantity, options.hold)?,
            id,
            axis.clone(),
            options.points,
            family.clone(),
        )?;
        let found: Vec<_> = sweep.pieces().par_iter().map(|piece| Some(piece.run())).collect();
        if let Some(gap) = found[1..].iter().flatten().find_map(|piece| piece.gap.as_ref()) {
            eprintln!("liaison: {quantity} is left empty at some points: {gap}");
        }
        if options.format == Format::Svg {
            return print_figure(&sweep.finding(&found).figure, &scenario, Format::Svg);
        }
        if table.rows.is_empty() {
            table.columns = [id]
                .into_iter()
                .chain(family.as_ref().map(|family| family.0))
                .map(|id| inputs.path(id))
                .collect();
            let members = family
                .as_ref()
                .map_or(vec![None], |family| family.1.iter().copied().map(Some).collect());
            let row = |value: f64, member: Option<f64>| {
                [value].into_iter().chain(member).map(Cell::Number).collect()
            };
            table.rows = members
                .into_iter()
                .flat_map(|member| sweep.values.iter().map(move |&value| row(value, member)))
                .collect();
        }
        table.columns.push(quantity.clone());
        table
            .rows
            .iter_mut()
            .zip(sweep.readings(&found).concat())
            .for_each(|(row, reading)| row.push(Cell::Number(reading)));
    }
    print(&table.traced(&scenario).csv())
}

pub fn solve(options: &arguments::Solve) -> Result<(), Stop> {
    let scenario = read(&options.file)?;
    let id = find_parameter(&scenario.inputs, "--parameter", &options.parameter)?;
    let is_share = Probe::new(&scenario, &options.quantity, false)?.about().unit == Unit::Share;
    let target = numeral::read(&options.target, is_share)
        .map_err(|problem| Error::input("--target", problem))?;
    let question =
        Solve { scenario: scenario.clone(), id, quantity: options.quantity.clone(), target };
    let solved = question.run();
    let mut members = vec![
        ("summary", Json::Text(question.finding(&solved).sentence)),
        ("values", Json::numbers(&solved.values)),
    ];
    members.extend(solved.best.map(|(value, reached)| {
        ("best", Json::object([("value", Json::Number(value)), ("reached", Json::Number(reached))]))
    }));
    members.push(("scenario", scenario.as_json()));
    print(&Json::object(members).pretty())
}
