//! A quantity against one parameter, or a family of such curves over a second.

use super::{
    exploration::{Exploration, gaps},
    probe::{Found, Points, Probe},
    range::{Family, Range},
};
use crate::scenario::{Scenario, Setting, Settings};
use crate::schema::{Parameter, ParameterId, Unit, figure::*, words};
use crate::study::{
    error::{Flaw, StudyError, check_count},
    finding::Finding,
};

const POINTS_PER_PIECE: usize = 17;

#[derive(Clone, PartialEq)]
pub struct Sweep {
    pub probe: Probe,
    pub range: Range,
    points: usize,
    pub values: Vec<f64>,
    pub family: Option<Family>,
    pins: Vec<SweptPin>,
}

#[derive(Clone, PartialEq)]
struct SweptPin {
    slot: usize,
    probe: Probe,
    /// The swept number in the pin's own table.
    id: ParameterId,
}

impl Sweep {
    pub const MOST_POINTS: usize = 10_000;
    pub const MOST_CURVES: usize = 6;

    pub fn new(
        probe: Probe,
        range: Range,
        points: usize,
        family: Option<Family>,
    ) -> Result<Self, StudyError> {
        probe.check_range(&range)?;
        check_count("points", points as u64, 2, Self::MOST_POINTS as u64)?;
        if let Some(Family { id: second, members }) = &family {
            if !(1..=Self::MOST_CURVES).contains(&members.len()) || *second == range.id {
                return Err(Flaw::Family { most: Self::MOST_CURVES }.of("family"));
            }
            probe.check_values(*second, members)?;
        }
        let mut values = probe.grid(&range, points);
        values.dedup();
        Ok(Self { probe, range, points, values, family, pins: Vec::new() })
    }

    /// Adds a curve for each pinned scenario that has the swept parameter, unless there is a
    /// family.
    pub fn with_pins(mut self, pins: &[(usize, Scenario)]) -> Self {
        let scenario = &self.probe.scenario;
        let path = scenario.inputs.path(self.range.id);
        for (slot, pin) in pins {
            if self.family.is_none()
                && pin.model == scenario.model
                && let Some(id) = pin.inputs.find(&path)
            {
                let probe = Probe { scenario: pin.clone(), ..self.probe.clone() };
                self.pins.push(SweptPin { slot: *slot, probe, id });
            }
        }
        self
    }

    /// Each curve's readings, as far as they have come, in the order of the family or the pins.
    pub fn readings(&self, found: &[Option<Found>]) -> Vec<Vec<f64>> {
        let curve = |pieces: &[Option<Found>]| {
            let so_far = pieces.iter().map_while(Option::as_ref);
            so_far.flat_map(|piece| piece.readings.iter().copied()).collect()
        };
        found[1..].chunks(self.values.len().div_ceil(POINTS_PER_PIECE)).map(curve).collect()
    }

    fn link_keys(&self) -> String {
        let inputs = &self.probe.scenario.inputs;
        let mut settings = Settings::default().with(Setting::X, self.range.write(inputs));
        settings.set(Setting::Family, self.family.as_ref().map(|family| family.write(inputs)));
        self.probe.link_keys("sweep", settings.with(Setting::Points, self.points))
    }

    /// The curves, still without their points.
    fn curves(&self) -> Vec<Series> {
        let line = |name: &str, tone| Series::new(name, tone, Mark::Line, []);
        if let Some(Family { id: second, members }) = &self.family {
            let symbol = self.probe.scenario.inputs.symbol(*second);
            let member = |(place, &value)| {
                line(&format!("{symbol} = {}", Parameter::show(value)), Tone::Nth(place))
            };
            return (0..).zip(members).map(member).collect();
        }
        let pinned = self.pins.iter().map(|SweptPin { slot, probe, .. }| Series {
            pin: Some(probe.scenario.to_link()),
            ..line(&probe.scenario.name, Tone::Nth(*slot as u8))
        });
        [line("This scenario", Tone::Model)].into_iter().chain(pinned).collect()
    }

    fn extremes(&self, curves: &[Series]) -> Option<String> {
        let inputs = &self.probe.scenario.inputs;
        let about = self.probe.about();
        let points = curves.iter().flat_map(|curve| &curve.points).filter(|(_, y)| y.is_finite());
        let &(_, lowest) = points.clone().min_by(|(_, a), (_, b)| a.total_cmp(b))?;
        let &(peak, highest) = points.min_by(|(_, a), (_, b)| b.total_cmp(a))?;
        Some(format!(
            "{}: from {} to {}, and highest at {} = {}.",
            about.name,
            about.show(lowest, inputs.unit),
            about.show(highest, inputs.unit),
            inputs.symbol(self.range.id),
            words::short(peak, 3)
        ))
    }
}

impl Exploration for Sweep {
    /// The first piece is the present value.
    fn pieces(&self) -> Vec<Points> {
        let probe = &self.probe;
        let stretches =
            || self.values.chunks(POINTS_PER_PIECE).map(|values| values.iter().copied());
        let mut pieces =
            vec![probe.points(&[self.range.id], [probe.scenario.inputs.get(self.range.id)])];
        if let Some(Family { id: second, members }) = &self.family {
            for &member in members {
                for values in stretches() {
                    let pairs = values.flat_map(|value| [member, value]);
                    pieces.push(probe.points(&[*second, self.range.id], pairs));
                }
            }
        } else {
            pieces.extend(stretches().map(|values| probe.points(&[self.range.id], values)));
        }
        for pin in &self.pins {
            pieces.extend(stretches().map(|values| pin.probe.points(&[pin.id], values)));
        }
        pieces
    }

    fn finding(&self, found: &[Option<Found>]) -> Finding {
        let inputs = &self.probe.scenario.inputs;
        let about = self.probe.about();
        let mut series = self.curves();
        for (curve, readings) in series.iter_mut().zip(self.readings(found)) {
            curve.points = self.values.iter().copied().zip(readings).collect();
        }
        let sentence =
            self.extremes(&series).unwrap_or_default() + &gaps(found[1..].iter().flatten());

        let now = inputs.get(self.range.id);
        // The present scenario is on none of a family's curves.
        if let Some(here) = found[0].as_ref().filter(|_| self.family.is_none()) {
            series.push(Series::now(Tone::Model, [(now, here.readings[0])]));
        }
        for (_, value) in series.iter_mut().flat_map(|series| &mut series.points) {
            *value = about.as_read(*value, inputs.unit);
        }
        let title = format!("{} against {}", about.name, inputs.symbol(self.range.id));
        let mut figure = Figure::new(title, self.range.axis.clone(), self.probe.axis(), series);
        figure.rules.push(Rule::now(now));
        figure.link_keys = self.link_keys();
        if about.unit == Unit::Reproduction {
            figure.rules.push(Rule::level(1.0, "threshold"));
        }
        Finding { figure: figure.captioned(self.probe.caption()).fitted(), sentence }
    }
}
