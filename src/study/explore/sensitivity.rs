//! Which parameters matter most near the present values.

use super::{
    exploration::{Exploration, gaps},
    probe::{Found, Points, Probe},
    ranking::{Bar, ranked},
};
use crate::scenario::Settings;
use crate::schema::{ParameterId, Role, figure::*, words};
use crate::study::finding::Finding;

/// The relative step of the central differences.
const STEP: f64 = 1e-3;
/// Most quantities have nothing to do with the settings of a run, which get no bar under this.
const NEGLIGIBLE: f64 = 1e-6;
const CAPTION: &str = "An elasticity of 0.5 means that 1% more of the parameter gives 0.5% more of \
                       the quantity. A parameter at 0 has none.";

/// The relative change in a quantity for each relative change in a parameter.
#[derive(Clone, PartialEq)]
pub struct Elasticities(pub Probe);

/// A parameter's present value, between its neighbours.
struct Stencil {
    id: ParameterId,
    values: [f64; 3],
}

impl Stencil {
    fn elasticity(&self, readings: &[f64]) -> f64 {
        let [below, now, above] = self.values;
        let present = readings[1];
        if now == 0.0 {
            return 0.0 / present;
        }
        let slope = (readings[2] - readings[0]) / (above - below);
        slope * now / present.abs()
    }
}

impl Elasticities {
    /// A count moves by at least one, and a bound is not crossed.
    fn stencils(&self) -> Vec<Stencil> {
        let inputs = &self.0.scenario.inputs;
        let stencil = |id: ParameterId| {
            let parameter = inputs.parameter(id);
            let now = inputs.get(id);
            let step = if parameter.is_count() { (now * STEP).ceil() } else { now * STEP };
            let allowed = |value: f64| if parameter.check(value).is_ok() { value } else { now };
            Stencil { id, values: [allowed(now - step), now, allowed(now + step)] }
        };
        inputs.separate_ids().filter(|&id| inputs.get(id).is_finite()).map(stencil).collect()
    }

    pub fn values(&self, found: &[Option<Found>]) -> Vec<(ParameterId, f64)> {
        let inputs = &self.0.scenario.inputs;
        let mut values = Vec::new();
        for (stencil, piece) in self.stencils().iter().zip(found) {
            let Some(piece) = piece else { continue };
            let elasticity = stencil.elasticity(&piece.readings);
            let is_setting = inputs.parameter(stencil.id).role != Role::Parameter;
            if !(is_setting || stencil.id.change().is_some()) || elasticity.abs() > NEGLIGIBLE {
                values.push((stencil.id, elasticity));
            }
        }
        values
    }
}

impl Exploration for Elasticities {
    fn pieces(&self) -> Vec<Points> {
        self.stencils().iter().map(|stencil| self.0.points(&[stencil.id], stencil.values)).collect()
    }

    fn finding(&self, found: &[Option<Found>]) -> Finding {
        let inputs = &self.0.scenario.inputs;
        let bar = |(id, height)| Bar { label: inputs.label(id), height };
        let bars = self.values(found).into_iter().map(bar).collect();
        let title = format!("{}: sensitivity to each parameter", self.0.about().name);
        let mut figure = ranked(title, Axis::open("Elasticity", Scale::Linear), bars);
        figure.link_keys = self.0.link_keys("sensitivity", Settings::default());
        let sentence = match figure.series[0].points.first() {
            Some(&(place, elasticity)) => format!(
                "{} matters most: 1% more of it {} the quantity by {}%.",
                figure.x.show(place),
                if elasticity < 0.0 { "lowers" } else { "raises" },
                words::number(elasticity.abs(), 2),
            ),
            None => "The quantity is 0 or has no finite value here, so it has no relative change."
                .to_owned(),
        };
        let sentence = sentence + &gaps(found.iter().flatten());
        Finding { figure: figure.captioned(CAPTION), sentence }
    }
}
