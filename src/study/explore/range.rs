//! A parameter with the values that it is to run over.

use crate::scenario::{Problem, Refusal, Scenario};
use crate::schema::{Inputs, Kind, Parameter, ParameterId, Role, figure::*, words};

#[derive(Debug, Clone, PartialEq)]
pub struct Range {
    pub id: ParameterId,
    pub axis: Axis,
}

impl Range {
    /// That of the slider.
    pub fn usual(inputs: &Inputs, id: ParameterId) -> Self {
        Self { id, axis: Axis::of_parameter(inputs, id) }
    }

    /// A quarter either way, for each rate and probability that is not 0.
    pub fn around_present(inputs: &Inputs) -> Vec<Self> {
        let varies = |&id: &ParameterId| {
            let parameter = inputs.parameter(id);
            parameter.role == Role::Parameter && !parameter.is_structural && inputs.get(id) > 0.0
        };
        inputs.wholes().filter(varies).map(|id| Self::around(inputs, id)).collect()
    }

    /// A quarter either way of the present value, or the slider's range where that makes no sense.
    pub fn around(inputs: &Inputs, id: ParameterId) -> Self {
        const SPREAD: f64 = 0.25;
        const DIGITS: usize = 3;
        let parameter = inputs.parameter(id);
        let value = inputs.get(id);
        if value == 0.0 || parameter.is_count() {
            return Self::usual(inputs, id);
        }
        let most = if parameter.kind == Kind::Chance { 1.0 } else { f64::INFINITY };
        let low = words::rounded((1.0 - SPREAD) * value, DIGITS);
        let high = words::rounded((1.0 + SPREAD) * value, DIGITS).min(most);
        Self { id, axis: Axis::new(inputs.axis_label(id), low, high, Scale::Linear) }
    }

    /// From `beta`, `beta:1:10` or `beta:1:10:log`.
    pub fn read(scenario: &Scenario, text: &str) -> Result<Self, Refusal> {
        let inputs = &scenario.inputs;
        if inputs.find(text).is_some() || !text.contains(':') {
            return Ok(Self::usual(inputs, scenario.find(text)?));
        }
        let without_scale = text.strip_suffix(":log");
        let parts: Vec<&str> = without_scale.unwrap_or(text).rsplitn(3, ':').collect();
        let [high, low, path] = parts[..] else {
            return Err(Refusal::new(words::quoted(text), Problem::NotARange));
        };
        let mut range = Self::usual(inputs, scenario.find(path)?);
        let parameter = inputs.parameter(range.id);
        let end = |typed| parameter.read(typed).map_err(|problem| Refusal::new(path, problem));
        range.axis.low = end(low)?;
        range.axis.high = end(high)?;
        range.set_logarithmic(inputs, without_scale.is_some());
        Ok(range)
    }

    pub fn set_logarithmic(&mut self, inputs: &Inputs, is_logarithmic: bool) {
        self.axis.scale = match is_logarithmic {
            true => Scale::Log,
            false if inputs.parameter(self.id).is_count() => Scale::Whole,
            false => Scale::Linear,
        };
    }

    /// The inverse of `read`.
    pub fn write(&self, inputs: &Inputs) -> String {
        let low = Parameter::write(self.axis.low);
        let high = Parameter::write(self.axis.high);
        let scale = if self.axis.scale == Scale::Log { ":log" } else { "" };
        format!("{}:{low}:{high}{scale}", inputs.path(self.id))
    }

    pub fn write_all(ranges: &[Self], inputs: &Inputs) -> String {
        ranges.iter().map(|range| range.write(inputs)).collect::<Vec<_>>().join(",")
    }
}

/// A second parameter, and the values of it that each get a curve.
#[derive(Debug, Clone, PartialEq)]
pub struct Family {
    pub id: ParameterId,
    pub members: Vec<f64>,
}

impl Family {
    /// The two ends and the middle of a linear slider, or three values about the present one.
    pub fn usual(inputs: &Inputs, id: ParameterId) -> Self {
        const DIGITS: usize = 2;
        let parameter = inputs.parameter(id);
        let axis = Axis::of_parameter(inputs, id);
        let value = inputs.get(id);
        let mut members = match axis.scale {
            Scale::Log if value > 0.0 => vec![value / 2.0, value, 2.0 * value],
            _ => axis.grid(3),
        };
        for member in &mut members {
            *member = words::rounded(*member, DIGITS);
            if parameter.is_count() {
                *member = member.round();
            }
        }
        members.retain(|&member| parameter.check(member).is_ok());
        Self { id, members }
    }

    /// From `v=0,0.5,1`.
    pub fn read(scenario: &Scenario, text: &str) -> Result<Self, Refusal> {
        let malformed = || Refusal::new("family", Problem::NotAFamily);
        let (path, members) = text.rsplit_once('=').ok_or_else(malformed)?;
        let id = scenario.find(path)?;
        let members = members.split(',').map(|member| scenario.inputs.parameter(id).read(member));
        let members: Result<_, _> = members.collect();
        Ok(Self { id, members: members.map_err(|problem| Refusal::new("family", problem))? })
    }

    pub fn write(&self, inputs: &Inputs) -> String {
        let members: Vec<String> = self.members.iter().copied().map(Parameter::write).collect();
        format!("{}={}", inputs.path(self.id), members.join(","))
    }
}
