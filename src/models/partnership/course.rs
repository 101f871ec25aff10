//! The equations over time.

use super::{epidemic::Epidemic, equations::Equations, parameters::Rates};
use crate::engine::Failure;
use crate::models::{
    course::{self, Dynamics},
    nearby::Nearby,
};
use crate::schema::Period;

pub const EQUATIONS: course::Equations =
    course::Equations { build, has_sexes: true, hold_for: |_| true, may_overflow: false };

/// Stars of up to this size carry a drawn curve to three or four digits, whatever the rates.
const DRAWN_CUT_OFF: usize = 8;
/// The share of the tolerance that leaving out large stars may use up.
const CUT_OFF_SHARE: f64 = 1.0 / 8.0;

fn cut_off(rates: &Rates, tolerance: f64) -> usize {
    if tolerance >= course::DRAWN {
        rates.max_partners.map_or(DRAWN_CUT_OFF, |most| most.min(DRAWN_CUT_OFF))
    } else {
        rates.network().cut_off(CUT_OFF_SHARE * tolerance)
    }
}

fn build(periods: &[Period], tolerance: f64) -> Result<Dynamics, Failure> {
    let inputs = &periods[0].inputs;
    let rates: Vec<Rates> = periods.iter().map(|period| Rates::of(&period.inputs)).collect();
    let largest = rates.iter().map(|rates| cut_off(rates, tolerance)).fold(0, usize::max);
    let equations: Vec<Equations> =
        rates.iter().map(|rates| Equations::new(rates, largest)).collect();
    let start = if inputs.starts_endemic {
        let epidemic = Epidemic::cut_off_at(largest, rates[0]);
        epidemic.endemic(&Nearby::default())?.ok_or(Failure::NoEndemicState)?.to_vec()
    } else {
        equations[0].scattered(inputs.initial_prevalence())
    };
    Ok(Dynamics {
        start,
        systems: equations.into_iter().map(|equations| equations.system).collect(),
        size: inputs.population(),
    })
}
