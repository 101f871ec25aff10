//! A quantity against one parameter, or a family of such curves over a second.

use super::{Exploration, Finding, Found, Points, Probe, gaps};
use crate::scenario::Error;
use crate::schema::{Parameter, ParameterId, Unit, figure::*, words};

const PIECE: usize = 17;

#[derive(Clone, PartialEq)]
pub struct Sweep {
    pub probe: Probe,
    pub id: ParameterId,
    axis: Axis,
    pub values: Vec<f64>,
    pub family: Option<(ParameterId, Vec<f64>)>,
    /// Pinned scenarios, swept alike.
    pins: Vec<(usize, Probe)>,
}

impl Sweep {
    pub const MOST_POINTS: usize = 10_000;
    pub const MOST_CURVES: usize = 6;

    pub fn new(
        probe: Probe,
        id: ParameterId,
        axis: Axis,
        points: usize,
        family: Option<(ParameterId, Vec<f64>)>,
    ) -> Result<Self, Error> {
        probe.check(id, &axis)?;
        if !(2..=Self::MOST_POINTS).contains(&points) {
            return Err(Error::input(
                "points",
                format!("must be from 2 to {}", words::count(Self::MOST_POINTS as f64)),
            ));
        }
        if let Some((second, values)) = &family {
            if !(1..=Self::MOST_CURVES).contains(&values.len()) || *second == id {
                return Err(Error::input(
                    "family",
                    format!("needs another parameter, and 1 to {} values of it", Self::MOST_CURVES),
                ));
            }
            probe.check_values(*second, values)?;
        }
        let mut values = probe.grid(id, &axis, points);
        values.dedup();
        Ok(Self { probe, id, axis, values, family, pins: Vec::new() })
    }

    /// Adds a curve for each pinned scenario that has the swept parameter.
    pub fn with_pins(mut self, pins: &[(usize, crate::Scenario)]) -> Self {
        let path = self.probe.scenario.inputs.path(self.id);
        let alike = pins
            .iter()
            .filter(|(_, pin)| self.family.is_none() && pin.inputs.find(&path) == Some(self.id));
        self.pins = alike
            .map(|(slot, pin)| (*slot, Probe { scenario: pin.clone(), ..self.probe.clone() }))
            .collect();
        self
    }

    /// Each curve's readings, as far as they have come, in the order of the family or the pins.
    pub fn readings(&self, found: &[Option<Found>]) -> Vec<Vec<f64>> {
        let curve = |pieces: &[Option<Found>]| {
            pieces
                .iter()
                .map_while(Option::as_ref)
                .flat_map(|piece| piece.readings.clone())
                .collect()
        };
        found[1..].chunks(self.values.len().div_ceil(PIECE)).map(curve).collect()
    }
}

impl Exploration for Sweep {
    fn pieces(&self) -> Vec<Points> {
        let mut pieces =
            vec![self.probe.points(&[self.id], [self.probe.scenario.inputs.get(self.id)])];
        match &self.family {
            Some((second, members)) => pieces.extend(members.iter().flat_map(|&member| {
                let piece = move |values: &[f64]| {
                    self.probe.points(
                        &[*second, self.id],
                        values.iter().flat_map(|&value| [member, value]),
                    )
                };
                self.values.chunks(PIECE).map(piece)
            })),
            None => pieces.extend(
                [&self.probe].into_iter().chain(self.pins.iter().map(|pin| &pin.1)).flat_map(
                    |probe| {
                        self.values
                            .chunks(PIECE)
                            .map(|values| probe.points(&[self.id], values.iter().copied()))
                    },
                ),
            ),
        }
        pieces
    }

    fn finding(&self, found: &[Option<Found>]) -> Finding {
        let (inputs, about) = (&self.probe.scenario.inputs, self.probe.about());
        let names: Vec<(String, Tone)> = match &self.family {
            Some((second, members)) => {
                let name = |member: f64| {
                    format!("{} = {}", inputs.symbol(*second), Parameter::show(member))
                };
                members
                    .iter()
                    .enumerate()
                    .map(|(i, &member)| (name(member), Tone::Nth(i as u8)))
                    .collect()
            }
            None => {
                let pins = self
                    .pins
                    .iter()
                    .map(|(slot, pin)| (pin.scenario.name.clone(), Tone::Nth(*slot as u8)));
                [("This scenario".to_owned(), Tone::Model)].into_iter().chain(pins).collect()
            }
        };
        let curves = names.into_iter().zip(self.readings(found));
        let mut series: Vec<Series> = curves
            .map(|((name, tone), readings)| {
                Series::new(name, tone, Mark::Line, self.values.iter().copied().zip(readings))
            })
            .collect();

        for (series, (_, pin)) in series.iter_mut().skip(1).zip(&self.pins) {
            series.pin = Some(pin.scenario.to_link());
        }

        let finite =
            || series.iter().flat_map(|series| &series.points).filter(|point| point.1.is_finite());
        let highest = finite().min_by(|a, b| b.1.total_cmp(&a.1));
        let sentence = highest.zip(finite().min_by(|a, b| a.1.total_cmp(&b.1))).map_or(
            String::new(),
            |(high, low)| {
                let [low, top] = [low.1, high.1].map(|value| about.show(value, inputs.unit));
                format!(
                    "{}: from {low} to {top}, and highest at {} = {}.",
                    about.name,
                    inputs.symbol(self.id),
                    words::short(high.0, 3)
                )
            },
        );
        let now = inputs.get(self.id);
        series.extend(found[0].as_ref().map(|here| {
            Series::new("Now", Tone::Model, Mark::Dots, [(now, here.readings[0])]).unlisted()
        }));
        let title = format!("{} against {}", about.name, inputs.symbol(self.id));
        let mut figure = Figure::new(title, self.axis.clone(), self.probe.axis(), series)
            .ruled(Rule::upright(now, "now"));
        figure
            .rules
            .extend((about.unit == Unit::Reproduction).then(|| Rule::level(1.0, "threshold")));
        Finding {
            figure: figure.captioned(self.probe.caption()).fitted(),
            sentence: sentence + &gaps(&found[1..]),
        }
    }
}
